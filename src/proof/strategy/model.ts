import { OPERATIONS, type Budget } from "../../budget.js";
import type { Knowledge } from "../branch-and-bound.js";
import { combined, sizeOf, valueAt, type Cut } from "../cut.js";
import { weighted, type Interval, type Point } from "../interval.js";
import { solveGame, type Payoffs } from "./game.js";

type Logs = Pick<Point, "logs">;

/** Where the cuts leave most room in a node, if each variable may be a blend of its points. */
export interface Relaxation {
  /** By the index of a cut. Their sum gives the node its best bound. */
  readonly multipliers: ReadonlyMap<number, number>;
  /** For each variable, the logarithms of its blend. No one position need have them. */
  readonly blends: readonly Logs[];
  /** The mean of each blend, or its one point. */
  readonly points: readonly Point[];
}

const MOST_ROUNDS = 20;

/**
 * The cuts as a model of the program. The depth of a point is how far inside the nearest cut it lies at the cutoff, so
 * only a point of positive depth may hold a better design.
 */
export class CutModel {
  cutoff = 0;
  /** The cuts, scaled so that every kind measures depth alike, and the factor of each. */
  private readonly cuts: Cut[] = [];
  private readonly factors: number[] = [];
  private given: readonly Cut[] = [];

  constructor(private readonly budget: Budget) {}

  /** Returns whether anything has changed. */
  update({ cuts, cutoff }: Knowledge): boolean {
    const isNew = cuts.length > this.cuts.length || cutoff !== this.cutoff;
    for (let index = this.cuts.length; index < cuts.length; index++) {
      this.factors.push(1 / Math.max(1e-9, cuts[index].scale + sizeOf(cuts[index].weights)));
      this.cuts.push(combined(cuts, new Map([[index, this.factors[index]]])));
    }
    [this.given, this.cutoff] = [cuts, cutoff];
    return isNew;
  }

  /** The cut that leaves least room at some points, and that depth. */
  nearestCut(points: readonly Logs[]): Pick<Cut, "weights"> & { index: number; depth: number } {
    const { cuts, cutoff } = this;
    let [index, depth] = [0, Infinity];
    for (let at = 0; at < cuts.length; at++) {
      const room = cuts[at].scale * cutoff - valueAt(cuts[at], points);
      if (room < depth) [index, depth] = [at, room];
    }
    this.budget.spend((OPERATIONS.cut / 2) * cuts.length * points.length);
    return { index, depth, weights: cuts[index].weights };
  }

  sumOf(multipliers: Relaxation["multipliers"]): Cut {
    return combined(this.given, multipliers);
  }

  /** Few cuts matter in any node. So it begins with the latest, and adds each that the answer violates. */
  relax(intervals: readonly Interval[]): Relaxation {
    const samples = intervals.map((interval) => interval.samples());
    const indices = [this.cuts.length - 1];
    const rows = indices.map((index) => this.payoffs(index, samples));
    for (let round = 1; ; round++) {
      const { value, shares, multipliers } = solveGame(rows, this.budget);
      const blends = samples.map((points, at) => blendOf(points, shares[at]));
      const { index, depth } = this.nearestCut(blends);
      const isSettled = depth >= -value - 0.02 * Math.abs(value) || indices.includes(index);
      if (value > 0 || isSettled || round === MOST_ROUNDS)
        return {
          blends,
          multipliers: new Map(
            indices.flatMap((cut, at) =>
              multipliers[at] > 0 ? [[cut, multipliers[at] * this.factors[cut]]] : [],
            ),
          ),
          points: intervals.map((interval, at) => meanOf(interval, samples[at], shares[at])),
        };
      indices.push(index);
      rows.push(this.payoffs(index, samples));
    }
  }

  private payoffs(index: number, samples: readonly (readonly Point[])[]): Payoffs {
    const { constant, scale, weights } = this.cuts[index];
    const options = samples.map((points, at) => points.map((point) => weighted(weights[at], point)));
    this.budget.spend((OPERATIONS.cut / 2) * options.reduce((count, { length }) => count + length, 0));
    return { constant: constant - scale * this.cutoff, options };
  }
}

function blendOf(points: readonly Point[], shares: readonly number[]): Logs {
  const logs = new Float64Array(points[0].logs.length);
  points.forEach((point, which) => {
    if (shares[which] > 0)
      for (let at = 0; at < logs.length; at++) logs[at] += shares[which] * point.logs[at];
  });
  return { logs };
}

function meanOf(interval: Interval, points: readonly Point[], shares: readonly number[]): Point {
  const mean = points.reduce((sum, { position }, which) => sum + shares[which] * position, 0);
  return (
    points.find((_, which) => shares[which] > 1 - 1e-9) ??
    interval.at(Math.max(interval.low, Math.min(interval.high, mean)))
  );
}
