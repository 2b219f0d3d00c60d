import { clear, copy, floats, type Floats, type Whole, type Wholes } from "./memory.js";
import type { NewtonSystem } from "./newton-system.js";
import { logShares, Point, pointFor, type Program } from "./program.js";
import type { Residuals } from "./residuals.js";
import { addScaled, dot } from "./vectors.js";

/** Between these gaps the system is well conditioned, and its solution needs no refinement. */
const EASY_FROM = 1e-4;
const EASY_TO = 1e4;
/** How far along the predictor the curvature of ln(share) is sampled. */
const CURVATURE_SAMPLE = 0.6;
/** With more terms than this, a few of them nearly always block the step. */
const LARGE = 500;

/**
 * Mehrotra's predictor and corrector on the homogeneous embedding.
 *
 * The embedding's scale τ is kept at 1: a step that would multiply τ by 1 + α·θ is divided through by that
 * factor. What is left is an ordinary infeasible step, plus θ times the `rescaling` direction.
 */
export class Stepper {
  private readonly rescaling: Point;
  private readonly step: Point;
  private readonly spare: Point;
  private readonly primalSide: Floats;
  /** The wanted change of each product ν·s. */
  private readonly target: Floats;
  /** The predicted second-order change of each ln(share). */
  private readonly curvature: Floats;
  private readonly trialDual: Floats;
  private readonly trialSlack: Floats;
  private readonly trialShare: Floats;
  private rescalingImbalance: number = 0.0;
  private theta: number = 0.0;

  constructor(
    program: Program,
    private readonly sums: Wholes,
    private readonly system: NewtonSystem,
    private readonly point: Point,
    private readonly residuals: Residuals,
  ) {
    this.rescaling = pointFor(program);
    this.step = pointFor(program);
    this.spare = pointFor(program);
    this.primalSide = floats(point.dual.length);
    this.trialDual = floats(point.dual.length);
    this.trialShare = floats(point.dual.length);
    this.target = floats(point.slack.length);
    this.curvature = floats(point.slack.length);
    this.trialSlack = floats(point.slack.length);
  }

  /**
   * Moves the point and updates `residuals.logShare`; false when it cannot. A `cautious` step stays nearer the
   * central path and is checked by a line search, which takes about twice as many steps.
   */
  advance(cautious: boolean): boolean {
    const point = this.point;
    const step = this.step;
    const target = this.target;
    const curvature = this.curvature;
    const dual = point.dual;
    const slack = point.slack;
    const gap = this.residuals.complementarity + point.kappa;
    const mean = gap / (slack.length + 1);
    const easy = !cautious && gap > EASY_FROM && gap < EASY_TO;
    const accuracy = easy ? Infinity : Math.max(1e-11, 0.01 * Math.min(this.residuals.dualNorm, 1));

    clear(curvature);
    for (let term = 0, count = slack.length; term < count; term++)
      target[term] = -2 * dual[term] * slack[term];
    this.rescalingImbalance = this.solve(1, -2 * point.kappa, this.rescaling, accuracy);

    for (let term = 0, count = slack.length; term < count; term++) target[term] *= 0.5;
    this.solveEmbedded(1, -point.kappa, accuracy);
    const predicted = Math.min(1, this.longestStep());

    const centring = Math.max(
      cautious ? 0.15 : 1e-4,
      Math.min(0.4, (1 - predicted) * (1 - predicted) * (1 - predicted)),
    );
    const trust = predicted > 0.2 && !cautious ? 1.0 : predicted;
    const theta = this.theta;
    for (let term = 0, count = slack.length; term < count; term++) {
      const secondOrder = (step.dual[term] + theta * dual[term]) * (step.slack[term] + theta * slack[term]);
      target[term] += centring * mean - trust * secondOrder;
    }
    this.predictCurvature(predicted);
    const kappaTarget = centring * mean - point.kappa - trust * theta * (step.kappa + theta * point.kappa);
    this.solveEmbedded(1 - centring, kappaTarget, accuracy);
    if (slack.length > LARGE) this.recentre(1 - centring, kappaTarget, accuracy, centring * mean);
    const fraction = cautious ? 0.8 : Math.max(0.95, Math.min(0.995, 1 - centring));
    return this.move(Math.min(1, fraction * this.longestStep()), cautious);
  }

  /**
   * The direction that removes the fraction `reduction` of the residuals and changes ν·s by `target`, at
   * constant τ. Returns what it leaves unmet of the embedding's gap equation, written so that nothing large
   * cancels.
   */
  private solve(reduction: number, kappaTarget: number, step: Point, accuracy: number): number {
    const point = this.point;
    const residuals = this.residuals;
    const primalSide = this.primalSide;
    const target = this.target;
    const curvature = this.curvature;
    const dual = point.dual;
    const slack = point.slack;
    for (let term = 0, count = primalSide.length; term < count; term++)
      primalSide[term] = reduction * residuals.primal[term];
    let total = kappaTarget;
    for (let term = 0, count = slack.length; term < count; term++) {
      primalSide[term] += target[term] / dual[term] - curvature[term];
      total += target[term];
    }
    this.system.solve(residuals.dual, -reduction, primalSide, step, accuracy);
    for (let term = 0, count = slack.length; term < count; term++) {
      step.slack[term] = (target[term] - slack[term] * step.dual[term]) / dual[term];
    }
    step.kappa = kappaTarget;
    const gap = residuals.complementarity + point.kappa;
    return dot(residuals.dual, step.primal) - dot(residuals.primal, step.dual) + total + reduction * gap;
  }

