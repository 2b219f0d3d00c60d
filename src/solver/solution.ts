import type { GpStatus } from "./gp/problem.js";
import type { Method } from "./sp/plan.js";

export type Status = GpStatus;
export type MethodChoice = Method | "auto";
export const METHODS: readonly MethodChoice[] = ["auto", "A", "B", "C", "D", "xu"];

export interface SolveOptions {
  /** Whether `auto` runs again from either side of its answer, to see that it is a minimum. */
  readonly nudge?: boolean;
  /** Whether to spend further solves on small terms of the objective, and on constraints that meet only in a limit. */
  readonly thorough?: boolean;
  /** Whether `auto` gives up early and tries no other start, as suits a solve that only refines an answer. */
  readonly brief?: boolean;
  readonly method?: MethodChoice;
  /** Method B's relaxation, Method D's trust region, or the factor by which Xu's weights grow. */
  readonly alpha?: number;
  /** Xu's first weight. */
  readonly weight?: number;
  /** Logarithms of the variables to start from; NaN leaves one to the solver. */
  readonly start?: Float64Array;
  /** How many starts to try, keeping the best answer. Those after the first are seeded random ones. */
  readonly starts?: number;
  /** Stop an explicit method by the paper's rule alone: when the cost changes by less than this. */
  readonly costTolerance?: number;
  /** For an explicit method; the paper's 100 if left out. */
  readonly mostIterations?: number;
  /** Solve only the convex part of an SP, which bounds it from below. */
  readonly relax?: boolean;
  /** Whether `start` is about the optimum. */
  readonly startIsNear?: boolean;
  /** Whether `auto` first tries Newton steps from `start`, and solves no GP if they converge. */
  readonly newtonFirst?: boolean;
  /** For a solve that is not shown. It stops early, and its objective and violation are those after the presolve. */
  readonly onlyBound?: boolean;
  /** Start from this solver's last optimum. */
  readonly warm?: boolean;
  /** Is called after each GP solve. */
  readonly onStep?: () => void;
  /** Look for runaway and undetermined variables at the optimum. On unless false. */
  readonly examine?: boolean;
}

/** One line of a solve's history. A figure that the step did not give is NaN. */
export interface Iteration {
  /** A GP solve by a method, a feasibility solve, or a run of Newton steps on the original problem. */
  readonly step: Method | "GP" | "feasibility" | "newton";
  readonly objective: number;
  readonly violation: number;
  /** The error in the optimality conditions of the original problem. */
  readonly residual: number;
}

export interface Solution {
  readonly status: Status;
  /** Logarithms of the variables: the optimum, or else the last point reached. */
  readonly point: Float64Array;
  readonly objective: number;
  /** At an optimum, d ln(objective) / d ln(coefficient) of each term. When infeasible, weights of the conflict. */
  readonly termDual: Float64Array;
  /** For a GP, the dual objective: a lower bound on ln(objective) or, when infeasible, a positive margin. */
  readonly bound: number;
  /** For a GP, ln(objective) less that bound. */
  readonly gap: number;
  /** Whether an optimum is known to be global, or infeasibility is certain. */
  readonly proved: boolean;
  readonly method: Method | "GP";
  readonly history: readonly Iteration[];
  readonly maxViolation: number;
  /** Why Method C was given up. */
  readonly fallback?: string;
  /** Why there is no answer, when it did not converge. */
  readonly failure?: string;
  /**
   * When unbounded, the direction in which the variables run away from `point`. When infeasible, the one in which
   * the constraints come to meet, if they do so in a limit.
   */
  readonly ray?: Float64Array;
  /** When unbounded, the value approached, where the terms of the objective cancel so that the ray cannot tell. */
  readonly limit?: number;
  /** At an optimum, a direction in which the variables can move at no cost. */
  readonly free?: Float64Array;
}

export function gpSolveCount(history: readonly Iteration[]): number {
  return history.filter(({ step }) => step !== "newton").length;
}
