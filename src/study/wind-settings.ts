import paper from "../../data/tr-2017-1-wind.json" with { type: "json" };
import { STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { readQuantity, splitQuantity } from "../algebra/quantity.js";
import { validate } from "../documents/validate.js";
import { faultAt, InputError, quote, within } from "../errors.js";
import { formatList } from "../format.js";
import {
  builtInClimatology,
  checkClimatologyLatitude,
  isClimatology,
  type ClimatologyName,
} from "./built-in-climatology.js";
import { missionLongitude, readSampleChoice } from "./sample-choice.js";
import type { SampleChoice } from "./types.js";
import type { Region } from "./site.js";
import type { Config, FitKind, Value, WindFit, WindTable } from "./types.js";

export const BUILT_IN_WINDS = ["atlas", "climatology", "era5-95", "tr-2017-1", "none"];
const DEFAULT_PERCENTILE = 90;

export interface WindSettings {
  readonly source: ClimatologyName | "tr-2017-1" | WindTable | WindFit;
  /** Left out when the source is a single profile of no known percentile. */
  readonly percentile?: number;
  /** The percentiles that the source can give. */
  readonly percentileRange?: readonly [number, number];
  readonly fit: FitKind;
  readonly degree?: number;
  readonly fitRange?: readonly [number, number];
  readonly longitude?: number;
  readonly choice: SampleChoice;
}

export function readPercentile(value: Value): number {
  const { number, unit } = splitQuantity(value);
  if (/^(%|th|st|nd|rd)?$/i.test(unit) && number >= 1 && number <= 100) return number;
  throw new InputError(`${quote(String(value))} is not a percentile. Write a number from 1 to 100, like 90.`);
}

function readAltitudeRange(ends: readonly Value[]): [number, number] {
  const [low, high] = ends.map((end) => readQuantity(end, "km"));
  if (ends.length !== 2 || !(low < high)) throw new InputError("Give two altitudes, the lower first.");
  return [low, high];
}

function defaultSource(model: string, longitude: number | undefined): string {
  return longitude !== undefined ? "atlas" : model === "simple" ? "tr-2017-1" : "climatology";
}

export function windFactor({ parameters }: { readonly parameters: ReadonlyMap<string, number> }): number {
  return parameters.get("wind.factor") ?? 1;
}

export function readWindSettings(
  config: Config,
  model: string,
  region: Region | undefined,
): WindSettings | undefined {
  const { wind = {} } = config;
  const [longitude, choice] = [missionLongitude(config), readSampleChoice(wind)];
  const source = readSource(wind.source ?? defaultSource(model, region && longitude));
  if (source === "none") return undefined;
  const { fit = "gp", degree } = wind;
  if (fit === "published" && source !== "tr-2017-1") {
    throw faultAt(
      ["wind", "fit"],
      '"published" is the paper\'s fit of its own profile. Set "source" to "tr-2017-1", or "fit" to "gp".',
    );
  }
  if (isClimatology(source)) {
    if (!region)
      throw faultAt(
        ["wind", "source"],
        'The climatology needs a place and a day. Add "mission": { "latitude": 28, "date": "12-21" }.',
      );
    if (source === "atlas" && longitude === undefined)
      throw faultAt(
        ["wind", "source"],
        'The atlas needs a longitude. Add one to the mission, like "longitude": "16 W", or set the source to "climatology".',
      );
    within(["mission", "latitude"], () =>
      region.latitudes.forEach((latitude) => checkClimatologyLatitude(source, latitude)),
    );
  }
  const { fitRange: ends, percentile: written } = wind;
  const fitRange = ends && within(["wind", "fitRange"], () => readAltitudeRange(ends));
  const percentiles = within(["wind", "percentile"], () =>
    choosePercentile(source, written === undefined ? undefined : readPercentile(written)),
  );
  if (typeof source === "object" && source.kind === "wind-table") checkChoice(source, choice);
  return { source, fit, degree, fitRange, longitude, choice, ...percentiles };
}

/** A table holds percentiles and not samples, so it can be asked for one of its months or for all, and no more. */
function checkChoice({ chosen = {}, samples }: WindTable, { months, area }: SampleChoice): void {
  const isSame = (first: unknown, second: unknown): boolean =>
    JSON.stringify(first) === JSON.stringify(second);
  const hasMonths =
    months === undefined || months === "all" || (months.length === 1 && samples !== undefined);
  const key = !(isSame(months, chosen.months) || (hasMonths && chosen.months === undefined))
    ? "months"
    : !(isSame(area, chosen.area) || (area === "all" && chosen.area === undefined))
      ? "area"
      : undefined;
  if (key)
    throw faultAt(
      ["wind", key],
      `The wind data here was read with another choice of ${key}, and its samples are gone. Give its file as wind.source.`,
    );
}

/** Whether a source is written as a quantity, and so is no file's name. */
export function isSpeed(source: unknown): source is string {
  return (
    typeof source === "string" && /^\s*[-+]?(\d*[.,])?\d+\s*(\p{L}+(\s*\/\s*\p{L}+)?)?\s*$/u.test(source)
  );
}

const steady = new Map<string, WindTable>();

/** The same table for the same speed, since fits are kept by their table. */
function steadyWind(written: string): WindTable | "none" {
  const speed = readQuantity(written, "m/s");
  if (speed < 0) throw new InputError(`${quote(written)} is out of range. A speed must be 0 or more.`);
  if (speed === 0) return "none";
  let table = steady.get(written);
  if (table) return table;
  const altitudes = [1, STANDARD_LAYERS[STANDARD_LAYERS.length - 1].top];
  table = { kind: "wind-table", origin: written, altitudes, percentiles: [], speeds: [[speed, speed]] };
  steady.set(written, table);
  return table;
}

const checked = new WeakMap<object, WindTable | WindFit>();

function readSource(source: string | WindTable | WindFit): WindSettings["source"] | "none" {
  const at = ["wind", "source"];
  if (typeof source === "string") {
    const name = source.trim().toLowerCase();
    if (isClimatology(name) || name === "tr-2017-1" || name === "none") return name;
    if (isSpeed(source)) return within(at, () => steadyWind(source));
    throw faultAt(
      at,
      `${quote(source)} is not ${formatList(BUILT_IN_WINDS.map(quote), Infinity, "or")}, nor a speed like "8 m/s". If it is a file, read the config with loadConfig.`,
    );
  }
  let data = checked.get(source);
  if (data) return data;
  data = validate(source.kind === "wind-table" ? "windTable" : "windFit", source, at) as WindTable | WindFit;
  const count = data.kind === "wind-table" ? Math.max(1, data.percentiles.length) : 1;
  const tables =
    data.kind === "wind-table" ? [data, ...(data.cells ?? [])] : [{ ...data, speeds: [data.speeds] }];
  const isSound = tables.every(
    ({ altitudes, speeds }) =>
      speeds.length === count &&
      speeds.every((profile) => profile.length === altitudes.length) &&
      altitudes.every((altitude, index) => index === 0 || altitude > altitudes[index - 1]),
  );
  if (!isSound) {
    throw faultAt(
      at,
      "The altitudes must rise, with one speed for each in every profile. Make the data again from its file.",
    );
  }
  checked.set(source, data);
  return data;
}

function choosePercentile(
  source: WindSettings["source"],
  wanted: number | undefined,
): Pick<WindSettings, "percentile" | "percentileRange"> {
  const known = isClimatology(source)
    ? builtInClimatology(source).percentiles
    : source === "tr-2017-1"
      ? [paper.percentile]
      : source.kind === "wind-table"
        ? source.percentiles
        : source.percentile === null
          ? []
          : [source.percentile];
  if (known.length === 0) return {};
  const [least, most] = [known[0], known[known.length - 1]];
  const percentile = wanted ?? (least === most ? least : DEFAULT_PERCENTILE);
  if (percentile >= least && percentile <= most) return { percentile, percentileRange: [least, most] };
  const has = least === most ? `only percentile ${least}` : `percentiles ${least} to ${most}`;
  throw new InputError(
    `This wind source has ${has}, not ${percentile}. Choose what it has, or give a file of samples as the source.`,
  );
}
