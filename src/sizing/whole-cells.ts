import { ROWS } from "../../models/row-names.js";
import { planformOf } from "../aircraft/layout/cell-room.js";
import { laysCells, wholeCount } from "../aircraft/layout/cells.js";
import type { Study } from "../study/study.js";
import type { Variant } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import {
  branchesOf,
  isLaid,
  isNearlyLaid,
  isRoughlyLaid,
  MANY_CELLS,
  roundedFrom,
  type CellPoint,
} from "./cell-branching.js";
import { EVERY_LAYOUT, relaxationOf, type CellNode } from "./cell-relaxation.js";
import { isDetermined } from "./determined.js";
import type { Effort, Outcome } from "./optimise.js";

/** A variant that drops one of these takes the cells as they are given. */
export const ROOM_FOR_ROWS: readonly string[] = [ROWS.rowsInChord, ROWS.rowsAlongSpan];
/** In ln(objective). With the gap of each node's own proof, this is within the promised 0.1 %. */
const GAP = 4e-4;
/** Where no proof is asked for: of the search, and of each node. */
const ROUGH_GAPS = { search: 2e-3, node: 0.01 };
/** Of the budget that the root leaves. Over many cells the gap is soon small, and then closes slowly. */
const SEARCH_SHARES = { few: 0.4, many: 0.1 };
/** Of the whole budget: the least for one node, and the most until there is an incumbent. */
const SHARES = { node: 0.05, anyDesign: 1.2 };

interface OpenNode {
  readonly node: CellNode;
  /** The optimum of its parent's relaxation, whose cost orders the search. */
  readonly parent: Candidate;
  /** That which is proved. */
  readonly bound: number;
}

/**
 * The best design whose cells are whole and lie in rows, by branch and bound over the root's chord and the count. `size`
 * solves and proves each node's relaxation. The bound is the least of any leaf, so it holds for every layout. An effort
 * with a `gap` of its own wants only the cost, and may end at a relaxation that is close.
 */
export function withWholeCells<Sized extends Outcome>(
  study: Study,
  variant: Variant,
  effort: Effort,
  size: (variant: Variant, effort: Effort) => Sized,
): Sized {
  if (!laysCells(study) || variant.held) return size(variant, effort);
  const planform = planformOf(study.parameters);
  const isFixed = isDetermined(study, "solarCells.area");
  const top: CellNode = isFixed ? EVERY_LAYOUT : { ...EVERY_LAYOUT, count: [1, Infinity] };
  const root = size({ ...variant, cells: relaxationOf(planform, top) }, effort);
  const isGiven = variant.dropped?.some((name) => ROOM_FOR_ROWS.includes(name));
  if (root.status !== "optimal" || !root.candidate || isGiven) return root;

  const { budget, skipsProof } = effort;
  const gap = effort.gap ?? (skipsProof ? ROUGH_GAPS.search : GAP);
  const count = wholeCount(pointOf(root.candidate).count);
  const until = budget.spent + SEARCH_SHARES[count > MANY_CELLS ? "many" : "few"] * budget.left;
  const open: OpenNode[] = [];
  const found: { incumbent?: Sized; refusal?: Sized } = {};
  let [cutoff, leafBound, boundSolves] = [effort.cutoff ?? Infinity, Infinity, root.boundSolves];

  const solve = (node: CellNode, { places, task }: Candidate): Sized => {
    const outcome = size(
      { ...variant, cells: relaxationOf(planform, node) },
      {
        ...(skipsProof && { gap: ROUGH_GAPS.node }),
        ...effort,
        budget: budget.atLeast(SHARES.node * budget.limit),
        cutoff,
        start: places,
        sites: task.environments.flatMap(({ site }) => site ?? []),
        isNear: true,
      },
    );
    boundSolves += outcome.boundSolves;
    return outcome;
  };
  /** Its optimum, where that is no design yet. One that is may become the incumbent. */
  const unlaid = (node: CellNode, outcome: Sized): Candidate | undefined => {
    const { status, candidate } = outcome;
    if (status !== "optimal" || !candidate) return void (found.refusal ??= outcome);
    const point = pointOf(candidate);
    if (!isLaid(planform, node, point) && !(effort.gap && isRoughlyLaid(planform, point))) return candidate;
    if (candidate.cost < cutoff) [found.incumbent, cutoff] = [outcome, candidate.cost];
    return undefined;
  };
  const visit = (node: CellNode, outcome: Sized, known: number): void => {
    const bound = Math.max(known, outcome.proof.lowerBound);
    const parent = unlaid(node, outcome);
    if (!parent) return void (leafBound = Math.min(leafBound, bound));
    const point = pointOf(parent);
    // Branching alone soon lays a few cells, but would take long over many, or over the chord of a tapered wing.
    const isSlow = node.count[0] === node.count[1] || point.count > MANY_CELLS;
    if (parent.cost < cutoff - gap && ((isSlow && isNearlyLaid(planform, point)) || budget.spent >= until)) {
      const rounded = roundedFrom(planform, node, point);
      unlaid(rounded, solve(rounded, parent));
    }
    open.push(...branchesOf(planform, node, point).map((child) => ({ node: child, parent, bound })));
  };

  visit(isFixed ? { ...top, count: [count, count], isFixed } : top, root, -Infinity);
  while (open.length > 0 && budget.spent < (cutoff < Infinity ? until : SHARES.anyDesign * budget.limit)) {
    const next = open.reduce((best, one) => (one.parent.cost < best.parent.cost ? one : best));
    if (next.parent.cost >= cutoff - gap) break;
    open.splice(open.indexOf(next), 1);
    visit(next.node, solve(next.node, next.parent), next.bound);
  }

  const lowerBound = Math.min(leafBound, ...open.map(({ bound }) => bound));
  const outcome = found.incumbent ?? found.refusal ?? { ...root, status: "infeasible", candidate: undefined };
  return { ...outcome, proof: { ...outcome.proof, lowerBound }, boundSolves };
}

export function pointOf(candidate: Candidate): CellPoint {
  const [rows, columns, count] = ["rows", "columns", "count"].map((name) =>
    candidate.value(`solarCells.${name}`),
  );
  return { rows, columns, count };
}
