import { monthOrNaN } from "./moment.js";

/** Which of day and month comes first in dates like 01/02/2027. */
export type DateOrder = "day" | "month" | "unclear";

/** A date and a time as they are written, with NaN for what is not. */
export interface Stamp {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hours: number;
  /** What is neither the date nor the clock: a zone, or text that is not understood. */
  readonly rest: string;
}

type Parts = readonly (string | undefined)[];
type Day = readonly [year: number, month: number, day: number];

const WEEKDAY = /(?<![a-z])(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?(?![a-z])\.?/i;
const YEAR_FIRST = /^(\d{4}) ?[-/. 年년] ?(\d\d?)(?:[-/. 月월] ?(\d\d?)[日일]?)?(?!\d)/;
const RUN_TOGETHER = /^((?:19|20)\d\d)(0[1-9]|1[0-2])(?:([0-3]\d)(?=(?:\d\d){0,3}(?!\d))|(?![\d.]))/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)/;
const MONTH = String.raw`(?<![a-y])((?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)`;
const DAY = String.raw`(?<!\d)(\d\d?)(?:st|nd|rd|th)?(?!\d)`;
const NAMED_YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/. ]*${MONTH}(?:[-/. ]*${DAY})?`, "i");
const NAMED_DAY_FIRST = new RegExp(String.raw`${DAY}(?: of)?[-/. ]*${MONTH}`, "i");
const NAMED_MONTH_FIRST = new RegExp(String.raw`${MONTH}(?:[-/. ]*${DAY})?`, "i");
const YEAR = /^[-/. ,]*(\d{4}|\d\d)(?!\d)|(?<= )(\d{4})(?!\d)/;
const HALF = String.raw`(?: ?([ap])\.? ?m\.?(?![a-z]))`;
const CLOCK = new RegExp(
  String.raw`(?<![\d+])(\d\d?)(?:[:h.](\d\d)(?:[:m.](\d\d(?:[.,]\d+)?))?(?!\d)${HALF}?|${HALF})`,
  "i",
);
/** Digits alone are a clock only next to a date, or before a zone. */
const DIGITS = /^[\sT_,:-]*(\d{6}|\d{1,4})(?![\d:.,]|h\d| ?[ap]\.? ?m)/i;
const DIGITS_AND_ZONE = /(?<![\d:])(\d{4}|\d\d?)(?= ?(?:z|utc|gmt)(?![a-z]{4}))(?:z(?=\d))?/i;
const FILLER = /(?<![a-z])(?:at|on|h|hrs?|hours|uhr)(?![a-z])/gi;

/** A text from which the parts that are understood are taken, one by one. */
class Remainder {
  constructor(public text: string) {}

  take(pattern: RegExp): Parts | undefined {
    const found = pattern.exec(this.text);
    if (!found) return undefined;
    this.text =
      `${this.text.slice(0, found.index)} ${this.text.slice(found.index + found[0].length)}`.replace(
        /^[\s,]+/,
        "",
      );
    return found.slice(1);
  }
}

export function readStamp(text: string, order: DateOrder): Stamp {
  const left = new Remainder(text);
  left.take(WEEKDAY);
  let date = numericDate(left, order);
  let hours = (date && digitsOfClock(left.take(DIGITS))) ?? clockOf(left.take(CLOCK));
  if (!date) {
    if (!/\d{4} ?(z|utc|gmt)\b.*/i.test(left.text) || /^\d{4} ?(z|utc|gmt)/i.test(left.text))
      hours ??= digitsOfClock(left.take(DIGITS_AND_ZONE));
    const zone = hours === undefined ? undefined : left.take(/^(z|utc|gmt)\b/i)?.[0];
    date = numericDate(left, order) ?? namedDate(left);
    hours ??= date && digitsOfClock(left.take(DIGITS));
    left.text += ` ${zone ?? ""}`;
  }
  const [year, month, day] = date ?? [NaN, NaN, NaN];
  const rest = left.text.replace(FILLER, "").replace(/^(?:[\s,.;_:]|T(?![a-z])|-(?!\d))+|[\s,.;]+$/gi, "");
  // What only looks like a clock, such as 25:61, is not understood.
  return { year, month, day, hours: hours ?? NaN, rest: Number.isNaN(hours) ? text : rest };
}

function numericDate(left: Remainder, order: DateOrder): Day | undefined {
  const yearFirst = (left.take(YEAR_FIRST) ?? left.take(RUN_TOGETHER))?.map(Number);
  if (yearFirst) return [yearFirst[0], yearFirst[1], yearFirst[2]];
  const yearLast = left.take(YEAR_LAST)?.map(Number);
  if (!yearLast) return undefined;
  const [first, second, year] = yearLast;
  return order === "month" || (order === "unclear" && second > 12)
    ? [year, first, second]
    : [year, second, first];
}

function namedDate(left: Remainder): Day | undefined {
  const yearFirst = left.take(NAMED_YEAR_FIRST);
  if (yearFirst) return [Number(yearFirst[0]), monthOrNaN(yearFirst[1] ?? ""), Number(yearFirst[2])];
  const parts = left.take(NAMED_DAY_FIRST)?.toReversed() ?? left.take(NAMED_MONTH_FIRST);
  return parts && [Number(left.take(YEAR)?.find(Boolean)), monthOrNaN(parts[0] ?? ""), Number(parts[1])];
}

function clockOf(parts: Parts | undefined): number | undefined {
  if (!parts) return undefined;
  const [hour, minute, second] = [0, 1, 2].map((at) => Number((parts[at] ?? "0").replace(",", ".")));
  const half = parts[3] ?? parts[4];
  const whole = half && hour <= 12 ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  const hours = whole + minute / 60 + second / 3600;
  return minute < 60 && second < 61 && hours <= 24 ? hours : NaN;
}

/** From 9, 09, 900, 0900 or 090000. */
function digitsOfClock(parts: Parts | undefined): number | undefined {
  const digits = parts?.[0];
  return digits === undefined
    ? undefined
    : hoursOfDigits(digits.padStart(digits.length + (digits.length % 2), "0"));
}

/** From hh, hhmm or hhmmss. NaN if that is no time of day. */
export function hoursOfDigits(digits: string): number {
  return clockOf(digits.match(/\d\d/g) ?? []) ?? NaN;
}

/** One date such as 21/06/2027 settles the order for its whole column, and so does a heading such as "dd/mm/yyyy". */
export function dateOrder(heading: string, cells: Iterable<string>): DateOrder {
  let [dayFirst, monthFirst, differ] = [
    /\bdd?[-/.]mm?[-/.]yy/i.test(heading),
    /\bmm?[-/.]dd?[-/.]yy/i.test(heading),
    false,
  ];
  for (const cell of cells) {
    const parts = /(?<![\d/.:-])(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?![\d.])/.exec(
      cell.slice(0, YEAR_FIRST.test(cell) ? 0 : 30),
    );
    if (!parts) continue;
    const [first, second] = [Number(parts[1]), Number(parts[2])];
    dayFirst ||= first > 12 && second <= 12;
    monthFirst ||= second > 12 && first <= 12;
    differ ||= first !== second;
  }
  if (differ && dayFirst === monthFirst) return "unclear";
  return monthFirst ? "month" : "day";
}

/** A count of days since 1899, as in a spreadsheet, from 1954 to 2064. Or one of seconds or milliseconds since 1970, in UTC. */
export function countedStamp(text: string): Stamp | undefined {
  const isSerial = /^[2-5]\d{4}([.,]\d+)?$/.test(text);
  if (!isSerial && !(/^(\d{9}|1\d{9})(\d{3}|[.,]\d+)?$/.test(text) && !RUN_TOGETHER.test(text)))
    return undefined;
  const count = Number(text.replace(",", "."));
  const seconds = Math.round(isSerial ? 86400 * (count - 25569) : count > 1e11 ? count / 1000 : count);
  const date = new Date(1000 * seconds);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hours: (seconds % 86400) / 3600,
    rest: isSerial ? "" : "UTC",
  };
}
