import { Environment } from "../environment/environment.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { gpSolveCount, type Solution, type Status } from "../solver/solution.js";
import type { Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { Candidate } from "./candidate.js";
import { followEdges, PROMISED_GAP, runNear } from "./optimise.js";

/** A run of Method C with no start and no search, as the paper makes it. */
export interface UnaidedRun {
  readonly status: Status;
  /** The method that gave the answer: "B" after a fallback. */
  readonly method: Solution["method"];
  readonly fallback?: string;
  readonly gpSolves: number;
  /** The value of the objective that it ended at. */
  readonly objective: number | null;
  /** Whether that is the proved optimum, to 0.1 %. Null where none is proved. */
  readonly reachedOptimum: boolean | null;
}

const MOST_BANDS_TRIED = 8;

/**
 * One set of equations holds only within a band of altitude. So this starts in the band at the middle of the range,
 * or in others if that has no design, and goes on into each next band that the design presses against.
 */
export function runUnaided(given: Study, site: Site | undefined, proved: number | undefined): UnaidedRun {
  const study = { ...given, solver: { method: "auto" as const } };
  const environment = new Environment(study, site);
  const { bands, range } = environment;
  const middle = bands.findIndex((band) => band.range[1] >= (range[0] + range[1]) / 2);
  const others = evenlySpaced(bands.length - 1, 0, proved === undefined ? 0 : MOST_BANDS_TRIED).map(
    Math.round,
  );
  const runs: Candidate[] = [];
  for (const at of new Set([middle, ...others])) {
    runs.push(
      runNear(
        { study, environments: [environment], variant: {} },
        [bands[at]],
        undefined,
        [environment.likelyPlace(bands[at].range[0])],
        { options: { method: "auto", starts: 1, nudge: false } },
      ),
    );
    if (runs[runs.length - 1].cost < Infinity) break;
  }
  const last = followEdges(runs[runs.length - 1], (run) => runs.push(run));
  const { status, method, fallback } = last.solution;
  const objective = status === "optimal" ? last.value(study.objective) : null;
  return {
    status,
    method,
    ...(fallback !== undefined && { fallback }),
    gpSolves: runs.reduce((sum, run) => sum + gpSolveCount(run.solution.history), 0),
    objective,
    reachedOptimum:
      proved === undefined
        ? null
        : objective !== null && study.sense * Math.log(objective / proved) <= PROMISED_GAP,
  };
}
