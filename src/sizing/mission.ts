import { isStepped } from "../../models/detailed/endurance.js";
import { DAY } from "../../models/physics/sunlight.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { unallocatedLoad } from "../aircraft/as-built.js";
import { laysCells } from "../aircraft/layout/cells.js";
import { Budget, DEFAULT_BUDGET } from "../budget.js";
import { Environment } from "../environment/environment.js";
import { darkestSite, isSingleSite } from "../environment/region.js";
import { flownAs, OF_A_PLAN, parameter, type Study } from "../study/study.js";
import type { Variant } from "./assembly.js";
import { aircraftOf } from "./cases.js";
import { optimise, type Effort, type Outcome } from "./optimise.js";
import { sizeRegion, type RegionOutcome } from "./region.js";
import { withWholeCells } from "./whole-cells.js";

const MOST_LOADINGS = 6;
const OVERDRAFT = 0.1;
/** In metres: the least range of altitudes to cycle in. */
const LEAST_ROOM = 5;

export interface MissionOutcome extends RegionOutcome {
  /** There is one if, and only if, the status is "optimal". */
  readonly aircraft?: Aircraft;
  /** What it leaves of this is for its remedies, or its likely range. */
  readonly budget: Budget;
}

/** How much work a sizing may take, and whether it needs a proof. */
export type Limits = Partial<Pick<Effort, "budget" | "skipsProof" | "start" | "gap">>;

/** One airframe for every site of a mission. */
export function sizeMission(study: Study, variant: Variant = {}, limits: Limits = {}): MissionOutcome {
  const work = { ...limits, budget: limits.budget ?? budgetOf(study) };
  let outcome = withAircraft(sizeEachWay(study, variant, work));
  if (!study.fixed.has("aircraft.mass")) return outcome;

  // What a fixed mass leaves over loads the spar, which then leaves less. Secant steps find where the two agree. A design
  // of lighter parts would leave more, so a bound on the parts' mass under this load holds for them all.
  const { proof } = outcome;
  const tolerance = (outcome.sitesChecked > 1 ? 2e-4 : 1e-7) * (study.fixed.get("aircraft.mass") ?? 0);
  let [load, slope, miss] = [0, -1, outcome.aircraft ? unallocatedLoad(outcome.aircraft, study) : 0];
  for (let round = 0; round < MOST_LOADINGS && Math.abs(miss) > tolerance; round++) {
    const step = -miss / slope;
    const next = withAircraft(sizeEachWay(study, { ...variant, unallocated: (load += step) }, work));
    outcome = { ...next, boundSolves: outcome.boundSolves + next.boundSolves };
    if (!next.aircraft) return outcome;
    const before = miss;
    miss = unallocatedLoad(next.aircraft, study) - load;
    slope = Math.min(-1, (miss - before) / step);
  }
  return study.objective === "wing.span" ? { ...outcome, proof } : outcome;
}

/** The same, for a caller that reads only the candidate, and may get no aircraft. */
export function sizeForFigures(study: Study, limits: Limits = {}): MissionOutcome {
  if (study.fixed.has("aircraft.mass")) return sizeMission(study, {}, limits);
  return sizeEachWay(study, {}, { ...limits, budget: limits.budget ?? budgetOf(study) });
}

export function budgetOf(study: Study): Budget {
  const { config, region, observer } = study;
  // Laying the cells is a search of its own, around that of the altitude. A band or a season is slow enough without more.
  const searches = laysCells(study) && region && isSingleSite(region) ? 2 : 1;
  return new Budget(searches * DEFAULT_BUDGET * (config.solver?.budget ?? 1), observer?.onSpend);
}

/**
 * A study that differs from an outcome's in its parameters alone, flown the same way and sized to a per cent. A band or
 * a season keeps the outcome's cases, unless it is `surveyed` for others.
 */
