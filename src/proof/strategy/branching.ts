import { NARROWEST, type Node } from "../branch-and-bound.js";
import { positionsOf, type Domain } from "../domain.js";
import { weighted, type Point } from "../interval.js";
import type { CutModel, Relaxation } from "./model.js";

/**
 * The most depth that a node may hold, and the variable that does most to keep its true `points` from having that depth.
 * A variable can do so in three ways: its interval's bound is loose, its blend is no true point, or others depend on it.
 */
export function chooseBranch(
  domain: Domain,
  model: CutModel,
  { intervals }: Node,
  { multipliers, blends, points: favoured }: Relaxation,
  points: readonly Point[],
): { variable: number; nodeDepth: number } {
  const sum = model.sumOf(multipliers);
  const leasts = intervals.map((interval, at) => interval.least(sum.weights[at]));
  const { weights } = model.nearestCut(points);
  const rise = (at: number, from: Pick<Point, "logs">, to: Point): number =>
    Math.max(0, weighted(weights[at], to) - weighted(weights[at], from));

  const shares = intervals.map(({ low, high }, at) => {
    if (high - low < NARROWEST) return -Infinity;
    const loose = weighted(sum.weights[at], blends[at]) - leasts[at];
    return loose + rise(at, blends[at], favoured[at]) + (1e-12 * (high - low)) / domain.variables[at].step;
  });
  domain.variables.forEach(({ dependsOn }, at) => {
    // Its causes are moved to their favoured ends one after another, and the last does what the others leave.
    let unexplained = dependsOn.length > 0 ? rise(at, favoured[at], points[at]) : 0;
    let [positions, reached] = [positionsOf(points), points[at]];
    dependsOn.forEach(([other, end], which) => {
      positions = positions.with(other, intervals[other][end]);
      const isLast = which === dependsOn.length - 1 || unexplained < 1e-9;
      const next = isLast ? reached : domain.pointOf(at, positions);
      const part = isLast ? unexplained : rise(at, next, reached);
      shares[other] += part;
      [unexplained, reached] = [unexplained - part, next];
    });
  });
  return {
    variable: shares.indexOf(Math.max(...shares)),
    nodeDepth: sum.scale * model.cutoff - leasts.reduce((all, least) => all + least, sum.constant),
  };
}
