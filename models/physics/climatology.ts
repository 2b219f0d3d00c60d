import {
  LEAST_SPREAD,
  SPLINES,
  splinesAt,
  STORED_UNIT,
  weibullVariate,
  type ClimatologyFit,
  type ClimatologyRow,
} from "../../src/fitting/climatology-fit.js";
import { intervalOf, MonotoneCubic } from "../../src/fitting/interpolation.js";
import { dayOfYear, wrapDay } from "./calendar.js";
import { pressureAltitude } from "./standard-atmosphere.js";
import { YEAR } from "./sunlight.js";

/** The day for which a month's statistics are taken to hold. */
export function middleOfMonth(month: number): number {
  return dayOfYear(month, 15);
}

/** From the December before to the January after. */
const MIDDLES = Array.from(
  { length: 14 },
  (_, at) => middleOfMonth(((at + 11) % 12) + 1) + (at === 0 ? -YEAR : at === 13 ? YEAR : 0),
);

/** A fitted climatology, read at any latitude, day, percentile and altitude in its range. */
export class Climatology {
  /** Of its levels. Pressures are placed by the standard atmosphere. */
  readonly altitudes: readonly number[];

  constructor(readonly fit: ClimatologyFit) {
    this.altitudes = fit.altitudes ?? fit.pressures.map(pressureAltitude);
  }

  /** The wind speed as a function of altitude. */
  profile(latitude: number, day: number, percentile: number): (altitude: number) => number {
    const { fit, altitudes } = this;
    const [south, north] = fit.latitudes;
    const { first, values } = splinesAt(fit.latitudes, Math.max(south, Math.min(north, latitude)));
    const months = monthWeights(day);
    const column = (coefficients: readonly number[], least: number): MonotoneCubic => {
      const atLevels = altitudes.map((_, level) => {
        let sum = 0;
        for (const [month, weight] of months) {
          const offset = (month * altitudes.length + level) * SPLINES + first;
          for (let at = 0; at < 4; at++) sum += weight * values[at] * coefficients[offset + at];
        }
        return Math.max(least, sum * STORED_UNIT);
      });
      return new MonotoneCubic(altitudes, atLevels);
    };
    const level = column(fit.level, -Infinity);
    if (fit.spread.length === 0) return (altitude) => Math.exp(level.at(altitude));
    const spread = column(fit.spread, LEAST_SPREAD);
    const variate = weibullVariate(percentile);
    return (altitude) => Math.exp(level.at(altitude) + variate * spread.at(altitude));
  }
}

/** Catmull-Rom weights of the four nearest months, counted from 0: exact at each month's middle, and smooth between. */
function monthWeights(dayNumber: number): [number, number][] {
  const day = wrapDay(dayNumber);
  const at = intervalOf(MIDDLES, day);
  const t = (day - MIDDLES[at]) / (MIDDLES[at + 1] - MIDDLES[at]);
  const s = 1 - t;
  return [
    (-t * s * s) / 2,
    1 - 2.5 * t * t + 1.5 * t ** 3,
    1 - 2.5 * s * s + 1.5 * s ** 3,
    (-s * t * t) / 2,
  ].map((weight, which) => [(at + which + 10) % 12, weight]);
}

export function altitudeOf({ pressure, altitude }: ClimatologyRow): number {
  return Number.isNaN(pressure) ? altitude : pressureAltitude(pressure);
}

/** The RMS difference between a fit and rows of its table, in m/s. */
export function climatologyError(
  fit: ClimatologyFit,
  rows: readonly ClimatologyRow[],
  percentiles: readonly number[],
): number {
  const climatology = new Climatology(fit);
  let squares = 0;
  for (const row of rows) {
    const { month, latitude, speeds } = row;
    percentiles.forEach((percentile, at) => {
      squares +=
        (climatology.profile(latitude, middleOfMonth(month), percentile)(altitudeOf(row)) - speeds[at]) ** 2;
    });
  }
  return Math.sqrt(squares / rows.length / percentiles.length);
}
