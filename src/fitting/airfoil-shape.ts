import { Matrix, QrDecomposition } from "ml-matrix";
import { MonotoneCubic } from "./interpolation.js";

/** Shares of the chord, crowded at both edges. */
export const SHAPE_STATIONS = Array.from({ length: 61 }, (_, at) => (1 - Math.cos((Math.PI * at) / 60)) / 2);

/** The heights of an airfoil's two surfaces at those stations, over its chord. */
export interface AirfoilShape {
  readonly kind: "airfoil-shape";
  readonly name: string;
  readonly upper: readonly number[];
  readonly lower: readonly number[];
}

/** Each surface as Kulfan's (2008) class-shape weights, followed by those of a nose term and the trailing edge. */
export interface ShapeFit {
  readonly name: string;
  readonly upper: readonly number[];
  readonly lower: readonly number[];
  /** Over the chord. */
  readonly maxError: number;
}

const DEGREE = 9;

function basisAt(x: number): number[] {
  let choose = 1;
  const bernstein = Array.from({ length: DEGREE + 1 }, (_, power) => {
    if (power > 0) choose *= (DEGREE + 1 - power) / power;
    return choose * x ** power * (1 - x) ** (DEGREE - power) * Math.sqrt(x) * (1 - x);
  });
  return [...bernstein, x * (1 - x) ** (DEGREE + 1.5), x];
}

function surfaceOf(weights: readonly number[]): number[] {
  return SHAPE_STATIONS.map((x) => basisAt(x).reduce((sum, value, at) => sum + value * weights[at], 0));
}

export function fitShape({ name, upper, lower }: AirfoilShape): ShapeFit {
  const basis = new QrDecomposition(SHAPE_STATIONS.map(basisAt));
  const [top, bottom] = [upper, lower].map((heights) =>
    basis
      .solve(Matrix.columnVector([...heights]))
      .getColumn(0)
      .map((weight) => Number(weight.toFixed(5))),
  );
  const given = [...upper, ...lower];
  const errors = [...surfaceOf(top), ...surfaceOf(bottom)].map((height, at) => Math.abs(height - given[at]));
  return { name, upper: top, lower: bottom, maxError: Number(Math.max(...errors).toPrecision(2)) };
}

export function shapeOfFit({ name, upper, lower }: ShapeFit): AirfoilShape {
  return { kind: "airfoil-shape", name, upper: surfaceOf(upper), lower: surfaceOf(lower) };
}

/** A four-digit NACA section whose camber is greatest at 40 % of the chord, with a closed trailing edge. */
export function nacaShape(camber: number, thickness: number): AirfoilShape {
  const place = 0.4;
  const side = (sign: number): [number, number][] =>
    SHAPE_STATIONS.map((x) => {
      const half =
        5 * thickness * (0.2969 * Math.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));
      const scale = camber / (x < place ? place : 1 - place) ** 2;
      const angle = Math.atan(2 * scale * (place - x));
      return [
        x - sign * half * Math.sin(angle),
        camber - scale * (x - place) ** 2 + sign * half * Math.cos(angle),
      ];
    });
  const digits = [100 * camber, camber > 0 ? 4 : 0, 100 * thickness].map(Math.round);
  const name = `NACA ${digits[0]}${digits[1]}${String(digits[2]).padStart(2, "0")}`;
  return shapeOfPoints(name, [...side(1).reverse(), ...side(-1).slice(1)]) as AirfoilShape;
}

/**
 * From points that run from the trailing edge round the nose and back, either way and to any scale. Nothing, if they do
 * not.
 */
export function shapeOfPoints(
  name: string,
  points: readonly (readonly [number, number])[],
): AirfoilShape | undefined {
  const nose = points.reduce((best, [x], at) => (x < points[best][0] ? at : best), 0);
  const [noseX, noseY] = points[nose];
  const sides = [points.slice(0, nose + 1).reverse(), points.slice(nose)];
  const lengths = sides.map((side) => side[side.length - 1][0] - noseX);
  const chord = Math.max(...lengths);
  const runsBack = sides.some((side) => side.some(([x], at) => at > 0 && x < side[at - 1][0] - 1e-3 * chord));
  if (runsBack || !(Math.min(...lengths) > 0.9 * chord) || sides.some((side) => side.length < 5))
    return undefined;
  const [first, second] = sides.map((side, which) => {
    let reached = -Infinity;
    const rising = side.filter(([x]) => x > reached && ((reached = x), true));
    // Against the root of the distance from the nose, a round nose is a straight line.
    const curve = new MonotoneCubic(
      rising.map(([x]) => Math.sqrt((x - noseX) / lengths[which])),
      rising.map(([, y]) => (y - noseY) / chord),
    );
    return SHAPE_STATIONS.map((x) => curve.at(Math.sqrt(x)));
  });
  // The chord runs from the nose to the middle of the trailing edge.
  const drop = (first[first.length - 1] + second[second.length - 1]) / 2;
  const levelled = [first, second].map((heights) =>
    heights.map((height, at) => Number((height - drop * SHAPE_STATIONS[at]).toFixed(6)) + 0),
  );
  const [upper, lower] = first[20] > second[20] ? levelled : levelled.toReversed();
  return { kind: "airfoil-shape", name, upper, lower };
}

export function thicknessOf({ upper, lower }: AirfoilShape): number {
  return Math.max(...upper.map((height, at) => height - lower[at]));
}

/** From the trailing edge over the top to the nose, and back beneath. The surfaces never touch behind the nose. */
export function outlineOf({ upper, lower }: AirfoilShape): [number, number][] {
  const side = (sign: number): [number, number][] =>
    SHAPE_STATIONS.map((x, at) => [
      x,
      (upper[at] + lower[at]) / 2 + (at === 0 ? 0 : (sign * Math.max(5e-4, upper[at] - lower[at])) / 2),
    ]);
  return [...side(1).reverse(), ...side(-1).slice(1)];
}

/** By thin-airfoil theory: the angle of zero lift in radians, and the moment coefficient about the quarter chord. */
export function camberEffects({ upper, lower }: AirfoilShape): { zeroLiftAngle: number; moment: number } {
  const step = Math.PI / (SHAPE_STATIONS.length - 1);
  let [zeroLiftAngle, moment] = [0, 0];
  for (let at = 1; at < SHAPE_STATIONS.length; at++) {
    const rise = (upper[at] + lower[at] - upper[at - 1] - lower[at - 1]) / 2;
    const slope = rise / (SHAPE_STATIONS[at] - SHAPE_STATIONS[at - 1]);
    const angle = (at - 0.5) * step;
    zeroLiftAngle += (slope * (1 - Math.cos(angle)) * step) / Math.PI;
    moment += (slope * (Math.cos(2 * angle) - Math.cos(angle)) * step) / 2;
  }
  return { zeroLiftAngle, moment };
}
