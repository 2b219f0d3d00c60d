import type { Layout } from "../algebra/formulation.js";
import type { Band } from "../environment/band.js";
import type { FlightPlace } from "../environment/plan.js";
import type { Goal } from "../proof/branch-and-bound.js";
import type { Point } from "../proof/interval.js";
import { firstBelow, withinGap, type SearchOptions } from "../proof/search.js";
import { ANY_COST } from "../proof/strategy/deepest-point.js";
import type { SolveOptions, Status } from "../solver/solution.js";
import type { Site } from "../study/site.js";
import type { Task } from "./assembly.js";
import { Candidate, logValuesOf } from "./candidate.js";
import {
  payForProgram,
  pinnedSolver,
  searchPinned,
  type PinnedSolver,
  type PinnedTrial,
  type Proof,
} from "./pinned.js";

export const PROMISED_GAP = 1e-3;
/** In operations. At the very edge of feasibility, a proof that there is no design would take far more. */
const SHORT_SEARCH = 3e6;
const MOST_BANDS_TRIED = 40;
const MOST_RECENTRINGS = 12;

export interface Outcome {
  readonly task: Task;
  readonly status: Status;
  readonly proof: Proof;
  /** The run of the SP that gave the answer or, failing that, the first one made. */
  readonly candidate?: Candidate;
  /** GP solves for bounds, over every round. */
  readonly boundSolves: number;
}

export interface Effort extends Omit<SearchOptions, "goal"> {
  /** The cost of a design that is already known. Where it is proved that none here is below that, none is made. */
  readonly cutoff?: number;
  /** In place of half the promised gap. */
  readonly gap?: number;
  /** For a band or a season, the cases to begin with. */
  readonly sites?: readonly Site[];
  /** A place for each case to begin at. */
  readonly start?: readonly FlightPlace[];
  /** A band or a season then ends at the first design that meets all its sites. */
  readonly skipsProof?: boolean;
  /** Where the SP's method is not shown, Newton steps may finish the search's design without it. */
  readonly hidesMethod?: boolean;
}

/** Ends a search at its first design, or once none can be below a cutoff. */
export function firstDesign(cutoff = Infinity): Goal {
  return firstBelow(Infinity, () => cutoff);
}

/** Searches the altitudes, and the variables of a plan. */
export function prove(task: Task, effort: Effort, goal = withinGap(effort.gap, effort.cutoff)): Proof {
  const { domain, solve } = pinnedSolver(task, effort.budget);
  let levels: PinnedSolver | undefined;
  const solveAtLevel = (points: readonly Point[], level: number): PinnedTrial & { level: number } => ({
    ...(levels ??= pinnedSolver(task, effort.budget, "level")).solve(points, level),
    level,
  });
  return searchPinned({ domain, solve, solveAtLevel }, task.environments, { ...effort, goal });
}

/** Several cases are searched together only as far as their first design. */
export function proveFirst(task: Task, effort: Effort): Proof {
  return prove(task, effort, task.environments.length > 1 ? firstDesign(effort.cutoff) : undefined);
}

/**
 * Looks briefly for any design, by the least factor by which one must violate its limits. That program always has an optimum,
 * so each solve starts from the last, and its cut reaches much further than a certificate of infeasibility.
 */
export function findAny(task: Task, { start, budget }: Effort, solved?: Set<Layout>): Proof {
  const { domain, solve } = pinnedSolver(task, budget, "level", solved);
  // The edge of feasibility lies at zero, and is wanted more closely than an optimum is.
  const gap = domain.variables.length > 1 ? undefined : 5e-5;
  return searchPinned({ domain, solve: (points) => solve(points, ANY_COST) }, task.environments, {
    budget: budget.part(1, SHORT_SEARCH),
    start,
    goal: firstBelow(0, withinGap(gap, 1e-7)),
  });
}

/** The best design for one flight case. For several, the best that is near the start. */
export function optimise(task: Task, effort: Effort): Outcome {
  return complete(task, proveFirst(task, effort), effort);
}

