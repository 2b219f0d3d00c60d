import { DAY } from "../../models/physics/sunlight.js";
import type { Velocity } from "../environment/wind-record.js";
import { bisect } from "../fitting/roots.js";
import { ascentTo, type Ascent } from "./ascent.js";
import { ON_STATION, type Log } from "./simulator/log.js";
import { simulate } from "./simulator/simulate.js";
import type { State } from "./simulator/step.js";
import type { Station } from "./station.js";

/** Times of take-off, in seconds after solar midnight. Both ends are included. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

/** One flight from the ground to the noon after its first whole night on station. */
export interface Launch {
  readonly takeOff: number;
  readonly log: Log;
  /** Whether it gets there, and its state of charge stays above the floor. */
  readonly survives: boolean;
}

/** The launch of a perpetual flight at every time of one day. */
export interface Launches {
  readonly ascent: Ascent;
  /** Evenly spaced from midnight. Where it cannot reach the station there is only one. */
  readonly tried: readonly Launch[];
  /** The one that keeps most charge. */
  readonly best: Launch;
  /** In order, and split at midnight. */
  readonly window: readonly Period[];
  /** From the top of the climb to the station, in seconds. It is infinite if it never gets back. */
  readonly returnTime: number;
}

/** In seconds: the time between the take-offs that are tried, and the time after which a climb is given up. */
const SPACING = 1800;
export const LONGEST_CLIMB = 2 * DAY;
const ENTRY_TIME = 600;
/** In m/s, where the model sets no limit to the motors. It reaches 17 km in the 8 h that the detailed model allows. */
const UNRATED_CLIMB = 0.6;
/** Lowest states of charge that are closer than this are equally good. */
const TIE = 1e-3;

/** It climbs on full power, and flies back at the airspeed that it can sustain day and night. */
export function flyLaunches(station: Station, sustainableSpeed: number): Launches {
  const ascent = ascentTo(station.search, station);
  const launchAt = (time: number): Launch => launch(station, ascent, (time + DAY) % DAY);
  const first = launchAt(0);
  // The motors set the climb, so its time and its drift are the same at every hour.
  const { arrival } = first.log;
  const tried = arrival
    ? Array.from({ length: DAY / SPACING }, (_, at) => (at === 0 ? first : launchAt(at * SPACING)))
    : [first];
  const wind = ascent.conditions.wind.velocity(station.plan.altitude);
  return {
    ascent,
    tried,
    best: bestOf(tried),
    window: windowOf(tried, launchAt, station.daylight.stepTime),
    returnTime: arrival ? returnTime(arrival, wind, sustainableSpeed) : Infinity,
  };
}

function launch(station: Station, { ground, envelope, conditions }: Ascent, takeOff: number): Launch {
  const { search, plan, daylight, flies } = station;
  const sunset = (DAY + daylight.sky.dayLength) / 2;
  const log = simulate(envelope, search.planner, () => conditions, {
    from: takeOff,
    until: takeOff + LONGEST_CLIMB,
    stateOfCharge: envelope.battery.initialCharge,
    takeOff: {
      altitude: ground,
      climbRate: () => (envelope.at(0, 0).fullPower < Infinity ? Infinity : UNRATED_CLIMB),
      endAfter: (arrival) => DAY * (Math.ceil((arrival - sunset) / DAY) + 1.5),
    },
    entries: [takeOff, ENTRY_TIME],
    plan,
  });
  return { takeOff, log, survives: flies && log.arrival !== undefined && log.lostAt === undefined };
}

/** Many are lowest at the dawn of an ordinary night, or at empty. Of those, the one that arrives with most charge. */
function bestOf(tried: readonly Launch[]): Launch {
  const candidates = tried.some(({ survives }) => survives)
    ? tried.filter(({ survives }) => survives)
    : tried;
  const lowest = ({ log }: Launch): number => Math.max(0, log.lowestCharge);
  const onArrival = ({ log }: Launch): number => log.arrival?.stateOfCharge ?? 0;
  const most = Math.max(...candidates.map(lowest));
  return candidates
    .filter((one) => lowest(one) >= most - TIE)
    .reduce((best, next) => (onArrival(next) > onArrival(best) ? next : best));
}

/** Each end is found to one step of the simulator. */
function windowOf(tried: readonly Launch[], launchAt: (time: number) => Launch, stepTime: number): Period[] {
  const lastSurviving = (inside: number, way: number): number => {
    const timeAt = (steps: number): number => inside + way * Math.floor(steps) * stepTime;
    return timeAt(bisect(0, SPACING / stepTime - 1, 1, (steps) => launchAt(timeAt(steps)).survives));
  };
  const periods: Period[] = [];
  tried.forEach(({ takeOff: early, survives: opens }, at) => {
    const [late, closes] = [early + SPACING, tried[(at + 1) % tried.length].survives];
    if (!opens && !closes) return;
    const from = opens ? early : lastSurviving(late, -1);
    const to = closes ? late : lastSurviving(early, 1);
    const before = periods.at(-1)?.to === from ? periods.pop() : undefined;
    if (from < DAY) periods.push({ from: before?.from ?? from, to });
  });
  return periods;
}

/** On a straight track to the station, by the wind triangle. */
function returnTime({ east, north }: State, wind: Velocity, airspeed: number): number {
  const distance = Math.hypot(east, north);
  if (distance <= ON_STATION) return 0;
  if (airspeed <= wind.speed) return Infinity;
  const tailwind = -(wind.east * east + wind.north * north) / distance;
  return distance / (tailwind + Math.sqrt(airspeed ** 2 - wind.speed ** 2 + tailwind ** 2));
}
