import { OuterProductSystem } from "../linear/outer-products.js";
import { RowsWithSums } from "../linear/row-sums.js";
import { addScaled, addTransposed, dot, largestMagnitude, multiply } from "../linear/sparse-rows.js";
import type { GeometricProgram, Point } from "./problem.js";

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
  private readonly vectors: RowsWithSums;
  private readonly matrix: OuterProductSystem;
  private readonly termWork: Float64Array;
  private readonly variableWork: Float64Array;
  private readonly corrected: Float64Array;
  private readonly direction: Float64Array;
  private readonly dualDirection: Float64Array;
  /** Keeps the step finite in a direction that no term limits. */
  private shift = 0;

  constructor(
    private readonly program: GeometricProgram,
    private readonly sums: readonly number[],
  ) {
    this.vectors = new RowsWithSums(program.exponents, program.cost.length, sums);
    this.matrix = new OuterProductSystem(program.cost.length, this.vectors.rows);
    this.termWork = new Float64Array(program.logCoefficient.length);
    this.variableWork = new Float64Array(program.cost.length);
    this.corrected = new Float64Array(program.cost.length);
    this.direction = new Float64Array(program.cost.length);
    this.dualDirection = new Float64Array(program.logCoefficient.length);
  }

  factor({ dual, slack }: Point): void {
    const { sums } = this;
    const { weight } = this.matrix;
    const termCount = dual.length;
    // A row gives a little, in proportion to the change in its dual. That caps the weights before rounding swamps the rest.
    const give = DUAL_REGULARISATION / Math.max(1, largestMagnitude(dual));
    let largest = 0;
    let smallest = 1;
    for (let term = 0; term < slack.length; term++) {
      const ratio = (weight[term] = dual[term] / (slack[term] + give * dual[term]));
      if (ratio > largest) largest = ratio;
      if (ratio < smallest) smallest = ratio;
    }
    for (let run = 0; run < sums.length; run += 2) {
      let softness = 0;
      let total = 0;
      for (let term = sums[run], end = sums[run + 1]; term < end; term++) {
        weight[term] = dual[term] / (1 + slack[term]);
        softness += weight[term] * slack[term];
        total += weight[term];
      }
      weight[termCount + run / 2] = 1 / (softness + give * total * total);
    }
    // An equality acts as the stiffest inequality would; the proximal error this leaves dies with the step.
    weight.fill(Math.max(LEAST_STIFFNESS, largest), slack.length, termCount);
    this.vectors.combine(weight);
    this.matrix.factorConvex((this.shift = Math.max(1e-30, 1e-6 * smallest)));
  }

  /** Factors the weighted least-squares matrix Aᵀ·diag(weight)·A, with which `solve` then works. */
  factorLeastSquares(termWeight: Float64Array): void {
    this.matrix.weight.fill(0).set(termWeight);
    this.vectors.combine(termWeight);
    this.matrix.factorConvex(LEAST_SQUARES_SHIFT);
  }

  /** Removes from `vector` all that changes a term of non-zero weight, by inverse iteration. */
  projectOnNullSpace(termWeight: Float64Array, vector: Float64Array): void {
    this.factorLeastSquares(termWeight);
    for (let pass = 0; pass < 3; pass++) {
      this.matrix.solve(vector);
      for (let at = 0; at < vector.length; at++) vector[at] *= LEAST_SQUARES_SHIFT;
    }
  }

  /** Solves for f = scale · `dualSide` and g = `primalSide`, refining until the first equation holds. */
  solve(
    dualSide: Float64Array,
    scale: number,
    primalSide: Float64Array,
    step: Point,
    accuracy: number,
  ): void {
    const { exponents } = this.program;
    const { termWork, variableWork } = this;
    step.primal.fill(0);
    step.dual.fill(0);
    this.addWeighted(primalSide, step.dual);
    this.residual(dualSide, scale, step);
    this.matrix.solve(variableWork);
    step.primal.set(variableWork);
    multiply(exponents, variableWork, termWork);
    this.addWeighted(termWork, step.dual);
    if (accuracy < Infinity) this.refine(dualSide, scale, step, accuracy);
  }

  private residual(dualSide: Float64Array, scale: number, step: Point): void {
    const { variableWork } = this;
    for (let at = 0; at < variableWork.length; at++)
      variableWork[at] = scale * dualSide[at] - this.shift * step.primal[at];
    addTransposed(this.program.exponents, step.dual, -1, variableWork);
  }

  /** Conjugate gradients, preconditioned by the factors. They undo what guarding the pivots has damped, which plain refinement cannot. */
  private refine(dualSide: Float64Array, scale: number, step: Point, accuracy: number): void {
    const { termWork, variableWork, corrected, direction, dualDirection } = this;
    let previousError = Infinity;
    let previousProduct = Infinity;
    direction.fill(0);
    for (let pass = 0; pass < MOST_REFINEMENTS; pass++) {
      this.residual(dualSide, scale, step);
      const error = largestMagnitude(variableWork);
      if (error <= accuracy || (error < ROUNDING_FLOOR && error > 0.5 * previousError)) return;
      previousError = error;
      corrected.set(variableWork);
      this.matrix.solve(corrected);
      const product = dot(variableWork, corrected);
      for (let at = 0; at < direction.length; at++)
        direction[at] = corrected[at] + (product / previousProduct) * direction[at];
      previousProduct = product;
      multiply(this.program.exponents, direction, termWork);
      this.addWeighted(termWork, dualDirection.fill(0));
      const length =
        dot(variableWork, direction) /
        (dot(termWork, dualDirection) + this.shift * dot(direction, direction));
      if (!(length > 0 && length < Infinity)) return;
      addScaled(step.primal, length, direction);
      addScaled(step.dual, length, dualDirection);
    }
  }

  /** result += W⁻¹ · vector */
  private addWeighted(vector: Float64Array, result: Float64Array): void {
    const { sums } = this;
    const { weight } = this.matrix;
    const termCount = vector.length;
    for (let term = 0; term < termCount; term++) result[term] += weight[term] * vector[term];
    for (let run = 0; run < sums.length; run += 2) {
      const first = sums[run];
      const end = sums[run + 1];
      let common = 0;
      for (let term = first; term < end; term++) common += weight[term] * vector[term];
      common *= weight[termCount + (run >> 1)];
      for (let term = first; term < end; term++) result[term] += weight[term] * common;
    }
  }
}
