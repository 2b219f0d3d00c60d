// The battery under a day's `balance`, in closed form. That is the cells' power less the load, in each equal step.
import { DAY } from "../../../models/physics/sunlight.js";
import { CHARGE_TOLERANCE, chargeRate, type Battery } from "../battery.js";

/** A flight of finite endurance from a full battery. Both are in seconds, the launch after midnight. */
export interface FiniteFlight {
  readonly launch: number;
  readonly duration: number;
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

/** A flight's lowest state of charge. It is below zero where the battery would have had to be larger. */
export function lowestCharge(balance: Float64Array, battery: Battery, flight: FiniteFlight): number {
  const steps = balance.length;
  const [start, days] = [(flight.launch * steps) / DAY, flight.duration / DAY];
  let [charge, lowest] = [1, 1];
  const fly = (count: number): void => {
    const end = start + count * steps;
    for (let step = Math.floor(start); step < end; step++) {
      const time = ((Math.min(end, step + 1) - Math.max(start, step)) * DAY) / steps;
      charge = Math.min(1, charge + time * chargeRate(balance[step % steps], battery));
      if (charge < lowest) lowest = charge;
    }
  };
  if (days <= SETTLING_DAYS) {
    fly(days);
    return lowest;
  }
  // From the second day on, each changes the charge by as much as the one before.
  fly(1);
  const before = charge;
  fly(1);
  charge += Math.floor(days - SETTLING_DAYS) * Math.min(0, charge - before);
  fly(1 + (days % 1));
  return lowest;
}

/** The longest flight down to the battery's floor, with every day like this one, from the best launch or a `stated` one. */
export function longestFlight(balance: Float64Array, battery: Battery, stated?: number): FiniteFlight {
  const steps = balance.length;
  const from = (step: number): FiniteFlight => {
    const first = (Math.round(step) + steps) % steps;
    return { launch: (first * DAY) / steps, duration: enduranceFrom(first, balance, battery) };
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

function enduranceFrom(first: number, balance: Float64Array, battery: Battery): number {
  const steps = balance.length;
  let charge = 1;
  for (let day = 0, full = 0; full < SETTLING_DAYS; day++) {
    const start = charge;
    let [lowest, highest] = [charge, 0];
    for (let step = 0; step < steps; step++) {
      const change = chargeRate(balance[(first + step) % steps], battery) * (DAY / steps);
      if (charge + change < battery.floor)
        return DAY * (day + (step + (battery.floor - charge) / change) / steps);
      highest = Math.max(highest, charge + change);
      charge = Math.min(1, charge + change);
      lowest = Math.min(lowest, charge);
    }
    if (highest >= 1 || charge >= start) {
      full++;
      continue;
    }
    // A day that never fills the battery loses the same as the last, so those before the end are skipped.
    const skipped = Math.floor((lowest - battery.floor) / (start - charge));
    charge -= skipped * (start - charge);
    day += skipped;
  }
  return Infinity;
}
