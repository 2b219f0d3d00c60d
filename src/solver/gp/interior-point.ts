import { NewtonSystem } from "./newton-system.js";
import { Point, sumRuns, type GeometricProgram, type GpStatus } from "./problem.js";
import { Residuals } from "./residuals.js";
import { coldStart, warmStart } from "./start.js";
import { Stepper } from "./stepper.js";

const TOLERANCE = 1e-8;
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
  /** Newton steps, over all solves. */
  steps = 0;
  /** The error of the last optimum, as `Residuals.optimalityError` measures it. */
  error = Infinity;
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

  /** The number of entries in the factor. */
  get fill(): number {
    return this.system.fill;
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
    this.error = Infinity;
    this.hasOptimum = false;
    let sinceProgress = 0;
    for (let iteration = 0; iteration < limit; iteration++) {
      residuals.measure(point, iteration > 0);
      const error = residuals.optimalityError(point);
      if (Number.isNaN(error)) break;
      if (error < this.error) {
        if (error < 0.9 * this.error) sinceProgress = 0;
        this.error = error;
        if (error <= stalledTolerance) best.copy(point);
        if (error <= TOLERANCE) break;
      }
      if (residuals.infeasibilityError() <= TOLERANCE) return "infeasible";
      if (residuals.unboundednessError(point) <= TOLERANCE) return "unbounded";
      if (this.error <= stalledTolerance && ++sinceProgress > PATIENCE) break;

      this.system.factor(point);
      this.steps++;
      if (!this.stepper.advance(cautious)) break;
    }
    if (this.error > stalledTolerance) return "not-converged";
    if (this.error > TOLERANCE) {
      point.copy(best);
      residuals.measure(point);
    }
    this.hasOptimum = true;
    return "optimal";
  }
}
