import { dayOfYear, wrapDay } from "../../models/physics/calendar.js";
import { CIRCLING } from "../../models/physics/panel.js";
import { DAY } from "../../models/physics/sunlight.js";
import { Headings } from "../environment/heading.js";
import { recordedWind, type WindRecord } from "../environment/wind-record.js";
import { evenlySpaced, intervalOf } from "../fitting/interpolation.js";
import { Daylight } from "./daylight.js";
import { Envelope } from "./envelope.js";
import type { Operation } from "./operation.js";
import type { FiniteFlight } from "./planning/energy.js";
import { Planner, type DayPlan } from "./planning/planner.js";
import { Sky } from "./sky.js";
import type { Log } from "./simulator/log.js";
import { simulate } from "./simulator/simulate.js";
import { reserveCurve, survivalPlan } from "./simulator/survival.js";
import type { Conditions, Weather } from "./simulator/weather.js";

const STEP_TIME = 300;
const LEVELS = { most: 91, closest: 20 };
/** A time with no wind, longer than this many of the record's own intervals, ends a flight. */
const GAP = 2.5;
/** Another aircraft is launched this long after one is lost. */
const RELAUNCH = 14 * DAY;

/** Where the sun is read, and the times of a flight of finite endurance. */
export interface Schedule {
  readonly latitude?: number;
  readonly longitude: number;
  readonly sortie?: FiniteFlight;
}

/** The flights through a record, the time for which they were to fly, and by how much their clock is ahead of UTC. */
export interface RecordFlown {
  readonly logs: readonly Log[];
  readonly missionTime: number;
  readonly ahead: number;
}

type RecordDay = Omit<Conditions, "wind"> & { readonly plan: DayPlan };

/** The altitudes of an operation at which it can fly, in one unbroken run about the planned one, if there are any. */
export function envelopeOf(operation: Operation, planned: number): Envelope | undefined {
  const { flight, range } = operation;
  const count = Math.min(LEVELS.most, Math.ceil((range[1] - range[0]) / LEVELS.closest) + 1);
  const top = Math.min(range[1], planned + operation.plannerAt(undefined).sizedClimb);
  const altitudes = [planned, top, ...evenlySpaced(...range, count)];
  const homeAt = altitudes.find((altitude) => flight.against(altitude, 0)[0].grounding.length === 0);
  if (homeAt === undefined || operation.overweight > 0) return undefined;
  const whole = new Envelope(flight, flight.against(homeAt, 0)[0], altitudes);
  const flies = whole.altitudes.map((_, at) => whole.level(at).keepsStation(0));
  const [below, above] = [
    flies.lastIndexOf(false, whole.placeOf(homeAt)),
    flies.indexOf(false, whole.placeOf(homeAt)),
  ];
  return new Envelope(flight, whole.home, whole.altitudes.slice(below + 1, above < 0 ? undefined : above));
}

