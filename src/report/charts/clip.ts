import type { Point } from "./chart.js";

const BREAK: Point = [NaN, NaN];

/** The parts of a line within a range of x and one of y. It is cut at their edges, and broken where it is outside. */
export function clipped(points: readonly Point[], ...ranges: readonly [x: Point, y: Point]): Point[] {
  const isInside = (point: Point): boolean =>
    ranges.every(([low, high], axis) => point[axis] >= low && point[axis] <= high);
  return points.flatMap((to, at) => {
    if (at === 0) return isInside(to) ? [to] : [];
    const from = points[at - 1];
    if (isInside(from) && isInside(to)) return [to];
    // The shares of the way at which the segment enters and leaves each range.
    const shares = ranges.map((range, axis) =>
      range.map((end) => (end - from[axis]) / (to[axis] - from[axis])),
    );
    const enters = Math.max(0, ...shares.map((pair) => Math.min(...pair)));
    const leaves = Math.min(1, ...shares.map((pair) => Math.max(...pair)));
    if (!(enters < leaves)) return [];
    const along = (share: number): Point => [
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
    ];
    return enters > 0 ? [BREAK, along(enters), along(leaves)] : [along(leaves)];
  });
}
