import { MONTH_NAMES, monthAndDay, wrapDay } from "../../models/physics/calendar.js";
import { formatList, formatNumber } from "../format.js";
import { isClimatology } from "./built-in-climatology.js";
import { degreesBetween, latitudesAcross } from "./sample-choice.js";
import type { Area, Place } from "./types.js";
import { latitudeName, longitudeName, type Region, type Site } from "./site.js";
import type { WindCell, WindSamples, WindTable } from "./types.js";
import type { WindSettings } from "./wind-settings.js";

/** Samples taken further from a mission than this, in degrees, are not its own. */
const REACH = 3;
/** A result keeps every place of its wind data while there are no more than this, and otherwise only its own. */
const MOST_SPARE = 4;

/** The part of a table that counts at a site: its month at the nearest place, and failing either of those, all. */
export function cellAt(
  { longitude, choice }: WindSettings,
  table: WindTable,
  site: Site | undefined,
): Omit<WindCell, "samples"> & Pick<WindTable, "samples"> {
  const { cells, altitudes, speeds, samples } = table;
  if (!cells) return { place: null, month: null, altitudes, speeds, samples };
  let [place, least]: [Place | null, number] = [null, REACH + 1e-9];
  for (const { place: other, month } of site && choice.area === undefined ? cells : []) {
    const distance =
      other && site && month === null
        ? degreesBetween({ latitude: site.latitude, longitude: longitude ?? null }, other)
        : Infinity;
    if (distance < least) [place, least] = [other, distance];
  }
  const month =
    choice.months === undefined
      ? site && monthAndDay(site.day)[0]
      : choice.months.length === 1
        ? choice.months[0]
        : null;
  const own = cells.filter(
    (cell) => cell.place?.latitude === place?.latitude && cell.place?.longitude === place?.longitude,
  );
  return own.find((cell) => cell.month === month) ?? own.find((cell) => cell.month === null) ?? cells[0];
}

/** One day of each month of a season. */
function daysAcross([first, last]: Region["days"]): number[] {
  const days = Array.from({ length: Math.floor(last - first) + 1 }, (_, at) => wrapDay(first + at));
  return days.filter((day, at) => at === 0 || monthAndDay(day)[1] === 1);
}

/** Sites between which the samples of a region's wind can differ. */
function sitesAcross(region: Region | undefined): (Site | undefined)[] {
  if (!region) return [undefined];
  const days = daysAcross(region.days);
  return latitudesAcross(region.latitudes).flatMap((latitude) => days.map((day) => ({ latitude, day })));
}

interface Source {
  readonly wind?: WindSettings;
  readonly region?: Region;
}

function usesOf({
  wind,
  region,
}: Source): { site?: Site; samples?: WindSamples; warnings?: readonly string[] }[] {
  const source = wind?.source;
  if (!wind || typeof source !== "object") return [];
  return sitesAcross(region).map((site) => {
    const { samples, warnings } =
      source.kind === "wind-fit" ? { ...source, warnings: [] } : cellAt(wind, source, site);
    return { site, samples, warnings };
  });
}

/** The samples that a study's wind comes from. Empty for a source that has none, or does not say. */
export function samplesUsed(study: Source): WindSamples[] {
  return [...new Set(usesOf(study).flatMap(({ samples }) => samples ?? []))];
}

/** Where a mission has no samples of its own, and what is doubtful about those that it has. */
export function sampleWarnings(study: Source): string[] {
  const { wind } = study;
  if (!wind) return [];
  const { source, longitude = null, choice } = wind;
  const isFit = typeof source === "object" && source.kind === "wind-fit";
  if ((typeof source !== "object" || isFit) && (choice.months ?? choice.area) !== undefined)
    return [
      "wind.months and wind.area choose among the samples of a file, so with this wind source they have no effect.",
      ...sampleWarnings({ ...study, wind: { ...wind, choice: {} } }),
    ];

  const uses = usesOf(study);
  const [months, latitudes] = [new Set<number>(), new Set<number>()];
  for (const { site, samples } of uses) {
    if (!site || !samples) continue;
    const wanted = choice.months ?? [monthAndDay(site.day)[0]];
    if (
      wanted !== "all" &&
      samples.months.length > 0 &&
      !wanted.some((month) => samples.months.includes(month))
    )
      months.add(wanted[0]);
    if (
      choice.area === undefined &&
      samples.area &&
      !isOwn(samples.area, { latitude: site.latitude, longitude }, isFit)
    )
      latitudes.add(site.latitude);
  }
  const data = isFit ? "saved wind fit" : "wind data";
  const cure = isFit ? "Fit it again for the mission." : "Give data that has them.";
  const where = [...new Set([...latitudes].filter((_, at) => at === 0 || at === latitudes.size - 1))]
    .map(latitudeName)
    .join(" to ");
  const ofSamples = new Map(
    uses.flatMap(({ warnings = [] }) =>
      warnings.map((warning) => [warning.replace(/\d/g, ""), warning] as const),
    ),
  );
  return [
    ...(months.size > 0
      ? [
          `The ${data} has no samples of the mission's place in ${monthsName([...months])}, so those of other months were used. ${cure}`,
        ]
      : []),
    ...(latitudes.size > 0
      ? [
          `The ${data} has no samples of its own for ${where}${longitude === null ? "" : `, ${longitudeName(longitude)}`}, so it was used whole. ${cure}`,
        ]
      : []),
    ...ofSamples.values(),
  ];
}

