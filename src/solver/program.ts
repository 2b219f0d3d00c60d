import { Sides } from "./kernel/sides.js";
import { multiply } from "./kernel/vectors.js";
import type { SparseRows } from "./linear/sparse-rows.js";

/**
 * A signomial program in the logarithms of its variables. Each row compares two posynomials: side 2r is the
 * left of row r, and side 2r + 1 its right. Row 0 is the objective, which has a left side only; every other
 * row says left ≤ right, or left = right.
 */
export interface SignomialProgram {
  readonly variableCount: number;
  /** The first term of each side. */
  readonly sideStart: Int32Array;
  readonly isEquality: Uint8Array;
  readonly exponents: SparseRows;
  readonly logCoefficient: Float64Array;
  /** The terms whose exponents may change between solves, in order. Any coefficient may. */
  readonly varyingTerms: readonly number[];
}

export function termCount({ sideStart }: SignomialProgram, side: number): number {
  return sideStart[side + 1] - sideStart[side];
}

/** Whether a GP can hold the row as it is. */
export function isConvexRow(program: SignomialProgram, row: number): boolean {
  return (
    termCount(program, 2 * row + 1) <= 1 && (!program.isEquality[row] || termCount(program, 2 * row) <= 1)
  );
}

export function isGeometric(program: SignomialProgram): boolean {
  return program.isEquality.every((_, row) => isConvexRow(program, row));
}

/** The rows of a program at one point. */
export class Evaluation extends Sides {
  constructor(private readonly program: SignomialProgram) {
    super(program.sideStart, program.exponents, program.logCoefficient);
  }

  at(point: Float64Array): this {
    this.evaluate(point);
    return this;
  }

  /**
   * Evaluates, in place of each side, the weighted geometric mean that bounds it from below. That monomial does
   * not depend on the point or on the units, so it can stand in for an initial guess.
   */
  withShares(point: Float64Array, drawWeight: () => number): this {
    const { sideStart, exponents, logCoefficient } = this.program;
    const { share, logSide } = this;
    multiply(exponents, point, share);
    for (let side = 0; side < logSide.length; side++) {
      const weights = Array.from({ length: termCount(this.program, side) }, drawWeight);
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      logSide[side] = 0;
      weights.forEach((weight, at) => {
        const term = sideStart[side] + at;
        logSide[side] += (weight / total) * (share[term] + logCoefficient[term] - Math.log(weight / total));
        share[term] = weight / total;
      });
    }
    return this;
  }

  get logObjective(): number {
    return this.logSide[0];
  }

  violation(row: number): number {
    const excess = this.excess(row);
    return this.program.isEquality[row] ? Math.abs(excess) : Math.max(0, excess);
  }

  /** The largest difference between two sides that should not differ, relative to the larger. */
  maxViolation(): number {
    let worst = 0;
    for (let row = 1; row < this.program.isEquality.length; row++)
      worst = Math.max(worst, this.violation(row));
    return -Math.expm1(-worst) + 0;
  }
}

/** Each row's multiplier: the sum of the duals of its left side, or failing that of its right. */
export function rowDuals(program: SignomialProgram, termDual: Float64Array): Float64Array {
  const { sideStart } = program;
  const result = new Float64Array(program.isEquality.length);
  for (let row = 0; row < result.length; row++) {
    const side = termCount(program, 2 * row) > 0 ? 2 * row : 2 * row + 1;
    for (let term = sideStart[side]; term < sideStart[side + 1]; term++) {
      result[row] += side & 1 ? -termDual[term] : termDual[term];
    }
  }
  return result;
}
