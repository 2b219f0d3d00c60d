import { dayCode } from "../../../models/physics/calendar.js";
import { DAY } from "../../../models/physics/sunlight.js";
import { formatNumber, formatPercent } from "../../format.js";
import type { Diagnosis } from "../../problem/summary.js";
import type { Status } from "../../solver/solution.js";
import type { Options } from "../config/components.js";
import { readStudy, type Study } from "../config/study.js";
import type { Config } from "../config/types.js";
import { breakdownOf, caseOrder, designOf } from "../result/figures.js";
import { ROWS } from "../result/row-names.js";
import type { Breakdown, Design, Remedy, SizeResult } from "../result/types.js";
import { designWarnings, studyWarnings } from "../result/warnings.js";
import { resultOf } from "../size.js";
import { Assembly } from "../sizing/assembly.js";
import type { Candidate } from "../sizing/candidate.js";
import { sizeMission, type MissionOutcome } from "../sizing/mission.js";
import { calendarOf, type Calendar } from "./calendar.js";
import { Operation, type Station } from "./operation.js";

/** One moment of the simulated days. `time` is in seconds of local solar time from the first midnight. */
export interface Moment {
  readonly time: number;
  readonly solarPower: number;
  readonly charge: number;
}

/** An aircraft flown through days and nights at the hardest of its cases. Powers are electrical, in level flight. */
export interface Flown {
  readonly version: 1;
  readonly status: "optimal";
  /** Whether it holds station, keeps its charge above the floor, and fills its battery every day. */
  readonly closes: boolean;
  /** Why not. */
  readonly reasons: readonly string[];
  readonly power: number;
  readonly propulsionPower: number;
  readonly minimumCharge: number;
  /** What the sizing expected. */
  readonly plannedCharge: number;
  /** How much longer the usable charge would have lasted at dawn, in hours. */
  readonly spareHours: number;
  /** The highest airspeed that it can keep up day and night, less the wind. Null if it can keep up none. */
  readonly windMargin: number | null;
  readonly windSpeed: number;
  readonly airspeed: number;
  readonly altitude: number;
  readonly liftCoefficient: number;
  readonly liftToDrag: number;
  readonly latitude: number | null;
  readonly date: string | null;
  readonly design: Design;
  readonly masses: Breakdown;
  readonly timeline: readonly Moment[];
  /** Only for a mission with a latitude. */
  readonly calendar?: Calendar;
  readonly warnings: readonly string[];
}

/** There was no aircraft to fly. */
export interface Grounded {
  readonly version: 1;
  readonly status: Exclude<Status, "optimal">;
  readonly closes: false;
  readonly diagnosis?: Diagnosis;
  readonly remedies: readonly Remedy[];
  readonly warnings: readonly string[];
}

export type Evaluation = Flown | Grounded;

const STEPS = 1440;
const STEPS_PER_MOMENT = 10;
const NO_MARGINS =
  "The simple model sizes with no margin and no twilight, so its designs seldom last under the unfitted sun and wind. The detailed model allows for both.";
/** The limits that the simulation judges for itself. */
const FLOWN_LIMITS: readonly string[] = [ROWS.station, ROWS.night, ROWS.daylight];

/** Flies the aircraft of a config. Whatever `fixed` leaves open is sized first. */
export function evaluate(config: Config | SizeResult, options: Options = {}): Evaluation {
  const study = readStudy(config, options);
  const began = performance.now();
  const sized = sizeMission(study);
  const outcome = sized.status === "infeasible" && study.fixed.size > 0 ? nearestAircraft(study) : sized;
  if (outcome?.status === "optimal" && outcome.candidate) return fly(outcome.candidate, true);
  const { status, diagnosis, remedies, warnings } = resultOf(
    outcome === sized ? sized : sizeMission(study),
    began,
    true,
  );
  return { version: 1, status: status as Grounded["status"], closes: false, diagnosis, remedies, warnings };
}

/** A given aircraft that cannot fly its mission is still flown, to show by how much it fails. */
function nearestAircraft(study: Study): MissionOutcome | undefined {
  const rows = Assembly.of(study).model.rows(0);
  // Only a mass that was given may be less than the model's sum of the parts.
  const limits = [...new Set(rows.filter((row) => row.isLimit).map((row) => row.name))].filter(
    (name) => name !== ROWS.ownParts || study.fixed.has("aircraft.mass"),
  );
  // With the battery still to be sized, a heavier aircraft than the one given would hide the failure.
  const batteryGiven = study.fixed.has("battery.mass") || study.fixed.has("battery.energy");
  const first = limits.filter(
    (name) => FLOWN_LIMITS.includes(name) || (name === ROWS.ownParts && batteryGiven),
  );
  for (const softened of [first, limits]) {
    const outcome = sizeMission(study, { softened });
    if (outcome.status === "optimal") return outcome;
  }
  return undefined;
}

