import type { SizeResult } from "../../results/types.js";
import { ENDURANCE } from "../../study/study.js";

const OBJECTIVES: Readonly<Record<string, { name: string; unit: string }>> = {
  "aircraft.mass": { name: "mass", unit: "kg" },
  "aircraft.partsMass": { name: "mass of the parts", unit: "kg" },
  "wing.span": { name: "span", unit: "m" },
  "payload.mass": { name: "payload", unit: "kg" },
  "payload.power": { name: "payload power", unit: "W" },
  [ENDURANCE]: { name: "endurance", unit: "h" },
};

export function objectiveName({ objective }: Pick<SizeResult, "objective">): { name: string; unit: string } {
  return OBJECTIVES[objective] ?? { name: objective, unit: "" };
}

export function isMaximised({ objective }: SizeResult): boolean {
  return objective.startsWith("payload.") || objective === ENDURANCE;
}

/** Whether an airframe was held and only flown, so that nothing was solved for. */
export function isOnlyFlown(result: SizeResult): boolean {
  return result.asBuilt === true && !result.objective.startsWith("payload.");
}
