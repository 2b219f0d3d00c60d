import { SparseRowsBuilder } from "./linear/sparse-rows.js";
import type { SignomialProgram } from "./program.js";

/** A term of a new program: a term of the old one, or a power of a single variable, or 1. */
export type Source = number | { readonly variable: number; readonly exponent: number } | "one";

export interface RowSource {
  readonly left: readonly Source[];
  readonly right: readonly Source[];
  readonly isEquality: boolean;
}

export function sideTerms({ sideStart }: SignomialProgram, side: number): number[] {
  return Array.from({ length: sideStart[side + 1] - sideStart[side] }, (_, at) => sideStart[side] + at);
}

export function rowSource(program: SignomialProgram, row: number): RowSource {
  return {
    left: sideTerms(program, 2 * row),
    right: sideTerms(program, 2 * row + 1),
    isEquality: program.isEquality[row] === 1,
  };
}

export function constraintsOf(program: SignomialProgram): RowSource[] {
  return Array.from(program.isEquality.keys(), (row) => rowSource(program, row)).slice(1);
}

/** A program put together from the terms of another, at their present values. */
export class Rearranged {
  readonly program: SignomialProgram;
  private readonly sources: Source[];

  constructor(
    private readonly original: SignomialProgram,
    rows: readonly RowSource[],
    variableCount = original.variableCount,
  ) {
    const sides = rows.flatMap(({ left, right }) => [left, right]);
    const sideStart = new Int32Array(sides.length + 1);
    sides.forEach((side, at) => (sideStart[at + 1] = sideStart[at] + side.length));
    this.sources = sides.flat();
    const builder = new SparseRowsBuilder(variableCount);
    for (const source of this.sources) {
      if (typeof source === "number") builder.addRow(original.exponents, source, 1);
      else if (source !== "one") builder.add(source.variable, source.exponent);
      builder.endRow();
    }
    this.program = {
      variableCount,
      sideStart,
      isEquality: Uint8Array.from(rows, (row) => Number(row.isEquality)),
      exponents: builder.finish(),
      logCoefficient: Float64Array.from(this.sources, (source) =>
        typeof source === "number" ? original.logCoefficient[source] : 0,
      ),
      varyingTerms: [],
    };
  }

  /** Values by term of the new program, as values by term of the old. */
  restore(values: Float64Array): Float64Array {
    const result = new Float64Array(this.original.logCoefficient.length);
    this.sources.forEach((source, term) => {
      if (typeof source === "number") result[source] += values[term];
    });
    return result;
  }
}