  private solveEmbedded(reduction: number, kappaTarget: number, accuracy: number): void {
    const step = this.step;
    const rescaling = this.rescaling;
    const theta = -this.solve(reduction, kappaTarget, step, accuracy) / this.rescalingImbalance;
    this.theta = theta;
    addScaled(step.primal, theta, rescaling.primal);
    addScaled(step.dual, theta, rescaling.dual);
    addScaled(step.slack, theta, rescaling.slack);
    step.kappa += theta * rescaling.kappa;
  }

  /** Gondzio's (1996) corrector: aims the few products that cut the step short back towards their goal. */
  private recentre(reduction: number, kappaTarget: number, accuracy: number, goal: number): void {
    const point = this.point;
    const step = this.step;
    const target = this.target;
    const spare = this.spare;
    const theta = this.theta;
    const dual = point.dual;
    const slack = point.slack;
    const length = this.longestStep();
    if (length > 0.65) return;
    const longer = Math.min(1, 1.5 * length + 0.15);
    const kept = 1 + longer * theta;
    for (let term = 0, count = slack.length; term < count; term++) {
      const product =
        (kept * dual[term] + longer * step.dual[term]) * (kept * slack[term] + longer * step.slack[term]);
      if (product < 0.1 * goal) target[term] += (0.1 * goal - product) / longer;
    }
    spare.copy(step);
    this.solveEmbedded(reduction, kappaTarget, accuracy);
    if (this.longestStep() > length) return;
    step.copy(spare);
    this.theta = theta;
  }

  /** The step at which a dual, a slack, κ or τ reaches zero. */
  private longestStep(): number {
    const dual = this.point.dual;
    const slack = this.point.slack;
    const kappa = this.point.kappa;
    const step = this.step;
    let fastest = Math.min(0, step.kappa / kappa);
    for (let term = 0, count = slack.length; term < count; term++) {
      if (step.dual[term] < fastest * dual[term]) fastest = step.dual[term] / dual[term];
      if (step.slack[term] < fastest * slack[term]) fastest = step.slack[term] / slack[term];
    }
    const rate = -(fastest + this.theta);
    return rate > 0 ? 1 / rate : Infinity;
  }

  /** The relative change of a row's summed duals along the step. */
  private growthOfSum(first: Whole, end: Whole): number {
    const dual = this.point.dual;
    const change = this.step.dual;
    let total = 0.0;
    let totalChange = 0.0;
    for (let term = first; term < end; term++) {
      total += dual[term];
      totalChange += change[term];
    }
    return totalChange / total;
  }

  private predictCurvature(predicted: number): void {
    const sums = this.sums;
    const curvature = this.curvature;
    const dual = this.point.dual;
    const change = this.step.dual;
    const alpha = CURVATURE_SAMPLE * predicted;
    const length = alpha / (1 + alpha * this.theta);
    for (let run = 0, count = sums.length; run < count; run += 2) {
      const first = sums[run];
      const end = sums[run + 1];
      const common = length * this.growthOfSum(first, end);
      for (let term = first; term < end; term++) {
        const own = (length * change[term]) / dual[term];
        curvature[term] = (Math.log((1 + own) / (1 + common)) - own + common) / length;
      }
    }
  }

  /**
   * Takes the step. ln(share) is not linear along it; each slack takes up the error as far as it can without
   * losing its place near the central path, and a cautious step is shortened while too much is left over.
   */
  private move(longest: number, cautious: boolean): boolean {
    const point = this.point;
    const step = this.step;
    const sums = this.sums;
    const residuals = this.residuals;
    const trialDual = this.trialDual;
    const trialSlack = this.trialSlack;
    const trialShare = this.trialShare;
    const curvature = this.curvature;
    const dual = point.dual;
    const slack = point.slack;
    for (let alpha = longest; alpha > 1e-7; alpha *= 0.7) {
      const length = alpha / (1 + alpha * this.theta);
      copy(trialDual, dual);
      addScaled(trialDual, length, step.dual);
      copy(trialSlack, slack);
      addScaled(trialSlack, length, step.slack);
      logShares(sums, trialDual, trialShare);
      let leftOver = 0.0;
      for (let run = 0, count = sums.length; run < count; run += 2) {
        const first = sums[run];
        const end = sums[run + 1];
        const common = this.growthOfSum(first, end);
        for (let term = first; term < end; term++) {
          const linear = step.dual[term] / dual[term] - common + curvature[term];
          const error = trialShare[term] - residuals.logShare[term] - length * linear;
          const taken = Math.max(-0.2 * trialSlack[term], Math.min(trialSlack[term], error));
          trialSlack[term] += taken;
          leftOver += trialDual[term] * Math.abs(error - taken);
        }
      }
      const kappa = point.kappa + length * step.kappa;
      if (cautious && leftOver > dot(trialSlack, trialDual) + kappa) continue;
      addScaled(point.primal, length, step.primal);
      copy(dual, trialDual);
      copy(slack, trialSlack);
      copy(residuals.logShare, trialShare);
      point.kappa = kappa;
      return true;
    }
    return false;
  }
}
