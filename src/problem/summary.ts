import type { Layout } from "../algebra/formulation.js";
import { formatList } from "../format.js";
import { largestMagnitude } from "../solver/kernel/vectors.js";
import { gpSolveCount, type Iteration, type Solution } from "../solver/solution.js";

/** One line of a solve's history. A figure that the step did not give is null. */
export interface HistoryLine {
  readonly step: Iteration["step"];
  readonly objective: number | null;
  readonly violation: number | null;
  readonly residual: number | null;
}

/** How an answer was reached, and how far it can be trusted. */
export interface SolverSummary {
  /** The method that gave the answer; "GP" when no approximation was needed. */
  readonly method: Solution["method"];
  /** GP solves of the run that gave the answer. */
  readonly iterations: number;
  /** The largest relative violation of the original constraints, or null without a point. */
  readonly maxViolation: number | null;
  /** "global" only with a proof. */
  readonly optimality: "global" | "local" | null;
  /** The relative distance to a proved lower bound, or null without one. */
  readonly gap: number | null;
  readonly seconds: number;
  /** Why Method C was given up, if it was. */
  readonly fallback?: string;
  readonly history: readonly HistoryLine[];
}

export interface Runaway {
  readonly variable: string;
  readonly towards: "zero" | "infinity";
}

/** Why there is no answer, and what to do next. */
export interface Diagnosis {
  readonly message: string;
  readonly nextStep: string;
  /** When infeasible: true if no point can exist, false if only none was found. */
  readonly proved?: boolean;
  /** When infeasible: the constraints that cannot all hold. */
  readonly conflict?: readonly string[];
  /** When unbounded. */
  readonly runaway?: readonly Runaway[];
  /** When unbounded, if the best value is finite and only approached. */
  readonly limit?: Limit;
}

/** A best value that is never reached, and the point that it is approached at. */
export interface Limit {
  readonly objective: number;
  /** A variable that runs away is 0, or null for infinity. */
  readonly variables: Readonly<Record<string, number | null>>;
}

export function summarise(
  solution: Solution,
  seconds: number,
  direction = 1,
): Omit<SolverSummary, "optimality" | "gap"> {
  const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const { method, history, fallback, status } = solution;
  return {
    method,
    iterations: gpSolveCount(history),
    maxViolation: status === "optimal" ? solution.maxViolation : null,
    seconds,
    ...(fallback !== undefined && { fallback }),
    history: history.map(({ step, objective, violation, residual }) => ({
      step,
      objective: known(direction * objective),
      violation: known(violation),
      residual: known(residual),
    })),
  };
}

/** What a user must know about the method behind an optimum. */
export function methodWarnings({ status, fallback, method, maxViolation }: Solution): string[] {
  if (status !== "optimal") return [];
  const warnings =
    fallback === undefined ? [] : [`${fallback}, so the answer comes from the fallback, Method B.`];
  if (maxViolation > 1e-7) {
    warnings.push(
      `Method ${method} relaxes the equalities, and this point breaks a constraint by ${(100 * maxViolation).toPrecision(3)} %. Use the method "auto" to meet them.`,
    );
  }
  return warnings;
}

/** The named variables that move along a direction, furthest first. */
export function movers(
  layout: Layout,
  names: readonly string[],
  direction: Float64Array,
  threshold: number,
): Runaway[] {
  return Array.from(direction.keys())
    .filter((at) => Math.abs(direction[at]) > threshold && names[layout.variables[at]] !== "")
    .sort((first, second) => Math.abs(direction[second]) - Math.abs(direction[first]))
    .map((at) => ({
      variable: names[layout.variables[at]],
      towards: direction[at] > 0 ? "infinity" : "zero",
    }));
}

export function runawayOf(layout: Layout, names: readonly string[], { ray }: Solution): Runaway[] {
  return ray ? movers(layout, names, ray, 1e-5 * largestMagnitude(ray)) : [];
}

export function describeRunaway(runaway: readonly Runaway[]): string {
  return formatList(
    runaway.map(({ variable, towards }) => `${variable} goes towards ${towards === "zero" ? "0" : towards}`),
    6,
  );
}

export function explainUnbounded(layout: Layout, names: readonly string[], solution: Solution): Diagnosis {
  const runaway = runawayOf(layout, names, solution);
  const moves = describeRunaway(runaway);
  const [first] = runaway as (Runaway | undefined)[];
  return {
    message: `The objective keeps improving, and never reaches its best value${moves ? `, as ${moves}` : ""}.`,
    nextStep: first
      ? `Add a constraint that bounds ${first.variable} from ${first.towards === "zero" ? "below" : "above"}.`
      : "If the objective is a root that can be zero, minimise what is under it. Otherwise add the constraint that is missing.",
    runaway,
  };
}

export function explainNotConverged(
  { failure = "the solver stopped" }: Pick<Solution, "failure">,
  method: string,
): Diagnosis {
  return {
    message: `No answer passed the checks: ${failure}.`,
    nextStep:
      method === "auto"
        ? "Bound the variables more closely, or give another start."
        : 'Use the method "auto", which falls back by itself.',
  };
}
