import { unitOf, type Parameter } from "../algebra/component.js";
import { readQuantity } from "../algebra/quantity.js";
import { parseUnit } from "../algebra/units.js";
import { InputError } from "../errors.js";
import { formatNumber } from "../format.js";
import type { Config, Value } from "./types.js";

type UsualRange = readonly [least: number, most: number, unit: string];

/** Wide enough for any solar aircraft, flown or foreseen, so that what lies outside is likely a slip. */
const USUAL = new Map<string, UsualRange>([
  ["mission.altitude.max", [50, 40_000, "m"]],
  ["aircraft.gravity", [1, 25, "m/s^2"]],
  ["payload.mass", [0.005, 500, "kg"]],
  ["payload.power", [0.05, 20_000, "W"]],
  ["payload.nightPower", [0.05, 20_000, "W"]],
  ["mission.endurance", [0.1, 100_000, "h"]],
  ["sun.clearness", [5, 100, "%"]],
  ["solarCells.cellSize", [5, 400, "mm"]],
  ["avionics.mass", [0.005, 100, "kg"]],
  ["avionics.power", [0.05, 3000, "W"]],
  ["wing.aspectRatio", [3, 70, ""]],
  ["wing.maxLift", [0.5, 3, ""]],
  ["wing.spanEfficiency", [50, 100, "%"]],
  ["wing.thickness", [4, 30, "%"]],
  ["wing.stallMargin", [1, 2, ""]],
  ["wing.roughness", [1, 3, ""]],
  ["wing.skinMass", [0.03, 5, "kg/m^2"]],
  ["structure.loadFactor", [1, 10, ""]],
  ["propulsion.propellers", [1, 40, ""]],
  ["propulsion.efficiency", [30, 100, "%"]],
  ["propulsion.viscousEfficiency", [30, 100, "%"]],
  ["propulsion.motorEfficiency", [30, 100, "%"]],
  ["propulsion.controllerEfficiency", [50, 100, "%"]],
  ["propulsion.gearboxEfficiency", [50, 100, "%"]],
  ["battery.specificEnergy", [50, 1500, "Wh/kg"]],
  ["battery.chargeEfficiency", [40, 100, "%"]],
  ["battery.dischargeEfficiency", [40, 100, "%"]],
  ["battery.depthOfDischarge", [30, 100, "%"]],
  ["battery.reserve", [0.01, 12, "h"]],
  ["solarCells.efficiency", [4, 50, "%"]],
  ["solarCells.arealMass", [0.02, 5, "kg/m^2"]],
  ["solarCells.trackerEfficiency", [50, 100, "%"]],
  ["solarCells.energyMargin", [0, 100, "%"]],
  ["sun.dailyEnergy", [0.2, 14, "kWh/m^2"]],
  ["atmosphere.seaLevelTemperature", [200, 330, "K"]],
  ["fixed.wing.span", [0.3, 150, "m"]],
  ["fixed.wing.chord", [0.03, 10, "m"]],
  ["fixed.wing.area", [0.02, 1000, "m^2"]],
  ["fixed.aircraft.mass", [0.1, 5000, "kg"]],
  ["fixed.flight.altitude", [50, 40_000, "m"]],
  ["fixed.flight.airspeed", [2, 100, "m/s"]],
]);

/** Any other parameter is questioned at this many times its default, or as small a share: a slip of a prefix. */
const OFF_DEFAULT = 50;
/** Kilograms per square metre of span. Whole solar aircraft weigh about a fifth of this. */
const MOST_PAYLOAD = 1;

interface Values {
  readonly config: Config;
  readonly given: ReadonlyMap<string, Value>;
  readonly parameters: ReadonlyMap<string, number>;
  readonly fixed: ReadonlyMap<string, number>;
}

