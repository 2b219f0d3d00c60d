import type { Design } from "../../aircraft/figures.js";
import { sectionAt, type Vector } from "../../aircraft/layout/geometry.js";
import { wingShape, type Layout } from "../../aircraft/layout/layout.js";
import { sectionPlacer, solidsOf, type Solid } from "../../aircraft/layout/solids.js";
import { trianglesOf } from "../../aircraft/layout/triangles.js";
import { SHAPE_STATIONS, type AirfoilShape } from "../../fitting/airfoil-shape.js";
import { evenlySpaced, interpolate } from "../../fitting/interpolation.js";
import type { Study } from "../../study/study.js";

/** The corners of each part's triangles, in metres: x aft, y to the right and z up. */
export type Mesh = Readonly<Record<Solid["part"] | "cells", Float32Array>>;

/** A patch of the upper surface: from and to along the span, in metres, and its shares of the chord at a place on the span. */
interface Patch {
  readonly span: readonly [number, number];
  readonly chord: (out: number) => readonly [number, number];
}

/** Of the chord, so that the cells lie clear of the skin. */
const LIFT = 0.004;
/** Of a patch's side. */
const JOINT = 0.05;
/** Beyond so many, a row of cells is drawn as one strip. */
const MOST_DRAWN = 1500;

/** The solids that are exported, with the cells on the wing. */
export function meshOf(layout: Layout, design: Design, study: Study): Mesh {
  const { shape } = wingShape(study);
  const solids = solidsOf(layout, shape);
  const corners = (part: Solid["part"]): Float32Array =>
    new Float32Array(
      solids
        .filter((solid) => solid.part === part)
        .flatMap(trianglesOf)
        .flat(2),
    );
  const patches = layout.cells ? laidCells(layout) : panels(layout, design);
  return {
    wing: corners("wing"),
    tail: corners("tail"),
    body: corners("body"),
    propeller: corners("propeller"),
    cells: new Float32Array(
      patches.flatMap((patch) => drape(patch, layout, shape, layout.cells ? 3 : 14)).flat(),
    ),
  };
}

function laidCells({ wing, cells }: Layout): Patch[] {
  if (!cells) return [];
  const [along, across] = [cells.length, cells.width].map((side) => (side * (1 - JOINT)) / 2);
  return cells.rows.flatMap(({ first, step, count }) => {
    const run = (from: number, to: number): Patch => ({
      span: [
        first[1] + from * step[1] - Math.sign(step[1]) * across,
        first[1] + to * step[1] + Math.sign(step[1]) * across,
      ],
      chord(out) {
        const { chord, edge } = sectionAt(wing, out);
        const middle = first[0] + ((out - first[1]) / step[1]) * step[0] - edge[0];
        return [(middle - along) / chord, (middle + along) / chord];
      },
    });
    return cells.count > MOST_DRAWN
      ? [run(0, count - 1)]
      : Array.from({ length: count }, (_, at) => run(at, at));
  });
}

/** Cells that have no size are drawn by their share of the chord, in panels. */
function panels({ wing }: Layout, { solarArea, wingArea, aspectRatio }: Design): Patch[] {
  const covered = Math.min(1, solarArea / wingArea);
  const count = covered > 0 ? 2 * Math.min(30, Math.ceil(aspectRatio / 2)) : 0;
  const width = wing.span / count;
  return Array.from({ length: count }, (_, at) => ({
    span: [(at + JOINT / 2) * width - wing.span / 2, (at + 1 - JOINT / 2) * width - wing.span / 2],
    chord: () => [(1 - covered) / 2, (1 + covered) / 2],
  }));
}

function drape({ span, chord }: Patch, { wing }: Layout, { upper }: AirfoilShape, steps: number): Vector[] {
  const [inner, outer] = span.map((out) =>
    evenlySpaced(...chord(out), steps + 1)
      .map((along) => [along, interpolate(SHAPE_STATIONS, upper, along) + LIFT] as const)
      .map(sectionPlacer(wing, out, wing.incidence)),
  );
  return inner
    .slice(1)
    .flatMap((corner, at) => [inner[at], corner, outer[at + 1], inner[at], outer[at + 1], outer[at]]);
}
