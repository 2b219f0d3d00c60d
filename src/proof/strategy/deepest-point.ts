import type { Budget } from "../../budget.js";
import { NARROWEST, type Knowledge, type Move, type Node, type Strategy } from "../branch-and-bound.js";
import type { LevelTrial, Trial } from "../cut.js";
import { positionsOf, type Choice, type Domain } from "../domain.js";
import type { Point } from "../interval.js";
import { chooseBranch } from "./branching.js";
import { CutModel, type Relaxation } from "./model.js";

/** A point is solved at once it has this share of the depth that its node may hold. Until then, branching is cheaper. */
const DEEP_ENOUGH = 0.3;
/** After so many branches with no solve, the cuts are taken to be too weak there. */
const PATIENCE = 24;
const REACH_GROWTH = 1.3;
const MOST_FAILURES = 4;
/** The level while no design is known, as a ln(objective). */
export const ANY_COST = Math.log(1e9);

export interface Outset {
  readonly start: readonly number[];
  /** How far the first step may go, in each variable's own `step`. */
  readonly reach: number;
  /** Whether to follow an infeasible GP, which rules out only its own neighbourhood, with a level solve. */
  readonly usesLevels: boolean;
}

/** A central cutting-plane method: it solves where the cuts leave most room, and branches where they cannot tell. */
export class DeepestPoint implements Strategy {
  private readonly model: CutModel;
  private relaxed?: { readonly node: Node; readonly relaxation: Relaxation };
  /** Where a solve settled nothing. */
  private readonly failures: number[][] = [];
  private reach: number;
  private branches = 0;
  private lastMove?: Move;

  constructor(
    private readonly domain: Domain,
    private readonly outset: Outset,
    budget: Budget,
  ) {
    this.model = new CutModel(budget);
    this.reach = outset.reach;
  }

  next(node: Node, known: Knowledge): Move {
    if (this.model.update(known)) this.relaxed = undefined;
    const followUp =
      this.lastMove?.kind === "solve" && known.latest ? this.followUp(known.latest) : undefined;
    this.lastMove = followUp ?? this.choose(node, known);
    if (this.lastMove.kind === "solve" || this.lastMove.kind === "cut") this.branches = 0;
    return this.lastMove;
  }

  private followUp({ status, points }: Trial | LevelTrial): Move | undefined {
    if (status === "not-converged") this.failures.push(positionsOf(points));
    return status !== "optimal" && this.outset.usesLevels ? this.levelCut(points) : undefined;
  }

  private choose(node: Node, { cuts, incumbent }: Knowledge): Move {
    const { domain, model } = this;
    if (this.failures.length > MOST_FAILURES) return { kind: "stop" };
    if (cuts.length === 0) return { kind: "solve", choices: this.firstChoices() };

    if (this.relaxed?.node !== node) {
      const relaxation = model.relax(node.intervals);
      this.relaxed = { node, relaxation };
      return { kind: "combine", multipliers: relaxation.multipliers };
    }

    const { relaxation } = this.relaxed;
    const points = domain.pointsAt(relaxation.points);
    const { variable, nodeDepth } = chooseBranch(domain, model, node, relaxation, points);
    const { low, high } = node.intervals[variable];
    if (this.isOpen(points, high - low < NARROWEST ? 0 : DEEP_ENOUGH * nodeDepth))
      return { kind: "solve", choices: this.withinReach(points, incumbent) };
    if (this.branches++ < PATIENCE || !this.outset.usesLevels) return { kind: "branch", variable };
    return this.levelCut(
      relaxation.points.map((point, at) => ({ ...point, logs: relaxation.blends[at].logs })),
    );
  }

  private levelCut(points: readonly Point[]): Move {
    return { kind: "cut", points, level: Math.min(ANY_COST, this.model.cutoff) };
  }

  /** The start or, if the solver has failed there, points ever further from it. */
  private firstChoices(): Choice[] {
    const tries = this.failures.length;
    return this.outset.start.map((position, at) => ({
      position:
        position + (tries / MOST_FAILURES) ** 2 * (this.domain.variables[at].range[tries % 2] - position),
    }));
  }

  /** The first cuts point to the far end of a range. A shorter step that way usually brackets the optimum. */
  private withinReach(points: readonly Point[], incumbent: Trial | undefined): readonly Point[] {
    const centre = incumbent ? positionsOf(incumbent.points) : this.outset.start;
    // A start that has no design was not near after all.
    if (!incumbent) this.reach = Math.max(1, this.reach);
    for (let reach = this.reach; ; reach *= 4) {
      const near = points.map(({ position, band }, at) => {
        const most = reach * this.domain.variables[at].step;
        return { position: Math.max(centre[at] - most, Math.min(centre[at] + most, position)), band };
      });
      if (near.every(({ position }, at) => position === points[at].position)) return points;
      const nearer = this.domain.pointsAt(near);
      if (!this.isOpen(nearer, 0)) continue;
      this.reach *= REACH_GROWTH;
      return nearer;
    }
  }

  private isOpen(points: readonly Point[], leastDepth: number): boolean {
    const hasFailed = (positions: readonly number[]): boolean =>
      positions.every((position, at) => Math.abs(position - points[at].position) < NARROWEST);
    return this.model.nearestCut(points).depth > leastDepth && !this.failures.some(hasFailed);
  }
}
