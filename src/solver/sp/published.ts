import { InputError } from "../../errors.js";
import type { MethodChoice, Solution } from "../solution.js";
import type { Method } from "./plan.js";
import { VIOLATION_TOLERANCE, type Run } from "./run.js";

/** The paper's limit. */
const MOST_ITERATIONS = 100;
/** The paper stops on this change of cost alone. Here the optimality conditions must bear it out. */
const COST_TOLERANCE = 1e-7;
/** These methods converge linearly at best, and are not polished. The cost's error is about the residual's square. */
const RESIDUAL = { atOnce: 1e-5, onceSettled: 3e-4 };

const DEFAULT_ALPHA: Record<Method, number> = { A: 1, B: 0.99, C: 1, D: 0.5, xu: 1.1 };

export function checkAlpha(method: MethodChoice, alpha: number | undefined): void {
  if (alpha === undefined) return;
  if (
    method === "xu"
      ? alpha >= 1 && alpha < Infinity
      : (method === "B" || method === "D") && alpha > 0 && alpha < 1
  )
    return;
  throw new InputError(
    "alpha goes with Method B or D, between 0 and 1, or with Xu's, as a factor of 1 or more. Choose such a method, or leave it out.",
  );
}

/** One of the paper's methods as published: its Algorithms 1 and 2, with the feasibility solve. */
export function runPublished(run: Run, method: Method): Solution {
  const { alpha = DEFAULT_ALPHA[method], costTolerance, mostIterations = MOST_ITERATIONS } = run.options;
  let { weight = 1 } = run.options;
  let previousCost = NaN;
  let leastSlack = Infinity;
  run.method = method;
  for (let iteration = 0; iteration < mostIterations; iteration++) {
    const status = run.step({ method, slacks: "none" }, { alpha, weight });
    if (status === "unbounded") {
      // Only a monomial equality reaches outside the feasible set.
      const linearised = method !== "A" && run.program.isEquality.includes(1);
      return (
        (linearised ? undefined : run.finishUnbounded()) ??
        run.finish("not-converged", { failure: "a subproblem was unbounded" })
      );
    }
    if (status !== "optimal") {
      // The attempt and the feasibility solve are one iteration.
      run.history.pop();
      const solved = run.step({ method, slacks: "all" }, { alpha, weight }) === "optimal";
      const slack = run.last?.totalSlack() ?? 0;
      if (!solved || slack > leastSlack - 1e-9) {
        const ending =
          solved && slack > 1e-6
            ? run.finish("infeasible")
            : run.finish("not-converged", { failure: "the feasibility solve failed" });
        return run.proveInfeasible() ?? ending;
      }
      leastSlack = slack;
      previousCost = NaN;
      continue;
    }
    leastSlack = Infinity;

    const cost = run.evaluation.logObjective;
    const costChange = Math.abs(Math.tanh((cost - previousCost) / 2));
    const verified =
      run.residual <= (costChange <= COST_TOLERANCE ? RESIDUAL.onceSettled : RESIDUAL.atOnce) &&
      run.violation(method === "B" ? alpha : 1) <= 5 * VIOLATION_TOLERANCE;
    const settled = costTolerance === undefined ? verified : costChange <= costTolerance;
    if (settled) return run.finishOptimal();
    previousCost = cost;
    if (method === "xu") weight *= alpha;
  }
  return run.finish("not-converged", {
    failure: `the optimality conditions were not met in ${mostIterations} iterations`,
  });
}
