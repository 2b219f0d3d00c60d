import type { Layout } from "../algebra/formulation.js";
import type { Gradient } from "../algebra/tape.js";
import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { altitudeAxis, Axes, positionsOf, type Axis } from "../proof/axes.js";
import { searchAltitudes, type SearchResult, type Stopping, type Trial } from "../proof/search.js";
import type { Spot } from "../proof/stretch.js";
import type { Solution } from "../solver/solution.js";
import { Assembly, type Task } from "./assembly.js";

/** The logarithm of the factor by which a loosened limit may be passed. */
const LOOSENING = 50;

export interface PinnedTrial extends Trial {
  /** The same spots, by case. */
  readonly places: readonly FlightPlace[];
  readonly layout: Layout;
  readonly solution: Solution;
  readonly gradient: Gradient;
}

export type Proof = SearchResult<PinnedTrial>;

/** The GP of one task at any places. */
export interface PinnedSolver {
  /** Each case's altitude, and after it that case's dials. */
  readonly axes: Axes;
  /** Only the program "level" takes a level. */
  readonly solve: (spots: readonly Spot[], level?: number) => PinnedTrial;
}

/**
 * A constraint that is not convex is left out, which keeps every bound true. See `Assembly` for the programs. Only a
 * layout that is in `solved` starts from its last optimum, so that no result depends on what ran before its caller.
 */
export function pinnedSolver(
  task: Task,
  program: "design" | "overshoot" | "level" = "design",
  solved = new Set<Layout>(),
): PinnedSolver {
  const { study, environments, variant } = task;
  const assembly = Assembly.of(study);
  const givens = assembly.givens(task);
  const { formulation, pins, paths } = assembly.loading(givens, () =>
    program === "overshoot"
      ? assembly.overshoot(study, variant)
      : assembly[program === "level" ? "level" : "pinned"](study, environments.length, variant),
  );
  const byCase = environments.map((environment, flightCase) => axesOf(environment, flightCase, paths));
  const pinsByAxis = byCase.flatMap((axes, flightCase) =>
    axes.map((axis) => axis.paths.map((path) => pins[flightCase][paths.indexOf(path)])),
  );
  // From one solve to the next only the pins change, each of which is one coefficient. The rest is kept.
  const levelPin = assembly.formula("level");
  assembly.load([...givens, ...[levelPin, ...pins.flat()].map((formula) => [formula, 1] as const)]);
  const layout = formulation.load();
  const { logCoefficient, exponents, sideStart } = layout.program;
  const kept = { logCoefficient: logCoefficient.slice(), exponents: exponents.value.slice() };
  const { loosened = [] } = variant;
  const loose = loosened.flatMap((name) => layout.rows.flatMap((row, at) => (row.name === name ? at : [])));
  const termsByAxis = pinsByAxis.map((formulas) => formulas.map((formula) => layout.termOf(formula)));
  const levelTerm = layout.termOf(levelPin);
  const solve = (spots: readonly Spot[], level = 1): PinnedTrial => {
    logCoefficient.set(kept.logCoefficient);
    exponents.value.set(kept.exponents);
    if (levelTerm >= 0) logCoefficient[levelTerm] = Math.log(level);
    termsByAxis.forEach((terms, axis) => {
      for (let at = 0; at < terms.length; at++) logCoefficient[terms[at]] = spots[axis].logs[at];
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
      const pinned = pinsByAxis.flatMap((formulas, axis) =>
        formulas.map((formula, at) => [formula, Math.exp(spots[axis].logs[at])] as const),
      );
      assembly.load([...givens, ...pinned]);
      return study.model.symbols.expander.tape.differentiate(() =>
        layout.seedSensitivities(solution.termDual),
      );
    };
    return {
      spots,
      places: byCase.map(({ length }, at) => positionsOf(spots.slice(at * length, (at + 1) * length))),
      status: solution.status,
      logObjective: Math.log(solution.objective),
      bound: solution.bound,
      weights: termsByAxis.map((terms) => new Float64Array(terms.map((term) => solution.termDual[term]))),
      layout,
      solution,
      gradient: (formula) => (gradient ??= differentiate())(formula),
    };
  };
  return { axes: new Axes(byCase.flat()), solve };
}

/** `paths` are the variables that the program pins. */
function axesOf({ bands, plan }: Environment, flightCase: number, paths: readonly string[]): Axis[] {
  const dials = plan?.dials ?? [];
  const first = flightCase * (1 + dials.length);
  return [
    altitudeAxis(
      bands,
      paths.filter((path) => !dials.some((dial) => dial.paths.includes(path))),
    ),
    ...dials.map((dial) => ({
      ...dial,
      paths: dial.paths.filter((path) => paths.includes(path)),
      leansOn: dial.leansOn.map(([part, end]) => [first + part, end] as const),
    })),
  ];
}

/** Searches a program's places, from `start` or else from a likely guess. A start may give the altitude alone. */
export function searchPinned(
  { axes, solve }: PinnedSolver,
  environments: readonly Environment[],
  { start, ...stopping }: Stopping & { start?: readonly FlightPlace[] } = {},
): Proof {
  const places = environments.map((environment, at) => {
    const given = start?.at(at);
    return given?.length === axes.all.length / environments.length
      ? given
      : environment.likelyPlace(given?.[0]);
  });
  return searchAltitudes(axes, places.flat(), solve, stopping);
}
