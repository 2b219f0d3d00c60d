import { OuterProducts } from "../kernel/factors.js";
import { addScaled, addTransposed, largestMagnitude, multiply } from "../kernel/vectors.js";
import { OuterProductPattern } from "../linear/outer-products.js";
import { RowsWithSums } from "../linear/row-sums.js";
import type { SparseRows } from "../linear/sparse-rows.js";
import { Evaluation, rowDuals, termCount, type SignomialProgram } from "../program.js";
import type { Run } from "./run.js";

const MOST_STEPS = 120;
const EQUALITY_STIFFNESS = 1e9;
/** No logarithm moves further than this in a step. */
const LONGEST_MOVE = 1;
/** A step that lowers the cost may raise the summed violation to this. */
const TOLERATED_INFEASIBILITY = 0.1;

const systems = new WeakMap<SignomialProgram, BarrierNewton>();

/**
 * Tries to finish a run by Newton's method on the original problem. The run moves only if that converges, to a
 * point no worse than its own.
 *
 * A GP subproblem leaves out the curvature of each approximated side. Where two sides nearly cancel, what it
 * keeps is far too much, and every step is tiny. Newton's method sees the curvature of their difference.
 */
export function polish(run: Run): boolean {
  const { program, point, termDual, residual, evaluation } = run;
  let newton = systems.get(program);
  if (!newton) systems.set(program, (newton = new BarrierNewton(program)));
  const rowDual = rowDuals(program, termDual);
  // What repairing the violations could fairly cost.
  const ceiling = rowDual.reduce(
    (sum, dual, row) => (row > 0 ? sum + 10 * Math.abs(dual) * evaluation.violation(row) : sum),
    evaluation.logObjective + 1e-6,
  );
  if (!newton.solve(point, rowDual, residual)) return false;

  run.moveTo(newton.point.slice());
  run.termDual = evaluation.termDuals(newton.dual, new Float64Array(termDual.length));
  run.residual = run.measureResidual();
  if (run.converged && evaluation.logObjective <= ceiling) {
    run.record("newton");
    return true;
  }
  run.moveTo(point);
  run.termDual = termDual;
  run.residual = residual;
  return false;
}

/**
 * A primal-dual barrier method for ln(left / right) ≤ 0 or = 0 with the exact Hessian, shifted where it is not
 * positive definite so that it heads for a minimum and not a saddle (after Wächter and Biegler, 2006).
 */
class BarrierNewton {
  readonly point: Float64Array;
  /** By row; the objective's is 1. */
  readonly dual: Float64Array;
  private readonly slack: Float64Array;
  private readonly anchor: Float64Array;
  private readonly evaluation: Evaluation;
  private readonly summedSides: number[] = [];
  /** The terms, the gradient of each side that is a sum, then the gradient of each row. */
  private readonly vectors: RowsWithSums;
  private readonly firstGradient: number;
  /** The last of those alone. */
  private readonly gradients: SparseRows;
  private readonly move: Float64Array;
  private readonly dualMove: Float64Array;
  private readonly slackMove: Float64Array;
  private readonly matrix: OuterProducts;
  /** The size of each row's gradient, at most 1. It is small where the sides nearly cancel. */
  private readonly scale: Float64Array;
  private readonly perVector: Float64Array;
  private readonly inequalities: number[] = [];
  private barrier = 0;
  private shift = 0;

