import type { Budget } from "../budget.js";
import { branchAndBound, type Goal, type Problem } from "./branch-and-bound.js";
import { cutOf, valueAt, type LevelTrial, type Trial } from "./cut.js";
import { DeepestPoint } from "./strategy/deepest-point.js";

export interface SearchResult<Found extends Trial> {
  /** The best feasible trial, an unbounded one, or else the infeasible one that came closest. */
  readonly trial: Found;
  /** No design has a lower ln(objective). Infinity proves that there is none. */
  readonly lowerBound: number;
  readonly solves: number;
}

export interface SearchOptions {
  readonly goal?: Goal;
  readonly budget: Budget;
  /** Whether the start is thought to be near the best, so that the first steps are short. */
  readonly isNear?: boolean;
}

/** Half the promised 0.1 %, which leaves room for rounding. */
const GAP = 5e-4;
const NEAR_REACH = 0.12;

/** The best design to within a gap, unless none is below a cutoff. */
export function withinGap(gap = GAP, cutoff = Infinity): Goal {
  return (upperBound) => Math.min(cutoff, upperBound - gap);
}

/** The first design that is no more than a target, or else the `goal`. */
export function firstBelow(target: number, goal = withinGap()): Goal {
  return (upperBound) => (upperBound < Infinity && upperBound <= target ? -Infinity : goal(upperBound));
}

/** Finds the best values of the branching variables from a start, and proves them so as far as the budget goes. */
export function search<Found extends Trial>(
  problem: Problem<Found>,
  start: readonly number[],
  { budget, isNear, goal = withinGap() }: SearchOptions,
): SearchResult<Found> {
  const { domain } = problem;
  const trials: Found[] = [];
  const levels: LevelTrial[] = [];
  const { solveAtLevel } = problem;
  const recording: Problem<Found> = {
    domain,
    solve: (points) => trials[trials.push(problem.solve(points)) - 1],
    solveAtLevel: solveAtLevel && ((points, level) => levels[levels.push(solveAtLevel(points, level)) - 1]),
  };
  // Over altitude alone, a level solve does not repay the compiling of its program.
  const usesLevels = solveAtLevel !== undefined && domain.variables.length > 1;
  const strategy = new DeepestPoint(domain, { start, reach: isNear ? NEAR_REACH : 1, usesLevels }, budget);
  const { incumbent, lowerBound } = branchAndBound(recording, strategy, goal, budget);
  const trial = incumbent ?? trials.reduce((best, next) => (marginOf(next) <= marginOf(best) ? next : best));
  return { trial, lowerBound, solves: trials.length + levels.length };
}

/** How far a trial is from feasible, by its certificate. */
function marginOf(trial: Trial): number {
  const cut = cutOf(trial);
  return cut ? valueAt(cut, trial.points) : Infinity;
}
