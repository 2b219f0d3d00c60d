import { OuterProducts } from "./factors.js";
import { copy, floats, wholes, type Floats, type Whole, type Wholes } from "./memory.js";
import { Sides } from "./sides.js";
import {
  addScaled,
  addTransposed,
  combineRows,
  fillBetween,
  largestMagnitude,
  multiply,
  Rows,
} from "./vectors.js";

const MOST_STEPS = 120;
const EQUALITY_STIFFNESS = 1e9;
/** No logarithm moves further than this in a step. */
const LONGEST_MOVE = 1.0;
/** A step that lowers the cost may raise the summed violation to this. */
const TOLERATED_INFEASIBILITY = 0.1;

/**
 * A primal-dual barrier method for ln(left / right) ≤ 0 or = 0 with the exact Hessian, shifted where it is not
 * positive definite so that it heads for a minimum and not a saddle (after Wächter and Biegler, 2006).
 */
export class BarrierNewton {
  private readonly slack: Floats;
  private readonly anchor: Floats;
  private readonly firstGradient: Whole;
  /** The gradient of each row: a copy of the last of the matrix's vectors. */
  private readonly gradients: Rows;
  private readonly move: Floats;
  private readonly dualMove: Floats;
  private readonly slackMove: Floats;
  private readonly fromPoint: Floats;
  private readonly fromSlack: Floats;
  /** The size of each row's gradient, at most 1. It is small where the sides nearly cancel. */
  private readonly scale: Floats;
  private readonly perVector: Floats;
  private barrier: number = 0.0;
  private shift: number = 0.0;

  /**
   * `matrix` is of the terms, then the sums that `runs` and `places` give: the gradient of each side that is a sum, and
   * of each row. `dual` is by row, and the objective's is 1.
   */
  constructor(
    private readonly sides: Sides,
    private readonly isEquality: Wholes,
    private readonly runs: Wholes,
    private readonly places: Wholes,
    private readonly matrix: OuterProducts,
    private readonly point: Floats,
    private readonly dual: Floats,
  ) {
    const firstGradient = matrix.weight.length - dual.length;
    this.firstGradient = firstGradient;
    this.gradients = patternFrom(matrix.vectors, firstGradient);
    this.anchor = floats(point.length);
    this.move = floats(point.length);
    this.fromPoint = floats(point.length);
    this.slack = floats(dual.length);
    this.dualMove = floats(dual.length);
    this.slackMove = floats(dual.length);
    this.fromSlack = floats(dual.length);
    this.scale = floats(dual.length);
    this.perVector = floats(matrix.weight.length);
  }

