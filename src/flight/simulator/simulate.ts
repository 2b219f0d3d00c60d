import { CHARGE_TOLERANCE, isSpent } from "../battery.js";
import type { Envelope } from "../envelope.js";
import type { DayPlan, Planner } from "../planning/planner.js";
import { controller, descentCost } from "./controller.js";
import { Guidance } from "./guidance.js";
import { Log } from "./log.js";
import { step } from "./step.js";
import type { Reserve } from "./survival.js";
import { weatherAt, type Weather } from "./weather.js";

/** A flight from its station. Times are in seconds of solar time. */
export interface Start {
  readonly from: number;
  readonly until: number;
  readonly stateOfCharge: number;
  /** The log has an entry at the first time, and one at each interval of the second from it. */
  readonly entries: readonly [number, number];
  /** Left out, the first day is planned under the weather. */
  readonly plan?: DayPlan;
  /** Left out, it keeps station at any cost, and flies on with its battery empty to show by how much it fails. */
  readonly reserveAt?: (time: number) => Reserve;
}

const NO_RESERVE: Reserve = { altitude: -Infinity, stateOfCharge: -Infinity, climbRate: 0, power: Infinity };

export function simulate(envelope: Envelope, planner: Planner, weather: Weather, start: Start): Log {
  const { from, until, stateOfCharge, reserveAt } = start;
  const guidance = new Guidance(envelope, planner, weather(from), start.plan);
  const { steps, stepTime } = weather(from).daylight;
  const { cycle, altitude: level } = guidance.first;
  // It joins its cycle at the height that this has then, if it could come down from there.
  const planned = cycle?.altitudes.at(Math.floor(from / stepTime) % steps) ?? level;
  const reserve = reserveAt?.(from) ?? NO_RESERVE;
  const cost = descentCost(envelope, envelope.at(envelope.placeOf(planned), 0), planned, reserve, 0);
  const altitude = Math.max(
    reserve.altitude,
    cost > 0 && reserve.stateOfCharge + cost > stateOfCharge ? 0 : planned,
  );
  const log = new Log(
    { time: from, altitude, east: 0, north: 0, stateOfCharge, load: 0, solarPower: 0 },
    ...start.entries,
  );
  const startsSpent = isSpent(stateOfCharge, envelope.battery);
  for (let state = log.last; state.time < until && !(reserveAt && log.lostAt !== undefined);) {
    const began = state.time;
    const conditions = weather(began);
    const local = weatherAt(envelope, conditions, state, until);
    const course = guidance.courseFor(state, conditions);
    const command = controller(envelope, state, local, course, reserveAt?.(local.until) ?? NO_RESERVE);
    log.enter(local, command, (state = step(envelope, state, local, command)));
    if (state.stateOfCharge >= 1 - CHARGE_TOLERANCE) log.lastFull = state.time;
    if (startsSpent || state.stateOfCharge < envelope.battery.floor - CHARGE_TOLERANCE) log.lostAt ??= began;
  }
  return log;
}
