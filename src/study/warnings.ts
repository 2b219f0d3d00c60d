import type { WindPlace } from "../../models/physics/climatology.js";
import { DAY, YEAR } from "../../models/physics/sunlight.js";
import { polarWarnings } from "../fitting/polar-fit.js";
import { signedLongitude } from "./sample-choice.js";
import { siteName, type Region } from "./site.js";
import type { Study } from "./study.js";
import { sampleWarnings } from "./wind-samples.js";

/** Whether all of a region is within a degree and half a month of a place, and within five degrees of its longitude. */
function isNear(
  { latitude, longitude, day }: WindPlace,
  { latitudes, days }: Region,
  own = longitude,
): boolean {
  return (
    latitudes.every((end) => Math.abs(end - latitude) <= 1) &&
    !(Math.abs(signedLongitude((longitude ?? NaN) - (own ?? NaN))) > 5) &&
    [day - YEAR, day, day + YEAR].some((centre) => days.every((end) => Math.abs(end - centre) <= 16))
  );
}

const POOLED_WIND =
  'The wind is pooled over every longitude. The site\'s own can halve or double the mass: give mission.longitude, with wind.source "atlas" or left out.';

/** What the config and its data call for, whatever the outcome. */
export function studyWarnings(study: Study): string[] {
  const { warnings, wind, config, region, polar, mayCycle, choices, launch = DAY / 3 } = study;
  const source = wind?.source;
  const ofData = typeof source === "object" ? (source.warnings ?? []) : [];
  const ignored = wind && wind.percentile === undefined && config.wind?.percentile !== undefined;
  const site = typeof source === "object" && source.kind === "wind-fit" ? source.site : undefined;
  return [
    ...warnings,
    ...ofData,
    ...(source === "climatology" ? [POOLED_WIND] : []),
    ...sampleWarnings({ wind, region }),
    ...(polar ? polarWarnings(polar) : []),
    ...(site && region && !isNear(site, region, wind?.longitude)
      ? [
          `The saved wind fit is for ${siteName(site)}, which is not this mission. Fit it again, or leave out wind.source.`,
        ]
      : []),
    ...(mayCycle && choices.hasEndurance && (launch > DAY / 2 || launch < DAY / 4)
      ? [
          "Where this flight cycles, it is taken to start at the height that the daily cycle has at launch, which may be far above the night's. That climb is not budgeted. Launch in the morning, or set mission.cycling to false.",
        ]
      : []),
    ...(ignored ? ["The wind source is a single profile, so wind.percentile has no effect."] : []),
  ];
}
