import { copy, floats, type Floats, type Wholes } from "./memory.js";
import { logShares, type Point, type Program } from "./program.js";
import { addTransposed, dot, largestMagnitude, multiply } from "./vectors.js";

/** How far a point is from the optimality conditions, and from a certificate that there is no optimum. */
export class Residuals {
  /** z + s − ln(share), by term. */
  readonly primal: Floats;
  /** Aᵀ·ν + cost, by variable. */
  readonly dual: Floats;
  readonly logShare: Floats;
  /** z, the logarithm of each term. */
  readonly logTerm: Floats;
  primalNorm: number = 0.0;
  dualNorm: number = 0.0;
  /** Σ ν·s */
  complementarity: number = 0.0;
  /** The dual objective: a lower bound on cost·y wherever `dual` vanishes. */
  bound: number = 0.0;
  objective: number = 0.0;

  constructor(
    private readonly program: Program,
    private readonly sums: Wholes,
  ) {
    const termCount = program.logCoefficient.length;
    this.primal = floats(termCount);
    this.logShare = floats(termCount);
    this.logTerm = floats(termCount);
    this.dual = floats(program.cost.length);
  }

  /** Pass `sharesKnown` when `logShare` already belongs to this point. */
  measure(point: Point, sharesKnown: boolean): void {
    const cost = this.program.cost;
    const exponents = this.program.exponents;
    const logCoefficient = this.program.logCoefficient;
    const primal = this.primal;
    const logShare = this.logShare;
    const logTerm = this.logTerm;
    const dual = point.dual;
    const slack = point.slack;
    if (!sharesKnown) logShares(this.sums, dual, logShare);
    multiply(exponents, point.primal, logTerm);
    let bound = 0.0;
    for (let term = 0, count = primal.length; term < count; term++) {
      logTerm[term] += logCoefficient[term];
      primal[term] = logTerm[term] - logShare[term];
      bound += dual[term] * (logCoefficient[term] - logShare[term]);
    }
    let complementarity = 0.0;
    for (let term = 0, count = slack.length; term < count; term++) {
      primal[term] += slack[term];
      complementarity += slack[term] * dual[term];
    }
    copy(this.dual, cost);
    addTransposed(exponents, dual, 1, this.dual);
    this.bound = bound;
    this.complementarity = complementarity;
    this.objective = dot(cost, point.primal);
    this.primalNorm = largestMagnitude(primal);
    this.dualNorm = largestMagnitude(this.dual);
  }

  /**
   * The worst of constraint violation, dual infeasibility and duality gap, all relative. A `leniency` above 1 forgives
   * only the first and the last, which leaves the bound as true as ever and only less tight.
   */
  optimalityError(point: Point, leniency: number): number {
    const gap =
      Math.max(this.complementarity, Math.abs(dot(point.dual, this.primal) - this.complementarity)) /
      leniency;
    const others = Math.max(gap, this.dualNorm / Math.max(1, largestMagnitude(point.dual)));
    // The true violation costs an exponential a term, and matters only near the end.
    return Math.max(others, (others < 1e-5 ? this.violation() : this.primalNorm) / Math.sqrt(leniency));
  }

  /** Small when the duals prove that no point is feasible: Aᵀ·ν = 0 with a positive dual objective. */
  infeasibilityError(): number {
    const cost = this.program.cost;
    if (!(this.bound > 0)) return Infinity;
    let largest = 0.0;
    for (let at = 0, count = cost.length; at < count; at++)
      largest = Math.max(largest, Math.abs(this.dual[at] - cost[at]));
    return largest / this.bound;
  }

  /** Small when the point is a ray along which the cost falls and no term grows. */
  unboundednessError(point: Point): number {
    if (!(this.objective < -1e3)) return Infinity;
    let largest = 1.0;
    for (let term = 0, count = this.logTerm.length; term < count; term++) {
      const growth = this.logTerm[term] - this.program.logCoefficient[term];
      largest = Math.max(largest, term < point.slack.length ? growth : Math.abs(growth));
    }
    return largest / -this.objective;
  }

  private violation(): number {
    const rowStart = this.program.rowStart;
    const logTerm = this.logTerm;
    let worst = 0.0;
    let term = 0;
    for (let row = 1; row < rowStart.length; row++) {
      const end = rowStart[row];
      let sum = 0.0;
      if (end - term === 1) sum = 1 + logTerm[term++];
      for (; term < end; term++) sum += Math.exp(logTerm[term]);
      if (sum - 1 > worst) worst = sum - 1;
    }
    for (; term < logTerm.length; term++) worst = Math.max(worst, Math.abs(logTerm[term]));
    return worst;
  }
}
