import { savedAircraft, type Aircraft } from "../aircraft/aircraft.js";
import type { Design } from "../aircraft/figures.js";
import { resultOf } from "../results/result.js";
import type { SizeResult } from "../results/types.js";
import { sizeMission } from "../sizing/mission.js";
import type { Status } from "../solver/solution.js";
import type { Study } from "../study/study.js";
import type { BuiltInConfig, Config } from "../study/types.js";
import { resultAsBuilt } from "./as-built.js";
import { longestFlight, resultOfLongest } from "./longest.js";
import { sizeWithConfidence } from "./risk/confidence.js";
import { readSubject, type BuildOptions, type Subject } from "./subject.js";

/**
 * A result whose status says whether it has a design. `SizeResult` itself stays an interface, which programs extend.
 * This is not exported, so that a program's own declarations spell it out.
 */
type Sized = SizeResult &
  ({ readonly status: "optimal"; readonly design: Design } | { readonly status: Exclude<Status, "optimal"> });

/** Sizes the aircraft of a config. Throws `InputError` if the config cannot be read. */
export function size(config: Config | SizeResult, options: BuildOptions | undefined): Sized;
export function size(config: BuiltInConfig | SizeResult, options?: BuildOptions): Sized;
export function size(config: Config | SizeResult, options: BuildOptions = {}): Sized {
  return answer(readSubject(config, options)).result(true) as Sized;
}

/** Only a `thorough` result has remedies, or a likely range. */
export function sizeStudy(study: Study, thorough: boolean): SizeResult {
  return answer({ study }).result(thorough);
}

/** What sizing a subject comes to. The result is made only when asked for, since remedies take long. */
export interface Answer {
  readonly status: Status;
  /** There is one if the status is "optimal". Its config has the payload that it carries. */
  readonly aircraft?: Aircraft;
  result(thorough: boolean): SizeResult;
}

export function answer({ study, aircraft, shifts, savedShifts }: Subject): Answer {
  const began = performance.now();
  if (aircraft) {
    const result = resultAsBuilt(aircraft, study, began);
    const { status } = result;
    return {
      status,
      aircraft: status === "optimal" ? savedAircraft(result) : undefined,
      result: () => result,
    };
  }
  if (study.confidence !== undefined) {
    const { result, aircraft: sure } = sizeWithConfidence(study, study.confidence, shifts, savedShifts);
    return { status: result.status, aircraft: sure, result: () => result };
  }
  const longest = study.seeksLongest ? longestFlight(study) : undefined;
  const outcome = longest?.outcome ?? sizeMission(study);
  const seconds = (performance.now() - began) / 1000;
  return {
    status: outcome.status,
    aircraft: outcome.aircraft,
    result: (thorough) =>
      longest ? resultOfLongest(longest, study, seconds, thorough) : resultOf(outcome, seconds, thorough),
  };
}
