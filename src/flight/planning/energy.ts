// The battery under a day's `balance`, in closed form. That is the cells' power less the load, in each equal step.
import { DAY } from "../../../models/physics/sunlight.js";
import { bisect } from "../../fitting/roots.js";
import { CHARGE_TOLERANCE, chargeRate, isSpent, type Battery } from "../battery.js";
import type { Daylight } from "../daylight.js";
import type { Transit } from "./transit.js";

/** A flight of finite endurance from the initial charge. Both are in seconds, the launch after midnight. */
export interface FiniteFlight {
  readonly launch: number;
  /** On station. */
  readonly duration: number;
  /** Where it starts and ends on the ground. The launch is then the take-off. */
  readonly transit?: Transit;
}

/** The day at one heading. A flight must last at each that it may have to fly. */
export interface PointedDay {
  readonly daylight: Daylight;
  readonly balance: Float64Array;
}

/** After so many, the days of a steady weather repeat. */
export const SETTLING_DAYS = 3;
const LAUNCHES = 48;

/** The shares of what it has that a day of perpetual flight takes: of the usable charge, and of the day's surplus. */
export function energyUse(balance: Float64Array, battery: Battery): { night: number; day: number } {
  let [shortfall, surplus] = [0, 0];
  for (let step = 0; step < balance.length; step++) {
    if (balance[step] > 0) surplus += balance[step];
    else shortfall -= balance[step];
  }
  const changeBy = (power: number): number => chargeRate((power * DAY) / balance.length, battery);
  return {
    night: changeBy(-shortfall) / (battery.floor - 1 - CHARGE_TOLERANCE),
    day: -changeBy(-shortfall) / (changeBy(surplus) + CHARGE_TOLERANCE / SETTLING_DAYS),
  };
}

/** The lowest and the last state of charge on station, and the time for which it is above the floor. With no duration, it ends there. */
export function drain(
  balance: Float64Array,
  battery: Battery,
  launch: number,
  duration = Infinity,
): { lowest: number; last: number; endurance: number } {
  const stepTime = DAY / balance.length;
  let [charge, lowest, time] = [battery.initialCharge, battery.initialCharge, 0];
  if (isSpent(charge, battery)) return { lowest, last: charge, endurance: 0 };
  for (let fullDays = 0; time < duration;) {
    if (fullDays === SETTLING_DAYS) {
      if (duration === Infinity) break;
      time += DAY * Math.floor((duration - time) / DAY);
    }
    const [before, end] = [charge, Math.min(duration, time + DAY)];
    let [highest, trough] = [0, charge];
    for (let step = Math.floor(launch / stepTime), until = time - (launch % stepTime); time < end; step++) {
      const rate = chargeRate(balance[step % balance.length], battery);
      const span = Math.min(end, (until += stepTime)) - time;
      if (duration === Infinity && charge + span * rate < battery.floor)
        return {
          lowest: battery.floor,
          last: battery.floor,
          endurance: time + (battery.floor - charge) / rate,
        };
      highest = Math.max(highest, charge + span * rate);
      trough = Math.min(trough, (charge = Math.min(1, charge + span * rate)));
      time = Math.min(end, until);
    }
    if (highest >= 1 || charge >= before) fullDays++;
    else {
      // A day that never fills the battery loses the same as the last, so those before the end are skipped.
      const left =
        duration < Infinity ? (duration - time) / DAY - 1 : (trough - battery.floor) / (before - charge);
      const skipped = Math.max(0, Math.floor(left));
      [charge, time] = [charge - skipped * (before - charge), time + skipped * DAY];
    }
    lowest = Math.min(lowest, trough);
  }
  return { lowest, last: charge, endurance: duration };
}

/** From the launch to the end of a flight. */
export function lowestCharge(
  daylight: Daylight,
  balance: Float64Array,
  battery: Battery,
  { launch, duration, transit }: FiniteFlight,
): number {
  if (!transit) return drain(balance, battery, launch, duration).lowest;
  const arrival = (launch + transit.climbTime) % DAY;
  const climb = transit.climb(daylight, battery, launch);
  // With no floor, so that it shows by how much a flight fails.
  const onStation = drain(
    balance,
    { ...battery, initialCharge: climb.charge, floor: -Infinity },
    arrival,
    duration,
  );
  return Math.min(
    climb.lowest,
    onStation.lowest,
    transit.descent(daylight, battery, arrival + duration, onStation.last).lowest,
  );
}

/** The longest time on station that leaves enough for the descent, to the minute, from the best take-off or a `stated` one. */
export function longestFromGround(
  days: readonly PointedDay[],
  battery: Battery,
  transit: Transit,
  stated?: number,
): FiniteFlight {
  const launches =
    stated === undefined ? Array.from({ length: LAUNCHES }, (_, at) => (at * DAY) / LAUNCHES) : [stated];
  const untilEmpty = launches.map((launch): FiniteFlight => {
    const durations = days.map(({ daylight, balance }) => {
      const { charge, lowest } = transit.climb(daylight, battery, launch);
      const onArrival = { ...battery, initialCharge: lowest < battery.floor ? lowest : charge };
      return drain(balance, onArrival, (launch + transit.climbTime) % DAY).endurance;
    });
    return { launch, duration: Math.min(...durations), transit };
  });
  let best: FiniteFlight = { ...untilEmpty[0], duration: 0 };
  for (const flight of untilEmpty.sort((first, second) => second.duration - first.duration || 0)) {
    if (flight.duration === Infinity) return flight;
    if (flight.duration <= best.duration) break;
    const lands = (duration: number): boolean =>
      days.every(
        ({ daylight, balance }) =>
          lowestCharge(daylight, balance, battery, { ...flight, duration }) >= battery.floor,
      );
    if (lands(best.duration))
      best = {
        ...flight,
        duration:
          best.duration +
          60 *
            bisect(0, (flight.duration - best.duration) / 60, 1, (minutes) =>
              lands(best.duration + 60 * minutes),
            ),
      };
  }
  return best;
}

/** The longest flight down to the battery's floor, with every day like each of these, from the best launch or a `stated` one. */
export function longestFlight(
  balances: readonly Float64Array[],
  battery: Battery,
  stated?: number,
): FiniteFlight {
  const steps = balances[0].length;
  const from = (step: number): FiniteFlight => {
    const launch = (((Math.round(step) + steps) % steps) * DAY) / steps;
    return {
      launch,
      duration: Math.min(...balances.map((balance) => drain(balance, battery, launch).endurance)),
    };
  };
  if (stated !== undefined) return from((stated * steps) / DAY);
  let best = from(0);
  const consider = (step: number): void => {
    const flight = from(step);
    if (flight.duration > best.duration) best = flight;
  };
  for (let at = 1; at < LAUNCHES && best.duration < Infinity; at++) consider((at * steps) / LAUNCHES);
  // The best launch is the earliest that lasts until the sun takes over, so it lies before the best of those.
  for (let gap = steps / LAUNCHES; gap > 1 && best.duration < Infinity;) {
    gap = Math.ceil(gap / 2);
    consider((best.launch * steps) / DAY - gap);
  }
  return best;
}
