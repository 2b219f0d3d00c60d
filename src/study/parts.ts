import dae31 from "../../fits/dae-31.json" with { type: "json" };
import naca4412 from "../../fits/naca-4412.json" with { type: "json" };
import sd7037 from "../../fits/sd7037.json" with { type: "json" };
import { AIRFOILS, BATTERY_TYPES, CELL_TYPES } from "../../models/parts.js";
import type { Parameter } from "../algebra/component.js";
import { validate } from "../documents/validate.js";
import { faultAt, quote } from "../errors.js";
import type { AirfoilShape } from "../fitting/airfoil-shape.js";
import type { PolarFit } from "../fitting/polar-fit.js";
import { formatList } from "../format.js";
import { AIRFOIL_NAMES, type AirfoilName } from "../part-names.js";
import type { Config, Value } from "./types.js";

export const DEFAULT_POLAR = "naca-4412";
const POLARS: Readonly<Record<AirfoilName, PolarFit>> = {
  "naca-4412": naca4412 as PolarFit,
  "dae-31": dae31 as PolarFit,
  sd7037: sd7037 as PolarFit,
};
/** What a type is chosen for. A key that wins over one of these is worth a warning. */
const DEFINING = ["battery.specificEnergy", "solarCells.efficiency", "wing.thickness"];

/** A value that a config has from a part that it names. */
export interface PartFigure {
  readonly part: string;
  readonly value: Value;
  readonly source: string;
}

export function airfoilName({ wing }: Config): AirfoilName | undefined {
  const polar = wing?.polar ?? DEFAULT_POLAR;
  return AIRFOIL_NAMES.find((name) => typeof polar === "string" && name === polar.trim().toLowerCase());
}

/** By the paths of the parameters that they set. */
export function partFigures(config: Config): Map<string, PartFigure> {
  const [cells, battery, airfoil] = [config.solarCells?.type, config.battery?.type, airfoilName(config)];
  const parts = [
    cells && ([cells, CELL_TYPES[cells]] as const),
    battery && ([battery, BATTERY_TYPES[battery]] as const),
    airfoil && ([airfoil, AIRFOILS[airfoil]] as const),
  ].filter((part) => part !== undefined);
  return new Map(
    parts.flatMap(([part, { figures }]) =>
      Object.entries(figures).map(([path, [value, source]]) => [path, { part, value, source }] as const),
    ),
  );
}

/** Adds the parts' figures to the values that a config gives, and returns those that no key of its own wins over. */
export function applyParts(
  config: Config,
  given: Map<string, Value>,
  declarations: ReadonlyMap<string, Parameter>,
  warnings: string[],
): Map<string, PartFigure> {
  const applied = new Map<string, PartFigure>();
  for (const [path, figure] of partFigures(config)) {
    const written = given.get(path) ?? figure.value;
    if (!declarations.has(path)) continue;
    given.set(path, written);
    if (written === figure.value) applied.set(path, figure);
    else if (DEFINING.includes(path))
      warnings.push(
        `${path} is given as ${quote(String(written))}, which wins over the figure of the part that is named. Remove it to use that.`,
      );
  }
  return applied;
}

const checkedPolars = new WeakMap<object, PolarFit>();

export function readPolar(config: Config): PolarFit {
  const polar = config.wing?.polar ?? DEFAULT_POLAR;
  if (typeof polar === "string") {
    const name = airfoilName(config);
    if (name) return POLARS[name];
    throw faultAt(
      ["wing", "polar"],
      `${quote(polar)} is not ${formatList(AIRFOIL_NAMES.map(quote), Infinity, "or")}. If it is a file, which only loadConfig and the command line can read, use one of them, or give the data itself.`,
    );
  }
  let checked = checkedPolars.get(polar);
  if (!checked)
    checkedPolars.set(polar, (checked = validate("polarFit", polar, ["wing", "polar"]) as PolarFit));
  return checked;
}

export function readShape({ wing }: Config): AirfoilShape | undefined {
  const path = ["wing", "shape"];
  if (typeof wing?.shape === "string")
    throw faultAt(
      path,
      `${quote(wing.shape)} is a file, which only loadConfig and the command line can read. Use one of them.`,
    );
  return wing?.shape && (validate("airfoilShape", wing.shape, path) as AirfoilShape);
}
