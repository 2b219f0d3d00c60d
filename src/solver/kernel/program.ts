import { copy, floats, type Floats, type Wholes } from "./memory.js";
import { Rows } from "./vectors.js";

/**
 * A geometric program in the logarithms y of its variables. With z = exponents·y + logCoefficient:
 *
 *     minimise cost·y   subject to   Σ exp(z[k]) ≤ 1 over the terms of each row,
 *                                    z[k] = 0 for each term after the last row.
 *
 * The numbers may change between solves; the pattern may not.
 */
export class Program {
  constructor(
    readonly cost: Floats,
    readonly rowStart: Wholes,
    readonly exponents: Rows,
    readonly logCoefficient: Floats,
  ) {}
}

/** A primal-dual point, or a step between two. Equalities have a dual of either sign and no slack. */
export class Point {
  /** κ of the homogeneous embedding: it vanishes at an optimum, and grows when there is none. */
  kappa: number = 0.0;

  constructor(
    readonly primal: Floats,
    readonly dual: Floats,
    readonly slack: Floats,
  ) {}

  copy(other: Point): void {
    copy(this.primal, other.primal);
    copy(this.dual, other.dual);
    copy(this.slack, other.slack);
    this.kappa = other.kappa;
  }
}

export function pointFor(program: Program): Point {
  const inequalityTerms = program.rowStart[program.rowStart.length - 1];
  return new Point(
    floats(program.cost.length),
    floats(program.logCoefficient.length),
    floats(inequalityTerms),
  );
}

/** The logarithm of each term's share of its row's dual. Single terms are left at zero. */
export function logShares(sums: Wholes, dual: Floats, result: Floats): void {
  for (let run = 0, count = sums.length; run < count; run += 2) {
    const first = sums[run];
    const end = sums[run + 1];
    let total = 0.0;
    for (let term = first; term < end; term++) total += dual[term];
    for (let term = first; term < end; term++) result[term] = Math.log(dual[term] / total);
  }
}
