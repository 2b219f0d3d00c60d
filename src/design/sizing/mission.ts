import { rowDuals } from "../../solver/program.js";
import type { ModelRow } from "../../algebra/model.js";
import type { Site } from "../config/site.js";
import type { Study } from "../config/study.js";
import { Environment } from "../environment/environment.js";
import { searchPinned } from "../proof/pinned.js";
import type { Variant } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import { optimise, type Outcome } from "./optimise.js";
import { coarseGrid, darkestSite, fineGrid, isSingleSite } from "./region.js";

/** A site whose limits the design overshoots by more than this becomes a case to size for. */
const OVERSHOOT = 1e-4;
const MOST_ROUNDS = 25;

export interface MissionOutcome extends Outcome {
  readonly sitesChecked: number;
  /** A site that the design still fails, when the rounds ran out. */
  readonly unmet?: Site;
}

/**
 * One airframe for every site of a mission. The worst site need not be at an edge, so it is sized for a few,
 * checked on a grid, and sized again with the worst added. A bound for a few sites is a bound for them all.
 */
export function sizeMission(study: Study, variant: Variant = {}): MissionOutcome {
  const { region } = study;
  const known = new Map<string, Environment>();
  const environmentAt = (site: Site): Environment => {
    const key = `${site.latitude.toFixed(6)} ${site.day}`;
    if (!known.has(key)) known.set(key, new Environment(study, site));
    return known.get(key) as Environment;
  };
  let environments = [region ? environmentAt(darkestSite(region)) : new Environment(study, undefined)];
  let outcome = optimise({ study, environments, variant });
  if (!region || isSingleSite(region)) return { ...outcome, sitesChecked: 1 };

  const retired = new Set<Environment>();
  let { boundSolves } = outcome;
  for (let round = 1; outcome.status === "optimal" && outcome.candidate; round++) {
    const { candidate } = outcome;
    const others = (sites: readonly Site[]): Environment[] =>
      [...new Set(sites.map(environmentAt))].filter((other) => !environments.includes(other));
    const worst =
      worstOf(candidate, others(coarseGrid(region))) ??
      worstOf(candidate, others(environments.flatMap(({ site }) => (site ? fineGrid(region, site) : []))));
    if (!worst) break;
    if (round === MOST_ROUNDS || variant.softened) {
      // A softened design is meant to overshoot, and its caller measures by how much.
      return {
        ...outcome,
        boundSolves,
        sitesChecked: known.size,
        ...(!variant.softened && { status: "not-converged", unmet: worst.site }),
      };
    }
    // A case that no longer shapes the design makes room, but only once, so that the rounds cannot go in circles.
    const weights = caseWeights(candidate);
    const kept = environments.filter(
      (environment, at) => weights[at] > 1e-3 || retired.has(environment) || !retired.add(environment),
    );
    const start = kept.map((environment) => candidate.altitude(environments.indexOf(environment)));
    environments = [...kept, worst];
    outcome = optimise({ study, environments, variant }, start);
    boundSolves += outcome.boundSolves;
  }
  outcome.candidate?.activate();
  return { ...outcome, boundSolves, sitesChecked: known.size };
}

/** How hard each case presses on the design: the sum of the multipliers of its limits. */
export function caseWeights({ layout, solution, bands }: Candidate): number[] {
  const weights = bands.map(() => 0);
  rowDuals(layout.program, solution.termDual).forEach((dual, at) => {
    const { flightCase, isLimit } = layout.rows[at] as ModelRow;
    if (at > 0 && isLimit && flightCase >= 0) weights[flightCase] += Math.abs(dual);
  });
  return weights;
}

function worstOf(candidate: Candidate, environments: readonly Environment[]): Environment | undefined {
  const { assembly, logValues, task } = candidate;
  const program = assembly.overshoot(task.study);
  for (const [index, { name, flightCase }] of assembly.model.symbols.variables) {
    if (flightCase < 0) assembly.formula(`held.${name}`).set(Math.exp(logValues.get(index) ?? 0));
  }
  let worst: Environment | undefined;
  let most = OVERSHOOT;
  for (const environment of environments) {
    const { trial } = searchPinned(assembly, program, [environment], { goodEnough: most });
    const overshoot = trial.status === "optimal" ? trial.logObjective : Infinity;
    if (overshoot > most) [worst, most] = [environment, overshoot];
  }
  return worst;
}
