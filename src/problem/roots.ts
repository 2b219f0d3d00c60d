import type { Layout } from "../algebra/formulation.js";
import type { Solution, SolveOptions } from "../solver/solution.js";
import type { CompiledProblem } from "./compile.js";
import { approached } from "./point.js";
import { runawayOf } from "./summary.js";

/**
 * Solves, allowing for roots of zero. A hidden variable stands for what is under a root, and like any other it is
 * positive. When only such variables run away, the user's own do reach their best.
 */
export function solveThroughRoots(
  { expander }: CompiledProblem,
  layout: Layout,
  settings: SolveOptions,
): Solution {
  const solution = layout.solver.solve(settings);
  const { point, ray, status } = solution;
  if (!ray || runawayOf(layout, expander.variableNames, solution).length > 0) return solution;
  const again = { ...settings, thorough: false, examine: false };
  if (status !== "unbounded") return layout.solver.solve(again);
  const limit = approached(layout, solution);
  if (!limit) return solution;
  // Only an optimum has sensitivities, and a root of zero may have none that are finite.
  const reached = layout.solver.solve({ ...again, start: point, starts: 1, nudge: false });
  return reached.status === "optimal" && Math.abs(reached.objective / limit.objective - 1) < 1e-6
    ? reached
    : { ...solution, ...limit, status: "optimal", ray: undefined, termDual: solution.termDual.map(() => 0) };
}
