import { mesh } from "topojson-client";
import land from "world-atlas/land-110m.json" with { type: "json" };
import type { Point } from "./charts/chart.js";

/** Natural Earth's coasts, in degrees east and north, with a NaN between each two strokes. */
export function coastlines(): Point[] {
  const strokes = mesh(land as unknown as Parameters<typeof mesh>[0]).coordinates;
  return strokes.flatMap((stroke) =>
    stroke.flatMap(([east, north], at): Point[] =>
      // A stroke that crosses the date line would be drawn right across the map.
      at === 0 || Math.abs(east - stroke[at - 1][0]) > 180
        ? [
            [NaN, NaN],
            [east, north],
          ]
        : [[east, north]],
    ),
  );
}
