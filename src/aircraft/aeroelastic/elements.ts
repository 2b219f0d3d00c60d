import { evenlySpaced, interpolate } from "../../fitting/interpolation.js";
import type { WingStation } from "../layout/stiffness.js";
import type { Beam } from "./beam.js";

/** A piece of the span. Its curvatures and its rate of twist are uniform, so the stiffness matrix is diagonal. */
export interface Element {
  readonly from: number;
  readonly to: number;
  /** Its Gauss points. */
  readonly strips: readonly Strip[];
}

export interface Strip extends WingStation {
  readonly width: number;
}

/** This many put the third bending mode of a uniform beam within 1 %. */
const ELEMENTS = 18;
const GAUSS_POINTS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];

/** From root to tip. An element ends at each point mass, where the twist has a kink. */
export function elementsOf({ stations, pointMasses }: Beam): Element[] {
  const places = stations.map(({ y }) => y);
  const halfSpan = places[places.length - 1];
  const longest = halfSpan / ELEMENTS;
  const ends = [0, halfSpan];
  for (const { y } of pointMasses)
    if (y < halfSpan && ends.every((end) => Math.abs(end - y) > longest / 2)) ends.push(y);
  ends.sort((first, second) => first - second);

  const along = (name: keyof WingStation): ((y: number) => number) => {
    const values = stations.map((station) => station[name]);
    return (y) => interpolate(places, values, y);
  };
  const [chord, flap, edge, torsion] = (
    ["chord", "flapStiffness", "edgeStiffness", "torsionStiffness"] as const
  ).map(along);
  const stripAt = (y: number, width: number): Strip => ({
    y,
    width,
    chord: chord(y),
    flapStiffness: flap(y),
    edgeStiffness: edge(y),
    torsionStiffness: torsion(y),
  });
  return ends.slice(1).flatMap((end, at) => {
    const nodes = evenlySpaced(ends[at], end, 1 + Math.max(1, Math.round((end - ends[at]) / longest)));
    return nodes.slice(1).map((to, node) => {
      const from = nodes[node];
      const length = to - from;
      return { from, to, strips: GAUSS_POINTS.map((share) => stripAt(from + share * length, length / 2)) };
    });
  });
}

/** The shapes of each element's own strain, scaled so that its generalised stiffness is 1. */
export interface Basis {
  /** The slope in bending, or the twist. */
  rotation(y: number): number[];
  /** The deflection in bending. */
  deflection(y: number): number[];
}

export function basisOf(
  elements: readonly Element[],
  stiffness: "flapStiffness" | "edgeStiffness" | "torsionStiffness",
): Basis {
  const strains = elements.map(
    ({ from, to, strips }) =>
      Math.sqrt(strips.reduce((sum, strip) => sum + strip.width / strip[stiffness], 0)) / (to - from),
  );
  const strained = ({ from, to }: Element, y: number): number => Math.max(0, Math.min(y, to) - from);
  return {
    rotation: (y) => elements.map((element, at) => strains[at] * strained(element, y)),
    deflection: (y) =>
      elements.map((element, at) => {
        const length = strained(element, y);
        return strains[at] * length * (y - element.from - length / 2);
      }),
  };
}
