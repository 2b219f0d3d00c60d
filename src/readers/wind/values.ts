import { InputError } from "../../errors.js";
import { formatCount, formatNumber } from "../../format.js";
import type { UnitKind } from "./options.js";

/** No wind in the atmosphere is this fast, in m/s: such a value is a code for "missing", or a wrong unit. */
export const FASTEST_WIND = 250;

export function tooFastWarning(count: number): string {
  return `${formatCount(count, "sample")} above ${FASTEST_WIND} m/s, which no wind reaches, had to be left out.`;
}

export function outsideRangeWarning(count: number): string {
  return `${formatCount(count, "wind value")} outside the valid range that the file states had to be left out.`;
}

export const RANGES = {
  altitude: { least: -1000, most: 150e3, unit: "m" },
  pressure: { least: 1e-3, most: 120e3, unit: "Pa" },
  speed: { least: 0, most: FASTEST_WIND, unit: "m/s" },
  component: { least: -FASTEST_WIND, most: FASTEST_WIND, unit: "m/s" },
} as const;

/** Runs of one digit, the ends of 16-bit integers, and the huge fill values of NetCDF and GRIB. */
const FILL =
  /^[+-]?((9{3,}|8{4,}|7{4,}|3276[678]|65535)([.,]\d*)?|9{1,3}([, ]999)+|\d([.,]\d+)?e\+?[1-3]\d)$/i;

/** The value, or NaN for a mark of a missing one. Since 999 hPa and 9999 m are real, a mark must be out of range. */
export function inRange(
  cell: string,
  value: number,
  kind: UnitKind | "component",
  place: () => string,
): number {
  const { least, most, unit } = RANGES[kind];
  if (kind === "altitude" && /^99,?999([.,]0*)?$/.test(cell)) return NaN;
  if (!(value < least || value > most)) return value;
  if (FILL.test(cell) || /^-99([.,][09]+)?$/.test(cell)) return NaN;
  throw new InputError(
    `${place()}: ${cell} is ${formatNumber(value)} ${unit}, which cannot be. Check the unit; if it stands for a missing value, leave the cell empty.`,
  );
}
