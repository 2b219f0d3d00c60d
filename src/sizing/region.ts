import { darkestSite } from "../environment/region.js";
import type { Environment } from "../environment/environment.js";
import type { Status } from "../solver/solution.js";
import type { Region, Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import type { Variant } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import { caseWeights } from "./cases.js";
import { certify, PROVED_GAP } from "./certify.js";
import { complete, firstDesign, prove, proveFirst, type Effort, type Outcome } from "./optimise.js";
import { Survey } from "./survey.js";

const MOST_ROUNDS = 60;
/** Until it has a design to show, it may go on to this multiple of its budget. */
const FOR_ANY_DESIGN = 1.2;

export interface RegionOutcome extends Outcome {
  readonly sitesChecked: number;
  /** A site that the design still fails, when the rounds ran out. */
  readonly unmet?: Site;
}

/**
 * One airframe for a band and a season. The worst site need not be at an edge, so it is sized for a few, checked on a
 * grid, and sized again with the worst added. A bound for a few sites is a bound for them all. A proof is dear with
 * several cases, so it waits until no more are needed.
 */
export function sizeRegion(study: Study, region: Region, variant: Variant, effort: Effort): RegionOutcome {
  const { budget, sites, skipsProof } = effort;
  const survey = new Survey(study, region, variant, budget);
  const retired = new Set<Environment>();
  let environments = (sites ?? [darkestSite(region)]).map((site) => survey.at(site));
  let start = sites && effort.start;
  /** The best design that meets every site. */
  let incumbent: Outcome | undefined;
  let toBeat = effort.cutoff ?? Infinity;
  let [lowerBound, boundSolves] = [-Infinity, 0];

  for (let round = 1; ; round++) {
    const task = { study, environments, variant };
    const proof =
      round === 1
        ? proveFirst(task, { ...effort, start })
        : prove(task, { budget, start, isNear: true }, firstDesign(toBeat));
    boundSolves += proof.solves;
    lowerBound = Math.max(lowerBound, proof.lowerBound);
    /** The incumbent or, where there is none, this status. */
    const ending = (status: Status, candidate?: Candidate): RegionOutcome => {
      const outcome = incumbent ?? { task, proof, status, candidate };
      const bound = Math.min(lowerBound, incumbent ? toBeat : Infinity);
      return {
        ...outcome,
        proof: { ...outcome.proof, lowerBound: bound },
        boundSolves,
        sitesChecked: survey.size,
      };
    };
    if (lowerBound >= toBeat || (toBeat < Infinity && proof.trial.status === "infeasible"))
      return ending("infeasible");

    const outcome = complete(task, proof, { budget });
    const { status, candidate } = outcome;
    if (status !== "optimal" || !candidate) return ending(status, candidate);
    const isBetter = candidate.cost < toBeat;
    const worst = isBetter ? survey.worst(candidate) : undefined;
    if (worst) {
      // A case that no longer shapes the design makes room, but only once, so that the rounds cannot go in circles.
      const weights = caseWeights(candidate);
      const stays = environments.map((environment, at) => weights[at] > 1e-3 || retired.has(environment));
      for (const environment of environments.filter((_, at) => !stays[at])) retired.add(environment);
      start = [...candidate.places.filter((_, at) => stays[at]), worst.place];
      environments = [...environments.filter((_, at) => stays[at]), worst.environment];
    } else {
      if (isBetter) [incumbent, toBeat] = [outcome, candidate.cost];
      if (lowerBound >= toBeat - PROVED_GAP || skipsProof || budget.isSpent) return ending("infeasible");
      const certificate = certify(candidate, toBeat - PROVED_GAP, budget);
      boundSolves += certificate.solves;
      lowerBound = Math.max(lowerBound, certificate.lowerBound);
      if (!certificate.better) return ending("infeasible");
      start = certificate.better;
    }
    const isOver =
      skipsProof || toBeat < Infinity ? budget.isSpent : budget.spent > FOR_ANY_DESIGN * budget.limit;
    if (round === MOST_ROUNDS || isOver)
      return { ...ending("not-converged"), unmet: incumbent ? undefined : worst?.environment.site };
  }
}
