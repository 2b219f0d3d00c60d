import { formatNumber } from "../../format.js";
import type { Study } from "../../study/study.js";
import type { Reading } from "../reading.js";
import { planformOf, roomFor, rowLengths } from "./cell-room.js";
import { sectionAt, type Surface, type Vector } from "./geometry.js";

/** One row on one half of the wing. */
export interface CellRow {
  readonly count: number;
  /** The centre of the cell at the root, and the way from each centre to the next. */
  readonly first: Vector;
  readonly step: Vector;
}

/** The cells where they lie, as seen from above. */
export interface Cells {
  /** Of one cell, along the chord and along the span. */
  readonly length: number;
  readonly width: number;
  /** Those in the rows, and the most that the wing has room for. */
  readonly count: number;
  readonly room: number;
  /** From the front, each right and then left. */
  readonly rows: readonly CellRow[];
}

/** Of a count: sizing holds it to a whole number no more closely than this. */
export const COUNT_TOLERANCE = 1e-5;

export function laysCells({ model }: Study): boolean {
  return model.symbols.knows("solarCells.rows");
}

/** An area that was given may end in part of a cell, which takes the room of a whole one. */
export function wholeCount(count: number): number {
  return Math.max(1, Math.ceil(count - Math.min(0.5, Math.max(1e-3, COUNT_TOLERANCE * count))));
}

/** The rows are filled from the front, and each from the root. Nothing, where the cells are not laid. */
export function cellsOf(reading: Reading, wing: Surface, study: Study): Cells | undefined {
  if (!laysCells(study)) return undefined;
  const [length, aspect, chordShare, rows, columns, count] = [
    "cellSize",
    "cellAspect",
    "chordShare",
    "rows",
    "columns",
    "count",
  ].map((name) => reading.value(`solarCells.${name}`));
  const [width, planform] = [aspect * length, planformOf(study.parameters)];
  // From no further aft than the unswept quarter chord, a cell that fits at its outer edge fits at its inner one too.
  const front = Math.min(0.25, (1 - chordShare) / 2);
  const centre = (side: number, row: number, column: number): Vector => {
    const { chord, edge } = sectionAt(wing, (column + 1) * width);
    const out = (column + 0.5) * width;
    return [edge[0] + front * chord + (row + 0.5) * length, side * out, sectionAt(wing, out).edge[2]];
  };
  const lengths = rowLengths(planform, rows, columns);
  const half = (side: number, wanted: number): CellRow[] => {
    let left = wanted;
    return lengths.map((most, row) => {
      const [first, next, laid] = [centre(side, row, 0), centre(side, row, 1), Math.min(most, left)];
      left -= laid;
      return { count: laid, first, step: [next[0] - first[0], next[1] - first[1], next[2] - first[2]] };
    });
  };
  const [whole, room] = [wholeCount(count), roomFor(planform, rows, columns)];
  const [right, left] = [half(1, Math.ceil(whole / 2)), half(-1, Math.floor(whole / 2))];
  return {
    length,
    width,
    count: Math.min(whole, room),
    room,
    rows: right.flatMap((row, at) => [row, left[at]]).filter((row) => row.count > 0),
  };
}

/** For an aircraft that was given, or sized without laying its cells. */
export function cellWarnings(
  {
    cellCount,
    span,
    wingArea,
  }: { readonly cellCount?: number; readonly span: number; readonly wingArea: number },
  study: Study,
): string[] {
  const [length = NaN, aspect = NaN, chordShare = NaN] = ["cellSize", "cellAspect", "chordShare"].map(
    (name) => study.parameters.get(`solarCells.${name}`),
  );
  if (cellCount === undefined || !(length > 0)) return [];
  const planform = planformOf(study.parameters);
  const rootChord = (2 * wingArea) / span / (1 + planform.taper);
  const room = roomFor(planform, (chordShare * rootChord) / length, span / 2 / (aspect * length));
  if (cellCount <= room) return [];
  const cure = laysCells(study)
    ? "It was flown with them all, but only those are drawn. Give it fewer cells or a larger wing."
    : "To size a wing that holds them, set effects.cellRows to true.";
  return [
    `It has ${formatNumber(cellCount, 7)} cells, and in whole rows clear of the ailerons only ${formatNumber(room, 7)} fit. ${cure}`,
  ];
}
