import type { Diagnosis } from "../../problem/summary.js";
import type { Remedy, Setting } from "../../results/types.js";
import { heading, list, text, type Block } from "../blocks.js";
import type { Display } from "../display.js";

export function settingText(value: Setting): string {
  return typeof value === "object" ? `[${value.map((end) => JSON.stringify(end)).join(", ")}]` : `${value}`;
}

export function remedyChange({ path, bound, setting }: Remedy): string {
  const change =
    typeof setting === "object"
      ? "narrowed to"
      : path === "mission.date"
        ? `moved ${bound === "at least" ? "on" : "back"} to`
        : path.startsWith("constraints.")
          ? "loosened to"
          : `of ${bound}`;
  return `${path} ${change} ${settingText(setting)}`;
}

function remedyLine(remedy: Remedy, display: Display): string {
  const { mass, span, plausibleSetting } = remedy;
  const better =
    plausibleSetting === undefined
      ? ""
      : `; ${settingText(plausibleSetting)} for an aircraft of plausible size`;
  return `${remedyChange(remedy)} (giving ${display.quantity(mass, "kg", 3)} and a span of ${display.quantity(span, "m", 3)}${better})`;
}

export function verdictBlocks(
  status: string,
  { message = "", conflict = [] }: Partial<Diagnosis>,
  display: Display,
): Block[] {
  return [
    text(`${status[0].toUpperCase()}${status.slice(1).replace("-", " ")}. ${display.message(message)}`),
    ...(conflict.length > 0 ? [heading("In conflict"), list(conflict)] : []),
  ];
}

/** Why there is no answer, and what to do about it. */
export function failureBlocks(
  status: string,
  diagnosis: Diagnosis | undefined,
  remedies: readonly Remedy[],
  display: Display,
): Block[] {
  return [
    ...verdictBlocks(status, diagnosis ?? {}, display),
    ...(remedies.length > 0
      ? [
          heading("Remedies, each enough alone and confirmed by a solve"),
          list(remedies.map((remedy) => remedyLine(remedy, display))),
        ]
      : []),
    heading("Next step"),
    text(diagnosis?.nextStep ?? ""),
  ];
}
