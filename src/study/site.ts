import { dayName, dayOfYear, MONTH_LENGTHS, MONTH_NAMES } from "../../models/physics/calendar.js";
import type { WindPlace } from "../../models/physics/climatology.js";
import { YEAR } from "../../models/physics/sunlight.js";
import { splitQuantity } from "../algebra/quantity.js";
import { plainSigns } from "../algebra/units.js";
import { InputError, quote } from "../errors.js";
import { formatNumber } from "../format.js";
import type { Value } from "./types.js";

/** A place and a day: degrees north, and the day of the year from 1. */
export interface Site {
  readonly latitude: number;
  readonly day: number;
}

/** Every site of a mission. A season that runs over the new year ends after day 365. */
export interface Region {
  readonly latitudes: readonly [number, number];
  readonly days: readonly [number, number];
}

export function latitudeName(latitude: number): string {
  return `${formatNumber(Math.abs(latitude))}°${latitude === 0 ? "" : latitude > 0 ? " N" : " S"}`;
}

export function longitudeName(longitude: number): string {
  return `${formatNumber(Math.abs(longitude))}°${longitude % 180 === 0 ? "" : longitude > 0 ? " E" : " W"}`;
}

export function seasonName({ days }: Region): string {
  return days[1] - days[0] >= YEAR - 1 ? "all year" : [...new Set(days)].map(dayName).join(" to ");
}

export function siteName({ latitude, longitude, day }: WindPlace): string {
  return `${latitudeName(latitude)}${longitude === undefined ? "" : `, ${longitudeName(longitude)}`} on ${dayName(day)}`;
}

/** Reads 28, "-30", "30 S" or "28.5° N". */
export function readLatitude(value: Value): number {
  const text =
    typeof value === "number"
      ? value
      : value.replace(/[°º˚]/g, " ").replace(/^\s*([NS])\s*(\d.*)$/i, "$2 $1");
  const { number, unit } = splitQuantity(text);
  const side = /^(?:deg(?:rees?)?)?\s*(n|s|north|south)?$/i.exec(unit.trim());
  const letter = side?.at(1)?.[0].toLowerCase();
  if (!side || !(Math.abs(number) <= 90) || (letter && number < 0)) {
    throw new InputError(
      `${quote(String(value))} is not a latitude. Write degrees from -90 to 90, like 28, -30 or "30 S".`,
    );
  }
  return letter === "s" ? 0 - number : number;
}

/** The number of a month from its name, from the first three letters on, or from its number. */
export function readMonth(value: Value): number {
  const text = String(value).trim().toLowerCase().replace(/\.$/, "");
  const month = /^\d+$/.test(text)
    ? Number(text)
    : MONTH_NAMES.findIndex((name) => text.length >= 3 && name.toLowerCase().startsWith(text)) + 1;
  if (month < 1 || month > 12)
    throw new InputError(`${quote(String(value))} is not a month. Write 1 to 12, or a name like "Dec".`);
  return month;
}

/** Reads "12-21", "2027-12-21", "21 Dec", "December 21st" or the number of a day. */
export function readDay(value: Value): number {
  const text = plainSigns(String(value)).trim();
  const refuse = (): never => {
    throw new InputError(
      `${quote(text)} is not a date that can be read without doubt. Write month and day like "12-21" or "21 Dec", or a day of the year from 1 to ${YEAR}. A season is two of them, like ["03-01", "10-31"].`,
    );
  };
  // 12.21 is more likely a date than a day and a fraction, so it is refused.
  if (/^\d+$/.test(text)) return Number(text) >= 1 && Number(text) <= YEAR + 1 ? Number(text) : refuse();
  const numeric = /^(?:\d{4}[-/.](\d\d?)[-/.](\d\d?)(?:[T ].*)?|(\d\d?)-(\d\d?))$/.exec(text);
  const dayFirst = /^(\d\d?)(?:st|nd|rd|th)?[\s./-]*([a-z]+)\.?(?:[\s,/-]+\d{4})?$/i.exec(text);
  const monthFirst = /^([a-z]+)[\s./-]*(\d\d?)(?:st|nd|rd|th)?(?:[\s,/-]+\d{4})?$/i.exec(text);
  const [monthText, dayText] = numeric
    ? numeric.slice(1).filter(Boolean)
    : dayFirst
      ? [dayFirst[2], dayFirst[1]]
      : (monthFirst?.slice(1) ?? refuse());
  if (Number(monthText) > 12) refuse();
  const month = readMonth(monthText);
  const day = Number(dayText);
  if (day < 1 || day > (month === 2 ? 29 : MONTH_LENGTHS[month - 1]))
    throw new InputError(`${MONTH_NAMES[month - 1]} has no day ${day}. Check ${quote(text)}.`);
  return dayOfYear(month, day);
}

export function readLatitudes(value: Value | readonly Value[]): [number, number] {
  const ends = (typeof value === "object" ? value : [value]).map(readLatitude);
  return [Math.min(...ends), Math.max(...ends)];
}

export function readDays(value: Value | readonly Value[]): [number, number] {
  if (typeof value === "string" && /^\s*all[- ]?year\s*$/i.test(value)) return [1, YEAR];
  const [first, last = first] = (typeof value === "object" ? value : [value]).map(readDay);
  return [first, last < first ? last + YEAR : last];
}
