import { declared } from "../../algebra/component.js";
import { writeQuantity } from "../../algebra/quantity.js";
import { parseUnit } from "../../algebra/units.js";
import { valueAt } from "../../documents/tree.js";
import type { Study } from "../config/study.js";
import type { Config } from "../config/types.js";

/** The variables that decide how an aircraft flies. The rest follow from them, or hardly matter. */
const HELD = [
  "aircraft.mass",
  "wing.span",
  "wing.area",
  "battery.mass",
  "solarCells.area",
  "propulsion.diameter",
  "propulsion.installedPower",
];

/** The study's config with the aircraft of a saved result fixed in it, or nothing if that result has none. */
export function withSavedAircraft({ config, components }: Study, result: unknown): Config | undefined {
  const variables = declared(components, "variables");
  const held = HELD.flatMap((name): [string, string | number][] => {
    const [value, unit] = [valueAt(result, ["variables", name]), variables.get(name)?.unit];
    return typeof value === "number" && unit !== undefined
      ? [[name, writeQuantity(value / parseUnit(unit).scale, unit)]]
      : [];
  });
  return held.length > 0 ? { ...config, fixed: { ...config.fixed, ...Object.fromEntries(held) } } : undefined;
}
