import type { Band } from "../environment/band.js";
import type { Stopping } from "../proof/search.js";
import type { Status } from "../solver/solution.js";
import type { Task } from "./assembly.js";
import { Candidate, logValuesOf } from "./candidate.js";
import { pinnedSolver, searchPinned, type PinnedSolver, type Proof } from "./pinned.js";

export const PROMISED_GAP = 1e-3;
const MOST_BANDS_TRIED = 40;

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
  /** An altitude for each case to begin at. */
  readonly start?: readonly number[];
  /** Ends the search at the first design, which proves nothing unless there is none. */
  readonly firstDesign?: boolean;
  /** For trying settings: a design that a short search does not find counts as none, with no proof. */
  readonly hasty?: boolean;
}

/** Searches the altitudes. */
export function prove(task: Task, { start, firstDesign, hasty }: Effort): Proof {
  let level: PinnedSolver | undefined;
  const overshootAt: Stopping["overshootAt"] = (spots, log) =>
    (level ??= pinnedSolver(task, "level")).solve(spots, Math.exp(log));
  return searchPinned(pinnedSolver(task), task.environments, {
    start,
    hasty,
    ...(task.environments.length > 1 && { overshootAt }),
    goodEnough: firstDesign ? Infinity : undefined,
  });
}

/** The best design for these flight cases. */
export function optimise(task: Task, effort: Effort = {}): Outcome {
  const proof = prove(task, effort);
  const { trial, lowerBound, solves: boundSolves } = proof;
  if (lowerBound === Infinity || (effort.hasty && trial.status === "infeasible"))
    return { task, status: "infeasible", proof, boundSolves };

  const bands = trial.spots.map((spot) => spot.band);
  const from = trial.status === "optimal" ? startingPoint(task, proof) : undefined;
  let best = followEdges(new Candidate(task, bands, from));
  const fallsShort = (target: number): boolean =>
    task.study.solver.method === "auto" && !(best.cost <= target);
  const consider = (other: readonly Band[], point: typeof from): void => {
    const next = new Candidate(task, other, point);
    if (next.cost < best.cost) best = next;
  };
  if (from && fallsShort(trial.logObjective + 1e-5)) {
    consider(
      trial.spots.map(({ band, altitude }) => ({ ...band, range: [altitude, altitude] })),
      from,
    );
  }
  // The search left out any constraint that is not convex, so the best band may be another.
  if (
    fallsShort(Math.max(lowerBound + PROMISED_GAP, trial.logObjective + 1e-5)) &&
    best.solution.status !== "unbounded"
  ) {
    const all = task.environments[0].bands;
    const stride = Math.ceil(all.length / MOST_BANDS_TRIED);
    for (let at = 0; at < all.length; at += stride) consider(bands.with(0, all[at]), undefined);
  }
  return { task, status: best.solution.status, proof, candidate: best, boundSolves };
}

function startingPoint({ study }: Task, { trial }: Proof): Map<number, number> {
  const { model } = study;
  const point = logValuesOf(trial.layout, trial.solution);
  trial.spots.forEach(({ band, altitude }, flightCase) => {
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
    const moved = new Candidate(task, next, start);
    onRun?.(moved);
    if (!(moved.cost < best.cost - 1e-7)) break;
    best = moved;
  }
  return best;
}