/** A saved fit may be of a whole area around the place. From a table, the samples should all be near it. */
function isOwn({ north, south, west, east }: Area, place: Place, isFit: boolean): boolean {
  const { latitude, longitude } = place;
  const eastOfWest = (value: number): number => (value - west + 720) % 360;
  const isBetween = longitude === null || east - west >= 360 || eastOfWest(longitude) <= eastOfWest(east);
  const nearest = (isBetween ? [longitude] : [west, east]).map((edge) =>
    degreesBetween(place, { latitude: Math.max(south, Math.min(north, latitude)), longitude: edge }),
  );
  return Math.min(...nearest) <= REACH && (isFit || north - south <= 4 * REACH);
}

const trimmed = new WeakMap<WindTable, Map<string, WindTable>>();

/** A study's wind source as a result keeps it. Its own profiles are those that the mission used, if that is one set. */
export function keptSource({ wind, region }: Source): WindSettings["source"] | undefined {
  const source = wind?.source;
  if (!wind || typeof source !== "object" || source.kind !== "wind-table" || !source.cells) return source;
  const { cells } = source;
  const used = [...new Set(sitesAcross(region).map((site) => cellAt(wind, source, site)))];
  const key = used.map((cell) => cells.findIndex((other) => other === cell)).join();
  const known = trimmed.get(source) ?? new Map<string, WindTable>();
  trimmed.set(source, known);
  let table = known.get(key);
  if (table) return table;
  const isFew = cells.filter(({ month }) => month === null).length <= MOST_SPARE + 1;
  const isUsed = ({ place }: WindCell): boolean =>
    used.some(
      (cell) => cell.place?.latitude === place?.latitude && cell.place?.longitude === place?.longitude,
    );
  const { altitudes, speeds, samples } = used.length === 1 ? used[0] : cells[0];
  known.set(
    key,
    (table = {
      ...source,
      altitudes,
      speeds,
      samples,
      cells: cells.filter((cell) => isFew || cell.place === null || isUsed(cell)),
    }),
  );
  return table;
}

function monthsName(months: readonly number[]): string {
  return months.length === 12 ? "every month" : formatList(months.map((month) => MONTH_NAMES[month - 1]));
}

/** Some sets of samples in a sentence's words: how many, when and where. */
export function samplesName(all: readonly WindSamples[]): string {
  const span = (values: readonly number[], name: (value: number) => string): string =>
    [
      ...new Set([
        values.reduce((least, value) => Math.min(least, value)),
        values.reduce((most, value) => Math.max(most, value)),
      ]),
    ]
      .map(name)
      .join(" to ");
  const counts = all.map(({ count }) => count);
  const days = all.map((samples) => samples.days);
  const months = [...new Set(all.flatMap((samples) => samples.months))];
  const areas = all.flatMap(({ area }) => area ?? []);
  const [{ west, east } = { west: -180, east: 180 }] = areas;
  return [
    counts.every((count) => count === 0)
      ? "percentiles that came ready made"
      : `${span(counts, (count) => formatNumber(count))} sample${counts.some((count) => count > 1) ? "s" : ""} a level${all.length > 1 ? " for each case" : ""}`,
    ...(days.every((count) => count > 0)
      ? [
          `from ${span(days, (count) => formatNumber(count))} day${days.some((count) => count > 1) ? "s" : ""}`,
        ]
      : []),
    months.length > 0 ? `in ${monthsName(months)}` : "of no stated month",
    ...(areas.length > 0
      ? [
          `at ${span(
            areas.flatMap(({ south, north }) => [south, north]),
            latitudeName,
          )}`,
        ]
      : []),
    ...(east - west < 360 ? [[...new Set([west, east])].map(longitudeName).join(" to ")] : []),
  ].join(", ");
}

/** What a result says of its wind. */
export interface WindUsed {
  readonly origin: string;
  /** One set for each month and place that the mission reaches. */
  readonly samples: readonly WindSamples[];
}

/** Spreads into a result. It is there only for wind from a user's file. */
export function windUsed(study: Source): { wind?: WindUsed } {
  const source = study.wind?.source;
  const samples = samplesUsed(study);
  return typeof source === "object" && samples.length > 0 ? { wind: { origin: source.origin, samples } } : {};
}

/** Whether the wind differs from one day of the year to another: smoothly, or at the end of each month. */
export function seasonOf(wind: WindSettings | undefined): "smooth" | "monthly" | "none" {
  if (isClimatology(wind?.source)) return "smooth";
  const cells =
    typeof wind?.source === "object" && wind.source.kind === "wind-table" ? wind.source.cells : undefined;
  return wind?.choice.months === undefined && cells?.some(({ month }) => month !== null) ? "monthly" : "none";
}
