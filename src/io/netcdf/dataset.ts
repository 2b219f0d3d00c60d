export type Attribute = string | readonly number[];

/** A numeric variable of a NetCDF file, of either kind. Values come as stored: neither masked nor unpacked. */
export interface NetcdfVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The shape of the blocks in which it is stored, if it is. */
  readonly chunk?: readonly number[];
  read(start: readonly number[], count: readonly number[]): ArrayLike<number>;
}

export interface Dataset {
  readonly variables: readonly NetcdfVariable[];
  close(): void;
}

export const CUT_SHORT = "The file is cut short or damaged. Download it again.";

export function product(counts: readonly number[]): number {
  return counts.reduce((total, count) => total * count, 1);
}

export function textAttribute({ attributes }: NetcdfVariable, name: string): string {
  const value = attributes.get(name);
  return typeof value === "string" ? value.replaceAll("\0", "").trim() : "";
}

/** NetCDF's own mark for a float that was never written is about 1e37. */
const NEVER_WRITTEN = 1e30;

/** Reads a block, with missing values as NaN. The fill value is compared before unpacking. */
export function readUnpacked(
  variable: NetcdfVariable,
  start: readonly number[],
  count: readonly number[],
  into?: Float64Array,
  unit = 1,
): Float64Array {
  const numbers = (name: string): readonly number[] => {
    const value = variable.attributes.get(name) ?? [];
    return typeof value === "string" ? [Number(value)] : value;
  };
  const stored = variable.read(start, count);
  const single = stored instanceof Float32Array;
  const defaultFill = stored instanceof Int16Array ? -32767 : NaN;
  const [fill = defaultFill, missing = NaN] = [...numbers("_FillValue"), ...numbers("missing_value")].map(
    (value) => (single ? Math.fround(value) : value),
  );
  const scale = unit * (numbers("scale_factor").at(0) ?? 1);
  const offset = unit * (numbers("add_offset").at(0) ?? 0);
  const result = into ?? new Float64Array(stored.length);
  for (let at = 0; at < stored.length; at++) {
    const value = stored[at];
    result[at] =
      value === fill || value === missing || Math.abs(value) > NEVER_WRITTEN ? NaN : value * scale + offset;
  }
  return result;
}

export function readWhole(variable: NetcdfVariable): Float64Array {
  return readUnpacked(
    variable,
    variable.shape.map(() => 0),
    variable.shape,
  );
}
