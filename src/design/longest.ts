import { DAY } from "../../models/physics/sunlight.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { MORE_BUDGET, type Budget } from "../budget.js";
import { formatPercent } from "../format.js";
import { LIMITS } from "../limits.js";
import { confirmedEdge } from "../results/confirmed-edge.js";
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
const EFFORT = { confirmations: 8, margin: 3 * PROMISED_GAP };
const MOST_REFINEMENTS = 14;
/** The closed form and the simulator differ a little, so an aircraft as built is tried at these shares of the first's time. */
const SHARES = [0.9999, 0.999, 0.997, 0.99, 0.98, 0.95];

/** The sizing for the longest flight, which is in seconds, and null if it is for ever. */
export interface Longest {
  readonly outcome: MissionOutcome;
  readonly endurance: number | null;
  /** The shortest flight that was proved infeasible. */
  readonly refuted?: { readonly endurance: number; readonly outcome: MissionOutcome };
}

/** A longer flight is never easier, so the longest is at the edge of feasibility. */
export function longestFlight(study: Study): Longest {
  const budget = budgetOf(study);
  const forEver =
    study.choices.hasCells ? sizeMission(lasting(study, null), {}, { budget: budget.part(0.3) }) : undefined;
  if (forEver && forEver.status !== "infeasible") return { outcome: { ...forEver, budget }, endurance: null };

  const brief = sizeMission(lasting(study, SHORTEST), {}, { budget: budget.part(0.3), skipsProof: true });
  if (!brief.aircraft) return { outcome: { ...brief, budget }, endurance: SHORTEST };
  const lever = {
    path: ENDURANCE,
    unit: "s",
    scale: 1,
    from: LIMITS.enduranceDays * DAY,
    to: SHORTEST,
    isWhole: true,
  };
  const known = { solved: new Set<never>(), sites: brief.task.environments.map(({ site }) => site) };
  const edge = confirmedEdge(brief.task.study, lever, EFFORT, known, budget);
  const found = refined(study, edge?.setting ?? SHORTEST, edge?.outcome ?? brief, budget);
  const isRefuted = !forEver || forEver.proof.lowerBound === Infinity;
  return { ...found, outcome: withAircraft(found.outcome), refuted: isRefuted ? found.refuted : undefined };
}

/** Steps on from a flight by whole sizings, until one that is longer by less than the promised gap is proved infeasible. */
function refined(study: Study, from: number, sized: MissionOutcome, budget: Budget): Longest {
  let [endurance, outcome, step] = [from, sized, 0.9 * PROMISED_GAP];
  let refuted: Longest["refuted"];
  for (let round = 0; round < MOST_REFINEMENTS && !budget.isSpent; round++, step *= 2) {
    if (refuted && refuted.endurance <= endurance * (1 + PROMISED_GAP)) break;
    const tried = Math.min(endurance * (1 + step), Math.sqrt(endurance * (refuted?.endurance ?? Infinity)));
    if (tried > LIMITS.enduranceDays * DAY) break;
    const next = sizeForFigures(lasting(study, tried), { budget, skipsProof: true });
    if (next.status === "optimal") [endurance, outcome] = [tried, next];
    else if (next.proof.lowerBound === Infinity) refuted = { endurance: tried, outcome: next };
  }
  return { outcome, endurance: parameter(outcome.task.study, ENDURANCE), refuted };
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
  return {
    ...result,
    objective: ENDURANCE,
    ...(design && { design: { ...design, growthFactor: undefined, endurance } }),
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
