import { CHARGE_TOLERANCE, isSpent } from "../battery.js";
import type { Envelope } from "../envelope.js";
import type { DayPlan, Planner } from "../planning/planner.js";
import { controller, descentCost } from "./controller.js";
import { Guidance, transitTo } from "./guidance.js";
import { Log } from "./log.js";
import { step } from "./step.js";
import type { Reserve } from "./survival.js";
import { weatherAt, type Weather } from "./weather.js";

/** A flight that begins over its station. Times are in seconds of solar time. */
export interface Start {
  readonly from: number;
  /** Its end or, after a take-off, the time at which it gives up the climb. */
  readonly until: number;
  readonly stateOfCharge: number;
  /** Left out, it starts at the station's altitude. */
  readonly takeOff?: TakeOff;
  /** The log has an entry at the first time, and one at each interval of the second from it. */
  readonly entries: readonly [number, number];
  /** Left out, the first day is planned under the weather. */
  readonly plan?: DayPlan;
  /** Left out, it keeps station at any cost, and flies on with its battery empty to show by how much it fails. */
  readonly reserveAt?: (time: number) => Reserve;
}

/** A start on the ground. The envelope must reach down to it. */
export interface TakeOff {
  readonly altitude: number;
  /** It climbs at this rate for its altitude, or as near to it as its motors allow. */
  readonly climbRate: (altitude: number) => number;
  /** With this, it comes down again to land once it leaves the station. */
  readonly descentRate?: (altitude: number) => number;
  /** The end of its time on station, from the time at which it reaches the station's altitude. */
  readonly endAfter: (arrival: number) => number;
}

const NO_RESERVE: Reserve = { altitude: -Infinity, stateOfCharge: -Infinity, climbRate: 0, power: Infinity };
/** In metres: a climb has arrived within this of the station's altitude. */
const ARRIVAL = 1e-3;

export function simulate(envelope: Envelope, planner: Planner, weather: Weather, start: Start): Log {
  const { from, stateOfCharge, takeOff, reserveAt } = start;
  const guidance = new Guidance(envelope, planner, weather(from), start.plan);
  const altitude = takeOff?.altitude ?? joiningAltitude(envelope, guidance.first, weather, start);
  const log = new Log(
    { time: from, altitude, east: 0, north: 0, stateOfCharge, load: 0, solarPower: 0 },
    ...start.entries,
  );
  const station = guidance.first.altitude;
  const startsSpent = isSpent(stateOfCharge, envelope.battery);
  let { until } = start;
  let isLanding = false;
  for (let state = log.last; !(reserveAt && log.lostAt !== undefined);) {
    const began = state.time;
    if (!log.arrival && (!takeOff || state.altitude >= station - ARRIVAL)) {
      log.arrival = state;
      until = takeOff?.endAfter(began) ?? until;
    }
    isLanding ||= began >= until && log.arrival !== undefined && takeOff?.descentRate !== undefined;
    if (isLanding ? state.altitude <= altitude + ARRIVAL : began >= until) break;
    const conditions = weather(began);
    const local = weatherAt(envelope, conditions, state, isLanding ? Infinity : until);
    const course =
      takeOff && (isLanding || !log.arrival)
        ? transitTo(
            isLanding ? altitude : station,
            (isLanding ? takeOff.descentRate : takeOff.climbRate)?.(state.altitude) ?? 0,
          )
        : guidance.courseFor(state, conditions);
    const command = controller(envelope, state, local, course, reserveAt?.(local.until) ?? NO_RESERVE);
    log.enter(local, command, (state = step(envelope, state, local, command)));
    if (state.stateOfCharge >= 1 - CHARGE_TOLERANCE) log.lastFull = state.time;
    if (startsSpent || state.stateOfCharge < envelope.battery.floor - CHARGE_TOLERANCE) log.lostAt ??= began;
  }
  return log;
}

/** It joins its cycle at the height that this has then, if it could come down from there. */
function joiningAltitude(envelope: Envelope, plan: DayPlan, weather: Weather, start: Start): number {
  const { from, stateOfCharge, reserveAt } = start;
  const { steps, stepTime } = weather(from).daylight;
  const planned = plan.cycle?.altitudes.at(Math.floor(from / stepTime) % steps) ?? plan.altitude;
  const reserve = reserveAt?.(from) ?? NO_RESERVE;
  const cost = descentCost(envelope, envelope.at(envelope.placeOf(planned), 0), planned, reserve, 0);
  return Math.max(reserve.altitude, cost > 0 && reserve.stateOfCharge + cost > stateOfCharge ? 0 : planned);
}
