import { OuterProducts } from "./factors.js";
import { clear, copy, floats, type Floats, type Wholes } from "./memory.js";
import type { Point, Program } from "./program.js";
import {
  addScaled,
  addTransposed,
  combineRows,
  dot,
  fillBetween,
  largestMagnitude,
  multiply,
} from "./vectors.js";

const MOST_REFINEMENTS = 8;
/** An error below this that has stopped falling is not worth more passes. */
const ROUNDING_FLOOR = 3e-9;
const LEAST_SQUARES_SHIFT = 1e-9;
const DUAL_REGULARISATION = 3e-11;
const LEAST_STIFFNESS = 1e7;

/**
 * The linear system of an interior-point step, for exponents A:
 *
 *     Aᵀ·Δν = f,    W·Δν = A·Δy + g.
 *
 * In each row W = diag((1 + s)/ν) − 1·1ᵀ/Σν, whose inverse is a diagonal plus one positive outer product.
 * So Aᵀ·W⁻¹·A is a sum of outer products with positive weights, and is formed without cancellation.
 */
export class NewtonSystem {
  private readonly termWork: Floats;
  private readonly variableWork: Floats;
  private readonly corrected: Floats;
  private readonly direction: Floats;
  private readonly dualDirection: Floats;
  /** Keeps the step finite in a direction that no term limits. */
  private shift: number = 0.0;

  /** `matrix` is of the terms' exponents and then the rows' gradients, whose entries are at `places`. */
  constructor(
    private readonly program: Program,
    private readonly sums: Wholes,
    private readonly places: Wholes,
    private readonly matrix: OuterProducts,
  ) {
    this.termWork = floats(program.logCoefficient.length);
    this.variableWork = floats(program.cost.length);
    this.corrected = floats(program.cost.length);
    this.direction = floats(program.cost.length);
    this.dualDirection = floats(program.logCoefficient.length);
  }

  factor(point: Point): void {
    const dual = point.dual;
    const slack = point.slack;
    const sums = this.sums;
    const weight = this.matrix.weight;
    const termCount = dual.length;
    // A row gives a little, in proportion to the change in its dual. That caps the weights before rounding swamps the rest.
    const give = DUAL_REGULARISATION / Math.max(1, largestMagnitude(dual));
    let largest = 0.0;
    let smallest = 1.0;
    for (let term = 0, count = slack.length; term < count; term++) {
      const ratio = dual[term] / (slack[term] + give * dual[term]);
      weight[term] = ratio;
      if (ratio > largest) largest = ratio;
      if (ratio < smallest) smallest = ratio;
    }
    for (let run = 0, count = sums.length; run < count; run += 2) {
      let softness = 0.0;
      let total = 0.0;
      for (let term = sums[run], end = sums[run + 1]; term < end; term++) {
        weight[term] = dual[term] / (1 + slack[term]);
        softness += weight[term] * slack[term];
        total += weight[term];
      }
      weight[termCount + (run >> 1)] = 1 / (softness + give * total * total);
    }
    // An equality acts as the stiffest inequality would; the proximal error this leaves dies with the step.
    fillBetween(weight, Math.max(LEAST_STIFFNESS, largest), slack.length, termCount);
    this.combine(weight);
    this.shift = Math.max(1e-30, 1e-6 * smallest);
    this.matrix.factorConvex(this.shift);
  }

  /** Factors the weighted least-squares matrix Aᵀ·diag(weight)·A, with which `solve` then works. */
  factorLeastSquares(termWeight: Floats): void {
    clear(this.matrix.weight);
    copy(this.matrix.weight, termWeight);
    this.combine(termWeight);
    this.matrix.factorConvex(LEAST_SQUARES_SHIFT);
  }

  /** Removes from `vector` all that changes a term of non-zero weight, by inverse iteration. */
  projectOnNullSpace(termWeight: Floats, vector: Floats): void {
    this.factorLeastSquares(termWeight);
    for (let pass = 0; pass < 3; pass++) {
      this.matrix.solve(vector);
      for (let at = 0, count = vector.length; at < count; at++) vector[at] *= LEAST_SQUARES_SHIFT;
    }
  }

  /** Solves for f = scale · `dualSide` and g = `primalSide`, refining until the first equation holds. */
  solve(dualSide: Floats, scale: number, primalSide: Floats, step: Point, accuracy: number): void {
    const exponents = this.program.exponents;
    const termWork = this.termWork;
    const variableWork = this.variableWork;
    clear(step.primal);
    clear(step.dual);
    this.addWeighted(primalSide, step.dual);
    this.residual(dualSide, scale, step);
    this.matrix.solve(variableWork);
    copy(step.primal, variableWork);
    multiply(exponents, variableWork, termWork);
    this.addWeighted(termWork, step.dual);
    if (accuracy < Infinity) this.refine(dualSide, scale, step, accuracy);
  }

  private combine(weight: Floats): void {
    combineRows(this.program.exponents, this.sums, this.places, weight, this.matrix.vectors.value);
  }

  private residual(dualSide: Floats, scale: number, step: Point): void {
    const variableWork = this.variableWork;
    for (let at = 0, count = variableWork.length; at < count; at++)
      variableWork[at] = scale * dualSide[at] - this.shift * step.primal[at];
    addTransposed(this.program.exponents, step.dual, -1, variableWork);
  }

  /** Conjugate gradients, preconditioned by the factors. They undo what guarding the pivots has damped, which plain refinement cannot. */
  private refine(dualSide: Floats, scale: number, step: Point, accuracy: number): void {
    const termWork = this.termWork;
    const variableWork = this.variableWork;
    const corrected = this.corrected;
    const direction = this.direction;
    const dualDirection = this.dualDirection;
    let previousError = Infinity;
    let previousProduct = Infinity;
    clear(direction);
    for (let pass = 0; pass < MOST_REFINEMENTS; pass++) {
      this.residual(dualSide, scale, step);
      const error = largestMagnitude(variableWork);
      if (error <= accuracy || (error < ROUNDING_FLOOR && error > 0.5 * previousError)) return;
      previousError = error;
      copy(corrected, variableWork);
      this.matrix.solve(corrected);
      const product = dot(variableWork, corrected);
      for (let at = 0, count = direction.length; at < count; at++)
        direction[at] = corrected[at] + (product / previousProduct) * direction[at];
      previousProduct = product;
      multiply(this.program.exponents, direction, termWork);
      clear(dualDirection);
      this.addWeighted(termWork, dualDirection);
      const length =
        dot(variableWork, direction) /
        (dot(termWork, dualDirection) + this.shift * dot(direction, direction));
      if (!(length > 0 && length < Infinity)) return;
      addScaled(step.primal, length, direction);
      addScaled(step.dual, length, dualDirection);
    }
  }

  /** result += W⁻¹ · vector */
  private addWeighted(vector: Floats, result: Floats): void {
    const sums = this.sums;
    const weight = this.matrix.weight;
    const termCount = vector.length;
    for (let term = 0; term < termCount; term++) result[term] += weight[term] * vector[term];
    for (let run = 0, count = sums.length; run < count; run += 2) {
      const first = sums[run];
      const end = sums[run + 1];
      let common = 0.0;
      for (let term = first; term < end; term++) common += weight[term] * vector[term];
      common *= weight[termCount + (run >> 1)];
      for (let term = first; term < end; term++) result[term] += weight[term] * common;
    }
  }
}
