import { NewtonSystem } from "./newton-system.js";
import { Point, sumRuns, type GeometricProgram, type GpStatus } from "./problem.js";
import { Residuals } from "./residuals.js";
import { coldStart, warmStart } from "./start.js";
import { Stepper } from "./stepper.js";

const TOLERANCE = 1e-8;
/** A certificate this good still rules out every point whose logarithms sum to less than a million in size. */
const STALLED_CERTIFICATE = 1e-6;
/** Steps without progress after which rounding is taken to have ended it. */
const PATIENCE = 8;

interface Attempt {
  readonly limit: number;
  /** The error that is still accepted when progress ends. */
  readonly stalledTolerance: number;
  readonly cautious: boolean;
}

const WARM: Attempt = { limit: 30, stalledTolerance: TOLERANCE, cautious: false };
const COLD: Attempt = { limit: 100, stalledTolerance: 5 * TOLERANCE, cautious: false };
const CAUTIOUS: Attempt = { limit: 250, stalledTolerance: 1e-6, cautious: true };

/**
 * A primal-dual interior-point method for geometric programs. It works on the entropy form of the dual, with
 * one multiplier ν and one slack s a term, in the homogeneous embedding of Andersen and Ye (1999):
 *
 *     Aᵀ·ν + cost = 0,    z + s = ln(ν / Σν of the row),    ν·s = 0.
 *
 * So it needs no feasible start, and ends with an optimum or with a certificate that there is none.
 */
export class InteriorPoint {
  /** The optimum; or the ray, in `dual` when infeasible and in `primal` when unbounded. */
  readonly point: Point;
  readonly residuals: Residuals;
  private readonly system: NewtonSystem;
  private readonly stepper: Stepper;
  private readonly best: Point;
  private hasOptimum = false;

  constructor(readonly program: GeometricProgram) {
    const sums = sumRuns(program);
    this.point = new Point(program);
    this.best = new Point(program);
    this.residuals = new Residuals(program, sums);
    this.system = new NewtonSystem(program, sums);
    this.stepper = new Stepper(program, sums, this.system, this.point, this.residuals);
  }

  /** With `warm`, starts from the last optimum, if there was one. */
  solve(warm = false): GpStatus {
    const { program, system, point, residuals } = this;
    let status: GpStatus = "not-converged";
    if (warm && this.hasOptimum) {
      point.copy(this.best);
      if (warmStart(point, residuals)) status = this.iterate(WARM);
    }
    for (const attempt of [COLD, CAUTIOUS]) {
      if (status !== "not-converged") break;
      coldStart(program, system, point, residuals);
      status = this.iterate(attempt);
    }
    return status;
  }

  projectOnNullSpace(termWeight: Float64Array, vector: Float64Array): void {
    this.system.projectOnNullSpace(termWeight, vector);
  }

  private iterate({ limit, stalledTolerance, cautious }: Attempt): GpStatus {
    const { point, residuals, best } = this;
    let status: GpStatus = "not-converged";
    let least = Infinity;
    for (let iteration = 0, sinceProgress = 0; iteration < limit && sinceProgress <= PATIENCE; iteration++) {
      residuals.measure(point, iteration > 0);
      const [nearest, error] = this.nearestEnding();
      if (Number.isNaN(error)) break;
      if (error < least && error <= (nearest === "optimal" ? stalledTolerance : STALLED_CERTIFICATE)) {
        if (error < 0.9 * least) sinceProgress = 0;
        [status, least] = [nearest, error];
        best.copy(point);
        if (error <= TOLERANCE) break;
      }
      if (least < Infinity) sinceProgress++;

      this.system.factor(point);
      if (!this.stepper.advance(cautious)) break;
    }
    if (least > TOLERANCE && least < Infinity) {
      point.copy(best);
      residuals.measure(point);
    }
    this.hasOptimum = status === "optimal";
    return status;
  }

  private nearestEnding(): [GpStatus, number] {
    const { point, residuals } = this;
    const optimal = residuals.optimalityError(point);
    const infeasible = residuals.infeasibilityError();
    const unbounded = residuals.unboundednessError(point);
    if (infeasible < optimal && infeasible <= unbounded) return ["infeasible", infeasible];
    return unbounded < optimal ? ["unbounded", unbounded] : ["optimal", optimal];
  }
}
