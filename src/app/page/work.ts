import type { Question } from "../../design/question.js";
import type { UnitSystem } from "../../report/display.js";

/** All that undo, a reload and a link bring back. */
export interface Work {
  readonly question: Question;
  readonly pinned?: Question;
}

export const TABS = ["Design", "Day", "Year", "World", "Wind", "Trade", "Risk"] as const;

/** How the work is looked at. Undo leaves it alone. */
export interface View {
  readonly tab: (typeof TABS)[number];
  readonly units: UnitSystem;
}

export function nameOf({ config: { name } }: Question): string {
  return typeof name === "string" && name.trim() !== "" ? name : "Unnamed design";
}