export function sizeNear(
  { task, proof }: MissionOutcome,
  study: Study,
  surveyed: boolean,
  budget: Budget,
): MissionOutcome {
  const environments = task.environments.map(({ site }) => new Environment(study, site));
  // Another wind moves the best altitude about as far as it moves a typical aircraft's.
  const start = proof.trial.places.map((place, at) =>
    environments[at].plan
      ? place
      : [place[0] + environments[at].likelyAltitude() - task.environments[at].likelyAltitude()],
  );
  const effort = { budget, start, isNear: true, gap: 0.01, hidesMethod: true };
  const sites = task.environments.flatMap(({ site }) => site ?? []);
  if (surveyed) return { ...sizeOneWay(study, task.variant, { ...effort, sites, skipsProof: true }), budget };
  const outcome = withWholeCells(study, task.variant, effort, (variant, own) =>
    optimise({ study, environments, variant }, own),
  );
  return { ...outcome, sitesChecked: sites.length, budget };
}

export function withAircraft(outcome: MissionOutcome): MissionOutcome {
  const { status, candidate } = outcome;
  return status === "optimal" && candidate ? { ...outcome, aircraft: aircraftOf(candidate) } : outcome;
}

/** The ways in which a mission may be flown, the likeliest to win first. An aircraft that stays up also flies any shorter time. */
function waysToFly(study: Study): Study[] {
  const { choices, mayCycle, parameters, constraints, fixed } = study;
  if (choices.flight === "level" || [...constraints, ...fixed.keys()].some((text) => OF_A_PLAN.test(text)))
    return [study];
  const hasRoom =
    parameter(study, "mission.altitude.max") > parameter(study, "mission.altitude.min") + LEAST_ROOM;
  const isLong = (parameters.get("mission.endurance") ?? Infinity) > DAY;
  const isEndingInSteps = choices.flight === "ending" && isStepped(choices);
  const ways = [
    choices.flight === "ending" && "ending",
    // A cycle is joined from the ground by a climb before dawn, and on station with a full battery.
    mayCycle &&
      hasRoom &&
      (!isEndingInSteps || (choices.hasGround && study.launch === undefined)) &&
      "cycling",
    (mayCycle || isLong) && !isEndingInSteps && "level",
  ] as const;
  return ways.flatMap((flight) => (flight ? flownAs(study, flight) : []));
}

/** The best design of any way, under the least of their bounds. With none, the reason is that of the first way. */
function sizeEachWay(study: Study, variant: Variant, effort: Effort): MissionOutcome {
  const cost = ({ status, candidate }: Outcome): number =>
    status === "unbounded" ? -Infinity : status === "optimal" ? (candidate?.cost ?? Infinity) : Infinity;
  const [first, ...others] = waysToFly(study);
  const outcome = others.reduce(
    (best, way) => {
      const start = best.proof.trial.places.slice(0, 1).map(([altitude]) => [altitude]);
      // In a tie, the plainer way wins.
      const cutoff = cost(best) + 1e-6;
      // Without a bound for each way there is none at all.
      const budget = effort.budget.atLeast(OVERDRAFT * effort.budget.limit);
      const next = sizeOneWay(way, variant, { ...effort, budget, cutoff, start });
      const { proof, ...winner } = cost(next) < cutoff ? next : best;
      return {
        ...winner,
        proof: { ...proof, lowerBound: Math.min(best.proof.lowerBound, next.proof.lowerBound) },
        boundSolves: best.boundSolves + next.boundSolves,
      };
    },
    sizeOneWay(first, variant, effort),
  );
  return { ...outcome, budget: effort.budget };
}

function sizeOneWay(study: Study, variant: Variant, effort: Effort): RegionOutcome {
  return withWholeCells(study, variant, effort, (...node) => sizeRelaxed(study, ...node));
}

function sizeRelaxed(study: Study, variant: Variant, effort: Effort): RegionOutcome {
  const { region } = study;
  if (region && !isSingleSite(region)) return sizeRegion(study, region, variant, effort);
  const environments = [new Environment(study, region && darkestSite(region))];
  return { ...optimise({ study, environments, variant }, effort), sitesChecked: 1 };
}
