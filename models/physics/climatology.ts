import type { Direction } from "../../src/fitting/atlas/speed-law.js";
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

/** Degrees north and east, and the day of the year. */
export interface WindPlace {
  readonly latitude: number;
  readonly longitude?: number;
  readonly day: number;
}

/** A built-in source that has a wind for every day of the year. */
export interface WindClimate {
  readonly credit: string;
  /** The least and the most of each that it covers. */
  readonly latitudes: readonly number[];
  readonly percentiles: readonly number[];
  readonly range: readonly [number, number];
  /** The first altitudes to sample it at, below those that are evenly spaced. */
  readonly lowAltitudes: readonly number[];
  /** In Pa. Empty where its levels have altitudes alone. */
  readonly pressures: readonly number[];
  levels(place: WindPlace): readonly number[];
  /** The wind speed as a function of altitude. */
  profile(place: WindPlace, percentile: number): (altitude: number) => number;
  /** Where it knows: the direction of the strong winds. */
  direction?(place: WindPlace): (altitude: number) => Direction;
}

/** A fitted climatology that is pooled over longitude. */
export class Climatology implements WindClimate {
  readonly credit: string;
  readonly latitudes: readonly number[];
  readonly percentiles: readonly number[];
  readonly range: readonly [number, number];
  readonly lowAltitudes: readonly number[];
  readonly pressures: readonly number[];
  /** Of its levels. Pressures are placed by the standard atmosphere. */
  private readonly altitudes: readonly number[];

  constructor(private readonly fit: ClimatologyFit) {
    ({ credit: this.credit, percentiles: this.percentiles, pressures: this.pressures } = fit);
    // A table that comes within a degree of both poles holds up to them.
    this.latitudes = fit.latitudes.every((end) => Math.abs(end) >= 89) ? [-90, 90] : fit.latitudes;
    this.altitudes = fit.altitudes ?? fit.pressures.map(pressureAltitude);
    this.range = [this.altitudes[0], this.altitudes[this.altitudes.length - 1]];
    this.lowAltitudes = [this.range[0]];
  }

  levels(): readonly number[] {
    return this.altitudes;
  }

  profile({ latitude, day }: WindPlace, percentile: number): (altitude: number) => number {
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
        (climatology.profile({ latitude, day: middleOfMonth(month) }, percentile)(altitudeOf(row)) -
          speeds[at]) **
        2;
    });
  }
  return Math.sqrt(squares / rows.length / percentiles.length);
}
