import { InputError } from "../../../errors.js";
import { readMonth } from "../../../study/site.js";

/** When a sample was taken, with NaN for what is not known. */
export interface Moment {
  readonly year: number;
  readonly month: number;
  readonly dayOfMonth: number;
  /** Days since 1970, with the time of day as a fraction. */
  readonly time: number;
}

/** Which of day and month comes first in dates like 01/02/2027. */
export type DateOrder = "day" | "month" | "unclear";

export const UNKNOWN_MOMENT: Moment = { year: NaN, month: NaN, dayOfMonth: NaN, time: NaN };

const YEAR_FIRST = /^(\d{4})[-/. ](\d\d?)(?:[-/. ](\d\d?))?(?!\d)/;
const RUN_TOGETHER = /^((?:19|20)\d\d)(\d\d)(?:(\d\d)(?:[T_ ]?(\d\d)(\d\d)?(\d\d)?)?)?(?![\d.])/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/;
const CLOCK = /(?<!\d)(\d\d?)(?::(\d\d)(?::(\d\d))?(?:\.\d+)? ?([ap]m)?| ?(?:z|utc)\b)/i;
const ZONE = /:\d\d(?:\.\d+)? ?(?:utc|gmt)?([+-])(\d\d?):?(\d\d)?$/i;
const MONTH_NAME = /(?<![a-z])(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/i;

export function momentOf(year: number, month: number, dayOfMonth: number, hours = 0): Moment {
  if (!(month >= 1 && month <= 12) || dayOfMonth < 1 || dayOfMonth > 31) return UNKNOWN_MOMENT;
  // The archives of soundings begin in the 1940s.
  const fullYear = year < 100 ? year + (year < 40 ? 2000 : 1900) : year;
  const time = Date.UTC(fullYear, month - 1, dayOfMonth) / 864e5 + hours / 24;
  return { year: fullYear, month, dayOfMonth, time };
}

/** A date as a spreadsheet counts it, in days since 1899, from 1954 to 2064. */
export function serialMoment(text: string): Moment | undefined {
  if (!/^[2-5]\d{4}([.,]\d+)?$/.test(text)) return undefined;
  const time = Number(text.replace(",", ".")) - 25569;
  const date = new Date(time * 864e5);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, dayOfMonth: date.getUTCDate(), time };
}

/** A month by number or name, or NaN. */
export function monthOrNaN(text: string): number {
  try {
    return readMonth(text.replace(/\.0+$/, ""));
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
}

/** The time of day in a text, in hours of UTC, or 0. */
export function hoursIn(text: string): number {
  const [hour = "0", minute = "0", second = "0", half]: (string | undefined)[] =
    CLOCK.exec(text)?.slice(1) ?? [];
  const whole = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const [sign, zoneHours = "0", zoneMinutes = "0"]: (string | undefined)[] = ZONE.exec(text)?.slice(1) ?? [];
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) + Number(zoneMinutes) / 60);
  return whole + Number(minute) / 60 + Number(second) / 3600 - zone;
}

/** One date such as 21/06/2027 settles the order for its whole column. */
export function dateOrder(cells: readonly string[]): DateOrder {
  let [dayFirst, monthFirst, differ] = [false, false, false];
  for (const cell of cells) {
    const parts = YEAR_LAST.exec(cell);
    if (!parts) continue;
    const [first, second] = [Number(parts[1]), Number(parts[2])];
    dayFirst ||= first > 12 && second <= 12;
    monthFirst ||= second > 12 && first <= 12;
    differ ||= first !== second;
  }
  if (differ && dayFirst === monthFirst) return "unclear";
  return monthFirst ? "month" : "day";
}

export function readMoment(text: string, order: DateOrder, hours = hoursIn(text)): Moment {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return momentOf(Number(iso[1]), Number(iso[2]), Number(iso[3]), hours);
  const together = RUN_TOGETHER.exec(text);
  if (together) {
    const [year, month, day, hour, minute] = together.slice(1).map(Number);
    return momentOf(year, month, day, hours || hour + (minute || 0) / 60 || 0);
  }
  const local = YEAR_LAST.exec(text);
  if (local) {
    const [first, second, year] = local.slice(1).map(Number);
    const isMonthFirst = order === "month" || (order === "unclear" && second > 12);
    const moment = momentOf(year, isMonthFirst ? first : second, isMonthFirst ? second : first, hours);
    // Either order tells the days apart, though not their months.
    return order === "unclear" ? { ...UNKNOWN_MOMENT, time: moment.time } : moment;
  }
  const name = MONTH_NAME.exec(text);
  if (!name) return UNKNOWN_MOMENT;
  const numbers = text.replace(CLOCK, " ").match(/\d+/g) ?? [];
  const year = numbers.find((number) => number.length === 4) ?? numbers.at(1);
  const day = numbers.find((number) => number.length <= 2);
  return momentOf(Number(year), monthOrNaN(name[0]), Number(day), hours);
}
