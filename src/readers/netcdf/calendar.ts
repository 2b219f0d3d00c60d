export type CalendarDate = readonly [year: number, month: number, day: number];

/** Counts days from an origin of its own. */
export interface Calendar {
  dayOf(date: CalendarDate): number;
  dateOf(day: number): CalendarDate;
}

const MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** `leapsBefore` counts the leap years from year 0 up to a year, without it. */
function calendar(lengths: readonly number[], leapsBefore: (year: number) => number): Calendar {
  const common = lengths.reduce((sum, length) => sum + length, 0);
  const startOf = (year: number): number => common * year + leapsBefore(year);
  const lengthOf = (year: number, month: number): number =>
    lengths[month - 1] + (month === 2 ? leapsBefore(year + 1) - leapsBefore(year) : 0);
  const meanYear = (startOf(400) - startOf(0)) / 400;
  return {
    dayOf([year, month, day]) {
      let count = startOf(year) + day - 1;
      for (let earlier = 1; earlier < month; earlier++) count += lengthOf(year, earlier);
      return count;
    },
    dateOf(day) {
      let year = Math.floor(day / meanYear) + 1;
      while (startOf(year) > day) year--;
      let [month, rest] = [1, day - startOf(year)];
      while (month < 12 && rest >= lengthOf(year, month)) rest -= lengthOf(year, month++);
      return [year, month, rest + 1];
    },
  };
}

const JULIAN = calendar(MONTHS, (year) => Math.ceil(year / 4));
const GREGORIAN = calendar(
  MONTHS,
  (year) => Math.ceil(year / 4) - Math.ceil(year / 100) + Math.ceil(year / 400),
);
/** 4 October 1582, Julian, was followed by 15 October, Gregorian. */
const REFORM = GREGORIAN.dayOf([1582, 10, 15]);
const JULIAN_SHIFT = REFORM - JULIAN.dayOf([1582, 10, 5]);
const STANDARD: Calendar = {
  dayOf: (date) =>
    GREGORIAN.dayOf(date) >= REFORM ? GREGORIAN.dayOf(date) : JULIAN.dayOf(date) + JULIAN_SHIFT,
  dateOf: (day) => (day >= REFORM ? GREGORIAN.dateOf(day) : JULIAN.dateOf(day - JULIAN_SHIFT)),
};

const NAMED: readonly (readonly [RegExp, Calendar])[] = [
  [/^(|standard|gregorian)$/i, STANDARD],
  [/^(proleptic_gregorian|utc|tai)$/i, GREGORIAN],
  [/^julian$/i, JULIAN],
  [/^(no_?leap|365(_days?)?)$/i, calendar(MONTHS, () => 0)],
  [/^(all_leap|366(_days?)?)$/i, calendar(MONTHS, (year) => year)],
  [/^360(_days?)?$/i, calendar(Array<number>(12).fill(30), () => 0)],
];

/** The calendars of section 4.4 of the CF conventions. */
export function namedCalendar(name: string): Calendar | undefined {
  return NAMED.find(([pattern]) => pattern.test(name))?.[1];
}
