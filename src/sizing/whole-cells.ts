import { ROWS } from "../../models/row-names.js";
import { planformOf, type Planform } from "../aircraft/layout/cell-room.js";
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
  pointOf,
  roundingsOf,
} from "./cell-branching.js";
import { EVERY_LAYOUT, relaxationOf, type CellNode } from "./cell-relaxation.js";
import { certify, PROVED_GAP } from "./certify.js";
import { isDetermined } from "./determined.js";
import { optimise, type Effort, type Outcome } from "./optimise.js";

/** A variant that drops one of these takes the cells as they are given. */
export const ROOM_FOR_ROWS: readonly string[] = [ROWS.rowsInChord, ROWS.rowsAlongSpan];
/** In ln(objective). With the gap of each node's own proof, this is within the promised 0.1 %. */
const GAP = 4e-4;
/** Where no proof is asked for: of the search, and of each node. */
const ROUGH_GAPS = { search: 2e-3, node: 0.01 };
/** Of the budget that the root leaves. Once many cells are nearly laid, the gap is small, and closes slowly. */
const SEARCH_SHARES = { whole: 0.45, slow: 0.15, certificates: 0.7 };
/** Of the whole budget: the least for one node, and the most for one rounding and until there is an incumbent. */
const SHARES = { node: 0.05, rounding: 0.02, anyDesign: 1.2 };
/** In ln(objective): an incumbent this near to a relaxation is not worth much more search. */
const CLOSE = 0.01;

type Surveyed = Outcome & { readonly sitesChecked?: number };

/** A node whose relaxation has been solved. */
interface Solved {
  /** That which is proved. */
  readonly bound: number;
  readonly optimum?: Candidate;
}

interface OpenNode {
  readonly node: CellNode;
  /** Its cost orders the search. */
  readonly parent: Required<Solved>;
}

/**
 * The best design whose cells are whole and lie in rows, by branch and bound over the root's chord and the count. `size`
 * sizes one relaxation for the whole mission. The bound is the least of any leaf, so it holds for every layout. An effort
 * with a `gap` of its own wants only the cost, and may end at a relaxation that is close.
 */
export function withWholeCells<Sized extends Surveyed>(
  study: Study,
  variant: Variant,
  effort: Effort,
  size: (variant: Variant, effort: Effort) => Sized,
): Sized {
  if (!laysCells(study) || variant.held) return size(variant, effort);
  const isFixed = isDetermined(study, "solarCells.area");
  const top: CellNode = isFixed ? EVERY_LAYOUT : { ...EVERY_LAYOUT, count: [1, Infinity] };
  const planform = planformOf(study.parameters);
  const root = size({ ...variant, cells: relaxationOf(planform, top) }, effort);
  const isGiven = variant.dropped?.some((name) => ROOM_FOR_ROWS.includes(name));
  if (root.status !== "optimal" || !root.candidate || isGiven) return root;
  const count = wholeCount(pointOf(root.candidate).count);
  return new LayoutSearch(planform, root, effort, size).from(
    isFixed ? { ...top, count: [count, count], isFixed } : top,
  );
}

class LayoutSearch<Sized extends Surveyed> {
  private readonly open: OpenNode[] = [];
  private readonly leaves: Solved[] = [];
  private readonly gap: number;
  private readonly budgetAtRoot: { readonly spent: number; readonly left: number };
  private incumbent?: Sized;
  /** The first node that had no design, which stands for them all if none has. */
  private refusal?: Sized;
  private cutoff: number;
  private solves: number;

  constructor(
    private readonly planform: Planform,
    private readonly root: Sized,
    private readonly effort: Effort,
    private readonly size: (variant: Variant, effort: Effort) => Sized,
  ) {
    this.gap = effort.gap ?? (effort.skipsProof ? ROUGH_GAPS.search : GAP);
    this.budgetAtRoot = { spent: effort.budget.spent, left: effort.budget.left };
    this.cutoff = effort.cutoff ?? Infinity;
    this.solves = root.boundSolves;
  }

  from(top: CellNode): Sized {
    const { open, root } = this;
    this.visit(top, root, -Infinity);
    while (open.length > 0) {
      const next = open.reduce((best, one) =>
        one.parent.optimum.cost < best.parent.optimum.cost ? one : best,
      );
      const { bound, optimum } = next.parent;
      if (!this.goesOnFrom(optimum)) break;
      open.splice(open.indexOf(next), 1);
      this.visit(next.node, this.solve(next.node, optimum), bound);
    }
    const lowerBound = this.leastBound([...this.leaves, ...new Set(open.map(({ parent }) => parent))]);
    const outcome = this.incumbent ?? this.refusal ?? { ...root, status: "infeasible", candidate: undefined };
    return { ...outcome, proof: { ...outcome.proof, lowerBound }, boundSolves: this.solves };
  }

  private hasSpent(share: number): boolean {
    return this.effort.budget.spent >= this.budgetAtRoot.spent + share * this.budgetAtRoot.left;
  }

