import { declared } from "../algebra/component.js";
import type { Study } from "../study/study.js";
import type { SizeResult } from "../results/types.js";
import { placesOf } from "../design/trade/axis.js";
import type { Sweep } from "../design/trade/sweep.js";
import type { Display } from "./display.js";
import { renderCsv, type Cell } from "./render/csv.js";
import type { Design } from "../aircraft/figures.js";
import type { WingStation } from "../aircraft/layout/stiffness.js";
import { DESIGN_UNITS, STATION_UNITS } from "./design-units.js";

const FIRST_FIGURES = 17;

export function variablesCsv({ components }: Study, { variables }: SizeResult, display: Display): string {
  const declarations = declared(components, "variables");
  const rows = Object.entries(variables).map(([name, value]): Cell[] => {
    const { unit = "", about = "" } = declarations.get(name.replace(/\[.*/, "")) ?? {};
    return [name, display.number(value, unit), display.unit(unit), about];
  });
  return renderCsv([["variable", "value", "unit", "meaning"], ...rows]);
}

export function breakdownsCsv({ breakdown }: SizeResult, display: Display): string {
  const rows = (
    [
      ["mass", "kg"],
      ["drag", "N"],
      ["power", "W"],
    ] as const
  ).flatMap(([kind, unit]) =>
    Object.entries(breakdown?.[kind] ?? {}).map(([part, value]): Cell[] => [
      kind,
      part,
      display.number(value, unit),
      display.unit(unit),
    ]),
  );
  return renderCsv([["breakdown", "part", "value", "unit"], ...rows]);
}

/** One row a station, from root to tip. */
export function stiffnessCsv(stations: readonly WingStation[], display: Display): string {
  return renderCsv([
    STATION_UNITS.map(([key, unit]) => `${key} (${display.unit(unit)})`),
    ...stations.map((station) => STATION_UNITS.map(([key, unit]) => display.number(station[key], unit))),
  ]);
}

/** One row a point. Inputs are in the units in which they were varied. `notes` are warnings for every row. */
export function sweepCsv({ axes, points }: Sweep, display: Display, notes: readonly string[] = []): string {
  const all = Object.entries(DESIGN_UNITS) as [keyof Design, string][];
  // A spreadsheet may find a column by its place, so figures after these go at the end of the row.
  const [figures, later] = [all.slice(0, FIRST_FIGURES), all.slice(FIRST_FIGURES)];
  // A saved sweep may lack a figure.
  const cells = (design: Partial<Design> | undefined, some: typeof all): Cell[] =>
    some.map(([key, unit]) =>
      typeof design?.[key] === "number"
        ? display.number(design[key], unit)
        : design?.[key] === null
          ? "perpetual"
          : undefined,
    );
  const titled = (name: string, unit: string): string => (unit === "" ? name : `${name} (${unit})`);
  const hasMonths = points.some(({ months }) => months !== undefined);
  const header = [
    ...axes.map(({ path, unit }) => titled(path, unit)),
    "status",
    ...figures.map(([key, unit]) => titled(key, display.unit(unit))),
    "limit",
    "gap",
    "message",
    ...later.map(([key, unit]) => titled(key, display.unit(unit))),
    ...(hasMonths ? ["months"] : []),
  ];
  const rows = points.map(
    ({ index, inputs, status, design, limit, gap, message, warnings, months }): Cell[] => [
      ...placesOf(axes, index).map((place, at) =>
        axes[at].unit === "" ? inputs[axes[at].path] : axes[at].values[place],
      ),
      status,
      ...cells(design, figures),
      limit,
      gap,
      display.message([message ?? [], warnings ?? [], notes].flat().join(" ")),
      ...cells(design, later),
      ...(hasMonths ? [months] : []),
    ],
  );
  return renderCsv([header, ...rows]);
}
