import { InputError, quote } from "../../../errors.js";
import { isMissing } from "../../text/numbers.js";
import type { Ascent } from "../ascent.js";
import { chooseScale, unitScale, type UnitKind, type WindFileOptions } from "../options.js";
import type { Origin } from "../samples.js";
import { momentOf, UNKNOWN_MOMENT, type Moment } from "../times/moment.js";
import { inRange } from "../values.js";

/** What a file of soundings holds. */
export interface Soundings {
  readonly ascents: Ascent[];
  /** Lines with no wind or no level. */
  readonly skipped: number[];
}

export const NOWHERE: Origin = { latitude: NaN, longitude: NaN, moment: UNKNOWN_MOMENT };

/** Without splitting the text, which may be as large as the memory allows. */
export function forEachLine(text: string, visit: (line: string, number: number) => void): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    visit(text.slice(start, end), number);
    start = end + 1;
  }
}

export function scaleOf(unit: string, kind: UnitKind, options: WindFileOptions): number {
  return chooseScale(unitScale(unit, kind), kind, `The ${kind} of this sounding`, options);
}

export function fieldValue(field: string, scale: number, kind: UnitKind, line: number): number {
  if (isMissing(field)) return NaN;
  const place = (): string => `Line ${line}`;
  if (Number.isNaN(Number(field)))
    throw new InputError(
      `${place()}: ${quote(field)} is not a number. Correct it, or download the file again.`,
    );
  return inRange(field, Number(field) * scale, kind, place);
}

/** From "181222/1200". */
export function stampedMoment(line: string): Moment {
  const parts = /\b(\d{4}|\d\d)(\d\d)(\d\d)\/(\d\d)/.exec(line)?.slice(1).map(Number);
  return parts ? momentOf(parts[0], parts[1], parts[2], parts[3]) : UNKNOWN_MOMENT;
}

export function degrees(value: number, most: number): number {
  return Math.abs(value) <= most ? value : NaN;
}
