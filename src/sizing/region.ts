import type { Environment } from "../environment/environment.js";
import { darkestSite } from "../environment/region.js";
import type { Region, Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import type { Variant } from "./assembly.js";
import { caseWeights } from "./cases.js";
import { complete, PROMISED_GAP, prove, type Effort, type Outcome } from "./optimise.js";
import { sketchOf, type Sketch } from "./sketch.js";
import { Survey } from "./survey.js";

const MOST_ROUNDS = 60;
/** A search ends within half the promised gap of its best trial. */
const NEAR_ENOUGH = 0.55 * PROMISED_GAP;

export interface RegionOutcome extends Outcome {
  readonly sitesChecked: number;
  /** A site that the design still fails, when the rounds ran out. */
  readonly unmet?: Site;
}

/**
 * One airframe for a band and a season. The worst site need not be at an edge, so it is sized for a few, checked on a
 * grid, and sized again with the worst added. A bound for a few sites is a bound for them all. Proving and the SP are
 * dear with several cases, so they wait until no more are needed.
 */
export function sizeRegion(
  study: Study,
  region: Region,
  variant: Variant,
  { hasty, rival, gap, sites, start: given }: Effort,
): RegionOutcome {
  const survey = new Survey(study, region, variant);
  const retired = new Set<Environment>();
  let environments = (sites ?? [darkestSite(region)]).map((site) => survey.at(site));
  let start = sites && given;
  /** A design that flies every site, and waits for its proof. */
  let passed: Outcome | undefined;
  let boundSolves = 0;
  const ending = (outcome: Outcome): RegionOutcome => ({
    ...outcome,
    boundSolves,
    sitesChecked: survey.size,
  });

  for (let round = 1, isProved = true; ; round++) {
    const task = { study, environments, variant };
    const effort = {
      start,
      rival,
      gap,
      firstDesign: !isProved,
      isNear: passed !== undefined,
      hasty: hasty && round > 1,
    };
    const proof = prove(task, effort);
    boundSolves += proof.solves;
    const { lowerBound } = proof;
    if (passed?.candidate && passed.candidate.cost <= lowerBound + NEAR_ENOUGH)
      return ending({ ...passed, proof: { ...passed.proof, lowerBound } });
    // With a plan, checking a design takes far longer than completing it.
    const sketches =
      proof.trial.status === "optimal" &&
      lowerBound < (rival ?? Infinity) &&
      !environments[0].plan &&
      (round === 1 || !isProved);
    let design: Sketch = sketchOf(task, proof.trial);
    let worst: Environment | undefined = sketches ? survey.worst(design) : undefined;
    passed = undefined;
    if (!worst) {
      const outcome = complete(task, proof, effort);
      if (outcome.status !== "optimal" || !outcome.candidate) return ending(outcome);
      worst = survey.worst((design = outcome.candidate));
      if (!worst && (isProved || hasty)) return ending(outcome);
      if (!worst) passed = outcome;
    }
    if (round === MOST_ROUNDS)
      return { ...ending(complete(task, proof, effort)), status: "not-converged", unmet: worst?.site };

    // A case that no longer shapes the design makes room, but only once, so that the rounds cannot go in circles.
    const weights = caseWeights(design);
    const kept = environments.filter((environment, at) => weights[at] > 1e-3 || retired.has(environment));
    for (const environment of environments) if (!kept.includes(environment)) retired.add(environment);
    start = worst
      ? [...kept, worst].map((environment) => survey.bestPlace(design, environment))
      : kept.map((environment) => design.places[environments.indexOf(environment)]);
    environments = worst ? [...kept, worst] : kept;
    isProved = !worst;
  }
}
