import { DAY } from "../../../models/physics/sunlight.js";
import { RecordedWind, type WindRecord } from "../../environment/wind-record.js";
import { intervalOf } from "../../fitting/interpolation.js";
import type { Endurance } from "../charge.js";
import { Operation } from "../operation.js";
import { DAY_STEPS, ReplayDays, type ReplayDay } from "./days.js";
import { Envelope } from "./envelope.js";
import { Logbook } from "./logbook.js";
import { Pilot } from "./pilot.js";

/** A time with no wind, longer than this many of the record's own intervals, ends a flight. */
const GAP = 2.5;
/** Another aircraft is launched this many days after one is lost. */
export const RELAUNCH_DAYS = 14;
/** Of the capacity: steps of five minutes and a table of powers are not exact. */
const FORGIVEN = 2e-3;
/** The day's climb is planned at ten in the morning. */
const PLANNING_STEP = (DAY_STEPS * 10) / 24;

/** Where the sun is read, and the times of a flight that ends. */
export interface Schedule {
  readonly latitude?: number;
  readonly longitude: number;
  readonly sortie?: Endurance;
}

/** Flies an aircraft through a whole record. */
export function flyRecord(
  operation: Operation,
  envelope: Envelope,
  record: WindRecord,
  { latitude, longitude, sortie }: Schedule,
): Logbook {
  const { airframe, storage } = operation;
  const ahead = Math.round((longitude / 360) * DAY_STEPS);
  const logbook = new Logbook(ahead);
  const days = new ReplayDays(operation, envelope, latitude);
  const wind = new RecordedWind(record, envelope.altitudes);
  const planned = Math.round(envelope.placeOf(airframe.aircraft.plan.at(0)?.altitude ?? 0));
  const starts = record.times.map((time) => Math.round(time * DAY_STEPS) + ahead);

  /** Returns the step in which it is lost, if it is. */
  const fly = (first: number, end: number, reserves: Float32Array): number | undefined => {
    const pilot = new Pilot(operation, envelope, days, wind, planned);
    logbook.flights++;
    let next = Math.max(0, intervalOf(starts, first));
    let day: ReplayDay | undefined;
    for (let step = first; step < end; step++) {
      const count = Math.floor(step / DAY_STEPS);
      const within = step - count * DAY_STEPS;
      const isNew = starts[next] <= step;
      while (starts[next] <= step) next++;
      if (isNew) wind.load(next - 1);
      if (!day || within === 0) day = days.at(count);
      if (isNew || within === 0) pilot.review(day);
      if (airframe.study.mayCycle && (within === PLANNING_STEP || (step === first && within > PLANNING_STEP)))
        pilot.planClimb(day);
      pilot.fly(day, within, reserves[step + 1 - first]);
      logbook.enter(step, pilot);
      if (pilot.charge < storage.floor - FORGIVEN) return step;
    }
    return undefined;
  };

  for (const [first, end] of flightsOf(starts, record.interval * DAY_STEPS, sortie)) {
    logbook.steps += end - first;
    // A flight for ever must be able to go on when the record ends.
    const reserves = days.reserves(first, end - first + (sortie ? 0 : 2 * DAY_STEPS));
    for (let from = first; from < end;) {
      const lost = fly(from, end, reserves.subarray(from - first));
      if (lost !== undefined) logbook.losses.push(lost);
      from = lost === undefined || sortie ? end : lost + RELAUNCH_DAYS * DAY_STEPS;
    }
  }
  return logbook;
}

/** The first step and the end of each unbroken stretch of a record or, for flights that end, of each that fits in one. */
function flightsOf(starts: Float64Array, interval: number, sortie?: Endurance): [number, number][] {
  const stretches: [number, number][] = [];
  starts.forEach((start, at) => {
    if (at === 0 || start - starts[at - 1] > Math.max(1, GAP * interval)) stretches.push([start, start]);
    stretches[stretches.length - 1][1] = start + Math.max(1, Math.round(interval));
  });
  if (!sortie) return stretches;
  const launch = Math.ceil((sortie.launch * DAY_STEPS) / DAY - 1e-6);
  const length = Math.max(
    1,
    Math.floor(((sortie.launch + sortie.duration) * DAY_STEPS) / DAY + 1e-6) - launch,
  );
  const launchAfter = (step: number): number => launch + DAY_STEPS * Math.ceil((step - launch) / DAY_STEPS);
  return stretches.flatMap(([first, end]) => {
    const flights: [number, number][] = [];
    for (let from = launchAfter(first); from + length <= end; from = launchAfter(from + length))
      flights.push([from, from + length]);
    // A record that is shorter than the flight still says something of it.
    return flights.length > 0 || length <= DAY_STEPS || launchAfter(first) >= end
      ? flights
      : [[launchAfter(first), end] as [number, number]];
  });
}