export function flyRecord(
  operation: Operation,
  envelope: Envelope,
  record: WindRecord,
  { latitude, longitude, sortie }: Schedule,
): RecordFlown {
  const { airframe, flight } = operation;
  const ahead = STEP_TIME * Math.round(((longitude / 360) * DAY) / STEP_TIME);
  const starts = record.times.map((time) => STEP_TIME * Math.round((time * DAY) / STEP_TIME) + ahead);
  const planner = new Planner(airframe, airframe.aircraft.plan.at(0), sortie?.launch);

  const steers = airframe.value("heading.cellTilt", 0) > 0;
  const days = new Map<number, RecordDay>();
  const dayOfRecord = (count: number): RecordDay => {
    const date = new Date(1000 * DAY * count);
    const day = wrapDay(dayOfYear(date.getUTCMonth() + 1, date.getUTCDate()));
    const site = latitude === undefined ? undefined : { latitude, day };
    let found = days.get(day);
    if (found) return found;
    const daylight = new Daylight(new Sky(flight, site, DAY / STEP_TIME));
    const floor = Math.ceil(envelope.placeOf(operation.rangeAt(site)[0] - 1));
    // To survive it may circle, or take any heading that it was sized for.
    const headings = steers ? new Headings(operation.study, site).at(envelope.home.altitude).flat() : [];
    const choices = new Set(headings.flatMap(([heading]) => (heading === "circling" ? [] : heading)));
    const sunniest = new Daylight(daylight.sky, CIRCLING, [...choices]);
    const plan = survivalPlan(envelope, planner, sunniest, floor);
    // It never flies below its way of survival, and on a day when even that does not close, never above it.
    const low = envelope.placeOf(plan.altitude);
    const levels = [low, plan.use > 1 ? low : envelope.altitudes.length - 1] as const;
    days.set(day, (found = { daylight, levels, plan, turns: steers ? sunniest.turns : undefined }));
    return found;
  };
  const byCount: RecordDay[] = [];
  const firstDay = Math.floor(starts[0] / DAY) - 1;
  const dayAt = (count: number): RecordDay => (byCount[count - firstDay] ??= dayOfRecord(count));
  const planOn = (count: number): DayPlan => dayAt(count).plan;

  let held: { from: number; until: number; conditions: Conditions } | undefined;
  const weather: Weather = (time) => {
    if (held && time >= held.from && time < held.until) return held.conditions;
    const [count, at] = [Math.floor(time / DAY), intervalOf(starts, time)];
    const profile = starts[at + 1] <= time ? at + 1 : at;
    const { daylight, levels, turns } = dayAt(count);
    const conditions = { daylight, levels, turns, wind: recordedWind(record, profile) };
    held = { from: time, until: Math.min((count + 1) * DAY, starts[profile + 1] ?? Infinity), conditions };
    return conditions;
  };

  // A perpetual flight is joined on station, long after its launch.
  const stateOfCharge = sortie ? envelope.battery.initialCharge : 1;
  const logs: Log[] = [];
  const flights = flightsOf(starts, record.interval * DAY, sortie);
  for (const [first, until] of flights) {
    // A perpetual flight must be able to go on when the record ends.
    const reserveAt = reserveCurve(envelope, planOn, first, sortie ? until : until + 2 * DAY);
    for (let from = first; from < until;) {
      const log = simulate(envelope, planner, weather, {
        from,
        until,
        stateOfCharge,
        entries: [ahead, 3600],
        reserveAt,
      });
      logs.push(log);
      from = log.lostAt === undefined || sortie ? until : log.lostAt + RELAUNCH;
    }
  }
  return { logs, ahead, missionTime: flights.reduce((sum, [from, until]) => sum + until - from, 0) };
}

/** The start and the end of each unbroken part of a record or, with a finite endurance, of each flight that fits in one. */
function flightsOf(starts: Float64Array, interval: number, sortie?: FiniteFlight): [number, number][] {
  const parts: [number, number][] = [];
  starts.forEach((start, at) => {
    if (at === 0 || start - starts[at - 1] > Math.max(STEP_TIME, GAP * interval)) parts.push([start, start]);
    parts[parts.length - 1][1] = start + STEP_TIME * Math.max(1, Math.round(interval / STEP_TIME));
  });
  if (!sortie) return parts;
  const { launch, duration } = sortie;
  const launchAfter = (time: number): number => launch + DAY * Math.ceil((time - launch) / DAY - 1e-9);
  return parts.flatMap(([first, end]) => {
    const flights: [number, number][] = [];
    for (let from = launchAfter(first); from + duration <= end; from = launchAfter(from + duration))
      flights.push([from, from + duration]);
    // A record that is shorter than the flight still says something of it.
    return flights.length > 0 || duration <= DAY || launchAfter(first) >= end
      ? flights
      : [[launchAfter(first), end] as [number, number]];
  });
}
