import { namedCalendar, type CalendarDate } from "./calendar.js";
import { textAttribute, type NetcdfVariable } from "./dataset.js";
import { readWhole } from "./unpack.js";

/** For each value of a time coordinate, in UTC, with NaN for what is not known. */
export interface Times {
  readonly months: Float64Array;
  /** Dates written as the number YYYYMMDD, which suits every calendar. */
  readonly days: Float64Array;
  /** Since midnight. */
  readonly seconds: Float64Array;
}

type Decoder = (value: number) => readonly [...CalendarDate, seconds: number];

const DAY = 86400;
const STEPS: readonly (readonly [RegExp, number])[] = [
  [/^(nanoseconds?|ns)$/, 1e-9],
  [/^(microseconds?|us)$/, 1e-6],
  [/^(milliseconds?|msecs?|ms)$/, 1e-3],
  [/^(seconds?|secs?|s)$/, 1],
  [/^(minutes?|mins?)$/, 60],
  [/^(hours?|hrs?|h)$/, 3600],
  [/^(days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
];
const SINCE = new RegExp(
  String.raw`^(\w+) +(?:since|after|from) +(-?\d{1,4})-(\d\d?)(?:-(\d\d?))?` +
    String.raw`(?:(?: +|t|_)(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?` +
    String.raw`(?: *(?:z|utc|gmt))?(?:(?: *([+-])| +)(\d\d?)(?::?(\d\d))?)?$`,
);
/** Some millions of years. Beyond it a value is a code or damage. */
const FARTHEST_DAY = 1e9;

/** Nothing if its units or its calendar cannot be understood. */
export function readTimes(variable: NetcdfVariable): Times | undefined {
  const values = readWhole(variable);
  const decode = sinceDecoder(variable) ?? writtenDecoder(variable, values);
  if (!decode) return undefined;
  const [months, days, seconds] = [0, 1, 2].map(() => new Float64Array(values.length).fill(NaN));
  values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const [year, month, day, second] = decode(value);
    months[at] = month;
    days[at] = 10000 * year + 100 * month + day;
    seconds[at] = second;
  });
  return { months, days, seconds };
}

function sinceDecoder(variable: NetcdfVariable): Decoder | undefined {
  const parts = SINCE.exec(textAttribute(variable, "units").toLowerCase());
  const calendar = namedCalendar(
    textAttribute(variable, "calendar") || textAttribute(variable, "calendar_type"),
  );
  if (!parts || !calendar || variable.attributes.has("month_lengths")) return undefined;
  const [year, month, day, hour, minute, second, , zoneHours, zoneMinutes] = parts
    .slice(2)
    .map((part) => Number(part) || 0);
  if (month < 1 || month > 12 || day > 31) return undefined;

  // Writers mean calendar months by these, though UDUNITS would take twelfths of a mean year.
  const months = /^months?$/.test(parts[1]) ? 1 : /^years?$/.test(parts[1]) ? 12 : 0;
  if (months > 0) {
    return (value) => {
      const count = month - 1 + Math.floor(value * months + 1e-3);
      const years = Math.floor(count / 12);
      return [year + years, count - 12 * years + 1, 1, 0];
    };
  }
  const step = STEPS.find(([pattern]) => pattern.test(parts[1]))?.[1];
  if (step === undefined) return undefined;
  const origin = calendar.dayOf([year, month, day || 1]);
  const zone = (parts[8] === "-" ? -1 : 1) * (3600 * zoneHours + 60 * zoneMinutes);
  const clock = 3600 * hour + 60 * minute + second - zone;
  return (value) => {
    const elapsed = Math.round(clock + value * step);
    const days = Math.floor(elapsed / DAY);
    if (Math.abs(days) > FARTHEST_DAY) return [NaN, NaN, NaN, NaN];
    return [...calendar.dateOf(origin + days), elapsed - DAY * days];
  };
}

/** Dates written in digits, as 20200131.5 or 202001, and the months of the year. */
function writtenDecoder(variable: NetcdfVariable, values: Float64Array): Decoder | undefined {
  const units = textAttribute(variable, "units");
  const all = (decode: Decoder): Decoder | undefined =>
    values.every((value) => {
      const [, month, day] = decode(value);
      return Number.isInteger(month) && month >= 1 && month <= 12 && !(day < 1 || day > 31);
    })
      ? decode
      : undefined;
  if (/since/i.test(units)) return undefined;
  if (isMonthOfYear(variable)) return all((value) => [NaN, value, NaN, NaN]);
  if (variable.name.toLowerCase() !== "date" && !/%Y%m|yyyym/i.test(units)) return undefined;
  const digits = String(Math.floor(values[0])).length;
  if (digits !== 6 && digits !== 8 && digits !== 10) return undefined;
  return all((value) => {
    const date = digits === 6 ? 100 * Math.floor(value) + 1 : digits === 10 ? value / 100 : value;
    const seconds = digits === 10 ? 3600 * (value % 100) : Math.round(DAY * (date % 1));
    return [Math.floor(date / 1e4), Math.floor(date / 100) % 100, Math.floor(date) % 100, seconds];
  });
}

export function isMonthOfYear(variable: NetcdfVariable): boolean {
  return (
    !/since/i.test(textAttribute(variable, "units")) &&
    (/^months?$/i.test(variable.name) ||
      /^month( of (the )?year)?$/i.test(textAttribute(variable, "long_name")))
  );
}