/** Questions the values of a config that are far outside real use, saying how each was read. */
export function unusualValues(values: Values, declarations: ReadonlyMap<string, Parameter>): string[] {
  const { config, given, parameters, fixed } = values;
  const warnings: string[] = [];
  const check = (
    path: string,
    value: number,
    written: Value | undefined,
    range: UsualRange | undefined,
  ): void => {
    // Zero turns a thing off, and is no slip.
    if (!range || value === 0) return;
    const [least, most, unit] = range;
    const read = value / parseUnit(unit).scale;
    if (read >= least * (1 - 1e-9) && read <= most * (1 + 1e-9)) return;
    const usual = amount(`${formatNumber(least)} to ${formatNumber(most)}`, unit);
    warnings.push(
      `${path} was read as ${amount(formatNumber(read), unit)}, outside the usual ${usual}. ${cure(written)}`,
    );
  };
  for (const [path, written] of given) {
    const declaration = declarations.get(path);
    if (declaration && written !== declaration.default && path !== "mission.altitude.min")
      check(path, parameters.get(path) ?? 0, written, USUAL.get(path) ?? aroundDefault(declaration));
  }
  for (const [name, value] of fixed)
    check(`fixed.${name}`, value, config.fixed?.[name], USUAL.get(`fixed.${name}`));
  return [...warnings, ...unusualTogether(values)];
}

/** What no range of one value can show. */
function unusualTogether(values: Values): string[] {
  const { config, given, parameters } = values;
  const warnings: string[] = [];
  const latitude = config.mission?.latitude;
  if (typeof latitude === "string" && /^\s*[-+]?\d+,\d\d?\s*$/.test(latitude))
    warnings.push(
      `mission.latitude was read as the one latitude ${latitude.trim().replace(",", ".")}. For a band, write [${latitude.trim().replace(",", ", ")}].`,
    );
  const propellers = parameters.get("propulsion.propellers") ?? 0;
  if (!Number.isInteger(propellers))
    warnings.push(`propulsion.propellers was read as ${formatNumber(propellers)}. Give a whole number.`);
  const packs = parameters.get("packs.count") ?? 0;
  if (packs % 2 !== 0)
    warnings.push(
      `packs.count was read as ${formatNumber(packs)}, but the wing's packs are in pairs. Give an even number.`,
    );
  const [floor, ceiling] = ["min", "max"].map((end) => parameters.get(`mission.altitude.${end}`) ?? 0);
  if (floor > 0 && floor < 50 && ceiling >= 10_000)
    warnings.push(
      `mission.altitude.min was read as ${formatNumber(floor)} m, under a ceiling of ${formatNumber(ceiling / 1000)} km. Check its unit, or write "0 m" for no lower limit.`,
    );
  const payload = config.maximize === "payload.mass" ? 0 : (parameters.get("payload.mass") ?? 0);
  const span = mostSpan(values);
  if (payload > MOST_PAYLOAD * span ** 2)
    warnings.push(
      `payload.mass was read as ${formatNumber(payload)} kg, far more than a solar wing of ${formatNumber(span)} m carries. ${cure(given.get("payload.mass"))}`,
    );
  return warnings;
}

/** The span that is fixed, or to which a plain constraint holds the wing. */
function mostSpan({ config, fixed }: Values): number {
  const limits = (config.constraints ?? []).map((text) => {
    const limit = /^\s*wing\.span\s*<?=\s*([\d.]+\s*[a-z]+)\s*$/.exec(text)?.[1];
    try {
      return limit === undefined ? Infinity : readQuantity(limit, "m");
    } catch (error) {
      // The constraint's own reading names the fault.
      if (error instanceof InputError) return Infinity;
      throw error;
    }
  });
  return Math.min(fixed.get("wing.span") ?? Infinity, ...limits);
}

const ranges = new WeakMap<Parameter, UsualRange | undefined>();

function aroundDefault(declaration: Parameter): UsualRange | undefined {
  if (!ranges.has(declaration)) {
    const unit = unitOf(declaration);
    const usual = readQuantity(declaration.default, unit, 9.81) / parseUnit(unit).scale;
    ranges.set(declaration, usual > 0 ? [usual / OFF_DEFAULT, usual * OFF_DEFAULT, unit] : undefined);
  }
  return ranges.get(declaration);
}

/** Quotes keep a unit with a power from being converted by halves for `--units imperial`. */
function amount(number: string, unit: string): string {
  return unit.includes("^") ? `"${number} ${unit}"` : `${number} ${unit}`.trim();
}

function cure(written: Value | undefined): string {
  return /^\s*[1-9]\d{0,2},\d{3}(?![\d,.])/.test(String(written))
    ? "Its comma was taken to group thousands: for decimals, write a point."
    : "Check its number and its unit.";
}
