import type { Design } from "../../aircraft/figures.js";
import type { Change, Difference } from "../../design/diff.js";
import { formatSigned } from "../../format.js";
import { heading, table, text, type Block } from "../blocks.js";
import { DESIGN_UNITS } from "../design-units.js";
import type { Display } from "../display.js";
import { objectiveName } from "./objective.js";

const FIGURES: readonly (readonly [keyof Design, string])[] = [
  ["endurance", "Endurance"],
  ["mass", "Take-off mass"],
  ["payloadMass", "Payload"],
  ["payloadPower", "Payload power"],
  ["span", "Span"],
  ["wingArea", "Wing area"],
  ["aspectRatio", "Aspect ratio"],
  ["altitude", "Altitude"],
  ["airspeed", "Airspeed"],
  ["dataWindSpeed", "Wind"],
  ["liftToDrag", "L/D"],
  ["power", "Power"],
  ["batteryEnergy", "Battery"],
  ["solarArea", "Cells"],
];

function percentChange(share: number | null): string {
  return share !== null && Number.isFinite(share) ? `${formatSigned(100 * share, 1)} %` : "-";
}

export function differenceBlocks({ a, b, inputs, design, masses }: Difference, display: Display): Block[] {
  const row = (name: string, change: Change, unit: string): string[] => [
    name,
    ...[change.a, change.b].map((value) => (value === null ? "-" : display.plain(value, unit))),
    percentChange(
      change.a === null || change.b === null ? null : change.a === change.b ? 0 : change.b / change.a - 1,
    ),
  ];
  const failures = Object.entries({ A: a, B: b }).flatMap(([name, { status, diagnosis }]) =>
    diagnosis
      ? text(
          `${name} is ${status}. ${display.message(diagnosis.message)} "solstice size" gives its remedies.`,
        )
      : [],
  );
  const changed =
    inputs.length === 0
      ? [text("No input differs.")]
      : [
          table(
            ["Input", "A", "B", `Alone, on ${objectiveName(a).name}`],
            "lllr",
            inputs.map((input) => [
              input.path,
              String(input.a ?? "-"),
              String(input.b ?? "-"),
              percentChange(input.effect),
            ]),
          ),
          ...(inputs.some(({ effect }) => effect !== null)
            ? [text("The last column is an estimate, from the sensitivities of both designs.")]
            : []),
        ];
  if (!a.design && !b.design) return [heading("Inputs"), ...changed, ...failures];
  return [
    heading("Inputs"),
    ...changed,
    heading("Design"),
    ...failures,
    table(
      ["Figure", "A", "B", "Change"],
      "lr",
      FIGURES.filter(([key]) => Object.hasOwn(design, key)).map(([key, name]) =>
        row(display.label(name, DESIGN_UNITS[key]), design[key], DESIGN_UNITS[key]),
      ),
    ),
    heading("Mass"),
    table(
      [display.label("Part", "kg"), "A", "B", "Change"],
      "lr",
      Object.entries(masses).map(([part, change]) => row(part, change, "kg")),
    ),
  ];
}
