import type { Aircraft } from "../aircraft/aircraft.js";
import { studyAsSized } from "../aircraft/as-built.js";
import { Flight, type Flown } from "./flown.js";
import { checkFlutter, type FlutterCheck } from "./flutter.js";
import { checkLaunch, type LaunchCheck } from "./launch.js";
import type { Diagnosis } from "../problem/summary.js";
import { resultOf } from "../results/result.js";
import type { Remedy, SizeResult } from "../results/types.js";
import { describedAircraft } from "../sizing/loads.js";
import { sizeMission } from "../sizing/mission.js";
import type { Status } from "../solver/solution.js";
import type { Study } from "../study/study.js";
import type { BuiltInConfig, Config } from "../study/types.js";
import { answer } from "./size.js";
import { readSubject, type BuildOptions, type Subject } from "./subject.js";

/** There was no aircraft to fly. */
export interface Grounded {
  readonly version: 1;
  readonly status: Exclude<Status, "optimal">;
  readonly closes: false;
  readonly diagnosis?: Diagnosis;
  readonly remedies: readonly Remedy[];
  readonly warnings: readonly string[];
}

/** It has the figures of flutter where the model gives the wing's stiffness, and those of the launch if it is perpetual. */
type Evaluated = Flown & Partial<FlutterCheck> & Partial<LaunchCheck>;

export type Evaluation = Evaluated | Grounded;

export function hasFlutterCheck(result: Evaluation): result is Flown & FlutterCheck {
  return "flutter" in result;
}

export function hasLaunchCheck(result: Evaluation): result is Flown & LaunchCheck {
  return "launchWindow" in result;
}

/** Flies the aircraft of a config. Whatever `fixed` leaves open is sized first. */
export function evaluate(config: Config | SizeResult, options: BuildOptions | undefined): Evaluation;
export function evaluate(config: BuiltInConfig | SizeResult, options?: BuildOptions): Evaluation;
export function evaluate(config: Config | SizeResult, options: BuildOptions = {}): Evaluation {
  return evaluateSubject(readSubject(config, options));
}

export function evaluateSubject(subject: Subject): Evaluation {
  const { study, aircraft: held } = subject;
  if (held && !study.config.maximize) return flyThroughYear(held, study);
  if (held || study.confidence !== undefined || study.seeksLongest) {
    const most = answer(subject);
    return most.aircraft ? flyAsSized(most.aircraft, study) : grounded(most.result(true));
  }
  const { aircraft, sized } = describedAircraft(study);
  if (!aircraft) return grounded(resultOf(sized ?? sizeMission(study), 0, true));
  const flown = flyAsSized(aircraft, study);
  if (!sized?.aircraft) return flown;
  const { design = flown.design, warnings } = resultOf(sized, 0, false);
  return { ...flown, design, warnings: [...new Set([...flown.warnings, ...warnings])] };
}

function flyAsSized(aircraft: Aircraft, study: Study): Evaluated {
  return flyThroughYear(aircraft, studyAsSized(aircraft, study));
}

function flyThroughYear(aircraft: Aircraft, study: Study): Evaluated {
  const flight = new Flight(aircraft, study);
  const calendar = flight.calendar();
  const [flutter, launch] = [checkFlutter(flight), checkLaunch(flight)];
  return {
    ...flight.flown,
    ...(calendar && { calendar }),
    ...flutter,
    ...launch,
    warnings: [flight.flown, flutter, launch].flatMap((part) => part?.warnings ?? []),
  };
}

export function grounded({ status, diagnosis, remedies, warnings }: SizeResult): Grounded {
  return { version: 1, status: status as Grounded["status"], closes: false, diagnosis, remedies, warnings };
}