/** Solves the whole SP from where a search ended. */
export function complete(task: Task, proof: Proof, effort: Effort): Outcome {
  const { cutoff = Infinity, budget, hidesMethod } = effort;
  const { trial, lowerBound, solves: boundSolves } = proof;
  if (lowerBound >= cutoff || (trial.status === "infeasible" && (budget.isSpent || cutoff < Infinity)))
    return { task, status: "infeasible", proof, boundSolves };

  const altitudes = altitudePoints(trial);
  const bands = altitudes.map((spot) => spot.band);
  const from = trial.status === "optimal" ? startingPoint(task, proof) : undefined;
  const pay = (run: Candidate): void => {
    const kind = JSON.stringify(run.bands.map(({ alternatives }) => alternatives));
    budget.spend(payForProgram(budget, task, kind, run.layout) * (1.5 + run.solution.history.length));
  };
  // With a plan or several cases, the search ends too far from the optimum for that.
  const options = { ...task.study.solver, newtonFirst: hidesMethod && trial.points.length === 1 };
  let best = followEdges(runNear(task, bands, from, trial.places, { options, onRun: pay }), pay, options);
  const fallsShort = (target: number): boolean =>
    task.study.solver.method === "auto" && !(best.cost <= target);
  const consider = (other: readonly Band[], point: typeof from): void => {
    const next = runNear(task, other, point, trial.places, { onRun: pay });
    if (next.cost < best.cost) best = next;
  };
  if (from && fallsShort(trial.logObjective + 1e-5)) {
    consider(
      altitudes.map(({ band, position }) => ({ ...band, range: [position, position] })),
      from,
    );
  }
  // The search left out any constraint that is not convex, so the best band may be another.
  if (
    fallsShort(Math.max(lowerBound + PROMISED_GAP, trial.logObjective + 1e-5)) &&
    best.solution.status !== "unbounded" &&
    (from !== undefined || !task.environments[0].plan)
  ) {
    const all = task.environments[0].bands;
    const stride = Math.ceil(all.length / MOST_BANDS_TRIED);
    for (let at = 0; at < all.length && !budget.isSpent; at += stride)
      consider(bands.with(0, all[at]), undefined);
  }
  const status = best.solution.status === "optimal" && !best.isTrue ? "not-converged" : best.solution.status;
  return { task, status, proof, candidate: best, boundSolves };
}

function altitudePoints({ points, places }: PinnedTrial): Point[] {
  return places.map((place, flightCase) => points[flightCase * place.length]);
}

/** Runs the SP, and again for as long as it ends where the equations that stood for a plan's variables are not true. */
export function runNear(
  task: Task,
  bands: readonly Band[],
  start: ReadonlyMap<number, number> | undefined,
  places: readonly FlightPlace[],
  { options, onRun }: { options?: SolveOptions; onRun?: (run: Candidate) => unknown },
): Candidate {
  let run = new Candidate(task, bands, start, options, places);
  for (let round = 0; ; round++) {
    onRun?.(run);
    if (round === MOST_RECENTRINGS || run.solution.status !== "optimal" || run.isTrue) return run;
    run = new Candidate(task, bands, run.logValues, options, run.nextCentres);
  }
}

function startingPoint({ study }: Task, { trial }: Proof): Map<number, number> {
  const { model } = study;
  const point = logValuesOf(trial.layout, trial.solution);
  altitudePoints(trial).forEach(({ band, position: altitude }, flightCase) => {
    for (const [path, curve] of Object.entries(band.curves)) {
      if (model.symbols.variableDeclarations.has(path))
        point.set(model.indexOf(path, flightCase), curve.log(altitude));
    }
  });
  return point;
}

/** Goes on into the next band for as long as the design presses against an edge where nothing jumps. */
export function followEdges(
  first: Candidate,
  onRun: (run: Candidate) => unknown,
  options?: SolveOptions,
): Candidate {
  let best = first;
  for (let step = 0; step < MOST_BANDS_TRIED && best.cost < Infinity && !best.held; step++) {
    const { task, bands, logValues } = best;
    const next = bands.map((band, flightCase) => {
      const all = task.environments[flightCase].bands;
      const altitude = best.value("flight.altitude", flightCase);
      const side = band.range.findIndex((edge) => Math.abs(altitude - edge) < 1e-6 * edge);
      const neighbour = side < 0 ? undefined : (all[all.indexOf(band) + 2 * side - 1] as Band | undefined);
      const wind = (of: Band): number =>
        Object.hasOwn(of.curves, "wind.speed") ? of.curves["wind.speed"].log(band.range[side]) : 0;
      return neighbour && Math.abs(wind(neighbour) - wind(band)) < 1e-6 ? neighbour : band;
    });
    if (next.every((band, at) => band === bands[at])) break;
    const start = new Map(logValues);
    next.forEach(({ curves }, flightCase) => {
      if ("wind.offset" in curves)
        start.set(
          task.study.model.indexOf("wind.offset", flightCase),
          curves["wind.offset"].log(best.altitude(flightCase)),
        );
    });
    const moved = runNear(task, next, start, best.places, { options, onRun });
    if (!(moved.cost < best.cost - 1e-7)) break;
    best = moved;
  }
  return best;
}
