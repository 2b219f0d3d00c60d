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

export const UNKNOWN_MOMENT: Moment = { year: NaN, month: NaN, dayOfMonth: NaN, time: NaN };

export function momentOf(year: number, month: number, dayOfMonth: number, hours = 0): Moment {
  if (!(month >= 1 && month <= 12) || dayOfMonth < 1 || dayOfMonth > 31) return UNKNOWN_MOMENT;
  // The archives of soundings begin in the 1940s.
  const fullYear = year < 100 ? year + (year < 40 ? 2000 : 1900) : year;
  const time = Date.UTC(fullYear, month - 1, dayOfMonth) / 864e5 + hours / 24;
  return { year: fullYear, month, dayOfMonth, time };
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
