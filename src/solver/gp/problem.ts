import type { SparseRows } from "../linear/sparse-rows.js";

/**
 * A geometric program in the logarithms y of its variables. With z = exponents·y + logCoefficient:
 *
 *     minimise cost·y   subject to   Σ exp(z[k]) ≤ 1 over the terms of each row,
 *                                    z[k] = 0 for each term after the last row.
 *
 * The numbers may change between solves; the pattern may not.
 */
export interface GeometricProgram {
  readonly cost: Float64Array;
  readonly rowStart: Int32Array;
  readonly exponents: SparseRows;
  readonly logCoefficient: Float64Array;
}

export type GpStatus = "optimal" | "infeasible" | "unbounded" | "not-converged";

/** A primal-dual point, or a step between two. Equalities have a dual of either sign and no slack. */
export class Point {
  readonly primal: Float64Array;
  readonly dual: Float64Array;
  readonly slack: Float64Array;
  /** κ of the homogeneous embedding: it vanishes at an optimum, and grows when there is none. */
  kappa = 0;

  constructor(program: GeometricProgram) {
    this.primal = new Float64Array(program.cost.length);
    this.dual = new Float64Array(program.logCoefficient.length);
    this.slack = new Float64Array(program.rowStart[program.rowStart.length - 1]);
  }

  copy(other: Point): void {
    this.primal.set(other.primal);
    this.dual.set(other.dual);
    this.slack.set(other.slack);
    this.kappa = other.kappa;
  }
}

/** The logarithm of each term's share of its row's dual. Single terms are left at zero. */
export function logShares(sums: readonly number[], dual: Float64Array, result: Float64Array): void {
  for (let run = 0; run < sums.length; run += 2) {
    const first = sums[run];
    const end = sums[run + 1];
    let total = 0;
    for (let term = first; term < end; term++) total += dual[term];
    for (let term = first; term < end; term++) result[term] = Math.log(dual[term] / total);
  }
}

/** The first term and the end of each row that has several terms. */
export function sumRuns({ rowStart }: GeometricProgram): number[] {
  const runs: number[] = [];
  for (let row = 0; row < rowStart.length - 1; row++) {
    if (rowStart[row + 1] - rowStart[row] > 1) runs.push(rowStart[row], rowStart[row + 1]);
  }
  return runs;
}
