import type { Layout } from "../algebra/formulation.js";
import type { Solution } from "../solver/solution.js";
import type { Environment } from "../environment/environment.js";
import { Assembly, type Task } from "./assembly.js";
import { searchAltitudes, type SearchResult, type Stopping, type Trial } from "../proof/search.js";
import { Stretch, type Spot } from "../proof/stretch.js";
import type { Gradient } from "../algebra/tape.js";

export interface PinnedTrial extends Trial {
  readonly layout: Layout;
  readonly solution: Solution;
  readonly gradient: Gradient;
}

export type Proof = SearchResult<PinnedTrial>;

/** The GP of one task at any altitudes. */
export interface PinnedSolver {
  /** The quantities through which altitude enters it. */
  readonly paths: readonly string[];
  /** Only the program "level" takes a level. */
  readonly solve: (spots: readonly Spot[], level?: number) => PinnedTrial;
}

/** A constraint that is not convex is left out, which keeps every bound true. See `Assembly` for the programs. */
export function pinnedSolver(task: Task, program: "design" | "overshoot" | "level" = "design"): PinnedSolver {
  const { study, environments, variant } = task;
  const assembly = Assembly.of(study);
  const { tape } = study.model.symbols.expander;
  const givens = assembly.givens(task);
  assembly.load(givens);
  const { formulation, pins, paths } =
    program === "overshoot"
      ? assembly.overshoot(study, variant)
      : assembly[program === "level" ? "level" : "pinned"](study, environments.length, variant);
  let warm = false;
  const solve = (spots: readonly Spot[], level = 1): PinnedTrial => {
    assembly.formula("level").set(level);
    pins.forEach((formulas, flightCase) =>
      formulas.forEach((formula, at) => formula.set(Math.exp(spots[flightCase].logs[at]))),
    );
    assembly.load(givens);
    const layout = formulation.load();
    const solution = layout.solver.solve({ relax: true, examine: false, warm });
    // Only this search's own solves are used as starts, so that no result depends on what ran before.
    warm ||= solution.history.length > 0;
    const gradient = tape.differentiate(() => layout.seedSensitivities(solution.termDual));
    const weights = pins.map((formulas) => Float64Array.from(formulas, gradient));
    return {
      spots,
      status: solution.status,
      logObjective: Math.log(solution.objective),
      bound: solution.bound,
      weights,
      layout,
      solution,
      gradient,
    };
  };
  return { paths, solve };
}

/** Searches a program's altitudes, from `start` or else from a likely guess. */
export function searchPinned(
  { paths, solve }: PinnedSolver,
  environments: readonly Environment[],
  { start, ...stopping }: Stopping & { start?: readonly number[] } = {},
): Proof {
  const stretches = environments.map((environment) => Stretch.over(environment.bands, paths));
  const first = stretches.map((stretch, at) =>
    stretch.spot(
      start ? Math.min(Math.max(start[at], stretch.low), stretch.high) : environments[at].likelyAltitude(),
    ),
  );
  return searchAltitudes(stretches, first, solve, stopping);
}
