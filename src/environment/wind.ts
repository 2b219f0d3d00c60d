import paper from "../../data/tr-2017-1-wind.json" with { type: "json" };
import type { WindPlace } from "../../models/physics/climatology.js";
import { faultAt } from "../errors.js";
import { interpolate, intervalOf, MonotoneCubic } from "../fitting/interpolation.js";
import { cover, rangeOf, type Profile } from "../fitting/wind-fit.js";
import { formatKilometres } from "../format.js";
import { builtInClimatology, isClimatology, type ClimatologyName } from "../study/built-in-climatology.js";
import { siteName, type Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { cellAt } from "../study/wind-samples.js";
import { isSpeed, windFactor, type WindSettings } from "../study/wind-settings.js";
import type { Range } from "./band.js";

/** A climatology is smooth, and is sampled this often, in metres. */
const SAMPLE_STEP = 250;
const AT_A_LEVEL = 25;

/** Where a built-in source is read. Only the atlas knows of longitude. */
export function windPlace({ source, longitude }: WindSettings, site: Site | undefined): WindPlace {
  const { latitude = NaN, day = NaN } = site ?? {};
  return source === "atlas" ? { latitude, longitude, day } : { latitude, day };
}

/** A source's whole profile at one site. */
export function windProfile(settings: WindSettings, site: Site | undefined): Profile {
  const { source, percentile = NaN } = settings;
  if (source === "tr-2017-1") return { altitudes: paper.altitudes, speeds: paper.speeds };
  if (!isClimatology(source)) {
    if (source.kind === "wind-fit") return source;
    const { percentiles } = source;
    const { altitudes, speeds } = cellAt(settings, source, site);
    if (percentiles.length === 0) return { altitudes, speeds: speeds[0] };
    return {
      altitudes,
      speeds: altitudes.map((_, level) =>
        interpolate(
          percentiles,
          speeds.map((profile) => profile[level]),
          percentile,
        ),
      ),
    };
  }
  const altitudes = sampledAltitudes(source);
  return { altitudes, speeds: altitudes.map(windCurve(settings, site)) };
}

const sampled = new Map<ClimatologyName, readonly number[]>();

export function sampledAltitudes(source: ClimatologyName): readonly number[] {
  const known = sampled.get(source);
  if (known) return known;
  const { range, lowAltitudes } = builtInClimatology(source);
  const [low, high] = range;
  const altitudes = [...lowAltitudes];
  const first = SAMPLE_STEP * Math.ceil(low / SAMPLE_STEP + 0.5);
  for (let altitude = first; altitude < high - SAMPLE_STEP / 2; altitude += SAMPLE_STEP)
    altitudes.push(altitude);
  altitudes.push(high);
  sampled.set(source, altitudes);
  return altitudes;
}

/** The altitudes at which a source has data. Between them its wind is interpolated. */
export function realLevels(settings: WindSettings, site: Site | undefined): readonly number[] {
  const { source } = settings;
  if (isClimatology(source)) return builtInClimatology(source).levels(windPlace(settings, site));
  if (typeof source === "object" && source.kind === "wind-fit" && source.site)
    return source.levels ?? builtInClimatology().levels(source.site);
  return windProfile(settings, site).altitudes;
}

/** A source's unfitted wind as a function of altitude, for callers that need no fit. */
export function windCurve(settings: WindSettings, site: Site | undefined): (altitude: number) => number {
  if (isClimatology(settings.source))
    return builtInClimatology(settings.source).profile(windPlace(settings, site), settings.percentile ?? NaN);
  const { altitudes, speeds } = windProfile(settings, site);
  const curve = new MonotoneCubic(altitudes, speeds);
  // Another month's levels lie a little higher or lower than those that a range was cut to.
  const [low, high] = rangeOf({ altitudes, speeds });
  return (altitude) => curve.at(Math.max(low, Math.min(high, altitude)));
}

/** The wind that a study keeps station in, unfitted. */
export function designWindCurve(study: Study, site: Site | undefined): (altitude: number) => number {
  const [curve, factor] = [study.wind && windCurve(study.wind, site), windFactor(study)];
  return curve ? (altitude) => factor * curve(altitude) : () => 0;
}

/** Where the wind comes from, with any credit that is due. */
export function windOrigin(source: WindSettings["source"], place?: WindPlace): string {
  if (isClimatology(source))
    return `${builtInClimatology(source).credit}${place ? `, read at ${siteName(place)}` : ""}`;
  return source === "tr-2017-1" ? paper.origin : source.origin;
}

/** The points to fit. With no `fitRange`, those of `altitudes` and one beyond each end. */
export function pointsToFit(whole: Profile, fitRange: Range | undefined, altitudes: Range): Profile {
  const known = rangeOf(whole);
  if (fitRange && (fitRange[0] >= known[1] || fitRange[1] <= known[0])) {
    throw faultAt(
      ["wind", "fitRange"],
      `The wind data covers ${formatKilometres(known)}, and none of this range. Choose a range inside it.`,
    );
  }
  return cover(whole, fitRange ?? altitudes, !fitRange);
}

/** Spreads into a result: the real levels on either side of an altitude. */
export function levelsAround(
  settings: WindSettings | undefined,
  site: Site | undefined,
  altitude: number,
): { windLevels?: readonly [number, number] } {
  if (!settings || (typeof settings.source === "object" && isSpeed(settings.source.origin))) return {};
  const levels = realLevels(settings, site);
  const inside = Math.max(levels[0], Math.min(levels[levels.length - 1], altitude));
  const near = levels.find((level) => Math.abs(level - inside) < AT_A_LEVEL);
  const at = intervalOf(levels, altitude);
  return { windLevels: near === undefined ? [levels[at], levels[at + 1]] : [near, near] };
}
