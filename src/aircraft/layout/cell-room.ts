// The room for whole cells on half a wing. Lengths are in cells: `rows` is the usable chord at the root, and `columns` the half span.
import { USUAL_AILERON_SPAN } from "../../../models/detailed/torsion.js";
import { AILERON_HINGE } from "./geometry.js";

/** What decides that room, beside the wing's size. */
export interface Planform {
  readonly taper: number;
  /** The aileron's inner end, as a share of the half span. */
  readonly aileronStart: number;
}

/** A solver ends a hair to either side of a limit. */
const HAIR = 1e-6;
const ROUNDING = 1e-11;

export function planformOf(parameters: ReadonlyMap<string, number>): Planform {
  return {
    taper: parameters.get("wing.taper") ?? 1,
    aileronStart: 1 - (parameters.get("torsion.aileronSpan") ?? USUAL_AILERON_SPAN),
  };
}

/** How far each row runs, as a share of the half span: to where the chord is too short for it, or the aileron in its way. */
export function reachesOf({ taper, aileronStart }: Planform, rows: number): number[] {
  const until = (chord: number): number =>
    chord > 1 + ROUNDING ? 0 : chord <= taper + ROUNDING ? 1 : Math.max(0, (1 - chord) / (1 - taper));
  return Array.from({ length: Math.floor(rows * (1 + ROUNDING)) }, (_, at) =>
    Math.max(Math.min(aileronStart, until((at + 1) / rows)), until((at + 1) / rows / AILERON_HINGE)),
  );
}

/** The cells that each row has room for, from the front. */
export function rowLengths(planform: Planform, rows: number, columns: number): number[] {
  return reachesOf(planform, rows * (1 + HAIR)).map((reach) => Math.floor(reach * columns * (1 + HAIR)));
}

/** On both halves. It never falls as the rows or the columns grow. */
export function roomFor(planform: Planform, rows: number, columns: number): number {
  return 2 * sum(rowLengths(planform, rows, columns));
}

/** The same for each column, were cells cut to the ends of their rows. */
export function roomPerColumn(planform: Planform, rows: number): number {
  return 2 * sum(reachesOf(planform, rows));
}

/** No less than that for each of the `rows`, whatever they are: the usable area of the wing. */
export function mostRoomPerRow({ taper, aileronStart }: Planform): number {
  const areaTo = (share: number): number => share - ((1 - taper) * share ** 2) / 2;
  return 2 * (areaTo(aileronStart) + AILERON_HINGE * (areaTo(1) - areaTo(aileronStart)));
}

/** The shortest half span that has room for a whole count. */
export function columnsFor(planform: Planform, rows: number, count: number): number {
  const reaches = reachesOf(planform, rows).filter((reach) => reach > 0);
  if (reaches.length === 0) return Infinity;
  const wanted = Math.ceil(count / 2);
  let columns = wanted / sum(reaches);
  const lengths = reaches.map((reach) => Math.floor(reach * columns));
  for (let missing = wanted - sum(lengths); missing > 0; missing--) {
    const needs = lengths.map((length, at) => (length + 1) / reaches[at]);
    columns = Math.min(...needs);
    lengths[needs.indexOf(columns)]++;
  }
  return columns;
}

/** The values of `rows` up to some most at which a row starts, meets the aileron, passes its end or meets the tip. They rise. */
export function cornersOf({ taper, aileronStart }: Planform, most: number): number[] {
  const atAileron = 1 - (1 - taper) * aileronStart;
  return [...new Set([1, atAileron, AILERON_HINGE * atAileron, AILERON_HINGE * taper])]
    .flatMap((chord) => Array.from({ length: Math.floor(most * chord) }, (_, at) => (at + 1) / chord))
    .sort((first, second) => first - second);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