  constructor(private readonly program: SignomialProgram) {
    const { sideStart, isEquality, variableCount } = program;
    const runs: number[] = [];
    for (let side = 0; side < sideStart.length - 1; side++) {
      if (termCount(program, side) < 2) continue;
      this.summedSides.push(side);
      runs.push(sideStart[side], sideStart[side + 1]);
    }
    this.firstGradient = program.logCoefficient.length + this.summedSides.length;
    isEquality.forEach((equality, row) => {
      runs.push(sideStart[2 * row], sideStart[2 * row + 2]);
      if (row > 0 && !equality) this.inequalities.push(row);
    });
    this.vectors = new RowsWithSums(program.exponents, variableCount, runs);
    this.matrix = new OuterProductPattern(variableCount, this.vectors.rows).system();
    const { start, index, value } = this.vectors.rows;
    const first = start[this.firstGradient];
    this.gradients = {
      start: start.subarray(this.firstGradient).map((at) => at - first),
      index: index.subarray(first),
      value: value.subarray(first),
    };
    this.move = new Float64Array(variableCount);
    this.dualMove = new Float64Array(isEquality.length);
    this.slackMove = new Float64Array(isEquality.length);
    this.evaluation = new Evaluation(program);
    this.point = new Float64Array(variableCount);
    this.anchor = new Float64Array(variableCount);
    this.dual = new Float64Array(isEquality.length);
    this.slack = new Float64Array(isEquality.length);
    this.scale = new Float64Array(isEquality.length);
    this.perVector = new Float64Array(this.matrix.weight.length);
  }

  solve(start: Float64Array, startDual: Float64Array, startResidual: number): boolean {
    const { dual, slack, scale, evaluation, inequalities } = this;
    const lastBarrier = 1e-9 / (inequalities.length + 10);
    this.point.set(start);
    this.anchor.set(start);
    dual.set(startDual);
    this.shift = 0;
    this.barrier = Math.max(
      lastBarrier,
      Math.min(1e-3, 1e-2 * startResidual) / Math.sqrt(inequalities.length + 1),
    );
    evaluation.at(start);
    this.differentiate();
    for (const row of inequalities) {
      const root = Math.sqrt(this.barrier);
      slack[row] = Math.max(
        -evaluation.excess(row),
        Math.min(root * scale[row], this.barrier / Math.abs(dual[row])),
      );
      dual[row] = Math.max(dual[row], this.barrier / slack[row]);
    }

    for (let step = 0; step < MOST_STEPS; step++) {
      const error = this.error();
      if (this.barrier === lastBarrier && error <= 1) return true;
      if (error <= 1) this.barrier = Math.max(lastBarrier, Math.min(0.1 * this.barrier, this.barrier ** 1.4));
      if (!this.factor() || !this.advance()) return false;
      this.differentiate();
    }
    return false;
  }

  private differentiate(): void {
    const { program, evaluation, vectors, firstGradient, scale } = this;
    vectors.combine(evaluation.termDuals(scale.fill(1), this.perVector));
    const { start, value } = vectors.rows;
    for (let row = 1; row < program.isEquality.length; row++) {
      let largest = 1e-12;
      for (let at = start[firstGradient + row]; at < start[firstGradient + row + 1]; at++)
        largest = Math.max(largest, Math.abs(value[at]));
      scale[row] = Math.min(1, largest);
    }
  }

  /** The gradient of the Lagrangian for these multipliers, in `move`. */
  private gradient(multipliers: Float64Array): Float64Array {
    // A pull back to the start, fading with the barrier, keeps it from pushing a free variable to infinity.
    const { point, anchor, barrier, move: result } = this;
    for (let at = 0; at < point.length; at++) result[at] = barrier * (point[at] - anchor[at]);
    addTransposed(this.gradients, multipliers, 1, result);
    return result;
  }

  /** The error in the barrier problem's optimality conditions; 1 is small enough. */
  private error(): number {
    const { dual, slack, scale, barrier, evaluation } = this;
    const loose = 100 * barrier;
    let worst = largestMagnitude(this.gradient(dual)) / Math.max(2e-7, loose, 1e-13 * largestMagnitude(dual));
    for (let row = 1; row < dual.length; row++) {
      worst = Math.max(
        worst,
        Math.abs(evaluation.excess(row) + slack[row]) / Math.max(1e-13, scale[row] * Math.max(1e-9, loose)),
      );
    }
    for (const row of this.inequalities) worst = Math.max(worst, (dual[row] * slack[row]) / (10 * barrier));
    return worst;
  }

