import { savedAircraft, type Aircraft } from "../aircraft/aircraft.js";
import { studyAsBuilt } from "../aircraft/as-built.js";
import { valueAt } from "../documents/tree.js";
import { validate } from "../documents/validate.js";
import type { SizeResult } from "../results/types.js";
import { describedAircraft } from "../sizing/loads.js";
import { checkOptions, type Options } from "../study/components.js";
import { longhand, settingsOf } from "../study/paths.js";
import { configIn, isResult, readStudy, type Study } from "../study/study.js";
import type { Config } from "../study/types.js";
import { asShifts, type Shifts } from "../study/uncertainty.js";
import { longestFlight } from "./longest.js";
import { sizeWithConfidence } from "./risk/confidence.js";

/** What a question is asked of: a study and, where the airframe is held as built, its aircraft. */
export interface Subject {
  readonly study: Study;
  readonly aircraft?: Aircraft;
  /** For a study with a confidence: the values to size with, in place of sampling for them. */
  readonly shifts?: Shifts;
  /** Those with which the subject's saved result was sized. */
  readonly savedShifts?: Shifts;
}

export interface BuildOptions extends Options {
  /**
   * `true` holds the airframe of the result that is given in place of a config, or of the config as it is sized.
   * A result of `size` holds that aircraft, and the config then needs only what is to change.
   */
  readonly asBuilt?: boolean | SizeResult;
}

export function readSubject(document: Config | SizeResult, given: BuildOptions): Subject {
  const { asBuilt = isHeldResult(document), ...options } = checkOptions(given);
  if (asBuilt === false) return { study: readStudy(document, options), savedShifts: shiftsIn(document) };
  const aircraft = asBuilt === true ? aircraftIn(document, options) : savedAircraft(asBuilt);
  if (!aircraft) return { study: readStudy(document, options) };
  const changes =
    asBuilt === true ? {} : settingsOf(validate("config", longhand(configIn(document))) as Config);
  return { study: studyAsBuilt(aircraft, changes, options), aircraft };
}

export function shiftsIn(document: unknown): Shifts | undefined {
  return asShifts(valueAt(document, ["confidence", "shifts"]));
}

/** A result that was made as built is about that aircraft, and is not one to size again. */
export function isHeldResult(document: unknown): boolean {
  return (
    isResult(document) &&
    valueAt(document, ["asBuilt"]) === true &&
    valueAt(document, ["status"]) === "optimal"
  );
}

/** That of a saved result, or else the one that a config describes, if there is one. */
export function aircraftIn(document: unknown, options: Options = {}): Aircraft | undefined {
  if (isResult(document)) return savedAircraft(document);
  const study = readStudy(document, options);
  if (study.seeksLongest) return longestFlight(study).outcome.aircraft;
  return (
    study.confidence === undefined ? describedAircraft(study) : sizeWithConfidence(study, study.confidence)
  ).aircraft;
}