  /** Moves `point` and `dual`, and says whether they converged. */
  solve(startResidual: number): boolean {
    const sides = this.sides;
    const dual = this.dual;
    const slack = this.slack;
    let inequalities = 0.0;
    for (let row = 1; row < dual.length; row++) if (!this.isEquality[row]) inequalities++;
    const lastBarrier = 1e-9 / (inequalities + 10);
    copy(this.anchor, this.point);
    this.barrier = Math.max(lastBarrier, Math.min(1e-3, 1e-2 * startResidual) / Math.sqrt(inequalities + 1));
    sides.evaluate(this.point);
    this.differentiate();
    const root = Math.sqrt(this.barrier);
    for (let row = 1; row < dual.length; row++) {
      if (this.isEquality[row]) continue;
      slack[row] = Math.max(
        -sides.excess(row),
        Math.min(root * this.scale[row], this.barrier / Math.abs(dual[row])),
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
    const scale = this.scale;
    const all = this.matrix.vectors.value;
    const start = this.gradients.start;
    const value = this.gradients.value;
    fillBetween(scale, 1, 0, scale.length);
    combineRows(
      this.sides.exponents,
      this.runs,
      this.places,
      this.sides.termDuals(scale, this.perVector),
      all,
    );
    for (let at = 0, first = all.length - value.length; at < value.length; at++) value[at] = all[first + at];
    for (let row = 1; row < scale.length; row++) {
      let largest = 1e-12;
      for (let at = start[row]; at < start[row + 1]; at++) largest = Math.max(largest, Math.abs(value[at]));
      scale[row] = Math.min(1, largest);
    }
  }

  /** The gradient of the Lagrangian for these multipliers, in `move`. */
  private gradient(multipliers: Floats): Floats {
    const point = this.point;
    const result = this.move;
    // A pull back to the start, fading with the barrier, keeps it from pushing a free variable to infinity.
    for (let at = 0; at < point.length; at++) result[at] = this.barrier * (point[at] - this.anchor[at]);
    addTransposed(this.gradients, multipliers, 1, result);
    return result;
  }

  /** The error in the barrier problem's optimality conditions; 1 is small enough. */
  private error(): number {
    const dual = this.dual;
    const slack = this.slack;
    const loose = 100 * this.barrier;
    const rounding = Math.max(2e-7, 1e-13 * largestMagnitude(dual));
    let worst = largestMagnitude(this.gradient(dual)) / Math.max(loose, rounding);
    for (let row = 1; row < dual.length; row++) {
      const allowed = Math.max(1e-13, this.scale[row] * Math.max(1e-9, loose));
      worst = Math.max(worst, Math.abs(this.sides.excess(row) + slack[row]) / allowed);
      if (!this.isEquality[row]) worst = Math.max(worst, (dual[row] * slack[row]) / (10 * this.barrier));
    }
    return worst;
  }

  private factor(): boolean {
    const dual = this.dual;
    const scale = this.scale;
    const sideStart = this.sides.sideStart;
    const share = this.sides.share;
    const weight = this.matrix.weight;
    let next = share.length;
    for (let side = 0; side < sideStart.length - 1; side++) {
      if (sideStart[side + 1] - sideStart[side] < 2) continue;
      const multiplier = side & 1 ? -dual[side >> 1] : dual[side >> 1];
      for (let term = sideStart[side]; term < sideStart[side + 1]; term++)
        weight[term] = multiplier * share[term];
      weight[next++] = -multiplier;
    }
    for (let row = 1; row < dual.length; row++) {
      weight[this.firstGradient + row] = this.isEquality[row]
        ? EQUALITY_STIFFNESS / (scale[row] * scale[row])
        : dual[row] / this.slack[row];
    }
    for (
      let shift = this.shift < 1e-7 ? 0.0 : this.shift / 5;
      shift < 1e6;
      shift = Math.max(1e-6, 6 * shift)
    ) {
      if (!this.matrix.factorIfDefinite(this.barrier + shift)) continue;
      this.shift = shift;
      return true;
    }
    return false;
  }

  private findDirection(): void {
    const sides = this.sides;
    const dual = this.dual;
    const slack = this.slack;
    const move = this.move;
    const dualMove = this.dualMove;
    const change = this.perVector;
    const weight = this.matrix.weight;
    dualMove[0] = dual[0];
    for (let row = 1; row < dual.length; row++) {
      dualMove[row] = dual[row] + weight[this.firstGradient + row] * sides.excess(row);
      if (!this.isEquality[row]) dualMove[row] += this.barrier / slack[row];
    }
    this.gradient(dualMove);
    for (let at = 0; at < move.length; at++) move[at] = -move[at];
    this.matrix.solve(move);
    multiply(this.gradients, move, change);
    for (let row = 0; row < dual.length; row++) {
      dualMove[row] += weight[this.firstGradient + row] * change[row] - dual[row];
      if (row > 0 && !this.isEquality[row])
        this.slackMove[row] = -sides.excess(row) - slack[row] - change[row];
    }
  }

  /** Backtracks until the violation or the barrier objective falls. */
  private advance(): boolean {
    const sides = this.sides;
    const point = this.point;
    const slack = this.slack;
    copy(this.fromPoint, point);
    copy(this.fromSlack, slack);
    const infeasibility = this.infeasibility();
    const merit = this.merit();
    this.findDirection();
    const longest = Math.min(
      this.stepToBoundary(slack, this.slackMove),
      LONGEST_MOVE / largestMagnitude(this.move),
    );
    for (let length = longest; length > 1e-7; length /= 2) {
      copy(point, this.fromPoint);
      addScaled(point, length, this.move);
      copy(slack, this.fromSlack);
      addScaled(slack, length, this.slackMove);
      sides.evaluate(point);
      for (let row = 1; row < slack.length; row++) {
        // A row that is still met needs no slack but its own.
        if (!this.isEquality[row] && -sides.excess(row) > 0.5 * slack[row]) slack[row] = -sides.excess(row);
      }
      const trial = this.infeasibility();
      const cheaper =
        this.merit() <= merit + 1e-13 && trial <= Math.max(infeasibility, TOLERATED_INFEASIBILITY);
      if (cheaper || trial <= Math.max((1 - 0.1 * length) * infeasibility, 1e-9)) {
        addScaled(this.dual, this.stepToBoundary(this.dual, this.dualMove), this.dualMove);
        return true;
      }
    }
    return false;
  }

  private stepToBoundary(values: Floats, move: Floats): number {
    const fraction = Math.max(0.99, 1 - this.barrier);
    let length = 1.0;
    for (let row = 1; row < values.length; row++) {
      if (!this.isEquality[row] && length * move[row] < -fraction * values[row])
        length = (-fraction * values[row]) / move[row];
    }
    return length;
  }

  private infeasibility(): number {
    const slack = this.slack;
    let sum = 0.0;
    for (let row = 1; row < slack.length; row++)
      sum += Math.abs(this.sides.excess(row) + slack[row]) / this.scale[row];
    return sum;
  }

  private merit(): number {
    const point = this.point;
    const anchor = this.anchor;
    const slack = this.slack;
    let squares = 0.0;
    for (let at = 0; at < point.length; at++) squares += (point[at] - anchor[at]) * (point[at] - anchor[at]);
    let logSlacks = 0.0;
    for (let row = 1; row < slack.length; row++) if (!this.isEquality[row]) logSlacks += Math.log(slack[row]);
    return this.sides.logSide[0] + this.barrier * (0.5 * squares - logSlacks);
  }
}

/** The rows from one on, with zeros for their values. */
function patternFrom(rows: Rows, first: Whole): Rows {
  const offset = rows.start[first];
  const start = wholes(rows.start.length - first);
  const index = wholes(rows.index.length - offset);
  for (let row = 0; row < start.length; row++) start[row] = rows.start[first + row] - offset;
  for (let at = 0; at < index.length; at++) index[at] = rows.index[offset + at];
  return new Rows(start, index, floats(index.length));
}
