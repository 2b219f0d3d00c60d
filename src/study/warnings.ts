import { DAY, YEAR } from "../../models/physics/sunlight.js";
import { polarWarnings } from "../fitting/polar-fit.js";
import { siteName, type Region, type Site } from "./site.js";
import type { Study } from "./study.js";
import { sampleWarnings } from "./wind-samples.js";

/** Whether all of a region is within a degree and half a month of a site. */
function isNear({ latitude, day }: Site, { latitudes, days }: Region): boolean {
  return (
    latitudes.every((end) => Math.abs(end - latitude) <= 1) &&
    [day - YEAR, day, day + YEAR].some((centre) => days.every((end) => Math.abs(end - centre) <= 16))
  );
}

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
    ...sampleWarnings({ wind, region }),
    ...(polar ? polarWarnings(polar) : []),
    ...(site && region && !isNear(site, region)
      ? [
          `The saved wind fit is for ${siteName(site)}, which is not this mission. Fit it again, or set wind.source to "climatology".`,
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
