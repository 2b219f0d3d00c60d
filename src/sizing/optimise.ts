import type { Layout } from "../algebra/formulation.js";
import type { Band } from "../environment/band.js";
import type { FlightPlace } from "../environment/plan.js";
import type { Stopping } from "../proof/search.js";
import type { Spot } from "../proof/stretch.js";
import type { SolveOptions, Status } from "../solver/solution.js";
import type { Site } from "../study/site.js";
import type { Task } from "./assembly.js";
import { Candidate, logValuesOf } from "./candidate.js";
import { pinnedSolver, searchPinned, type PinnedSolver, type PinnedTrial, type Proof } from "./pinned.js";

export const PROMISED_GAP = 1e-3;
const MOST_BANDS_TRIED = 40;
const MOST_RECENTRINGS = 12;
const ANY_COST = 1e9;

export interface Outcome {
  readonly task: Task;
  readonly status: Status;
  readonly proof: Proof;
  /** The run of the SP that gave the answer or, failing that, the first one made. */
  readonly candidate?: Candidate;
  /** GP solves for bounds, over every round. */
  readonly boundSolves: number;
}

export interface Effort {
  /** For a band or a season, the cases to begin with. */
  readonly sites?: readonly Site[];
  /** A place for each case to begin at. */
  readonly start?: readonly FlightPlace[];
  /** Ends the search at the first design, which proves nothing unless there is none. */
  readonly firstDesign?: boolean;
  /** For trying settings: a design that a short search does not find counts as none, with no proof. */
  readonly hasty?: boolean;
  /** The cost of a design that is already known. Where it is proved that none here beats that, none is made. */
  readonly rival?: number;
  /** Whether `start` is that of a design much like this. */
  readonly isNear?: boolean;
  /** In place of half the promised gap. */
  readonly gap?: number;
}

/** Searches the altitudes. */
export function prove(task: Task, { start, firstDesign, hasty, rival, isNear, gap }: Effort): Proof {
  let level: PinnedSolver | undefined;
  const overshootAt: Stopping["overshootAt"] = (spots, log) =>
    (level ??= pinnedSolver(task, "level")).solve(spots, Math.exp(log));
  return searchPinned(pinnedSolver(task), task.environments, {
    start,
    hasty,
    rival,
    isNear,
    gap,
    ...((task.environments.length > 1 || task.environments[0].plan) && { overshootAt }),
    goodEnough: firstDesign ? Infinity : undefined,
  });
}

/**
 * Looks for any design, by the least factor by which one must overshoot its limits. That program always has an optimum,
 * so each solve starts from the last, and its cut reaches much further than a certificate of infeasibility.
 */
export function findAny(task: Task, { start, hasty }: Effort, solved?: Set<Layout>): Proof {
  const { axes, solve } = pinnedSolver(task, "level", solved);
  // The edge of feasibility lies at zero, and is wanted more closely than an optimum is.
  const gap = hasty && axes.all.length > 1 ? undefined : 5e-5;
  return searchPinned({ axes, solve: (spots) => solve(spots, ANY_COST) }, task.environments, {
    gap,
    start,
    hasty,
    goodEnough: 0,
    rival: 1e-7,
  });
}

/** The best design for these flight cases. */
export function optimise(task: Task, effort: Effort = {}): Outcome {
  return complete(task, prove(task, effort), effort);
}

/** Solves the whole SP from where a search ended. */
export function complete(task: Task, proof: Proof, effort: Effort): Outcome {
  const { trial, lowerBound, solves: boundSolves } = proof;
  if (lowerBound >= (effort.rival ?? Infinity) || (effort.hasty && trial.status === "infeasible"))
    return { task, status: "infeasible", proof, boundSolves };

  const altitudes = altitudeSpots(trial);
  const bands = altitudes.map((spot) => spot.band);
  const from = trial.status === "optimal" ? startingPoint(task, proof) : undefined;
  let best = followEdges(runNear(task, bands, from, trial.places));
  const fallsShort = (target: number): boolean =>
    task.study.solver.method === "auto" && !(best.cost <= target);
  const consider = (other: readonly Band[], point: typeof from): void => {
    const next = runNear(task, other, point, trial.places);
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
    for (let at = 0; at < all.length; at += stride) consider(bands.with(0, all[at]), undefined);
  }
  const status = best.solution.status === "optimal" && !best.isTrue ? "not-converged" : best.solution.status;
  return { task, status, proof, candidate: best, boundSolves };
}

function altitudeSpots({ spots, places }: PinnedTrial): Spot[] {
  return places.map((place, flightCase) => spots[flightCase * place.length]);
}

/** Runs the SP, and again for as long as it ends where the equations that stood for a plan's dials are not true. */
export function runNear(
  task: Task,
  bands: readonly Band[],
  start: ReadonlyMap<number, number> | undefined,
  places: readonly FlightPlace[],
  options?: SolveOptions,
): Candidate {
  let run = new Candidate(task, bands, start, options, places);
  for (let round = 0; round < MOST_RECENTRINGS && run.solution.status === "optimal" && !run.isTrue; round++)
    run = new Candidate(task, bands, run.logValues, options, run.nextCentres);
  return run;
}

function startingPoint({ study }: Task, { trial }: Proof): Map<number, number> {
  const { model } = study;
  const point = logValuesOf(trial.layout, trial.solution);
  altitudeSpots(trial).forEach(({ band, position: altitude }, flightCase) => {
    for (const [path, curve] of Object.entries(band.curves)) {
      if (model.symbols.variableDeclarations.has(path))
        point.set(model.indexOf(path, flightCase), curve.log(altitude));
    }
  });
  return point;
}

/** Goes on into the next band for as long as the design presses against an edge where nothing jumps. */
export function followEdges(first: Candidate, onRun?: (candidate: Candidate) => void): Candidate {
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
    const moved = runNear(task, next, start, best.places);
    onRun?.(moved);
    if (!(moved.cost < best.cost - 1e-7)) break;
    best = moved;
  }
  return best;
}
