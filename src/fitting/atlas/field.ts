import { intervalOf } from "../interpolation.js";

/**
 * A quantity over the globe and the year, at several levels. Along each of its latitudes it is a Fourier series in
 * longitude and in the season, and between them a cubic.
 */
export interface Field {
  /** Rising, from one pole to the other. */
  readonly latitudes: readonly number[];
  /** The highest wave in longitude, and the highest harmonic of the year. */
  readonly waves: number;
  readonly harmonics: number;
  /** The coefficients are whole numbers of this, by latitude, then level, then wave, then harmonic. */
  readonly unit: number;
  readonly coefficients: readonly number[];
}

/** Degrees north and east, and the share of the year that has gone. */
export interface PlaceAndSeason {
  readonly latitude: number;
  readonly longitude: number;
  readonly season: number;
}

/** 1, cos, sin, cos 2, sin 2 and so on, of some turns. */
function fourierTerms(turns: number, highest: number): number[] {
  const terms = [1];
  for (let wave = 1; wave <= highest; wave++)
    terms.push(Math.cos(2 * Math.PI * wave * turns), Math.sin(2 * Math.PI * wave * turns));
  return terms;
}

/** What multiplies each coefficient of one latitude and level. */
export function termsAt(
  { waves, harmonics }: Pick<Field, "waves" | "harmonics">,
  longitude: number,
  season: number,
): number[] {
  const ofSeason = fourierTerms(season, harmonics);
  const terms: number[] = [];
  for (const wave of fourierTerms(longitude / 360, waves))
    for (const harmonic of ofSeason) terms.push(wave * harmonic);
  return terms;
}

/** The weights of four knots in the cubic between the middle two, whose slopes are those of parabolas. */
function cubicWeights([before, low, high, after]: readonly number[], x: number): number[] {
  const [first, width, last] = [low - before, high - low, after - high];
  const t = (x - low) / width;
  const [fromLow, fromHigh] = [t * (1 - t) ** 2 * width, t * t * (t - 1) * width];
  const outer = [
    (-fromLow * width) / (first * (first + width)),
    (fromHigh * width) / (last * (last + width)),
  ];
  // The inner weights are those that keep constants and straight lines exact.
  const upper = t + (outer[0] * first - outer[1] * (width + last)) / width;
  return [outer[0], 1 - upper - outer[0] - outer[1], upper, outer[1]];
}

/**
 * A field at each of its levels. A meridian runs on over the pole and down the far side, where the `sign` of a
 * component of a vector is -1.
 */
export function fieldAt(field: Field, { latitude, longitude, season }: PlaceAndSeason, sign = 1): number[] {
  const { latitudes, coefficients, unit } = field;
  const last = latitudes.length - 1;
  const interval = intervalOf(latitudes, latitude);
  const rows = [interval - 1, interval, interval + 1, interval + 2];
  const mirrored = rows.map((row) => (row > last ? last - 1 : Math.abs(row)));
  const knots = rows.map((row, at) =>
    row === mirrored[at] ? latitudes[row] : Math.sign(row) * 180 - latitudes[mirrored[at]],
  );
  const near = termsAt(field, longitude, season);
  const levels = coefficients.length / latitudes.length / near.length;
  const values = new Array<number>(levels).fill(0);
  cubicWeights(knots, latitude).forEach((weight, at) => {
    const isFar = rows[at] !== mirrored[at];
    const terms = isFar ? termsAt(field, longitude + 180, season) : near;
    for (let level = 0, next = mirrored[at] * levels * terms.length; level < levels; level++) {
      let sum = 0;
      for (let term = 0; term < terms.length; term++) sum += terms[term] * coefficients[next++];
      values[level] += (isFar ? sign : 1) * weight * unit * sum;
    }
  });
  return values;
}
