import { bandAt, type Band } from "../environment/band.js";
import type { BranchingVariable } from "../environment/plan.js";
import { Interval, pointAt, type Point } from "./interval.js";

/** A position of a branching variable. Where two bands meet, `band` says which is meant. */
export type Choice = Pick<Point, "position"> & Partial<Pick<Point, "band">>;

/**
 * The branching variables of a search, in which `dependsOn` counts from the start of the list. Where the curves of one
 * depend on others, a node takes those others at the ends that favour a design. Its bounds then stay true, and tighten
 * as it is split.
 */
export class Domain {
  readonly root: readonly Interval[];
  /** Many nodes differ only in other variables. */
  private readonly dependent = new Map<string, Interval>();

  constructor(readonly variables: readonly BranchingVariable[]) {
    const ranges = variables.map(({ range: [low, high] }) => ({ low, high }));
    this.root = variables.map((_, at) => this.intervalOf(at, ranges));
  }

  /** The same variables, with one that depends on no other held at a position. */
  holding(at: number, position: number): Domain {
    const range = [position, position] as const;
    const bands = [{ ...this.root[at].at(position).band, range }];
    return new Domain(this.variables.with(at, { ...this.variables[at], range, bands: () => bands }));
  }

  /** The true points that are nearest to any choices. */
  pointsAt(choices: readonly Choice[]): Point[] {
    const positions = this.variables.map(({ range: [low, high] }, at) =>
      choices[at].position > low ? Math.min(high, choices[at].position) : low,
    );
    return positions.map((_, at) => this.pointOf(at, positions, choices[at].band));
  }

  /** The point of one variable, with each at its place in `positions`. */
  pointOf(at: number, positions: readonly number[], wanted?: Band): Point {
    const { dependsOn, paths } = this.variables[at];
    const position = positions[at];
    const bands = this.variables[at].bands(dependsOn.map(([other]) => positions[other]));
    const isWanted =
      wanted && position >= wanted.range[0] && position <= wanted.range[1] && bands.includes(wanted);
    return pointAt(isWanted ? wanted : bandAt(bands, position), paths, position);
  }

  /** The two parts of a node's intervals that come of halving one. */
  halves(intervals: readonly Interval[], at: number): Interval[][] {
    return intervals[at].halves().map((half) => {
      const narrowed = intervals.with(at, half);
      const isMoved = ([other, end]: readonly [number, "low" | "high"]): boolean =>
        other === at && half[end] !== intervals[at][end];
      return narrowed.map((interval, which) =>
        this.variables[which].dependsOn.some(isMoved) ? this.intervalOf(which, narrowed) : interval,
      );
    });
  }

  private intervalOf(at: number, ranges: readonly Pick<Interval, "low" | "high">[]): Interval {
    const variable = this.variables[at];
    const { low, high } = ranges[at];
    const others = variable.dependsOn.map(([other, end]) => ranges[other][end]);
    if (others.length === 0) return Interval.over(variable.bands(others), variable.paths);
    const key = [at, low, high, ...others].join();
    let interval = this.dependent.get(key);
    if (interval) return interval;
    const inside = variable
      .bands(others)
      .filter(({ range }) =>
        low < high ? range[0] < high && range[1] > low : range[0] <= low && range[1] >= low,
      )
      .map((band): Band => ({
        ...band,
        range: [Math.max(low, band.range[0]), Math.min(high, band.range[1])],
      }));
    this.dependent.set(key, (interval = Interval.over(inside, variable.paths)));
    return interval;
  }
}

export function positionsOf(points: readonly Choice[]): number[] {
  return points.map(({ position }) => position);
}
