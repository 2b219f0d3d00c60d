import { isNumber, type Whole, type Wholes } from "./memory.js";
import { NewtonSystem } from "./newton-system.js";
import { Point, pointFor, Program } from "./program.js";
import { Residuals } from "./residuals.js";
import { coldStart, NEAR, nearStart, WARM, warmStart } from "./start.js";
import { Stepper } from "./stepper.js";

const TOLERANCE = 1e-8;
/** A certificate this good still rules out every point whose logarithms sum to less than a million in size. */
const STALLED_CERTIFICATE = 1e-6;
/** Steps without progress after which rounding is taken to have ended it. */
const PATIENCE = 8;

/** How a solve ends. */
export const NOT_CONVERGED = 0;
export const OPTIMAL = 1;
export const INFEASIBLE = 2;
export const UNBOUNDED = 3;

/**
 * A primal-dual interior-point method for geometric programs. It works on the entropy form of the dual, with
 * one multiplier ν and one slack s a term, in the homogeneous embedding of Andersen and Ye (1999):
 *
 *     Aᵀ·ν + cost = 0,    z + s = ln(ν / Σν of the row),    ν·s = 0.
 *
 * So it needs no feasible start, and ends with an optimum or with a certificate that there is none.
 */
export class Method {
  readonly residuals: Residuals;
  private readonly stepper: Stepper;
  private readonly best: Point;
  private leniency: number = 1.0;

  /** `point` is left at the optimum; or at the ray, in `dual` when infeasible and in `primal` when unbounded. */
  constructor(
    private readonly program: Program,
    sums: Wholes,
    readonly system: NewtonSystem,
    private readonly point: Point,
  ) {
    const residuals = new Residuals(program, sums);
    this.residuals = residuals;
    this.best = pointFor(program);
    this.stepper = new Stepper(program, sums, system, point, residuals);
  }

  /** Unless the start is `COLD`, the point is the optimum for other numbers or its primal is a good guess. */
  solve(start: Whole, leniency: number): Whole {
    this.leniency = leniency;
    let ending = NOT_CONVERGED;
    if (start === NEAR) nearStart(this.program, this.point, this.residuals);
    if (start === NEAR || (start === WARM && warmStart(this.program, this.point, this.residuals)))
      ending = this.iterate(30, TOLERANCE, false);
    for (let attempt = 0; attempt < 2 && ending === NOT_CONVERGED; attempt++) {
      coldStart(this.program, this.system, this.point, this.residuals);
      ending = attempt === 0 ? this.iterate(100, 5 * TOLERANCE, false) : this.iterate(250, 1e-6, true);
    }
    return ending;
  }

  /** `stalledTolerance` is the error that is still accepted when progress ends. */
  private iterate(limit: Whole, stalledTolerance: number, cautious: boolean): Whole {
    const point = this.point;
    const residuals = this.residuals;
    const best = this.best;
    let ending = NOT_CONVERGED;
    let least = Infinity;
    for (let iteration = 0, sinceProgress = 0; iteration < limit && sinceProgress <= PATIENCE; iteration++) {
      residuals.measure(point, iteration > 0);
      const optimal = residuals.optimalityError(point, this.leniency);
      const infeasible = residuals.infeasibilityError();
      const unbounded = residuals.unboundednessError(point);
      const nearest =
        infeasible < optimal && infeasible <= unbounded
          ? INFEASIBLE
          : unbounded < optimal
            ? UNBOUNDED
            : OPTIMAL;
      const error = nearest === OPTIMAL ? optimal : nearest === INFEASIBLE ? infeasible : unbounded;
      if (!isNumber(error)) break;
      if (error < least && error <= (nearest === OPTIMAL ? stalledTolerance : STALLED_CERTIFICATE)) {
        if (error < 0.9 * least) sinceProgress = 0;
        ending = nearest;
        least = error;
        if (error <= TOLERANCE) break;
        best.copy(point);
      }
      if (least < Infinity) sinceProgress++;

      this.system.factor(point);
      if (!this.stepper.advance(cautious)) break;
    }
    if (least > TOLERANCE && least < Infinity) {
      point.copy(best);
      residuals.measure(point, false);
    }
    return ending;
  }
}
