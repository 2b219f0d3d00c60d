import { declared } from "../algebra/component.js";
import type { Study } from "../design/config/study.js";
import type { Design, SizeResult } from "../design/result/types.js";
import { placesOf } from "../design/trade/axis.js";
import type { Sweep } from "../design/trade/sweep.js";
import type { Display } from "./display.js";
import { renderCsv, type Cell } from "./render/csv.js";

const DESIGN_UNITS: Readonly<Record<keyof Design, string>> = {
  mass: "kg",
  weight: "N",
  span: "m",
  wingArea: "m^2",
  aspectRatio: "",
  altitude: "m",
  airDensity: "kg/m^3",
  airspeed: "m/s",
  windSpeed: "m/s",
  dataWindSpeed: "m/s",
  liftCoefficient: "",
  liftToDrag: "",
  power: "W",
  batteryMass: "kg",
  batteryEnergy: "kWh",
  solarArea: "m^2",
  minimumCharge: "",
};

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

/** One row a point. Inputs are in the units in which they were varied. */
export function sweepCsv({ axes, points }: Sweep, display: Display): string {
  const figures = Object.entries(DESIGN_UNITS) as [keyof Design, string][];
  const titled = (name: string, unit: string): string => (unit === "" ? name : `${name} (${unit})`);
  const header = [
    ...axes.map(({ path, unit }) => titled(path, unit)),
    "status",
    ...figures.map(([key, unit]) => titled(key, display.unit(unit))),
    "limit",
    "gap",
    "message",
  ];
  const rows = points.map(({ index, inputs, status, design, limit, gap, message, warnings }): Cell[] => [
    ...placesOf(axes, index).map((place, at) =>
      axes[at].unit === "" ? inputs[axes[at].path] : axes[at].values[place],
    ),
    status,
    ...figures.map(([key, unit]) => design && display.number(design[key], unit)),
    limit,
    gap,
    display.message(message ?? warnings?.join(" ") ?? ""),
  ]);
  return renderCsv([header, ...rows]);
}
