import { normalDensity, normalScore, normalShare } from "../normal.js";
import { sizeNear, type MissionOutcome } from "../sizing/mission.js";
import { parameter, type Study } from "../study/study.js";
import { shareInRange, shiftAt, shiftedStudy, widenedFor } from "../study/uncertainty.js";
import { sensitivitiesOf } from "./sensitivities.js";
import type { SizeResult } from "./types.js";

/** The standard normal score of the 90th percentile. */
const DECILE = normalScore(0.9);
const MOST_TURNS = 3;
/** The cosine of the angle within which a direction has settled. */
const SETTLED = 0.985;
const EDGE_STEPS = 4;
/** With this part in the direction of ascent the wind binds already, and the turns follow it unaided. */
const HEEDED = 0.05;

/** A design at some standard normal scores of the uncertain parameters. */
interface Probe {
  readonly outcome: MissionOutcome;
  /** The logarithm of what is minimised, and the direction in which it rises fastest. */
  readonly cost: number;
  readonly ascent: readonly number[];
}

function unit(vector: readonly number[]): number[] {
  const length = Math.hypot(...vector) || 1;
  return vector.map((part) => part / length);
}

function probeOf(outcome: MissionOutcome, nominal: Study, scores: readonly number[]): Probe | undefined {
  const { status, candidate, task } = outcome;
  if (status !== "optimal" || !candidate) return undefined;
  const { uncertainties, sense, objective } = nominal;
  const sensitivities = sensitivitiesOf(candidate, (path) => uncertainties.some((one) => one.path === path));
  const slopes = uncertainties.map((uncertain, at) => {
    const { path, deviation } = uncertain;
    // Near the end of its range, a parameter moves less than its score does.
    const stretch = normalDensity(scores[at]) / normalDensity(shiftAt(uncertain, scores[at]));
    return (
      (sense * sensitivities[path] * deviation * shareInRange(uncertain) * stretch) /
        parameter(task.study, path) || 0
    );
  });
  return { outcome, cost: sense * Math.log(candidate.value(objective)), ascent: unit(slopes) };
}

/**
 * The 10th and 90th percentiles of the objective, by inverse FORM: the best and worst designs on a sphere of the
 * parameters' normal scores. Each is sized anew, so the range heeds every constraint.
 */
export function likelyRangeOf(outcome: MissionOutcome): Pick<SizeResult, "likelyRange" | "likelyInfeasible"> {
  const { task, candidate, budget } = outcome;
  const study = widenedFor(task.study, candidate?.value("aircraft.mass") ?? NaN);
  const { uncertainties, sense } = study;
  const nominal = probeOf(
    outcome,
    study,
    uncertainties.map(() => 0),
  );
  if (!nominal?.ascent.some((part) => part !== 0)) return {};

  const probe = (
    from: Probe,
    direction: readonly number[],
    radius: number,
    surveyed = false,
  ): Probe | undefined => {
    if (budget.isSpent) return undefined;
    const scores = direction.map((part) => radius * part);
    const shifts = Object.fromEntries(uncertainties.map((one, at) => [one.path, shiftAt(one, scores[at])]));
    return probeOf(sizeNear(from.outcome, shiftedStudy(study, shifts), surveyed, budget), study, scores);
  };

  /** The extreme cost on the sphere's worse side (1) or better side (-1), or else the direction that has no aircraft. */
  const extreme = (
    side: number,
    start: readonly number[],
  ): { cost: number } | { lost: readonly number[] } => {
    let [last, direction, most] = [nominal, start, -Infinity];
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      // A stronger wind may be worst at other sites than the design's own.
      const next = probe(last, direction, side * DECILE, turn === 0 && start !== nominal.ascent);
      if (!next) return { lost: direction };
      [last, most] = [next, Math.max(most, side * next.cost)];
      if (direction.reduce((sum, part, at) => sum + part * next.ascent[at], 0) > SETTLED) break;
      // On the better side a constraint can let go, and whole steps would jump to and fro across that kink.
      direction = side > 0 ? next.ascent : unit(direction.map((part, at) => part + next.ascent[at]));
    }
    return { cost: side * most };
  };

  /** The share beyond the nearest edge of feasibility, which the sensitivities point to as it comes near. */
  const shareLost = (start: readonly number[]): number => {
    let [last, direction, low, high] = [nominal, start, 0, DECILE];
    for (let step = 0; step < EDGE_STEPS; step++) {
      const next = probe(last, direction, (low + high) / 2);
      if (next) [last, direction, low] = [next, next.ascent, (low + high) / 2];
      else high = (low + high) / 2;
    }
    return normalShare(-(low + high) / 2);
  };

  const best = extreme(-1, nominal.ascent);
  const worst = worseStarts(nominal).map((start) => extreme(1, start));
  const lost = worst.find((end) => "lost" in end);
  const [better, worse] = [
    "cost" in best ? best.cost : nominal.cost,
    Math.max(...worst.map((end) => ("cost" in end ? end.cost : Infinity))),
  ].map((cost) => Math.exp(sense * cost));
  const range = {
    likelyRange: sense > 0 ? ([better, lost ? null : worse] as const) : ([worse, better] as const),
    ...(lost && { likelyInfeasible: shareLost(lost.lost) }),
  };
  // A search that was cut short would pass for one that found no aircraft.
  return budget.isSpent ? {} : range;
}

/** A wind that the aircraft outruns has no sensitivity, and yet a stronger one may be what matters most. */
function worseStarts({ outcome: { candidate, task, sitesChecked }, ascent }: Probe): (readonly number[])[] {
  const { uncertainties } = task.study;
  const at = uncertainties.findIndex(({ path }) => path === "wind.factor");
  if (at < 0 || !candidate || ascent[at] > Math.SQRT1_2) return [ascent];
  const gain = 1 + (DECILE * uncertainties[at].deviation) / uncertainties[at].value;
  const mayBind =
    sitesChecked > 1 ||
    (ascent[at] < HEEDED && gain * candidate.value("wind.speed") > candidate.value("flight.airspeed"));
  return mayBind ? [ascent, unit(ascent.with(at, 2))] : [ascent];
}
