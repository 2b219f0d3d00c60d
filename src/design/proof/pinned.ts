import type { Layout } from "../../algebra/formulation.js";
import type { Solution } from "../../solver/solution.js";
import type { Environment } from "../environment/environment.js";
import type { Assembly, PinnedProgram } from "../sizing/assembly.js";
import { searchAltitudes, type SearchResult, type Stopping, type Trial } from "./search.js";
import { Stretch, type Spot } from "./stretch.js";

export interface PinnedTrial extends Trial {
  readonly layout: Layout;
  readonly solution: Solution;
}

export type Proof = SearchResult<PinnedTrial>;

/**
 * Solves a program at any altitudes. The study's parameters must be set. A constraint that is not convex is left
 * out, which keeps every bound true.
 */
export function pinnedSolver(
  assembly: Assembly,
  { formulation, pins }: PinnedProgram,
  environments: readonly Environment[],
): (spots: readonly Spot[]) => PinnedTrial {
  const { tape } = assembly.model.symbols.expander;
  environments.forEach((environment, flightCase) => assembly.setInputs(flightCase, environment.inputs));
  let warm = false;
  return (spots) => {
    pins.forEach((formulas, flightCase) =>
      formulas.forEach((formula, at) => formula.set(Math.exp(spots[flightCase].logs[at]))),
    );
    tape.evaluate();
    const layout = formulation.load();
    const solution = layout.solver.solve({ relax: true, examine: false, warm });
    // Only this search's own solves are used as starts, so that no result depends on what ran before.
    warm ||= solution.history.length > 0;
    tape.differentiate(() => layout.seedSensitivities(solution.termDual));
    const weights = pins.map((formulas) => Float64Array.from(formulas, (formula) => formula.sensitivity));
    return {
      spots,
      status: solution.status,
      logObjective: Math.log(solution.objective),
      bound: solution.bound,
      weights,
      layout,
      solution,
    };
  };
}

/** Searches a program's altitudes, from `start` or else from a likely guess. */
export function searchPinned(
  assembly: Assembly,
  program: PinnedProgram,
  environments: readonly Environment[],
  { start, ...stopping }: Stopping & { start?: readonly number[] } = {},
): Proof {
  const stretches = environments.map((environment) => Stretch.over(environment.bands, program.paths));
  const first = stretches.map((stretch, at) =>
    stretch.spot(
      start ? Math.min(Math.max(start[at], stretch.low), stretch.high) : environments[at].likelyAltitude(),
    ),
  );
  return searchAltitudes(stretches, first, pinnedSolver(assembly, program, environments), stopping);
}
