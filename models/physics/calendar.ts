import { YEAR } from "./sunlight.js";

export const MONTH_NAMES = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];
export const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Years have 365 days: 29 February counts as 1 March. */
export function dayOfYear(month: number, day: number): number {
  return MONTH_LENGTHS.slice(0, month - 1).reduce((sum, length) => sum + length, day);
}

/** Any day number brought into [1, 366). */
export function wrapDay(day: number): number {
  return ((((day - 1) % YEAR) + YEAR) % YEAR) + 1;
}

export function monthAndDay(dayNumber: number): [number, number] {
  let day = wrapDay(Math.round(dayNumber));
  let month = 0;
  while (day > MONTH_LENGTHS[month]) day -= MONTH_LENGTHS[month++];
  return [month + 1, day];
}

/** "21 Dec" */
export function dayName(dayNumber: number): string {
  const [month, day] = monthAndDay(dayNumber);
  return `${day} ${MONTH_NAMES[month - 1].slice(0, 3)}`;
}

/** "12-21" */
export function dayCode(dayNumber: number): string {
  return monthAndDay(dayNumber)
    .map((part) => String(part).padStart(2, "0"))
    .join("-");
}

/** "06:30", from seconds after any midnight. */
export function clockTime(seconds: number): string {
  const minutes = Math.round(seconds / 60) % 1440;
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}
