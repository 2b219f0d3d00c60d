import { InputError } from "../../../errors.js";
import { formatNumber } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { heightOf, type Origin } from "../samples.js";
import type { Level, LevelPool } from "./level.js";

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
