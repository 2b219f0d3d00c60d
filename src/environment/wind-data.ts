import paper from "../../data/tr-2017-1-wind.json" with { type: "json" };
import type { WindPlace } from "../../models/physics/climatology.js";
import { fitWindPieces, fitWindPolynomial, rangeOf } from "../fitting/wind-fit.js";
import {
  builtInClimatology,
  checkClimatologyLatitude,
  isClimatology,
  type ClimatologyName,
} from "../study/built-in-climatology.js";
import type { Site } from "../study/site.js";
import type { WindFit } from "../study/types.js";
import type { WindSettings } from "../study/wind-settings.js";
import { pointsToFit, realLevels, windOrigin, windPlace, windProfile } from "./wind.js";

/** One level of `solstice wind`. What its source cannot give is left out. */
export interface WindLevel {
  readonly pressure: number | null;
  readonly altitude: number;
  readonly count?: number;
  readonly percentiles: Readonly<Record<string, number>>;
  /** From which the strong winds blow, in degrees from north. */
  readonly direction?: number;
}

export const USUAL_PERCENTILES = [50, 90, 95, 99];

export function percentilesOf(
  wanted: readonly number[],
  speedAt: (percentile: number) => number | undefined,
): Record<string, number> {
  return Object.fromEntries(
    wanted.flatMap((percentile) => {
      const speed = speedAt(percentile);
      return speed === undefined ? [] : [[percentile, speed]];
    }),
  );
}

/** At some `altitudes`, or else at the source's own levels. */
export function climatologyLevels(
  source: ClimatologyName,
  place: WindPlace,
  percentiles: readonly number[],
  altitudes?: readonly number[],
): WindLevel[] {
  checkClimatologyLatitude(source, place.latitude);
  const climatology = builtInClimatology(source);
  const [least, most] = climatology.percentiles;
  const profiles = new Map(
    percentiles
      .filter((one) => one >= least && one <= most)
      .map((one) => [one, climatology.profile(place, one)]),
  );
  const directionAt = climatology.direction?.(place);
  return (altitudes ?? climatology.levels(place)).map((altitude, level) => ({
    pressure: altitudes ? null : (climatology.pressures.at(level) ?? null),
    altitude,
    percentiles: percentilesOf(percentiles, (percentile) => profiles.get(percentile)?.(altitude)),
    ...(directionAt && { direction: directionAt(altitude).from }),
  }));
}

export function paperLevels(): WindLevel[] {
  return paper.altitudes.map((altitude, at) => ({
    pressure: null,
    altitude,
    percentiles: { [paper.percentile]: paper.speeds[at] },
  }));
}

/** Both fits of a source's profile, over all of it unless the settings give a range. */
export function fitWind(settings: WindSettings, site: Site | undefined): WindFit {
  const { source, fitRange, degree, percentile = null } = settings;
  const whole = windProfile(settings, site);
  const profile = pointsToFit(whole, fitRange, rangeOf(whole));
  const place = site && windPlace(settings, site);
  return {
    version: 1,
    kind: "wind-fit",
    origin: windOrigin(source, place),
    percentile,
    site: typeof source === "object" && source.kind === "wind-fit" ? source.site : place,
    ...(site && { levels: realLevels(settings, site) }),
    samples: typeof source === "object" ? source.samples : undefined,
    pieces: fitWindPieces(profile, isClimatology(source)),
    polynomial: fitWindPolynomial(profile, degree),
    altitudes: profile.altitudes,
    speeds: profile.speeds,
    warnings: typeof source === "object" ? (source.warnings ?? []) : [],
  };
}
