import { OPERATIONS, type Budget } from "../budget.js";
import { boundOver, combined, cutOf, type Cut, type LevelTrial, type Trial } from "./cut.js";
import type { Choice, Domain } from "./domain.js";
import type { Interval, Point } from "./interval.js";

/** A program that is a GP once its branching variables are held. */
export interface Problem<Found extends Trial> {
  readonly domain: Domain;
  readonly solve: (points: readonly Point[]) => Found;
  readonly solveAtLevel?: (points: readonly Point[], level: number) => LevelTrial;
}

/** A part of the domain, and a lower bound on ln(objective) in it. */
export interface Node {
  readonly intervals: readonly Interval[];
  readonly bound: number;
}

/** What is known so far. */
export interface Knowledge {
  readonly cuts: readonly Cut[];
  readonly incumbent?: Trial;
  /** A node whose bound reaches this is finished with. */
  readonly cutoff: number;
  /** The solve that the last move made, if it made one. */
  readonly latest?: Trial | LevelTrial;
}

export type Move =
  /** For a design, at the true points nearest to these. */
  | { readonly kind: "solve"; readonly choices: readonly Choice[] }
  /** For a cut alone, which is true whatever logarithms it was made at. With a level, by `solveAtLevel`. */
  | { readonly kind: "cut"; readonly points: readonly Point[]; readonly level?: number }
  | { readonly kind: "combine"; readonly multipliers: ReadonlyMap<number, number> }
  | { readonly kind: "branch"; readonly variable: number }
  | { readonly kind: "stop" };

/** Says what to do about the node of the lowest bound. Its moves decide how soon a search ends, and never what is true. */
export interface Strategy {
  next(node: Node, known: Knowledge): Move;
}

/** The cutoff for an incumbent's ln(objective), which is Infinity while there is none. The search ends once no node is below it. */
export type Goal = (upperBound: number) => number;

export interface Bounds<Found extends Trial> {
  /** The best feasible trial, or an unbounded one. */
  readonly incumbent?: Found;
  /** No design has a lower ln(objective). Infinity proves that there is none. */
  readonly lowerBound: number;
}

interface OpenNode extends Node {
  bound: number;
  /** How many of the cuts its bound takes in. */
  applied: number;
}

/** An objective above this has no floating-point number, and counts as infinite. */
export const LARGEST = Math.log(Number.MAX_VALUE);
export const NARROWEST = 1e-7;

/**
 * Best-first branch and bound. Each solve gives a cut that holds over the whole domain, and a node's bound is the best
 * that any cut, or sum of cuts, gives over its intervals. The bound is true whenever it ends, the budget spent or not.
 */
export function branchAndBound<Found extends Trial>(
  problem: Problem<Found>,
  strategy: Strategy,
  goal: Goal,
  budget: Budget,
): Bounds<Found> {
  const { domain } = problem;
  const moveCost = domain.variables.reduce<number>(
    (sum, { operations = 0 }) => sum + operations,
    OPERATIONS.move,
  );
  const cuts: Cut[] = [];
  const open: OpenNode[] = [{ intervals: domain.root, bound: -Infinity, applied: 0 }];
  let incumbent: Found | undefined;
  let latest: Trial | undefined;
  /** The lowest bound of the nodes that are no longer open. */
  let closedBound = Infinity;

  const close = (node: OpenNode, bound: number): void => {
    open.splice(open.indexOf(node), 1);
    closedBound = Math.min(closedBound, bound);
  };
  const tighten = (node: OpenNode, cut: Cut): void => {
    const bound = boundOver(cut, node.intervals);
    if (bound > node.bound) node.bound = bound;
  };
  const lowestNode = (): OpenNode => {
    for (;;) {
      const node = open.reduce((lowest, next) => (next.bound < lowest.bound ? next : lowest));
      budget.spend(open.length + OPERATIONS.cut * (cuts.length - node.applied) * node.intervals.length);
      if (node.applied === cuts.length) return node;
      while (node.applied < cuts.length) tighten(node, cuts[node.applied++]);
    }
  };

  // The first move is made even with the budget spent, so that there is a trial to show.
  for (let moves = 0; open.length > 0; moves++) {
    const upperBound = incumbent?.logObjective ?? Infinity;
    const cutoff = Math.min(goal(upperBound), LARGEST);
    const node = lowestNode();
    if (moves > 0 && (node.bound >= cutoff || budget.isSpent)) break;

    const move = strategy.next(node, { cuts, incumbent, cutoff, latest });
    budget.spend(moveCost);
    latest = undefined;
    if (move.kind === "stop") break;
    if (move.kind === "combine") {
      if (cuts.length > 0) tighten(node, combined(cuts, move.multipliers));
      if (node.bound >= cutoff) close(node, node.bound);
    } else if (move.kind === "branch") {
      const { low, high } = node.intervals[move.variable];
      const halves = high - low < NARROWEST ? [] : domain.halves(node.intervals, move.variable);
      open.push(...halves.map((intervals) => ({ intervals, bound: node.bound, applied: 0 })));
      close(node, halves.length > 0 ? Infinity : node.bound);
    } else if (move.kind === "cut") {
      const { points, level } = move;
      latest =
        (level === undefined ? undefined : problem.solveAtLevel?.(points, level)) ?? problem.solve(points);
    } else {
      const trial = (latest = problem.solve(domain.pointsAt(move.choices)));
      if (trial.status === "unbounded") return { incumbent: trial, lowerBound: -Infinity };
      if (trial.status === "optimal" && trial.logObjective < upperBound) incumbent = trial;
    }
    const cut = latest && cutOf(latest);
    if (cut) cuts.push(cut);
  }

  const least = open.reduce((lowest, { bound }) => Math.min(lowest, bound), closedBound);
  return {
    incumbent,
    lowerBound: Math.min(least >= LARGEST ? Infinity : least, incumbent?.logObjective ?? Infinity),
  };
}
