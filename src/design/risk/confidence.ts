import { savedAircraft, type Aircraft } from "../../aircraft/aircraft.js";
import { studyAsSized } from "../../aircraft/as-built.js";
import { laysCells } from "../../aircraft/layout/cells.js";
import { formatPercent } from "../../format.js";
import { normalScore } from "../../normal.js";
import { pullsOf } from "../../results/growth.js";
import { resultOf } from "../../results/result.js";
import type { SizeResult } from "../../results/types.js";
import type { Variant } from "../../sizing/assembly.js";
import { sizeMission } from "../../sizing/mission.js";
import { ROOM_FOR_ROWS } from "../../sizing/whole-cells.js";
import type { Study } from "../../study/study.js";
import { shiftedStudy, widenedFor, type Shifts } from "../../study/uncertainty.js";
import { resultAsBuilt } from "../as-built.js";
import { sampleAt, samplesAlong, named, standardError } from "./samples.js";
import { Trials } from "./trials.js";

/** A result for a probability of closing, with its aircraft if it has one. */
export interface Confident {
  readonly result: SizeResult;
  readonly aircraft?: Aircraft;
}

/** A design for parameters that are `distance` standard deviations worse than the config's. */
interface Pessimist {
  readonly distance: number;
  readonly shifts: Shifts;
  readonly sized: SizeResult;
  readonly aircraft: Aircraft;
}

const MOST_TURNS = 4;
const MOST_STEPS = 12;
const FARTHEST = 6;
/** No other sampling uses this seed unless asked to. */
const CONFIRMING_SEED = 20_171;

/**
 * The lightest aircraft that closes with the study's confidence, by inverse FORM: it is sized with its parameters at the
 * worst point of a sphere about their values. Reserves and several ways to fail make the radius no plain quantile, so
 * it is found by flying samples. With `known` shifts it is only sized for those. The `saved` ones of an earlier result
 * stand if fresh samples confirm them, so that the result gives its aircraft again whatever the sampling has become.
 */
export function sizeWithConfidence(given: Study, asked: number, known?: Shifts, saved?: Shifts): Confident {
  const began = performance.now();
  const outcome = sizeMission(given);
  const nominal = resultOf(outcome, 0, known === undefined && !outcome.aircraft);
  if (!nominal.design) return { result: nominal };
  const study = widenedFor(given, nominal.design.mass);
  const { uncertainties } = study;
  if (known) {
    const held = sizedAt(study, known);
    return held ? confident(study, held, asked, 0, began) : { result: tooSure(nominal, asked) };
  }

  const count = Math.round(Math.max(600, 30 / (1 - asked)));
  const samples = Math.max(1000, count);
  const again = saved && sizedAt(study, saved);
  const repeated = again && confident(study, again, asked, samples, began);
  const probability = repeated?.result.confidence?.probability ?? NaN;
  if (repeated && Math.abs(probability - asked) <= 3 * standardError(asked, samples)) return repeated;

  const spread = samplesAlong(uncertainties, worstDirection(study, nominal), count);
  // Only samples that a lighter design failed, and a heavier one passed, are still in doubt.
  let [doubtful, passed] = [spread, 0];
  let [low, high]: { distance: number; share?: number; design?: Pessimist }[] = [
    { distance: -0.02 },
    { distance: FARTHEST },
  ];
  let distance = Math.max(0, normalScore(asked) - 0.4);
  for (let step = 0, last = nominal; step < MOST_STEPS && high.distance - low.distance > 0.01; step++) {
    const design = pessimist(study, distance, last);
    if (!design) {
      high = { distance };
      distance = low.design ? (low.distance + distance) / 2 : distance > 0.2 ? distance / 2 : 0;
      continue;
    }
    last = design.sized;
    const trials = new Trials(design.aircraft, study);
    const closes = doubtful.map((shifts) => trials.use(shifts) <= 1);
    const share = (passed + closes.filter(Boolean).length) / spread.length;
    if (share >= asked) high = { distance, share, design };
    else [low, passed] = [{ distance, share, design }, share * spread.length];
    doubtful = doubtful.filter((_, at) => closes[at] === share >= asked);
    // One that is lighter than the config's own would break the config's constraints.
    if (share >= asked && (distance === 0 || share - asked < 0.04 * (1 - asked))) break;
    const [miss, lowMiss, highMiss] = [share, low.share, high.share].map(
      (one = NaN) => normalScore(one) - normalScore(asked + 0.02 * (1 - asked)),
    );
    const between = Math.max(0.1, Math.min(0.9, lowMiss / (lowMiss - highMiss)));
    distance = Number.isNaN(between)
      ? Math.max(
          0,
          Math.min((high.distance + distance) / 2, distance - 1.1 * Math.max(-1, Math.min(1, miss))),
        )
      : low.distance + between * (high.distance - low.distance);
  }
  if (high.design) return confident(study, high.design, asked, samples, began);
  return {
    result: tooSure(nominal, asked, low.design && { share: low.share ?? 0, aircraft: low.design.aircraft }),
  };
}

