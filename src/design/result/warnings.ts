import { YEAR } from "../../../models/physics/sunlight.js";
import { formatNumber, formatPercent } from "../../format.js";
import { siteName, type Region, type Site } from "../config/site.js";
import type { Study } from "../config/study.js";
import type { Candidate } from "../sizing/candidate.js";
import type { Design } from "./types.js";

/** Helios, the largest solar aircraft flown without a pilot, had a span of 75 m and a mass of about 700 kg. */
export const PLAUSIBLE = { span: 100, mass: 2000, leastSpan: 0.5, aspectRatio: 60 };

export function isPlausible({ span, mass }: Pick<Design, "span" | "mass">): boolean {
  return span <= PLAUSIBLE.span && mass <= PLAUSIBLE.mass;
}

/** Whether all of a region is within a degree and half a month of a site. */
function isNear({ latitude, day }: Site, { latitudes, days }: Region): boolean {
  return (
    latitudes.every((end) => Math.abs(end - latitude) <= 1) &&
    [day - YEAR, day, day + YEAR].some((centre) => days.every((end) => Math.abs(end - centre) <= 16))
  );
}

/** What the config and its data call for, whatever the outcome. */
export function studyWarnings({ warnings, wind, config, region }: Study): string[] {
  const source = wind?.source;
  const ofData = typeof source === "object" ? (source.warnings ?? []) : [];
  const ignored = wind && wind.percentile === undefined && config.wind?.percentile !== undefined;
  const site = typeof source === "object" && source.kind === "wind-fit" ? source.site : undefined;
  return [
    ...warnings,
    ...ofData,
    ...(site && region && !isNear(site, region)
      ? [
          `The saved wind fit is for ${siteName(site)}, which is not this mission. Fit it again, or set wind.source to "climatology".`,
        ]
      : []),
    ...(ignored ? ["The wind source is a single profile, so wind.percentile has no effect."] : []),
  ];
}

/** Where a design is outside what the model can speak for. */
export function designWarnings(candidate: Candidate, design: Design, flightCase: number): string[] {
  const { study, environments } = candidate.task;
  const { span, mass, windSpeed, dataWindSpeed, altitude, aspectRatio } = design;
  const warnings: string[] = [];
  if (!isPlausible(design) || span < PLAUSIBLE.leastSpan) {
    warnings.push(
      `A span of ${formatNumber(span, 3)} m and a mass of ${formatNumber(mass, 3)} kg are far outside what the model can speak for ` +
        `(${PLAUSIBLE.leastSpan} to ${PLAUSIBLE.span} m, up to ${formatNumber(PLAUSIBLE.mass)} kg). It is the optimum of the equations, not an aircraft to build.`,
    );
  }
  if (aspectRatio > PLAUSIBLE.aspectRatio) {
    warnings.push(
      `At an aspect ratio of ${formatNumber(aspectRatio, 3)} flutter, which the model leaves out, would size the wing. Add the constraint "wing.span^2 <= 40 * wing.area".`,
    );
  }
  if (windSpeed < 0.98 * dataWindSpeed) {
    const effect =
      design.airspeed < dataWindSpeed
        ? "this aircraft cannot hold station there"
        : "the margin on the wind is less than it seems";
    warnings.push(
      `At ${formatNumber(altitude / 1000)} km the fit's wind is ${formatNumber(windSpeed)} m/s, ${formatPercent(1 - windSpeed / dataWindSpeed, 2)} below ` +
        `the data's ${formatNumber(dataWindSpeed)} m/s, so ${effect}. Set wind.fit to "data" to size against the data itself.`,
    );
  }
  if (study.objective === "aircraft.partsMass") {
    const spare = mass - candidate.value("aircraft.partsMass");
    if (spare > 1e-3 * mass)
      warnings.push(
        `The flying mass is fixed, so the mass of the parts was minimised. It leaves ${formatNumber(spare, 3)} kg unallocated.`,
      );
  }
  return [...warnings, ...environments[flightCase].warnings];
}
