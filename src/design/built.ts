import { savedAircraft, type Aircraft } from "../aircraft/aircraft.js";
import { studyAsSized } from "../aircraft/as-built.js";
import { valueAt } from "../documents/tree.js";
import { resultOf } from "../results/result.js";
import type { SizeResult } from "../results/types.js";
import { describedAircraft } from "../sizing/loads.js";
import { isResult, readStudy, type Study } from "../study/study.js";
import type { Config } from "../study/types.js";
import { grounded, type Grounded } from "./evaluate.js";
import { answer } from "./size.js";
import { readSubject, type BuildOptions, type Subject } from "./subject.js";

/** An aircraft, and the study under which it is asked about. */
export interface Built {
  readonly study: Study;
  readonly aircraft: Aircraft;
}

/** The aircraft of a saved result as it was saved, or else that of a config. */
export function builtSubject(document: Config | SizeResult, options: BuildOptions): Built | Grounded {
  const isSaved = isResult(document) && valueAt(document, ["status"]) === "optimal" && !options.asBuilt;
  if (!isSaved) return builtOf(readSubject(document, options));
  return builtFor(savedAircraft(document), readStudy(document, { components: options.components }));
}

/** The longest flight is a question for `size`. Others are asked of the flight that it found. */
function builtFor(aircraft: Aircraft, study: Study): Built {
  return { aircraft, study: study.seeksLongest ? studyAsSized(aircraft, study) : study };
}

export function builtOf({ study, aircraft: held }: Subject): Built | Grounded {
  if (held) return builtFor(held, study);
  const { aircraft, sized } =
    study.confidence === undefined && !study.seeksLongest ? describedAircraft(study) : {};
  // With parts left open and no design for them, there is no aircraft to ask about.
  if (sized && !sized.aircraft && !study.fixed.has("aircraft.mass"))
    return grounded(resultOf(sized, 0, true));
  if (aircraft) return { study, aircraft };
  const found = answer({ study });
  return found.aircraft ? builtFor(found.aircraft, study) : grounded(found.result(true));
}
