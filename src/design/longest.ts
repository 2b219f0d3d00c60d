import { DAY } from "../../models/physics/sunlight.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { MORE_BUDGET } from "../budget.js";
import { formatPercent } from "../format.js";
import { LIMITS } from "../limits.js";
import { diagnose, resultOf } from "../results/result.js";
import type { SizeResult } from "../results/types.js";
import {
  budgetOf,
  sizeForFigures,
  sizeMission,
  withAircraft,
  type MissionOutcome,
} from "../sizing/mission.js";
import { PROMISED_GAP } from "../sizing/optimise.js";
import { withSettings } from "../study/paths.js";
import { ENDURANCE, lasting, parameter, type Study } from "../study/study.js";
import { Flight } from "./flown.js";

/** In seconds. A mission that cannot be flown for this long is infeasible. */
const SHORTEST = 300;
const FIRST_TRY = 8 * 3600;
/** Until a flight has failed, each that is tried is this many times the last. */
const GROWTH = 3;
/** Of the budget: the most for the perpetual flight, and the least for each other. */
const BUDGET_SHARES = { forEver: 0.3, each: 0.08 };
/** The closed form and the simulator differ a little, so an aircraft as built is tried at these shares of the first's time. */
const SHARES = [0.9999, 0.999, 0.997, 0.99, 0.98, 0.95];

/** The sizing for the longest flight, which is in seconds, and null if it is perpetual. */
export interface Longest {
  readonly outcome: MissionOutcome;
  readonly endurance: number | null;
  /** The shortest flight that was proved infeasible. */
  readonly refuted?: { readonly endurance: number; readonly outcome: MissionOutcome };
}

/** A longer flight is never easier, so the longest is at the edge of feasibility, and is found by bisection. */
export function longestFlight(study: Study): Longest {
  const budget = budgetOf(study);
  const forEver = study.choices.hasCells
    ? sizeMission(lasting(study, null), {}, { budget: budget.part(BUDGET_SHARES.forEver) })
    : undefined;
  if (forEver && forEver.status !== "infeasible") return { outcome: { ...forEver, budget }, endurance: null };

  const sizedFor = (endurance: number): MissionOutcome =>
    sizeForFigures(lasting(study, endurance), {
      budget: budget.atLeast(BUDGET_SHARES.each * budget.limit).part(0.5),
      skipsProof: true,
    });
  const most = LIMITS.enduranceDays * DAY;
  let found: MissionOutcome | undefined;
  let refuted: Longest["refuted"];
  for (
    let [low, high, tried] = [SHORTEST, Infinity, FIRST_TRY];
    high > low * (1 + PROMISED_GAP) && low < most;
  ) {
    const outcome = sizedFor(tried);
    if (outcome.status === "optimal") [low, found] = [tried, outcome];
    else high = tried;
    if (outcome.proof.lowerBound === Infinity) refuted = { endurance: tried, outcome };
    tried = high < Infinity ? Math.sqrt(low * high) : Math.min(most, GROWTH * low);
  }
  const outcome = found ? withAircraft(found) : sizeMission(lasting(study, SHORTEST));
  const isRefuted = !forEver || forEver.proof.lowerBound === Infinity;
  return {
    outcome,
    endurance: parameter(outcome.task.study, ENDURANCE),
    refuted: isRefuted ? refuted : undefined,
  };
}

/** At the edge, a change that would make the aircraft lighter makes its flight longer, in the ratio of their sensitivities. */
export function resultOfLongest(
  { outcome, endurance, refuted }: Longest,
  asked: Study,
  seconds: number,
  thorough: boolean,
): SizeResult {
  // A likely range would be that of the mass, which is not what was asked.
  const sized = resultOf(outcome, seconds, thorough && !outcome.aircraft);
  const result = askedForLongest(sized, asked, endurance);
  if (!result.design) return result;
  const { [ENDURANCE]: byEndurance = 0, ...others } = sized.sensitivities;
  const isPriced = endurance !== null && byEndurance > 0;
  // A limit on the mass has no price in a sizing that makes the mass least, and is known by the conflict beyond the edge.
  const { conflict = [] } = refuted ? diagnose(refuted.outcome, false) : {};
  const ofMass = asked.constraints
    .filter((text) => conflict.includes(text) && !result.limits.some(({ name }) => name === text))
    .map((name) => ({ name, sensitivity: 1 }));
  const limits = [...result.limits, ...ofMass].sort(
    (first, second) => second.sensitivity - first.sensitivity,
  );
  const upperBound = refuted?.endurance;
  const gap = endurance === null ? 0 : upperBound === undefined ? null : upperBound / endurance - 1;
  const isProved = gap !== null && gap <= PROMISED_GAP;
  return {
    ...result,
    limits: isPriced
      ? limits.map((limit) => ({ ...limit, sensitivity: limit.sensitivity / byEndurance }))
      : [],
    sensitivities: isPriced
      ? Object.fromEntries(Object.entries(others).map(([path, value]) => [path, 0 - value / byEndurance]))
      : {},
    solver: {
      ...result.solver,
      optimality: isProved ? "global" : "local",
      gap,
      upperBound: upperBound ?? null,
    },
    warnings: [
      ...result.warnings.filter((warning) => !warning.startsWith("This is a local optimum")),
      ...(isProved
        ? []
        : [
            `A flight ${gap === null ? "that is" : `up to ${formatPercent(gap, 2)}`} longer has not been ruled out. ${MORE_BUDGET}`,
          ]),
    ],
  };
}

/** A result for one endurance, as the answer to the question. */
export function askedForLongest(result: SizeResult, asked: Study, endurance: number | null): SizeResult {
  const { design, solver, config, warnings } = result;
  // The growth factor is that of a mass which is free to grow.
  const figures = design && { ...design, endurance };
  delete figures?.growthFactor;
  return {
    ...result,
    objective: ENDURANCE,
    ...(figures && { design: figures }),
    solver: { ...solver, lowerBound: null, upperBound: null },
    warnings: [...new Set([...warnings, ...asked.warnings])],
    config: withSettings(config, { minimize: undefined, maximize: ENDURANCE }),
  };
}

/** The flight of an aircraft as built that is the longest to close, with its reserves spent. */
export function longestAsBuilt(
  aircraft: Aircraft,
  asked: Study,
): { flight: Flight; study: Study; endurance: number | null } {
  const flightFor = (endurance: number | null): ReturnType<typeof longestAsBuilt> => {
    const study = lasting(asked, endurance);
    return { flight: new Flight(aircraft, study), study, endurance };
  };
  const { hoursAloft } = flightFor(SHORTEST).flight.flown;
  if (hoursAloft === null) return flightFor(null);
  for (const share of SHARES) {
    const tried = flightFor(Math.max(SHORTEST, Math.floor(3600 * hoursAloft * share)));
    if (tried.flight.flown.closes) return tried;
  }
  return flightFor(SHORTEST);
}