  private goesOnFrom(optimum: Candidate): boolean {
    const { cutoff, planform, gap } = this;
    const { budget } = this.effort;
    if (cutoff === Infinity) return budget.spent < SHARES.anyDesign * budget.limit;
    const point = pointOf(optimum);
    const isSlow = point.count > MANY_CELLS && isNearlyLaid(planform, point) && optimum.cost > cutoff - CLOSE;
    // With several cases each further leaf would need a certificate of its own.
    if (optimum.cost >= cutoff - gap || (isSlow && optimum.places.length > 1)) return false;
    return !this.hasSpent(isSlow ? SEARCH_SHARES.slow : SEARCH_SHARES.whole);
  }

  private visit(node: CellNode, outcome: Sized, known: number): void {
    const { planform } = this;
    const bound = Math.max(known, outcome.proof.lowerBound);
    const optimum = outcome.status === "optimal" ? outcome.candidate : undefined;
    if (!optimum) this.refusal ??= outcome;
    if (!optimum || this.offer(node, outcome)) return void this.leaves.push({ bound, optimum });
    const point = pointOf(optimum);
    // Branching alone soon lays a few cells, but would take long over many, or over the chord of a tapered wing.
    const isSlow = node.count[0] === node.count[1] || point.count > MANY_CELLS;
    const mayRound = (isSlow && isNearlyLaid(planform, point)) || this.hasSpent(SEARCH_SHARES.whole);
    if (mayRound && optimum.cost < this.cutoff - this.gap)
      roundingsOf(planform, node, point).some(
        (rounded) =>
          this.offer(rounded, this.solve(rounded, optimum, false)) || optimum.cost > this.cutoff - CLOSE,
      );
    const parent = { bound, optimum };
    this.open.push(...branchesOf(planform, node, point).map((child) => ({ node: child, parent })));
  }

  /** Whether its cells are laid. It then becomes the incumbent, if it is better. */
  private offer(node: CellNode, outcome: Sized): boolean {
    const design = this.designOf(node, outcome);
    if (design && design.cost < this.cutoff) [this.incumbent, this.cutoff] = [outcome, design.cost];
    return design !== undefined;
  }

  private designOf(node: CellNode, { status, candidate }: Outcome): Candidate | undefined {
    if (status !== "optimal" || !candidate) return undefined;
    const [{ planform, effort }, point] = [this, pointOf(candidate)];
    return isLaid(planform, node, point) || (effort.gap && isRoughlyLaid(planform, point))
      ? candidate
      : undefined;
  }

  /** A bound for the parent's few sites is one for a whole band or season, so only a new incumbent is checked at the rest. */
  private solve(node: CellNode, { places, task }: Candidate, needsBound = true): Sized {
    const { root, effort, cutoff } = this;
    const { budget, skipsProof } = effort;
    const variant = { ...task.variant, cells: relaxationOf(this.planform, node) };
    const allowed = budget.atLeast(SHARES.node * budget.limit);
    const near = (start: Effort["start"]): Effort => ({
      ...(skipsProof && { gap: ROUGH_GAPS.node }),
      ...effort,
      budget: allowed,
      cutoff,
      start,
      isNear: true,
    });
    // It can take far longer to prove that several cases have no design than to find one.
    const own = needsBound ? allowed : allowed.part(1, SHARES.rounding * budget.limit);
    const outcome = {
      ...root,
      candidate: undefined,
      ...optimise({ ...task, variant }, { ...near(places), budget: own }),
    };
    this.solves += outcome.boundSolves;
    const design = this.designOf(node, outcome);
    if (!design || design.cost >= cutoff || (root.sitesChecked ?? 1) === 1) return outcome;
    const sites = task.environments.flatMap(({ site }) => site ?? []);
    const surveyed = this.size(variant, {
      ...near(design.places),
      cutoff: Infinity,
      sites,
      skipsProof: true,
    });
    this.solves += surveyed.boundSolves;
    return surveyed;
  }

  /** Several cases are searched only as far as a first design, so those leaves are proved here, as high as the lowest allows. */
  private leastBound(leaves: readonly Solved[]): number {
    const { gap, skipsProof } = this.effort;
    const budget = this.effort.budget.part(SEARCH_SHARES.certificates);
    const costs = leaves.map(({ optimum }) => optimum?.cost ?? Infinity);
    const target = Math.min(this.cutoff, Math.min(...costs) + GAP) - PROVED_GAP;
    return leaves
      .toSorted((first, second) => first.bound - second.bound)
      .reduce((least, { bound, optimum }) => {
        const wanted = Math.min(least, target);
        if (bound >= wanted || !optimum || optimum.places.length === 1 || gap || skipsProof || budget.isSpent)
          return Math.min(least, bound);
        const certificate = certify(optimum, wanted, budget);
        this.solves += certificate.solves;
        return Math.min(least, Math.max(bound, certificate.lowerBound));
      }, Infinity);
  }
}
