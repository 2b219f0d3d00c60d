import { InputError } from "../errors.js";
import { evenlySpaced, intervalOf, MonotoneCubic } from "./interpolation.js";
import { fitPieces, pieceAt, type Piece } from "./pieces.js";
import { fitPolynomial, polynomialAt, type Polynomial } from "./polynomial.js";

/** Wind speed in m/s at rising altitudes in m. */
export interface Profile {
  readonly altitudes: readonly number[];
  readonly speeds: readonly number[];
}

/** Errors in the logarithm of the speed, which for small ones are relative errors. */
export interface Errors {
  readonly rmsError: number;
  readonly maxError: number;
}

export type WindPiece = Piece & Errors;
export type WindPolynomial = Polynomial & Errors & { readonly range: readonly [number, number] };

/** Logarithms need a floor: calm air counts as this, in m/s. */
export const CALM = 0.1;
/** Measured winds are not known much better than this; a smooth model can be followed closely. */
const TOLERANCE = { measured: 0.017, smooth: 0.0015 };
/** An ascent has near calms, in m/s, whose large relative errors matter to no aircraft. */
const LIGHT_WIND = 10;
const POINTS = { fewest: 12, most: 60 };

/** The points inside a range, and one beyond each end where the range does not end on a point. */
export function cover(
  { altitudes, speeds }: Profile,
  [low, high]: readonly [number, number],
  beyond: boolean,
): Profile {
  let first = intervalOf(altitudes, low);
  let last = intervalOf(altitudes, high) + 1;
  if (!beyond && last - 1 > first && altitudes[last - 1] === high) last--;
  if (beyond && first > 0 && altitudes[first] === low) first--;
  return { altitudes: altitudes.slice(first, last + 1), speeds: speeds.slice(first, last + 1) };
}

export function rangeOf({ altitudes }: Profile): [number, number] {
  return [altitudes[0], altitudes[altitudes.length - 1]];
}

export function measureErrors(
  { altitudes, speeds }: Profile,
  range: readonly [number, number],
  fitted: (altitude: number) => number,
): Errors {
  let squares = 0;
  let maxError = 0;
  let count = 0;
  altitudes.forEach((altitude, at) => {
    if (altitude < range[0] || altitude > range[1]) return;
    const error = Math.abs(Math.log(Math.max(CALM, fitted(altitude)) / Math.max(CALM, speeds[at])));
    squares += error * error;
    maxError = Math.max(maxError, error);
    count++;
  });
  return { rmsError: Math.sqrt(squares / Math.max(1, count)), maxError };
}

export function fitWindPieces(profile: Profile, smooth: boolean): WindPiece[] {
  const count = profile.altitudes.length;
  const sparse = count < POINTS.fewest;
  const noisy = count > POINTS.most && !smooth;
  const points = sparse ? filledIn(profile) : noisy ? averaged(profile) : profile;
  const speeds = points.speeds.map((speed) => Math.max(CALM, speed));
  const tolerance = smooth ? TOLERANCE.smooth : Math.max(TOLERANCE.measured, noisy ? noiseOf(speeds) : 0);
  return fitPieces(points.altitudes, speeds, { tolerance, smooth, small: noisy ? LIGHT_WIND : 0 }).map(
    (piece) => ({
      ...piece,
      ...measureErrors(sparse ? points : profile, piece.range, (altitude) => pieceAt(piece, altitude)),
    }),
  );
}

export function fitWindPolynomial(profile: Profile, degree?: number): WindPolynomial {
  const count = profile.altitudes.length;
  if (degree !== undefined && degree >= count) {
    throw new InputError(
      `A polynomial of degree ${degree} needs ${degree + 1} altitudes, and the fit's range has ${count}. Lower the degree, or widen the range.`,
    );
  }
  const polynomial = fitPolynomial(profile.altitudes, profile.speeds, degree);
  const range = rangeOf(profile);
  return {
    range,
    ...polynomial,
    ...measureErrors(profile, range, (altitude) => polynomialAt(polynomial, altitude)),
  };
}

/** The scatter of the logarithms about a smooth curve, from the median second difference. More pieces would only chase it. */
function noiseOf(speeds: readonly number[]): number {
  const bends = speeds
    .slice(2)
    .map(
      (speed, at) =>
        Math.abs(Math.log((speed * speeds[at]) / speeds[at + 1] ** 2)) *
        Math.min(1, speeds[at + 1] / LIGHT_WIND),
    );
  return (bends.sort((first, second) => first - second).at(bends.length >> 1) ?? 0) / (0.6745 * Math.sqrt(6));
}

/** Between a few far-apart points a fit could do anything, so it is given the interpolated curve too. */
function filledIn({ altitudes, speeds }: Profile): Profile {
  const curve = new MonotoneCubic(altitudes, speeds);
  const steps = Math.ceil((2 * POINTS.fewest) / (altitudes.length - 1));
  const dense = [
    altitudes[0],
    ...altitudes.slice(1).flatMap((to, at) => evenlySpaced(altitudes[at], to, steps + 1).slice(1)),
  ];
  return { altitudes: dense, speeds: dense.map((altitude) => curve.at(altitude)) };
}

/** Means over bands of altitude, which keep the shape of a long noisy ascent and lose the noise. */
function averaged(profile: Profile): Profile {
  const [low, high] = rangeOf(profile);
  const bands = Array.from({ length: POINTS.most }, () => ({ altitude: 0, logSpeed: 0, count: 0 }));
  profile.altitudes.forEach((altitude, at) => {
    const band = bands[Math.round(((altitude - low) / (high - low)) * (POINTS.most - 1))];
    band.altitude += altitude;
    band.logSpeed += Math.log(Math.max(CALM, profile.speeds[at]));
    band.count++;
  });
  const filled = bands.filter((band) => band.count > 0);
  return {
    altitudes: filled.map((band, at) =>
      at === 0 ? low : at === filled.length - 1 ? high : band.altitude / band.count,
    ),
    speeds: filled.map((band) => Math.exp(band.logSpeed / band.count)),
  };
}
