import { addTransposed, dot, largestMagnitude, multiply } from "../linear/sparse-rows.js";
import { logShares, type GeometricProgram, type Point } from "./problem.js";

/** How far a point is from the optimality conditions, and from a certificate that there is no optimum. */
export class Residuals {
  /** z + s − ln(share), by term. */
  readonly primal: Float64Array;
  /** Aᵀ·ν + cost, by variable. */
  readonly dual: Float64Array;
  readonly logShare: Float64Array;
  /** z, the logarithm of each term. */
  readonly logTerm: Float64Array;
  primalNorm = 0;
  dualNorm = 0;
  /** Σ ν·s */
  complementarity = 0;
  /** The dual objective: a lower bound on cost·y wherever `dual` vanishes. */
  bound = 0;
  objective = 0;

  constructor(
    private readonly program: GeometricProgram,
    private readonly sums: readonly number[],
  ) {
    const termCount = program.logCoefficient.length;
    this.primal = new Float64Array(termCount);
    this.logShare = new Float64Array(termCount);
    this.logTerm = new Float64Array(termCount);
    this.dual = new Float64Array(program.cost.length);
  }

  /** Pass `sharesKnown` when `logShare` already belongs to this point. */
  measure(point: Point, sharesKnown = false): void {
    const { cost, exponents, logCoefficient } = this.program;
    const { primal, logShare, logTerm } = this;
    const { dual, slack } = point;
    if (!sharesKnown) logShares(this.sums, dual, logShare);
    multiply(exponents, point.primal, logTerm);
    let bound = 0;
    for (let term = 0; term < primal.length; term++) {
      logTerm[term] += logCoefficient[term];
      primal[term] = logTerm[term] - logShare[term];
      bound += dual[term] * (logCoefficient[term] - logShare[term]);
    }
    let complementarity = 0;
    for (let term = 0; term < slack.length; term++) {
      primal[term] += slack[term];
      complementarity += slack[term] * dual[term];
    }
    this.dual.set(cost);
    addTransposed(exponents, dual, 1, this.dual);
    this.bound = bound;
    this.complementarity = complementarity;
    this.objective = dot(cost, point.primal);
    this.primalNorm = largestMagnitude(primal);
    this.dualNorm = largestMagnitude(this.dual);
  }

  /** The worst of constraint violation, dual infeasibility and duality gap, all relative. */
  optimalityError(point: Point): number {
    const gap = Math.max(this.complementarity, Math.abs(dot(point.dual, this.primal) - this.complementarity));
    const others = Math.max(gap, this.dualNorm / Math.max(1, largestMagnitude(point.dual)));
    // The true violation costs an exponential a term, and matters only near the end.
    return Math.max(others, others < 1e-5 ? this.violation() : this.primalNorm);
  }

  /** Small when the duals prove that no point is feasible: Aᵀ·ν = 0 with a positive dual objective. */
  infeasibilityError(): number {
    const { cost } = this.program;
    if (!(this.bound > 0)) return Infinity;
    let largest = 0;
    for (let at = 0; at < cost.length; at++) largest = Math.max(largest, Math.abs(this.dual[at] - cost[at]));
    return largest / this.bound;
  }

  /** Small when the point is a ray along which the cost falls and no term grows. */
  unboundednessError(point: Point): number {
    if (!(this.objective < -1e3)) return Infinity;
    let largest = 1;
    for (let term = 0; term < this.logTerm.length; term++) {
      const growth = this.logTerm[term] - this.program.logCoefficient[term];
      largest = Math.max(largest, term < point.slack.length ? growth : Math.abs(growth));
    }
    return largest / -this.objective;
  }

  private violation(): number {
    const { rowStart } = this.program;
    const { logTerm } = this;
    let worst = 0;
    let term = 0;
    for (let row = 1; row < rowStart.length; row++) {
      const end = rowStart[row];
      let sum = 0;
      if (end - term === 1) sum = 1 + logTerm[term++];
      for (; term < end; term++) sum += Math.exp(logTerm[term]);
      if (sum - 1 > worst) worst = sum - 1;
    }
    for (; term < logTerm.length; term++) worst = Math.max(worst, Math.abs(logTerm[term]));
    return worst;
  }
}
