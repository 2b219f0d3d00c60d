import { Budget, DEFAULT_BUDGET } from "../../budget.js";
import { solve } from "ml-matrix";
import type { Aircraft } from "../../aircraft/aircraft.js";
import { laysCells } from "../../aircraft/layout/cells.js";
import { Environment } from "../../environment/environment.js";
import { isSingleSite } from "../../environment/region.js";
import { faultAt } from "../../errors.js";
import { normalScore } from "../../normal.js";
import type { SizeResult } from "../../results/types.js";
import { logValuesOf } from "../../sizing/candidate.js";
import { sizeMission } from "../../sizing/mission.js";
import { prove, type Outcome } from "../../sizing/optimise.js";
import type { Proof } from "../../sizing/pinned.js";
import { checkOptions, type Options } from "../../study/components.js";
import { readStudy, withoutConfidence, type Study } from "../../study/study.js";
import type { BuiltInConfig, Config } from "../../study/types.js";
import { shiftedStudy, widenedFor, type Shifts } from "../../study/uncertainty.js";
import { studyWarnings } from "../../study/warnings.js";
import { builtSubject } from "../built.js";
import type { Grounded } from "../evaluate.js";
import type { BuildOptions } from "../subject.js";
import { sampleAt, standardError } from "./samples.js";
import { failuresOf, histogramOf, type Histogram } from "./tallies.js";
import { Trials } from "./trials.js";

export const DEFAULT_SAMPLES = 1000;
export const DEFAULT_SEED = 1;
/** How closely a sample is sized. The percentiles of 1,000 samples are less sure than this by several times. */
const SAMPLE_GAP = 5e-3;
const WIND = "wind.factor";
/** In standard deviations. */
const WIND_STEP = 0.25;

type Start = Proof["trial"]["places"];

/** All that a worker needs. It is plain data. */
export interface RiskPlan {
  readonly config: Config;
  readonly aircraft: Aircraft;
  readonly samples: number;
  readonly seed: number;
}

/** What one sample comes to. `mass` is null where no aircraft can be sized. */
export interface SampleOutcome {
  readonly index: number;
  readonly use: number;
  /** The constraint that the aircraft as built violates, if any. */
  readonly cause?: string;
  readonly mass: number | null;
}

type Percentile = "p10" | "p50" | "p90";

export interface Risk {
  readonly version: 1;
  readonly status: "optimal";
  /** The share of the samples in which the aircraft, as built, closes. */
  readonly probability: number;
  /** Of the aircraft sized anew for each sample. Null is infinitely heavy. */
  readonly mass: Readonly<Record<Percentile, number | null>>;
  /** The share of the samples for which there is no aircraft at all. */
  readonly infeasible: number;
  /** The sampling error: a standard error for the probability, and a 95 % interval for each percentile. */
  readonly error: { readonly probability: number } & Readonly<Record<Percentile, readonly (number | null)[]>>;
  /** By their share of the variance of the mass or, where that is fixed, of the margin in flight. */
  readonly drivers: readonly { readonly path: string; readonly share: number; readonly deviation: number }[];
  /** The share of the samples that fail as built, by the constraint that they violate. The largest is first. */
  readonly failures: readonly { readonly cause: string; readonly share: number }[];
  /** The samples' masses, in classes of equal width from the lightest. Those beyond the last class are `heavier`. */
  readonly histogram: Histogram;
  readonly samples: number;
  readonly seed: number;
  /** The mass of the aircraft that was flown. */
  readonly builtMass: number;
  readonly warnings: readonly string[];
}

export interface RiskOptions extends BuildOptions {
  readonly samples?: number;
  readonly seed?: number;
}

/** How likely an aircraft is to close, and how heavy it may turn out. A saved result is flown as it was saved. */
export function risk(config: Config | SizeResult, options: RiskOptions | undefined): Risk | Grounded;
export function risk(config: BuiltInConfig | SizeResult, options?: RiskOptions): Risk | Grounded;
export function risk(config: Config | SizeResult, given: RiskOptions = {}): Risk | Grounded {
  const { samples = DEFAULT_SAMPLES, seed = DEFAULT_SEED, ...options } = checkOptions(given);
  const built = builtSubject(config, options);
  if ("status" in built) return built;
  const plan = { config: built.study.config, aircraft: built.aircraft, samples, seed };
  const sampler = new Sampler(plan, built.study.options);
  return sampler.summarise(Array.from({ length: samples }, (_, index) => sampler.outcomeOf(index)));
}

/** Flies and sizes the samples of one plan. Each is worked out from the nominal design alone, so their order is no matter. */
export class Sampler {
  private readonly study: Study;
  private readonly trials: Trials;
  /** The nominal sizing, where a search from it alone gives a sample's mass. */
  private readonly nominal?: Outcome;
  private readonly starts = new Map<number, Start>();

  constructor(
    private readonly plan: RiskPlan,
    options: Options = {},
  ) {
    const given = readStudy(plan.config, options);
    const plain = withoutConfidence(given);
    // A confidence was reached under the uncertainties of the plain design, which is the smaller aircraft.
    const { variables } = (plain !== given && sizeMission(plain).aircraft) || plan.aircraft;
    const study = (this.study = widenedFor(plain, variables["aircraft.mass"]));
    if (study.uncertainties.length === 0)
      throw faultAt(
        ["uncertainty"],
        'No parameter is uncertain, so there is nothing to sample. Add one, like { "battery.specificEnergy": "5 %" }.',
      );
    this.trials = new Trials(plan.aircraft, study);
    const isPlain =
      !study.extended &&
      !laysCells(study) &&
      study.constraints.length === 0 &&
      !study.fixed.has("aircraft.mass") &&
      study.choices.flight === "level";
    if (isPlain && (!study.region || isSingleSite(study.region))) this.nominal = sizeMission(study);
  }

