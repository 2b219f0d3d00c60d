import type { Status } from "../solver/solution.js";
import { weighted, type Interval, type Point } from "./interval.js";

/**
 * Every design obeys constant + Σ weights · logs <= scale · ln(objective), wherever its branching variables are. With a
 * scale of zero this is a feasibility cut, which rules out all points where the left side is positive.
 */
export interface Cut {
  readonly constant: number;
  /** By branching variable, and then by the logarithm that it sets. */
  readonly weights: readonly Float64Array[];
  readonly scale: number;
}

/** One solve of a GP with every branching variable held. */
export interface Trial {
  readonly points: readonly Point[];
  readonly status: Status;
  readonly logObjective: number;
  /** The dual objective, and its change with each logarithm. For an infeasible GP, they are its certificate's. */
  readonly bound: number;
  readonly weights: readonly Float64Array[];
}

/** A solve for the least factor by which a design must violate its limits, if its ln(objective) is at most `level`. */
export interface LevelTrial extends Trial {
  readonly level: number;
  /** By how much the dual objective falls as the level rises. */
  readonly levelWeight: number;
}

/** Room for the error in the duals, which are feasible to 1e-8. */
const DUAL_ERROR = 1e-7;

/** A dual solution stays dual feasible whatever the coefficients are, so it bounds the GP at every other point too. */
export function cutOf(trial: Trial | LevelTrial): Cut | undefined {
  if ("level" in trial) return cutOfLevel(trial);
  const { status, points, bound, weights } = trial;
  if (status === "optimal") return cutThrough(points, bound, weights, 1);
  if (status !== "infeasible") return undefined;
  // A certificate has no size of its own.
  const size = Math.max(sizeOf(weights), 1e-6 * Math.min(1, bound));
  const scaled = weights.map((ofVariable) => ofVariable.map((weight) => weight / size));
  return cutThrough(points, bound / size - Math.min(DUAL_ERROR, bound / size / 2), scaled, 0);
}

/** A design violates nothing at the level of its own objective, so there the dual objective cannot be positive. */
function cutOfLevel({ status, points, bound, weights, level, levelWeight }: LevelTrial): Cut | undefined {
  if (status !== "optimal") return undefined;
  return cutThrough(points, bound - DUAL_ERROR + levelWeight * level, weights, levelWeight);
}

function cutThrough(points: readonly Point[], value: number, weights: Cut["weights"], scale: number): Cut {
  const constant = weights.reduce((sum, ofVariable, at) => sum - weighted(ofVariable, points[at]), value);
  return { constant, weights, scale };
}

export function sizeOf(weights: Cut["weights"]): number {
  return weights.reduce((sum, ofVariable) => ofVariable.reduce((all, one) => all + Math.abs(one), sum), 0);
}

/** A sum of cuts with positive multipliers is a cut. Any other multiplier is passed over. */
export function combined(cuts: readonly Cut[], multipliers: ReadonlyMap<number, number>): Cut {
  const weights = cuts[0].weights.map(({ length }) => new Float64Array(length));
  let [constant, scale] = [0, 0];
  for (const [index, multiplier] of multipliers) {
    const cut = cuts.at(index);
    if (!cut || !(multiplier > 1e-100 && multiplier < 1e100)) continue;
    constant += multiplier * cut.constant;
    scale += multiplier * cut.scale;
    weights.forEach((sums, at) => {
      for (let log = 0; log < sums.length; log++) sums[log] += multiplier * cut.weights[at][log];
    });
  }
  return { constant, weights, scale };
}

/** The left side of a cut at some points. */
export function valueAt({ constant, weights }: Cut, points: readonly Pick<Point, "logs">[]): number {
  let sum = constant;
  for (let at = 0; at < points.length; at++) sum += weighted(weights[at], points[at]);
  return sum;
}

/** No design with its branching variables in these intervals has a lower ln(objective). */
export function boundOver({ constant, weights, scale }: Cut, intervals: readonly Interval[]): number {
  let least = constant;
  for (let at = 0; at < intervals.length; at++) least += intervals[at].least(weights[at]);
  return scale > 0 ? least / scale : least > 0 ? Infinity : -Infinity;
}
