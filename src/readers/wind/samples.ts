import { pressureAltitude } from "../../../models/physics/standard-atmosphere.js";
import { InputError } from "../../errors.js";
import { formatList, formatNumber } from "../../format.js";
import { LIMITS } from "../../limits.js";
import type { Moment } from "./times/dates.js";
import type { Level, LevelPool } from "./pool/level.js";
import { hasLatitude, hasLongitude, type WindFileOptions } from "./options.js";

/** The place and time of a sample or a launch, with NaN for what is not known. */
export interface Origin {
  readonly latitude: number;
  readonly longitude: number;
  readonly moment: Moment;
}

/** An altitude, a pressure or both, in SI, with NaN for the one that is lacking. */
export interface Position {
  readonly altitude: number;
  readonly pressure: number;
}

export function heightOf(altitude: number, pressure: number): number {
  return Number.isNaN(altitude) ? pressureAltitude(pressure) : altitude;
}

/** A number that only samples of one level share. */
export function levelKey(altitude: number, pressure: number): number {
  return Number.isNaN(pressure) ? -Math.round(100 * (altitude + 2000)) : Math.round(100 * pressure);
}

/** An unknown longitude rules nothing out, since a table may be pooled over longitude. */
export function isChosen(
  { latitude, longitude, moment }: Origin,
  { months, area }: WindFileOptions,
): boolean {
  if (months && !months.includes(moment.month)) return false;
  return !area || (hasLatitude(area, latitude) && (Number.isNaN(longitude) || hasLongitude(area, longitude)));
}

/** The pool for samples from here and then, which is told that it has some. */
export function cellOf(pool: LevelPool, { latitude, longitude, moment }: Origin): LevelPool {
  const cell = pool.cell(latitude, longitude, moment.month);
  cell.coverage.addPlace(latitude, longitude);
  cell.coverage.addTime(moment.month, Math.floor(moment.time));
  return cell;
}

/** The level of a sample, which is told the sample's height. */
export function levelOf(cell: LevelPool, altitude: number, pressure: number, bin?: number): Level {
  let level: Level;
  if (bin !== undefined) level = cell.atAltitude(bin * Math.round(heightOf(altitude, pressure) / bin));
  else level = Number.isNaN(pressure) ? cell.atAltitude(altitude) : cell.atPressure(pressure);
  if (!Number.isNaN(altitude) || level.pressure === null) level.addHeight(heightOf(altitude, pressure));
  return level;
}

export function checkLevelCount(count: number): void {
  if (count > LIMITS.tableLevels)
    throw new InputError(
      `There are more than ${formatNumber(LIMITS.tableLevels)} levels, which is the limit. Pool them with --bin 250m.`,
    );
}

const LEFT_OUT = "Rows with no wind or no level were left out";

/** Nearly every sounding has such rows, so a folder of them must not give a warning each. */
export function warnOfSkipped(lines: readonly number[], { warnings }: LevelPool): void {
  if (lines.length === 0) return;
  const given = warnings.filter((warning) => warning.startsWith(LEFT_OUT)).length;
  if (given < 2) warnings.push(`${LEFT_OUT}: line ${formatList(lines.map(String), 5)}.`);
  else if (given === 2) warnings.push(`${LEFT_OUT} of further files too.`);
}
