import { WIND_ERRORS } from "../../models/wind.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { studyAsSized } from "../aircraft/as-built.js";
import { Environment } from "../environment/environment.js";
import { InputError } from "../errors.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import type { Profile } from "../fitting/wind-fit.js";
import { Flight } from "./flown.js";
import type { SizeResult } from "../results/types.js";
import { builtInClimatology, type ClimatologyName } from "../study/built-in-climatology.js";
import type { Site } from "../study/site.js";
import { changedStudy, type Study } from "../study/study.js";
import { windFactor } from "../study/wind-settings.js";
import { sizeStudy } from "./size.js";

/** One built-in wind to size under. */
interface Reading {
  readonly role: "atlas" | "calmer" | "windier" | "pooled" | "envelope";
  readonly source: ClimatologyName;
  readonly percentile: number;
  readonly longitude?: number;
  /** On top of the config's own. */
  readonly factor?: number;
}

/** A mission sized anew under that wind, and whether the report's own aircraft closes in it. */
export interface Opinion extends Reading {
  readonly profile: Profile;
  readonly result: SizeResult;
  readonly closes?: boolean;
}

const USUAL_PERCENTILE = 90;
const PROFILE_POINTS = 40;

/** The atlas within its error or, with no longitude, at the calmest and the windiest of the latitude. */
function atlasReadings(site: Site, altitude: number, percentile: number, longitude?: number): Reading[] {
  const atlas = { source: "atlas", percentile, longitude } as const;
  if (longitude !== undefined)
    return [
      { ...atlas, role: "calmer", factor: 1 - WIND_ERRORS.atlas },
      { ...atlas, role: "atlas" },
      { ...atlas, role: "windier", factor: 1 + WIND_ERRORS.atlas },
    ];
  const speedAt = (east: number): number =>
    builtInClimatology("atlas").profile({ ...site, longitude: east }, percentile)(altitude);
  const rising = evenlySpaced(-180, 175, 72).sort((first, second) => speedAt(first) - speedAt(second));
  return [
    { ...atlas, role: "calmer", longitude: rising[0] },
    { ...atlas, role: "windier", longitude: rising[rising.length - 1] },
  ];
}

/** A study of one site under each built-in wind that covers it. `altitude` is where it flies, or is likely to. */
export function opinionsOn(study: Study, site: Site, altitude: number, aircraft?: Aircraft): Opinion[] {
  const { percentile = USUAL_PERCENTILE, longitude } = study.wind ?? {};
  const readings: Reading[] = [
    ...atlasReadings(site, altitude, percentile, longitude),
    { role: "pooled", source: "climatology", percentile },
    { role: "envelope", source: "era5-95", percentile: 95 },
  ];
  return readings.flatMap((reading) => {
    try {
      const { source, factor = 1 } = reading;
      const changed = changedStudy(study, {
        wind: { source, percentile: reading.percentile, factor: factor * windFactor(study) },
        "mission.longitude": reading.longitude,
      });
      const environment = new Environment(changed, site);
      const altitudes = evenlySpaced(...environment.range, PROFILE_POINTS);
      return {
        ...reading,
        profile: { altitudes, speeds: altitudes.map((height) => environment.windSpeed(height)) },
        result: sizeStudy(changed, false),
        closes: aircraft && new Flight(aircraft, studyAsSized(aircraft, changed)).flown.closes,
      };
    } catch (error) {
      // It has no data for this latitude, this percentile or these altitudes.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
