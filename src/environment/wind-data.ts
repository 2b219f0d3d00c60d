import paper from "../../data/tr-2017-1-wind.json" with { type: "json" };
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
import { pointsToFit, realLevels, windOrigin, windProfile } from "./wind.js";

/** One level of `solstice wind`. What its source cannot give is left out. */
export interface WindLevel {
  readonly pressure: number | null;
  readonly altitude: number;
  readonly count?: number;
  readonly percentiles: Readonly<Record<string, number>>;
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

export function climatologyLevels(
  source: ClimatologyName,
  { latitude, day }: Site,
  percentiles: readonly number[],
): WindLevel[] {
  checkClimatologyLatitude(source, latitude);
  const climatology = builtInClimatology(source);
  const [least, most] = climatology.fit.percentiles;
  const profiles = new Map(
    percentiles
      .filter((one) => one >= least && one <= most)
      .map((one) => [one, climatology.profile(latitude, day, one)]),
  );
  return climatology.altitudes.map((altitude, level) => ({
    pressure: climatology.fit.pressures.at(level) ?? null,
    altitude,
    percentiles: percentilesOf(percentiles, (percentile) => profiles.get(percentile)?.(altitude)),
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
  return {
    version: 1,
    kind: "wind-fit",
    origin: windOrigin(source, site),
    percentile,
    site: typeof source === "object" && source.kind === "wind-fit" ? source.site : site,
    ...(site && { levels: realLevels(settings, site) }),
    samples: typeof source === "object" ? source.samples : undefined,
    pieces: fitWindPieces(profile, isClimatology(source)),
    polynomial: fitWindPolynomial(profile, degree),
    altitudes: profile.altitudes,
    speeds: profile.speeds,
    warnings: typeof source === "object" ? (source.warnings ?? []) : [],
  };
}
