import { numberAttribute, textAttribute, type NetcdfVariable } from "./dataset.js";

/** NetCDF's own mark for a float that was never written is about 1e37. */
const NEVER_WRITTEN = 1e30;
/** Its marks for integers. Bytes have none, and those of 64 bits are read as doubles. */
const DEFAULT_FILLS = [
  [Int16Array, -32767],
  [Uint16Array, 65535],
  [Int32Array, -2147483647],
  [Uint32Array, 4294967295],
  [Float64Array, -(2 ** 63)],
] as const;

type Range = readonly [low: number, high: number];

/**
 * Reads a block into `into`, with missing values as NaN, by sections 2.5.1 and 8.1 of the CF conventions. Returns how
 * many values were left out only for being outside the stated valid range.
 */
export function readUnpacked(
  variable: NetcdfVariable,
  start: readonly number[],
  count: readonly number[],
  into: Float64Array,
  unit = 1,
): number {
  const raw = variable.read(start, count);
  const stored = /^true$/i.test(textAttribute(variable, "_Unsigned")) ? asUnsigned(raw) : raw;
  const asStored = (value: number): number =>
    stored instanceof Float32Array
      ? Math.fround(value)
      : stored !== raw && value < 0
        ? value + integerCount(stored)
        : value;
  const fills = numberAttribute(variable, "_FillValue");
  // The default of a signed type falls among the real values of data that is marked unsigned.
  const defaults = DEFAULT_FILLS.flatMap(([Type, mark]) =>
    stored === raw && raw instanceof Type ? mark : [],
  );
  const marks = [...(fills.length > 0 ? fills : defaults), ...numberAttribute(variable, "missing_value")];
  const [fill = NaN, missing = NaN, ...others] = new Set(marks.map(asStored));
  const scale = numberAttribute(variable, "scale_factor").at(0) ?? 1;
  const offset = numberAttribute(variable, "add_offset").at(0) ?? 0;
  const [low, high] = validRange(variable, integerCount(stored), scale, offset, asStored);

  const [factor, shift] = [unit * scale, unit * offset];
  let outside = 0;
  for (let at = 0; at < stored.length; at++) {
    const value = stored[at];
    if (value === fill || value === missing) into[at] = NaN;
    else if (value >= low && value <= high) into[at] = value * factor + shift;
    else {
      into[at] = NaN;
      if (Math.abs(value) < NEVER_WRITTEN && !others.includes(value)) outside++;
    }
  }
  for (const mark of others) {
    for (let at = 0; at < stored.length; at++) if (stored[at] === mark) into[at] = NaN;
  }
  return outside;
}

export function readWhole(variable: NetcdfVariable, unit = 1): Float64Array {
  const { shape } = variable;
  const values = new Float64Array(shape.reduce((total, length) => total * length, 1));
  if (values.length > 0) readUnpacked(variable, Array<number>(shape.length).fill(0), shape, values, unit);
  return values;
}

function asUnsigned(values: ArrayLike<number>): ArrayLike<number> {
  if (values instanceof Int8Array) return new Uint8Array(values.buffer, values.byteOffset, values.length);
  if (values instanceof Int16Array) return new Uint16Array(values.buffer, values.byteOffset, values.length);
  if (values instanceof Int32Array) return new Uint32Array(values.buffer, values.byteOffset, values.length);
  return values;
}

/** How many values an integer type has, or 0 for floats. */
function integerCount(values: ArrayLike<number>): number {
  if (values instanceof Int8Array || values instanceof Uint8Array) return 2 ** 8;
  if (values instanceof Int16Array || values instanceof Uint16Array) return 2 ** 16;
  return values instanceof Int32Array || values instanceof Uint32Array ? 2 ** 32 : 0;
}

/** In stored units. */
function validRange(
  variable: NetcdfVariable,
  integers: number,
  scale: number,
  offset: number,
  asStored: (value: number) => number,
): Range {
  const pack = (range: Range): Range => {
    const ends = range.map((end) => (end - offset) / scale);
    // Packing rounds, so a value at the very end of the range may lie half a step outside it.
    const slack = integers > 0 ? 0.5 : 0;
    return [Math.min(...ends) - slack, Math.max(...ends) + slack];
  };
  const bounded = ([low, high]: Range): Range => [
    Math.max(low, -NEVER_WRITTEN),
    Math.min(high, NEVER_WRITTEN),
  ];

  // NOAA's files keep this one true, where unpacking them leaves `valid_range` in packed units.
  const unpacked = numberAttribute(variable, "unpacked_valid_range");
  if (unpacked.length === 2) return bounded(pack([unpacked[0], unpacked[1]]));
  const both = numberAttribute(variable, "valid_range");
  const names = both.length === 2 ? ["valid_range", "valid_range"] : ["valid_min", "valid_max"];
  const low = numberAttribute(variable, names[0]).at(0) ?? -Infinity;
  const high = numberAttribute(variable, names[1]).at(-1) ?? Infinity;
  const isUnpacked =
    integers > 0 &&
    names.some((name) => variable.floatAttributes.has(name)) &&
    !looksPacked([low, high].filter(Number.isFinite), integers, scale);
  return bounded(isUnpacked ? pack([low, high]) : [asStored(low), asStored(high)]);
}

/**
 * A float range on packed integers breaks the conventions. Old NCEP files mean unpacked units by it; other writers
 * merely chose the wrong type, and their range fits the integers far better than it fits the unpacked values.
 */
function looksPacked(ends: readonly number[], integers: number, scale: number): boolean {
  const share = (ends.length === 2 ? ends[1] - ends[0] : 2 * Math.abs(ends[0])) / integers;
  const unpackedShare = share / Math.abs(scale);
  return ends.every(Number.isInteger) && share <= 2 && unpackedShare > 2 && unpackedShare * share > 1;
}
