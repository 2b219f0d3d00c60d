import type { Layout } from "../algebra/formulation.js";
import type { Gradient } from "../algebra/tape.js";
import { OPERATIONS, type Budget } from "../budget.js";
import type { Environment } from "../environment/environment.js";
import type { BranchingVariable, FlightPlace } from "../environment/plan.js";
import type { Problem } from "../proof/branch-and-bound.js";
import type { Trial } from "../proof/cut.js";
import { Domain, positionsOf } from "../proof/domain.js";
import type { Point } from "../proof/interval.js";
import { search, type SearchOptions, type SearchResult } from "../proof/search.js";
import type { Solution } from "../solver/solution.js";
import { Assembly, type Task } from "./assembly.js";

/** In metres. */
const ALTITUDE_STEP = 320;
/** The logarithm of the factor by which a loosened limit may be violated. */
const LOOSENING = 50;

export interface PinnedTrial extends Trial {
  /** The same points, by case. */
  readonly places: readonly FlightPlace[];
  readonly layout: Layout;
  readonly solution: Solution;
  readonly gradient: Gradient;
  /** In the program "level", by how much the dual objective falls as the level rises. */
  readonly levelWeight: number;
}

export type Proof = SearchResult<PinnedTrial>;

/** The GP of one task at any places. */
export interface PinnedSolver {
  /** Each case's altitude, and after it the variables of that case's plan. */
  readonly domain: Domain;
  /** Only the program "level" takes a level, which is a ln(objective). */
  readonly solve: (points: readonly Point[], level?: number) => PinnedTrial;
}

/**
 * A constraint that is not convex is left out, which keeps every bound true. See `Assembly` for the programs. Only a
 * layout that is in `solved` starts from its last optimum, so that no result depends on what ran before its caller.
 */
export function pinnedSolver(
  task: Task,
  budget: Budget,
  program: "design" | "violation" | "level" = "design",
  solved = new Set<Layout>(),
): PinnedSolver {
  const { study, environments, variant } = task;
  const assembly = Assembly.of(study);
  const givens = assembly.givens(task);
  const { formulation, pins, paths } = assembly.loading(givens, () =>
    program === "violation"
      ? assembly.violation(study, variant)
      : assembly[program === "level" ? "level" : "pinned"](study, environments.length, variant),
  );
  const byCase = environments.map((environment, flightCase) => variablesOf(environment, flightCase, paths));
  const pinsByVariable = byCase.flatMap((variables, flightCase) =>
    variables.map((variable) => variable.paths.map((path) => pins[flightCase][paths.indexOf(path)])),
  );
  // From one solve to the next only the pins change, each of which is one coefficient. The rest is kept.
  const levelPin = assembly.formula("level");
  assembly.load([...givens, ...[levelPin, ...pins.flat()].map((formula) => [formula, 1] as const)]);
  const layout = formulation.load();
  const { logCoefficient, exponents, sideStart } = layout.program;
  const kept = { logCoefficient: logCoefficient.slice(), exponents: exponents.value.slice() };
  const { loosened = [] } = variant;
  const loose = loosened.flatMap((name) => layout.rows.flatMap((row, at) => (row.name === name ? at : [])));
  const solveCost = payForProgram(budget, task, program, layout);
  const termsByVariable = pinsByVariable.map((formulas) => formulas.map((formula) => layout.termOf(formula)));
  const levelTerm = layout.termOf(levelPin);
  const solve = (points: readonly Point[], level = 0): PinnedTrial => {
    budget.spend(solveCost);
    logCoefficient.set(kept.logCoefficient);
    exponents.value.set(kept.exponents);
    if (levelTerm >= 0) logCoefficient[levelTerm] = level;
    termsByVariable.forEach((terms, variable) => {
      for (let at = 0; at < terms.length; at++) logCoefficient[terms[at]] = points[variable].logs[at];
    });
    for (const row of loose)
      for (let term = sideStart[2 * row]; term < sideStart[2 * row + 1]; term++)
        logCoefficient[term] -= LOOSENING;
    const solution = layout.solver.solve({
      relax: true,
      examine: false,
      onlyBound: true,
      warm: solved.has(layout),
    });
    logCoefficient.set(kept.logCoefficient);
    if (solution.history.length > 0) solved.add(layout);
    let gradient: Gradient | undefined;
    const differentiate = (): Gradient => {
      const pinned = pinsByVariable.flatMap((formulas, variable) =>
        formulas.map((formula, at) => [formula, Math.exp(points[variable].logs[at])] as const),
      );
      assembly.load([...givens, ...pinned]);
      return study.model.symbols.expander.tape.differentiate(() =>
        layout.seedSensitivities(solution.termDual),
      );
    };
    return {
      points,
      places: byCase.map(({ length }, at) => positionsOf(points.slice(at * length, (at + 1) * length))),
      status: solution.status,
      logObjective: Math.log(solution.objective),
      bound: solution.bound,
      weights: termsByVariable.map((terms) => new Float64Array(terms.map((term) => solution.termDual[term]))),
      levelWeight: levelTerm < 0 ? 0 : Math.max(0, -solution.termDual[levelTerm]),
      layout,
      solution,
      gradient: (formula) => (gradient ??= differentiate())(formula),
    };
  };
  let domain: Domain | undefined;
  return {
    get domain() {
      return (domain ??= new Domain(byCase.flat()));
    },
    solve,
  };
}

/** Pays for compiling a program and for loading its numbers, and returns the cost of one solve. */
export function payForProgram(
  budget: Budget,
  { study, environments }: Task,
  kind: string,
  layout: Layout,
): number {
  const terms = layout.program.logCoefficient.length;
  const key = `${kind} ${terms} ${environments.length}`;
  budget.spendOnce(key, OPERATIONS.compilation * terms);
  budget.spendOnce([key, ...study.constraints].join(), OPERATIONS.recompilation * terms);
  budget.spend(OPERATIONS.loading * terms);
  return OPERATIONS.gpSolve * terms;
}

/** `paths` are the variables that the program pins. */
function variablesOf(
  { bands, plan }: Environment,
  flightCase: number,
  paths: readonly string[],
): BranchingVariable[] {
  const planned = plan?.variables ?? [];
  const first = flightCase * (1 + planned.length);
  return [
    {
      paths: paths.filter((path) => !planned.some((variable) => variable.paths.includes(path))),
      range: [bands[0].range[0], bands[bands.length - 1].range[1]],
      step: ALTITUDE_STEP,
      dependsOn: [],
      bands: () => bands,
    },
    ...planned.map((variable) => ({
      ...variable,
      paths: variable.paths.filter((path) => paths.includes(path)),
      dependsOn: variable.dependsOn.map(([part, end]) => [first + part, end] as const),
    })),
  ];
}

/** Searches a program's places, from `start` or else from a likely guess. A start may give the altitude alone. */
export function searchPinned(
  problem: Problem<PinnedTrial>,
  environments: readonly Environment[],
  { start, ...options }: SearchOptions & { start?: readonly FlightPlace[] },
): Proof {
  const places = environments.map((environment, at) => {
    const given = start?.at(at);
    return given?.length === problem.domain.variables.length / environments.length
      ? given
      : environment.likelyPlace(given?.[0]);
  });
  return search(problem, places.flat(), options);
}