  private factor(): boolean {
    const { program, dual, slack, scale, matrix, firstGradient } = this;
    const { sideStart } = program;
    const { weight } = matrix;
    this.summedSides.forEach((side, at) => {
      const multiplier = side & 1 ? -dual[side >> 1] : dual[side >> 1];
      for (let term = sideStart[side]; term < sideStart[side + 1]; term++)
        weight[term] = multiplier * this.evaluation.share[term];
      weight[program.logCoefficient.length + at] = -multiplier;
    });
    for (let row = 1; row < dual.length; row++) {
      weight[firstGradient + row] = program.isEquality[row]
        ? EQUALITY_STIFFNESS / scale[row] ** 2
        : dual[row] / slack[row];
    }
    for (let shift = this.shift < 1e-7 ? 0 : this.shift / 5; shift < 1e6; shift = Math.max(1e-6, 6 * shift)) {
      if (!matrix.factorIfDefinite(this.barrier + shift)) continue;
      this.shift = shift;
      return true;
    }
    return false;
  }

  private findDirection(): void {
    const {
      dual,
      slack,
      barrier,
      evaluation,
      firstGradient,
      move,
      dualMove,
      slackMove,
      perVector: change,
    } = this;
    const { weight } = this.matrix;
    dualMove[0] = dual[0];
    for (let row = 1; row < dual.length; row++)
      dualMove[row] = dual[row] + weight[firstGradient + row] * evaluation.excess(row);
    for (const row of this.inequalities) dualMove[row] += barrier / slack[row];
    this.gradient(dualMove);
    for (let at = 0; at < move.length; at++) move[at] = -move[at];
    this.matrix.solve(move);
    multiply(this.gradients, move, change);
    for (let row = 0; row < dual.length; row++)
      dualMove[row] += weight[firstGradient + row] * change[row] - dual[row];
    for (const row of this.inequalities) slackMove[row] = -evaluation.excess(row) - slack[row] - change[row];
  }

  /** Backtracks until the violation or the barrier objective falls. */
  private advance(): boolean {
    const { point, dual, slack, evaluation } = this;
    const from = point.slice();
    const fromSlack = slack.slice();
    const infeasibility = this.infeasibility();
    const merit = this.merit();
    const { move, dualMove, slackMove } = this;
    this.findDirection();
    const longest = Math.min(this.stepToBoundary(slack, slackMove), LONGEST_MOVE / largestMagnitude(move));
    for (let length = longest; length > 1e-7; length /= 2) {
      point.set(from);
      addScaled(point, length, move);
      slack.set(fromSlack);
      addScaled(slack, length, slackMove);
      evaluation.at(point);
      for (const row of this.inequalities) {
        // A row that is still met needs no slack but its own.
        if (-evaluation.excess(row) > 0.5 * slack[row]) slack[row] = -evaluation.excess(row);
      }
      const trial = this.infeasibility();
      const cheaper =
        this.merit() <= merit + 1e-13 && trial <= Math.max(infeasibility, TOLERATED_INFEASIBILITY);
      if (cheaper || trial <= Math.max((1 - 0.1 * length) * infeasibility, 1e-9)) {
        addScaled(dual, this.stepToBoundary(dual, dualMove), dualMove);
        return true;
      }
    }
    return false;
  }

  private stepToBoundary(values: Float64Array, move: Float64Array): number {
    const fraction = Math.max(0.99, 1 - this.barrier);
    let length = 1;
    for (const row of this.inequalities)
      if (length * move[row] < -fraction * values[row]) length = (-fraction * values[row]) / move[row];
    return length;
  }

  private infeasibility(): number {
    const { slack } = this;
    let sum = 0;
    for (let row = 1; row < slack.length; row++)
      sum += Math.abs(this.evaluation.excess(row) + slack[row]) / this.scale[row];
    return sum;
  }

  private merit(): number {
    const { point, anchor } = this;
    let squares = 0;
    for (let at = 0; at < point.length; at++) squares += (point[at] - anchor[at]) * (point[at] - anchor[at]);
    let logSlacks = 0;
    for (const row of this.inequalities) logSlacks += Math.log(this.slack[row]);
    return this.evaluation.logObjective + this.barrier * (0.5 * squares - logSlacks);
  }
}
