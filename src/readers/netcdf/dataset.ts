import { startsWith } from "../source.js";

export type Attribute = string | readonly number[];

/** A numeric variable of a NetCDF file, of either kind. Values come as stored: neither masked nor unpacked. */
export interface NetcdfVariable {
  readonly name: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** The attributes that are stored as floats, whatever their values. */
  readonly floatAttributes: ReadonlySet<string>;
  /** The shape of the blocks in which it is stored, if it is. */
  readonly chunk?: readonly number[];
  read(start: readonly number[], count: readonly number[]): ArrayLike<number>;
}

export interface Dataset {
  readonly variables: readonly NetcdfVariable[];
  /** The file's own attributes that are text. */
  readonly notes: ReadonlyMap<string, string>;
  close(): void;
}

export const CUT_SHORT = "The file is cut short or damaged. Download it again.";

export function isNetcdf(start: Uint8Array): boolean {
  return (startsWith(start, "CDF") && start[3] < 10) || startsWith(start, "\x89HDF");
}

export function product(counts: readonly number[]): number {
  return counts.reduce((total, count) => total * count, 1);
}

export function textAttribute({ attributes }: NetcdfVariable, name: string): string {
  const value = attributes.get(name);
  return typeof value === "string" ? value.replaceAll("\0", "").trim() : "";
}

export function numberAttribute({ attributes }: NetcdfVariable, name: string): readonly number[] {
  const value = attributes.get(name) ?? [];
  if (typeof value !== "string") return value;
  return value
    .split(/[\s,]+/)
    .map((part) => parseFloat(part))
    .filter((number) => !Number.isNaN(number));
}
