import {
  columnsFor,
  cornersOf,
  roomFor,
  roomPerColumn,
  type Planform,
} from "../aircraft/layout/cell-room.js";
import { COUNT_TOLERANCE } from "../aircraft/layout/cells.js";
import type { Candidate } from "./candidate.js";
import type { CellNode } from "./cell-relaxation.js";

/** The optimum of a node's relaxation, in cells. */
export interface CellPoint {
  readonly rows: number;
  readonly columns: number;
  readonly count: number;
}

/** The share by which a relaxation may overstate the room before its rows are split ahead of its count. */
const LOOSE = 0.004;
const ROUGH = 0.04;
export const MANY_CELLS = 100;
/** A range of rows with no top is split this far above its optimum, or further. */
const HEADROOM = 1.3;
/** A rounded design takes the count that wastes least span, within this share of the relaxed one. */
const COUNT_REACH = 0.008;
const MOST_COUNTS_TRIED = 20;

export function pointOf(candidate: Candidate): CellPoint {
  const [rows, columns, count] = ["rows", "columns", "count"].map((name) =>
    candidate.value(`solarCells.${name}`),
  );
  return { rows, columns, count };
}

function isWhole(count: number): boolean {
  return Math.abs(count - Math.round(count)) <= COUNT_TOLERANCE * count;
}

export function isLaid(planform: Planform, node: CellNode, { rows, columns, count }: CellPoint): boolean {
  const room = roomFor(planform, rows, columns);
  return node.isFixed ? node.count[0] <= room : isWhole(count) && Math.round(count) <= room;
}

/** Whether the optimum's wing would have room, or nearly, were cells cut to the ends of their rows. */
export function isNearlyLaid(
  planform: Planform,
  { rows, columns, count }: CellPoint,
  within = LOOSE,
): boolean {
  return count <= (1 + within) * columns * roomPerColumn(planform, rows * (1 + 1e-6));
}

/** Near enough for a cost that is wanted to a per cent. The mass of a small aircraft depends little on its room. */
export function isRoughlyLaid(planform: Planform, point: CellPoint): boolean {
  return isNearlyLaid(planform, point, point.count > MANY_CELLS ? LOOSE : ROUGH);
}

/** Nodes that hold all of a node's designs between them, the likeliest first. */
export function branchesOf(planform: Planform, node: CellNode, point: CellPoint): CellNode[] {
  const { rows, columns, count } = point;
  const [fewest, most] = node.count;
  const lacksRoom = Math.ceil(count * (1 - COUNT_TOLERANCE)) > roomFor(planform, rows, columns);
  const isLoose =
    node.rows[1] === Infinity ? lacksRoom : rows < node.rows[1] && !isNearlyLaid(planform, point);
  if (fewest === most || isLoose) {
    const split = rowsSplit(planform, node, rows);
    const halves: CellNode[] = [
      { ...node, near: rows, rows: [node.rows[0], split] },
      { ...node, near: rows, rows: [split, node.rows[1]] },
    ];
    return rows < split ? halves : halves.reverse();
  }
  const nearest = Math.round(count);
  const ranges = isWhole(count)
    ? [
        [nearest, nearest],
        [fewest, nearest - 1],
        [nearest + 1, most],
      ]
    : [
        [fewest, Math.floor(count)],
        [Math.ceil(count), most],
      ].sort((first, second) => Number(second.includes(nearest)) - Number(first.includes(nearest)));
  return ranges.flatMap(([low, high]) => (low <= high ? { ...node, near: rows, count: [low, high] } : []));
}

/** At a corner of the room where there is one, since it jumps there on a wing of constant chord. */
function rowsSplit(planform: Planform, { rows: [low, high] }: CellNode, rows: number): number {
  if (high === Infinity)
    return cornersOf(planform, HEADROOM * rows + 2).find((corner) => corner > HEADROOM * rows) ?? 2 * rows;
  const distance = (value: number): number => Math.abs(Math.log(value / rows));
  const corners = cornersOf(planform, high).filter(
    (corner) => corner > low * (1 + 1e-9) && corner < high * (1 - 1e-9),
  );
  if (corners.length > 0)
    return corners.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  return Math.max(low + 0.2 * (high - low), Math.min(high - 0.2 * (high - low), rows));
}

/**
 * Nodes of one layout each, near the optimum, all of whose designs are laid. They give an incumbent, and no bound. The
 * first makes room in the span, and the second, for a span that cannot grow, in the chord.
 */
export function roundingsOf(planform: Planform, node: CellNode, point: CellPoint): CellNode[] {
  const layout = (rows: number, count: number): CellNode => ({
    ...node,
    rows: [rows, rows],
    count: [count, count],
  });
  const allowed = (count: number): number => Math.max(1, node.count[0], Math.min(node.count[1], count));
  const [rows, nearest] = [Math.max(1, point.rows * (1 + 1e-7)), allowed(Math.round(point.count))];
  const reach = Math.min(MOST_COUNTS_TRIED, Math.round(COUNT_REACH * point.count));
  const counts = Array.from({ length: 2 * reach + 1 }, (_, at) => allowed(nearest + at - reach));
  const needs = counts.map((count) => columnsFor(planform, rows, count) / count);

  let [low, high] = [rows, 2 * rows];
  while (high - low > 1e-4 * low) {
    const middle = (low + high) / 2;
    if (columnsFor(planform, middle, nearest) <= point.columns) high = middle;
    else low = middle;
  }
  return [layout(rows, counts[needs.indexOf(Math.min(...needs))]), layout(high, nearest)];
}
