import {
  columnsFor,
  cornersOf,
  mostRoomPerRow,
  roomPerColumn,
  type Planform,
} from "../aircraft/layout/cell-room.js";
import { COUNT_TOLERANCE } from "../aircraft/layout/cells.js";
import type { Inputs, Range } from "../environment/band.js";
import { evenlySpaced } from "../fitting/interpolation.js";

/** The designs whose usable root chord, in cells, and whole count lie in these ranges. The first is open above. */
export interface CellNode {
  readonly rows: Range;
  readonly count: Range;
  /** The rows at which its relaxation is to be closest. */
  readonly near?: number;
  /** Whether the area of the cells is fixed. It may then end in part of one, which `count` takes as whole. */
  readonly isFixed?: boolean;
}

export const EVERY_LAYOUT: CellNode = { rows: [1, Infinity], count: [0, Infinity] };

/** A lower bound on the half span in cells: factor · count^countPower / rows^rowsPower. */
type Bound = readonly [factor: number, countPower: number, rowsPower: number];

/** No term is left to vanish, so that every node shares one program. */
const SLIGHT = 1e-9;
const NO_BOUND: Bound = [SLIGHT, 0, 0];
/** With more counts than this, a node's cells may be cut to the ends of their rows. */
const MOST_COUNTS = 8;
const INTERVALS = { cut: 256, whole: 48 };
const JUST_BELOW = 1 - 1e-9;

/**
 * The inputs of GP rows that every design of a node meets, so that their optimum is a bound. For one count and one
 * value of the rows, every design that meets them also has room for its cells.
 */
export function relaxationOf(planform: Planform, node: CellNode): Inputs {
  const { rows, count, isFixed } = node;
  const bounds: Bound[] = [
    [1 / mostRoomPerRow(planform), 1, 1],
    ...(rows[1] < Infinity ? boundsWithin(planform, node) : [NO_BOUND, NO_BOUND, NO_BOUND, NO_BOUND]),
  ];
  // An interior-point method needs some room between two limits.
  const slack = count[0] === count[1] ? 1 + COUNT_TOLERANCE / 4 : 1;
  const [fewest, most] = isFixed ? EVERY_LAYOUT.count : count;
  return {
    "solarCells.leastRows": rows[0],
    "solarCells.countLimit": [Math.min(1 / SLIGHT, most * slack), Math.min(1 / SLIGHT, slack / fewest)],
    "solarCells.leastColumns": bounds.map(([factor]) => Math.min(1 / SLIGHT, factor)),
    "solarCells.countPower": bounds.map(([, power]) => power),
    "solarCells.rowsPower": bounds.map(([, , power]) => power),
  };
}

function boundsWithin(planform: Planform, { rows: [low, high], count, near }: CellNode): Bound[] {
  const counts = count[1] - count[0] < MOST_COUNTS ? evenlySpaced(...count, count[1] - count[0] + 1) : [];
  const countPower = counts.length === 1 ? 0 : 1;
  const needAt = (rows: number): number =>
    counts.length > 0
      ? Math.min(...counts.map((one) => columnsFor(planform, rows, Math.round(one)) / one ** countPower))
      : 1 / roomPerColumn(planform, rows);
  const top = Math.max(low, high * JUST_BELOW);
  const edges = [
    ...evenlySpaced(low, high, INTERVALS[counts.length > 0 ? "whole" : "cut"] + 1),
    ...cornersOf(planform, high).filter((corner) => corner > low),
  ].sort((first, second) => first - second);
  // The need never rises with the rows, so within each interval it is no less than at the top.
  const needs = edges.slice(1).map((edge) => needAt(Math.max(low, edge * JUST_BELOW)));
  const sloping = (from: number, to: number): Bound => {
    const power = Math.log(needAt(from) / needAt(to)) / Math.log(to / from);
    if (!(power > 1e-6 && power < 50)) return NO_BOUND;
    return [Math.min(...needs.map((need, at) => need * edges[at] ** power)), countPower, power];
  };
  const [middle, reach] = [Math.max(low, Math.min(top, near ?? low)), (high / low) ** 0.25];
  return [
    [needAt(top), countPower, 0],
    count[0] > 0 && countPower > 0 ? [columnsFor(planform, top, count[0]), 0, 0] : NO_BOUND,
    sloping(low, top),
    sloping(Math.max(low, middle / reach), Math.min(top, middle * reach)),
  ];
}
