import type { PlaceAndSeason } from "../../src/fitting/atlas/field.js";
import { levelHeights, LOWEST_LEVEL, windColumn, type AtlasFit } from "../../src/fitting/atlas/form.js";
import { directionAt, SpeedLaw, type Direction } from "../../src/fitting/atlas/speed-law.js";
import { normalScore } from "../../src/normal.js";
import type { WindClimate, WindPlace } from "./climatology.js";
import { YEAR } from "./sunlight.js";

/** The winds beyond this percentile are the strong ones. */
const STRONG = 90;

/** A fitted atlas, read at any place, day, percentile and altitude in its range. */
export class Atlas implements WindClimate {
  readonly latitudes = [-90, 90] as const;
  readonly percentiles = [50, 99] as const;
  /** Altitude is a positive variable, so it starts at a metre, and is level up to the lowest that a level can be. */
  readonly lowAltitudes = [1, LOWEST_LEVEL];
  readonly range = [1, 31e3] as const;
  readonly credit: string;
  readonly pressures: readonly number[];

  constructor(private readonly fit: AtlasFit) {
    this.credit = fit.credit;
    this.pressures = fit.pressures;
  }

  levels(place: WindPlace): number[] {
    return levelHeights(this.fit, inSeason(place));
  }

  profile(place: WindPlace, percentile: number): (altitude: number) => number {
    const column = windColumn(this.fit, inSeason(place));
    const score = normalScore(percentile / 100);
    return (altitude) => new SpeedLaw(column(altitude)).speedAt(score);
  }

  direction(place: WindPlace): (altitude: number) => Direction {
    const column = windColumn(this.fit, inSeason(place));
    const strong = this.profile(place, STRONG);
    return (altitude) => directionAt(column(altitude), strong(altitude));
  }
}

function inSeason({ latitude, longitude = NaN, day }: WindPlace): PlaceAndSeason {
  return { latitude, longitude, season: (day - 0.5) / YEAR };
}