  outcomeOf(index: number): SampleOutcome {
    const shifts = sampleAt(this.study.uncertainties, this.plan.seed, index);
    const { use, cause } = this.trials.weigh(shifts);
    return { index, use, cause: cause?.(), mass: this.massOf(shifts) };
  }

  summarise(unordered: readonly SampleOutcome[]): Risk {
    const { samples, seed, aircraft } = this.plan;
    const outcomes = unordered.toSorted((first, second) => first.index - second.index);
    const masses = outcomes.map(({ mass }) => mass ?? Infinity);
    const sorted = Float64Array.from(masses).sort();
    const at = (share: number): number | null => {
      const mass = sorted[Math.max(0, Math.min(samples - 1, Math.round(share * (samples - 1))))];
      return mass < Infinity ? mass : null;
    };
    const interval = (share: number): (number | null)[] =>
      [-1.96, 1.96].map((side) => at(share + side * standardError(share, samples)));
    const probability = outcomes.filter(({ use }) => use <= 1).length / samples;
    const hasSpread = (at(0.9) ?? Infinity) > 1.001 * sorted[0] && !this.study.fixed.has("aircraft.mass");
    return {
      version: 1,
      status: "optimal",
      probability,
      mass: { p10: at(0.1), p50: at(0.5), p90: at(0.9) },
      infeasible: masses.filter((mass) => mass === Infinity).length / samples,
      error: {
        probability: standardError(probability, samples),
        p10: interval(0.1),
        p50: interval(0.5),
        p90: interval(0.9),
      },
      drivers: this.driversOf(hasSpread ? masses : outcomes.map(({ use }) => use)),
      failures: failuresOf(
        outcomes.flatMap(({ cause }) => cause ?? []),
        samples,
      ),
      histogram: histogramOf(sorted.filter(Number.isFinite)),
      samples,
      seed,
      builtMass: aircraft.variables["aircraft.mass"],
      warnings: studyWarnings(this.study),
    };
  }

  private massOf(shifts: Shifts): number | null {
    const study = shiftedStudy(this.study, shifts);
    const { nominal } = this;
    if (nominal?.status === "optimal") {
      // Our own components are a GP at each altitude, so the search's best trial is a design.
      const { trial, lowerBound } = searchFrom(
        nominal,
        study,
        this.startFor(nominal, shifts),
        0.9 * SAMPLE_GAP,
      );
      if (lowerBound === Infinity) return null;
      if (trial.status === "optimal" && trial.logObjective - lowerBound < SAMPLE_GAP)
        return Math.exp(
          logValuesOf(trial.layout, trial.solution).get(study.model.indexOf("aircraft.mass")) ?? NaN,
        );
    }
    return sizeMission(study, {}, { skipsProof: true }).aircraft?.variables["aircraft.mass"] ?? null;
  }

  /** The wind moves the best altitude most, so a sample starts where the nominal design would fly in about its wind. */
  private startFor(nominal: Outcome, shifts: Shifts): Start {
    const shift = Math.round((shifts[WIND] ?? 0) / WIND_STEP) * WIND_STEP;
    let start = this.starts.get(shift);
    if (!start) {
      const study = shiftedStudy(this.study, { [WIND]: shift });
      start = searchFrom(nominal, study, nominal.proof.trial.places, SAMPLE_GAP / 10).trial.places;
      this.starts.set(shift, start);
    }
    return start;
  }

  /** A regression of the outcomes' normal scores on the samples, which infinite masses do not upset. */
  private driversOf(outcomes: readonly number[]): Risk["drivers"] {
    const { uncertainties } = this.study;
    const order = [...outcomes.keys()].sort((first, second) => outcomes[first] - outcomes[second] || 0);
    const ranks = new Map<number, number[]>();
    order.forEach((index, rank) =>
      ranks.set(outcomes[index], [ranks.get(outcomes[index])?.[0] ?? rank, rank]),
    );
    const scores = outcomes.map((outcome) => {
      const [first, last] = ranks.get(outcome) ?? [];
      return normalScore((first + last + 1) / 2 / outcomes.length);
    });
    const rows = outcomes.map((_, index) => [
      ...Object.values(sampleAt(uncertainties, this.plan.seed, index)),
      1,
    ]);
    const moment = (column: number, value: (row: number[], at: number) => number): number =>
      rows.reduce((sum, row, at) => sum + row[column] * value(row, at), 0) / rows.length;
    const normal = rows[0].map((_, first) =>
      rows[0].map((__, second) => moment(first, (row) => row[second])),
    );
    const slopes = solve(
      normal,
      rows[0].map((_, column) => [moment(column, (__, at) => scores[at])]),
      true,
    ).getColumn(0);
    const variances = uncertainties.map(
      (_, at) => slopes[at] ** 2 * (normal[at][at] - normal[at][uncertainties.length] ** 2),
    );
    const whole = variances.reduce((sum, variance) => sum + variance);
    return uncertainties
      .map(({ path, value, deviation }, at) => ({
        path,
        share: whole > 1e-12 ? variances[at] / whole : 0,
        deviation: deviation / value,
      }))
      .sort((first, second) => second.share - first.share);
  }
}

function searchFrom({ task }: Outcome, study: Study, start: Start, gap: number): Proof {
  const environments = task.environments.map(({ site }) => new Environment(study, site));
  return prove({ study, environments, variant: {} }, { budget: new Budget(DEFAULT_BUDGET), start, gap });
}
