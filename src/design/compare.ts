import type { Range } from "../environment/band.js";
import { Environment } from "../environment/environment.js";
import { darkestSite, isSingleSite } from "../environment/region.js";
import { faultAt } from "../errors.js";
import { formatList } from "../format.js";
import type { SizeResult } from "../results/types.js";
import { runUnaided, type UnaidedRun } from "../sizing/unaided.js";
import { checkOptions } from "../study/components.js";
import { changedStudy, readStudy, studyAtSite, withoutConfidence, type Study } from "../study/study.js";
import type { BuiltInConfig, Config, FitKind } from "../study/types.js";
import { longestFlight } from "./longest.js";
import { sizeStudy } from "./size.js";
import type { BuildOptions } from "./subject.js";

export interface Regime {
  readonly fit: "gp" | "sp" | "data";
  readonly altitudeRange: readonly [number, number];
  /** The RMS error of the fit over its own range, in the logarithm of the speed. */
  readonly rmsError: number;
  readonly result: SizeResult;
  /** Method C from no guess, with Method B as its fallback. */
  readonly methodC: UnaidedRun;
}

export interface Comparison {
  readonly version: 1;
  readonly regimes: readonly Regime[];
  /** The place in `regimes` of the GP piece with the best design, or null when none has one. */
  readonly winner: number | null;
  /** Those of all the regimes, each once. */
  readonly warnings: readonly string[];
  /** For a band or a season, the site that was compared: the one that drives the design. */
  readonly site?: { readonly latitude: number; readonly day: number };
}

/** Sizes the aircraft under each GP piece of the wind, under the polynomial, and under the unfitted data. */
export function compare(config: Config | SizeResult, options: BuildOptions | undefined): Comparison;
export function compare(config: BuiltInConfig | SizeResult, options?: BuildOptions): Comparison;
export function compare(config: Config | SizeResult, options: BuildOptions = {}): Comparison {
  if (checkOptions(options).asBuilt)
    throw faultAt(
      ["options", "asBuilt"],
      "An aircraft as built is flown with no fit of the wind, so there is none to compare. Use evaluate.",
    );
  return compareStudy(readStudy(config, options), true);
}

/** A confidence is left out: the fits are compared at the config's own values, and at the longest endurance if that is asked for. */
export function compareStudy(given: Study, thorough: boolean): Comparison {
  const whole = given.seeksLongest ? longestFlight(given).outcome.task.study : withoutConfidence(given);
  const { region } = whole;
  const narrowed = region && !isSingleSite(region);
  const site =
    region && ((narrowed ? sizeStudy(whole, false).cases.at(0) : undefined) ?? darkestSite(region));
  const study = narrowed && site ? studyAtSite(whole, site) : whole;
  const { wind, range } = new Environment(study, site);
  if (!wind || !study.wind)
    throw faultAt(
      ["wind", "source"],
      'With "none" there is no wind to compare the fits of. Choose a wind source.',
    );

  const regime = (fit: FitKind, altitudeRange: Range, rmsError: number, narrowing = {}): Regime => {
    const changed = changedStudy(study, { "wind.fit": fit, ...narrowing });
    const result = sizeStudy(changed, thorough);
    const proved = result.solver.optimality === "global" ? result.variables[result.objective] : undefined;
    return {
      fit: fit === "published" ? "gp" : fit,
      altitudeRange,
      rmsError,
      result,
      methodC: runUnaided(changed, site, proved),
    };
  };
  const { fit } = study.wind;
  const pieces = wind.pieces.flatMap((piece) => {
    const own: Range = [Math.max(range[0], piece.range[0]), Math.min(range[1], piece.range[1])];
    if (own[0] > own[1] || (own[0] === own[1] && range[0] < range[1])) return [];
    const narrowing = { "mission.altitude": { min: `${own[0]} m`, max: `${own[1]} m` } };
    return regime(fit === "published" ? fit : "gp", own, piece.rmsError, narrowing);
  });

  const cost = ({ result }: Regime): number =>
    result.status === "optimal" ? study.sense * result.variables[result.objective] : Infinity;
  const least = Math.min(...pieces.map(cost));
  const regimes = [...pieces, regime("sp", range, wind.polynomial.rmsError), regime("data", range, 0)];
  return {
    version: 1,
    regimes,
    winner: least < Infinity ? pieces.findIndex((piece) => cost(piece) === least) : null,
    warnings: regimeWarnings(regimes),
    ...(narrowed && site && { site: { latitude: site.latitude, day: site.day } }),
  };
}

export function regimeName({ fit }: Regime, at: number): string {
  return fit === "gp" ? `GP ${at + 1}` : fit === "sp" ? "SP" : "Data";
}

function regimeWarnings(regimes: readonly Regime[]): string[] {
  return [...new Set(regimes.flatMap(({ result }) => result.warnings))].map((warning) => {
    const names = regimes.flatMap((regime, at) =>
      regime.result.warnings.includes(warning) ? regimeName(regime, at) : [],
    );
    return names.length === regimes.length ? warning : `${formatList(names)}: ${warning}`;
  });
}