export function fly(candidate: Candidate, withCalendar: boolean): Flown {
  candidate.activate();
  const { study, environments } = candidate.task;
  const flown = caseOrder(candidate).map((flightCase) => {
    const { site, wind } = environments[flightCase];
    const operation = new Operation(candidate, flightCase);
    const altitude = candidate.altitude(flightCase);
    const windSpeed = wind?.speedAt(altitude) ?? 0;
    // An aircraft sized for this very case flies as planned, unless the real wind is stronger.
    const planned = Math.max(windSpeed, candidate.value("flight.airspeed", flightCase));
    const state =
      study.fixed.size > 0
        ? operation.flight.against(altitude, windSpeed)
        : operation.flight.at(altitude, planned);
    return {
      flightCase,
      site,
      operation,
      station: operation.station(site, state, windSpeed, STEPS),
    };
  });
  const hardness = ({ station }: (typeof flown)[number]): number =>
    Number(!station.closes) - station.cycle.minimumCharge;
  const { flightCase, site, operation, station } = flown.reduce((worst, next) =>
    hardness(next) > hardness(worst) ? next : worst,
  );
  const { state, cycle, supply, windSpeed } = station;
  const { capacity, floor, dischargeEfficiency } = operation.storage;
  const design = designOf(candidate, flightCase);
  const sustainable = operation.sustainableSpeed(station);
  const latitudes = [
    ...new Set([...(study.region?.latitudes ?? []), ...flown.flatMap((one) => one.site?.latitude ?? [])]),
  ].sort((first, second) => first - second);
  return {
    version: 1,
    status: "optimal",
    closes: station.closes,
    reasons: [
      ...reasonsOf(station, floor),
      ...(study.choices.model === "simple" && !station.closes ? [NO_MARGINS] : []),
    ],
    power: state.power,
    propulsionPower: state.propulsionPower,
    minimumCharge: cycle.minimumCharge,
    plannedCharge: design.minimumCharge,
    spareHours:
      (Math.max(0, cycle.minimumCharge - floor) * capacity * dischargeEfficiency) / state.power / 3600,
    windMargin: sustainable > 0 ? sustainable - windSpeed : null,
    windSpeed,
    airspeed: state.airspeed,
    altitude: state.altitude,
    liftCoefficient: state.liftCoefficient,
    liftToDrag: state.liftToDrag,
    latitude: site?.latitude ?? null,
    date: site ? dayCode(site.day) : null,
    design,
    masses: breakdownOf(candidate, flightCase).mass,
    timeline: Array.from({ length: cycle.charge.length / STEPS_PER_MOMENT }, (_, at) => {
      const step = at * STEPS_PER_MOMENT;
      return { time: (step * DAY) / STEPS, solarPower: supply[step % STEPS], charge: cycle.charge[step] };
    }),
    ...(withCalendar && site && { calendar: calendarOf(candidate, operation, latitudes) }),
    warnings: [
      ...overshoots(candidate),
      ...designWarnings(candidate, design, flightCase),
      ...studyWarnings(study),
    ],
  };
}

function reasonsOf({ state, cycle, windSpeed, closes }: Station, floor: number): string[] {
  if (closes) return [];
  return [
    state.airspeed < windSpeed &&
      `The wind of ${formatNumber(windSpeed)} m/s is faster than the fixed airspeed.`,
    !state.withinMotors && `The motors cannot keep up ${formatNumber(state.airspeed)} m/s.`,
    !cycle.refills && "The day's sunlight does not fill the battery again.",
    cycle.minimumCharge <= floor &&
      (floor > 0
        ? `The charge falls below its floor of ${formatPercent(floor)} before dawn.`
        : "The battery is empty before dawn."),
  ].filter((reason) => reason !== false);
}

/** The limits, other than those that are flown, that a given aircraft breaks by the model's reckoning. */
function overshoots(candidate: Candidate): string[] {
  return (candidate.task.variant.softened ?? []).flatMap((name) => {
    const excess = Math.expm1(candidate.logValues.get(candidate.assembly.slack(name)) ?? 0);
    return excess > 1e-3 && !FLOWN_LIMITS.includes(name)
      ? `By the model this aircraft is ${formatPercent(excess, 2)} beyond the limit "${name}". It was flown as given.`
      : [];
  });
}
