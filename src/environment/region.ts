import { dayOfYear, wrapDay } from "../../models/physics/calendar.js";
import { DAY, SunPath, YEAR } from "../../models/physics/sunlight.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import type { Region, Site } from "../study/site.js";

const SOLSTICES = [172, 355, 172 + YEAR, 355 + YEAR];
const MONTH_ENDS = Array.from(
  { length: 24 },
  (_, at) => dayOfYear((at % 12) + 1, 1) + (at < 12 ? 0 : YEAR),
).flatMap((first) => [first - 1, first]);
const COARSE = { latitude: 5, day: 10 };
const FINE = { latitude: 1, day: 2 };

export function isSingleSite({ latitudes, days }: Region): boolean {
  return latitudes[0] === latitudes[1] && days[0] === days[1];
}

/** The sites at which a design for a band or a season is checked. A wind that changes `byMonth` does so at their ends. */
export function coarseGrid({ latitudes, days }: Region, byMonth = false): Site[] {
  const count = ([first, last]: readonly [number, number], step: number): number =>
    Math.ceil((last - first) / step) + 1;
  const even = evenlySpaced(...days, count(days, COARSE.day)).map((day, at, all) =>
    at === 0 || at === all.length - 1 ? day : Math.round(day),
  );
  const chosen = new Set(
    [
      ...even,
      ...[...SOLSTICES, ...(byMonth ? MONTH_ENDS : [])].filter((day) => day >= days[0] && day <= days[1]),
    ].map(wrapDay),
  );
  return evenlySpaced(...latitudes, count(latitudes, COARSE.latitude)).flatMap((latitude) =>
    [...chosen].map((day) => ({ latitude, day })),
  );
}

/** Sites around one of the coarse grid, up to its neighbours. */
export function fineGrid(region: Region, centre: Site): Site[] {
  const offsets = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
  const nearDays = offsets.map((offset) => wrapDay(centre.day + offset * FINE.day));
  return offsets
    .map((offset) => centre.latitude + offset * FINE.latitude)
    .flatMap((latitude) => nearDays.map((day) => ({ latitude, day })))
    .filter((site) => isInside(region, site));
}

export function isInside({ latitudes, days }: Region, { latitude, day }: Site): boolean {
  return (
    latitude >= latitudes[0] &&
    latitude <= latitudes[1] &&
    [day, day + YEAR].some((shifted) => shifted >= days[0] && shifted <= days[1])
  );
}

/** Roughly in proportion to a day's sunlight. */
export function lightAt({ latitude, day }: Site): number {
  const path = new SunPath(latitude, day);
  return path.daylight * path.irradiance(DAY / 2, 0);
}

/** The first guess at the hardest site. */
export function darkestSite(region: Region): Site {
  if (isSingleSite(region)) return { latitude: region.latitudes[0], day: wrapDay(region.days[0]) };
  const sites = coarseGrid(region);
  const lights = sites.map(lightAt);
  return sites[lights.indexOf(Math.min(...lights))];
}

/** A text that is the same for the same site. */
export function siteKey({ latitude, day }: Site): string {
  return `${latitude.toFixed(6)} ${day}`;
}
