import { pressureAltitude } from "../../../models/physics/standard-atmosphere.js";
import type { Moment } from "./times/moment.js";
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

/** The wind at one time, place and level, in SI, with NaN for what is not known. */
export interface Sample extends Position {
  readonly origin: Origin;
  /** Of its file. */
  readonly line: number;
  readonly speed: number;
  /** Where the file has no directions, or they are not asked for, it all blows east. */
  readonly east: number;
  readonly north: number;
  /** Where the file has these in place of a speed. */
  readonly percentiles: readonly (readonly [percentile: number, speed: number])[];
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

/** No balloon is silent this long, in days, or drifts this far between two reports, in degrees. */
const LONGEST_PAUSE = 0.75 / 24;
const FARTHEST_DRIFT = 1.5;

export function isElsewhere(first: Origin, second: Origin): boolean {
  const east = Math.abs(((first.longitude - second.longitude + 540) % 360) - 180);
  return (
    Math.abs(first.latitude - second.latitude) > FARTHEST_DRIFT ||
    east * Math.cos((first.latitude * Math.PI) / 180) > FARTHEST_DRIFT
  );
}

/** Whether two samples cannot be one balloon's next reports. */
export function isApart(first: Origin, second: Origin): boolean {
  return (
    Math.abs(first.moment.time - second.moment.time) > LONGEST_PAUSE ||
    (Number.isNaN(first.moment.time) && Math.abs(first.moment.month - second.moment.month) > 0) ||
    isElsewhere(first, second)
  );
}

/** In degrees from the north, whence a wind with these components blows. */
export function directionOf(east: number, north: number): number {
  return (Math.atan2(-east, -north) * 180) / Math.PI;
}

/** A calm needs no direction. */
export function componentsOf(speed: number, direction: number): [east: number, north: number] {
  const angle = speed === 0 ? 0 : Math.abs(direction) <= 360 ? (direction * Math.PI) / 180 : NaN;
  return [-speed * Math.sin(angle), -speed * Math.cos(angle)];
}
