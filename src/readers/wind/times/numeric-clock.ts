import { hoursOfDigits } from "./stamp.js";

export const NUMBER = /^(\d+|\d*[.,]\d+)$/;

/** Gives the hours that a number stands for, or NaN. */
export interface NumericClock {
  hours(cell: string): number;
  /** Whether it counts from the time in the date's column, and is no time of day itself. */
  readonly isElapsed: boolean;
}

const PER_HOUR: readonly (readonly [RegExp, number])[] = [
  [/[\s_([](s|secs?|seconds?)[)\]]?$/i, 3600],
  [/[\s_([](mins?|minutes?)[)\]]?$/i, 60],
  [/[\s_([](h|hrs?|hours?)[)\]]?$/i, 1],
];

const valueOf = (cell: string): number => Number(cell.replace(",", "."));

/** How a column writes times as plain numbers. "900" or "9.30" means nothing alone, so the whole column decides. */
export function numericClock(heading: string, cells: ReadonlySet<string>): NumericClock {
  const numbers = [...cells].filter((cell) => NUMBER.test(cell));
  const perHour = PER_HOUR.find(([unit]) => unit.test(heading))?.[1];
  const isClock = numbers.some((cell) => /^0\d{3}/.test(cell));
  if (perHour && !isClock) return { isElapsed: true, hours: (cell) => valueOf(cell) / perHour };
  const hours = timeOfDay(heading, numbers);
  const isSound = numbers.every((cell) => hours(cell) <= 24);
  return { isElapsed: false, hours: isSound ? hours : () => NaN };
}

function timeOfDay(heading: string, numbers: readonly string[]): (cell: string) => number {
  const fractions = numbers.map((cell) => cell.split(/[.,]/).at(1) ?? "");
  if (fractions.every((fraction) => /^0*$/.test(fraction))) {
    // A spreadsheet drops the zeros before 0030.
    const whole = (cell: string): string => cell.replace(/[.,].*/, "");
    const longest = numbers.reduce((most, cell) => Math.max(most, whole(cell).length), 0);
    // 21600 could be 02:16:00, or six hours in seconds.
    const width = /hhmmss/i.test(heading) || longest === 6 ? 6 : /hhmm/i.test(heading) || longest > 2 ? 4 : 2;
    return (cell) => (longest > width ? NaN : hoursOfDigits(whole(cell).padStart(width, "0")));
  }
  const shares = fractions.map((fraction) => Number(`0.${fraction}`));
  if (/^(hour|hr|hh\b)/i.test(heading) && !/hh\.mm/i.test(heading)) return valueOf;
  if (numbers.every((cell) => valueOf(cell) <= 1)) return (cell) => 24 * valueOf(cell);
  const isHalves = shares.includes(0) && shares.every((share) => share === 0 || share === 0.5);
  if (isHalves || shares.some((share) => share >= 0.6)) return valueOf;
  const isClock = fractions.every((fraction) => fraction.length === 2);
  return (cell) => (isClock ? hoursOfDigits(cell.replace(/[.,]/, "").padStart(4, "0")) : NaN);
}