/** Of unit length, the way in which the objective gets worse fastest. */
function worstDirection(study: Study, { sensitivities }: SizeResult): number[] {
  const pulls = pullsOf(study, sensitivities);
  const length = Math.hypot(...pulls) || 1;
  return pulls.map((pull) => (study.sense * pull) / length);
}

function sizedAt(study: Study, shifts: Shifts, variant?: Variant): Omit<Pessimist, "distance"> | undefined {
  const outcome = sizeMission(shiftedStudy(study, shifts), variant);
  return outcome.aircraft && { shifts, sized: resultOf(outcome, 0, false), aircraft: outcome.aircraft };
}

/** Follows the sensitivities, starting with those of `from`, until the worst point settles. */
function pessimist(study: Study, distance: number, from: SizeResult): Pessimist | undefined {
  // The sensitivities of whole cells jump from one layout to the next, so the point is found with cells that are cut.
  const relaxed = laysCells(study) ? { dropped: ROOM_FOR_ROWS } : undefined;
  let direction = worstDirection(study, from);
  for (let turn = 1; ; turn++) {
    const found = sizedAt(
      study,
      named(
        study.uncertainties,
        direction.map((share) => distance * share + 0),
      ),
      relaxed,
    );
    if (!found) return undefined;
    const next = worstDirection(study, found.sized);
    const agreement = next.reduce((sum, share, at) => sum + share * direction[at], 0);
    if (agreement > 0.999 || turn === MOST_TURNS) {
      const laid = relaxed ? sizedAt(study, found.shifts) : found;
      return laid && { distance, ...laid };
    }
    direction = next;
  }
}

/** That airframe under the config's own values. Its limits and sensitivities are those of its sizing. */
function confident(
  study: Study,
  { aircraft, sized, shifts }: Omit<Pessimist, "distance">,
  asked: number,
  samples: number,
  began: number,
): Confident {
  const flown = resultAsBuilt(aircraft, studyAsSized(aircraft, study), began);
  const { version, status, design, variables, breakdown, layout, remedies, windLevels, wind, config } = flown;
  if (!design) return { result: flown };
  const trials = samples > 0 ? new Trials(aircraft, study) : undefined;
  const closed = Array.from({ length: samples }, (_, at) =>
    trials?.use(sampleAt(study.uncertainties, CONFIRMING_SEED, at)),
  );
  const probability = trials ? closed.filter((use = Infinity) => use <= 1).length / samples : null;
  const error = probability === null ? null : standardError(probability, samples);
  const doubt =
    probability !== null && probability < asked - 3 * standardError(asked, samples)
      ? [
          `In fresh samples it closed in only ${formatPercent(probability)}, where ${formatPercent(asked)} was asked. Ask for a little more.`,
        ]
      : [];
  const result: SizeResult = {
    version,
    status,
    objective: sized.objective,
    design: { ...design, growthFactor: sized.design?.growthFactor },
    variables,
    breakdown,
    ...(layout && { layout }),
    limits: sized.limits,
    cases: sized.cases.length > 1 ? sized.cases : flown.cases,
    sensitivities: sized.sensitivities,
    confidence: { asked, probability, error, samples, shifts },
    solver: {
      ...sized.solver,
      optimality: "local",
      gap: null,
      lowerBound: null,
      ...(study.sense < 0 && { upperBound: null }),
      seconds: (performance.now() - began) / 1000,
    },
    remedies,
    windLevels,
    ...(wind && { wind }),
    warnings: [...new Set([...doubt, ...flown.warnings])],
    config: study.sense > 0 ? config : sized.config,
  };
  return { result, aircraft: { ...savedAircraft(result), plan: aircraft.plan } };
}

function tooSure(
  nominal: SizeResult,
  asked: number,
  best?: { share: number; aircraft: Aircraft },
): SizeResult {
  const { version, objective, solver, warnings, config } = nominal;
  const most = best ? Math.floor(100 * best.share - 1) / 100 : 0;
  return {
    version,
    status: "infeasible",
    objective,
    variables: {},
    limits: [],
    cases: [],
    sensitivities: {},
    solver: { ...solver, optimality: null, gap: null, lowerBound: null, maxViolation: null },
    diagnosis: {
      message: `There is an aircraft for the config's own values, but none was found that closes with a probability of ${formatPercent(asked)}.${best ? ` The surest closed in ${formatPercent(best.share, 2)} of its samples.` : ""}`,
      nextStep: `${most >= 0.5 ? `Ask for a confidence of ${most} or less` : "Leave out the confidence"}, ask less of the aircraft, or narrow the uncertainties that "solstice risk" names.`,
      proved: false,
      conflict: [],
    },
    remedies: [],
    warnings,
    config,
  };
}
