import { nacaShape, outlineOf, type AirfoilShape } from "../../fitting/airfoil-shape.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import { sectionAt, type Surface, type Vector } from "./geometry.js";
import type { Layout } from "./layout.js";

/** A closed body, as rings of points from one end to the other. In a ring, point i faces point n − 1 − i. */
export interface Solid {
  readonly part: "wing" | "tail" | "body" | "propeller";
  readonly rings: readonly (readonly Vector[])[];
}

export const TAIL_THICKNESS = 0.09;
const AROUND = 24;

/** Places points of a section, which are shares of its chord. It is turned about its quarter chord. */
export function sectionPlacer(
  surface: Surface,
  out: number,
  incidence: number,
  isFin = false,
): (point: readonly [along: number, up: number]) => Vector {
  const [cosine, sine] = [Math.cos(incidence), Math.sin(incidence)];
  const { chord, edge } = sectionAt(surface, out, isFin);
  return ([along, up]) => {
    const x = edge[0] + chord * (0.25 + (along - 0.25) * cosine + up * sine);
    const across = chord * (up * cosine - (along - 0.25) * sine);
    return isFin ? [x, across, edge[2]] : [x, edge[1], edge[2] + across];
  };
}

export function surfaceSolid(
  part: Solid["part"],
  surface: Surface,
  shape: AirfoilShape,
  incidence: number,
  isFin = false,
): Solid {
  const outline = outlineOf(shape);
  const sections = isFin ? [0, surface.span] : [-surface.span / 2, 0, surface.span / 2];
  return { part, rings: sections.map((out) => outline.map(sectionPlacer(surface, out, incidence, isFin))) };
}

/** About a line along x, from the distance along it and the radius at each station. */
function revolved(
  part: Solid["part"],
  [x, y, z]: Vector,
  stations: readonly (readonly [number, number])[],
): Solid {
  const angles = Array.from({ length: AROUND }, (_, at) => (2 * Math.PI * at) / AROUND);
  return {
    part,
    rings: stations.map(([along, radius]) =>
      angles.map((angle) => [x + along, y + radius * Math.cos(angle), z + radius * Math.sin(angle)]),
    ),
  };
}

/** The outside of an aircraft. The solids overlap where they join. A propeller is the thin disc that it sweeps. */
export function solidsOf(layout: Layout, shape: AirfoilShape): Solid[] {
  const { wing, horizontalTail, verticalTail, boom, pod, propellers } = layout;
  const symmetric = nacaShape(0, TAIL_THICKNESS);
  const rod = (part: Solid["part"], from: Vector, length: number, diameter: number): Solid =>
    revolved(
      part,
      from,
      [0, length].map((along) => [along, diameter / 2]),
    );
  return [
    rod("body", boom.from, boom.to[0] - boom.from[0], boom.diameter),
    revolved(
      "body",
      pod.centre,
      evenlySpaced(0.08, Math.PI - 0.08, 17).map((angle) => [
        (-pod.length / 2) * Math.cos(angle),
        (pod.diameter / 2) * Math.sin(angle),
      ]),
    ),
    ...propellers.flatMap(({ centre, diameter }) => [
      rod(
        "body",
        [centre[0] - diameter / 100, centre[1], centre[2]],
        (centre[1] === 0 ? pod.centre[0] : wing.rootChord / 4) - centre[0],
        Math.min(diameter / 14, wing.rootChord / 8),
      ),
      rod("propeller", centre, diameter / 100, diameter),
    ]),
    surfaceSolid("tail", horizontalTail, symmetric, horizontalTail.incidence),
    surfaceSolid("tail", verticalTail, symmetric, 0, true),
    surfaceSolid("wing", wing, shape, wing.incidence),
  ];
}
