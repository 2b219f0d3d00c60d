import { DAY } from "../../models/physics/sunlight.js";

export interface Storage {
  readonly capacity: number;
  readonly chargeEfficiency: number;
  readonly dischargeEfficiency: number;
  /** The share of the capacity that must not be used. */
  readonly floor: number;
}

export interface Cycle {
  /** Whether it stays above the floor and, unless the flight ends, is full again every day. */
  readonly closes: boolean;
  readonly refills: boolean;
  readonly minimumCharge: number;
  /** At the start of each step, from the step `first` of the first day on. */
  readonly charge: Float64Array;
  readonly first: number;
}

const SIMULATED_DAYS = 3;
/** The paper's aircraft has no margin at all, so rounding must not ground it. */
const TOLERANCE = 2e-4;

/**
 * Steps a battery, full at noon, through that evening and then through whole days. `balance` is the cells' mean
 * power less the load, in each equal step of a day.
 */
export function stepThroughDays(balance: Float64Array, storage: Storage): Cycle {
  const steps = balance.length;
  const perWatt = DAY / steps / storage.capacity;
  const charge = new Float64Array(SIMULATED_DAYS * steps);
  let level = 1;
  let minimumCharge = 1;
  let lastPeak = 0;
  for (let step = -steps / 2; step < charge.length; step++) {
    if (step >= 0) charge[step] = level;
    level += perWatt * chargeRate(balance[(step + steps) % steps], storage);
    minimumCharge = Math.min(minimumCharge, level);
    level = Math.max(0, Math.min(1, level));
    if (step >= charge.length - steps) lastPeak = Math.max(lastPeak, level);
  }
  const refills = lastPeak >= 1 - SIMULATED_DAYS * TOLERANCE;
  return {
    closes: refills && minimumCharge >= storage.floor - SIMULATED_DAYS * TOLERANCE,
    refills,
    minimumCharge: Math.max(0, minimumCharge),
    charge,
    first: 0,
  };
}

/** The same for a flight that ends, from a full battery. Its first three days are kept. */
export function stepThroughFlight(balance: Float64Array, storage: Storage, flight: Endurance): Cycle {
  const steps = balance.length;
  const first = Math.round((flight.launch * steps) / DAY);
  const charge = new Float64Array(
    Math.min(SIMULATED_DAYS * steps, Math.round((flight.duration * steps) / DAY)) + 1,
  );
  charge[0] = 1;
  for (let step = 1; step < charge.length; step++) {
    const change =
      (chargeRate(balance[(first + step - 1) % steps], storage) * DAY) / steps / storage.capacity;
    charge[step] = Math.max(0, Math.min(1, charge[step - 1] + change));
  }
  const minimumCharge = Math.max(0, lowestCharge(balance, storage, flight));
  return { closes: flightUse(balance, storage, flight) <= 1, refills: true, minimumCharge, charge, first };
}

/** The share of the usable charge that a flight takes at its deepest. */
export function flightUse(balance: Float64Array, storage: Storage, flight: Endurance): number {
  return (1 - lowestCharge(balance, storage, flight)) / (1 - storage.floor + SIMULATED_DAYS * TOLERANCE);
}

/** Below zero, where the battery would have had to be larger. */
function lowestCharge(balance: Float64Array, storage: Storage, { launch, duration }: Endurance): number {
  const steps = balance.length;
  const perWatt = DAY / steps / storage.capacity;
  let [level, lowest] = [1, 1];
  const fly = (from: number, days: number): void => {
    const end = from + days * steps;
    for (let step = Math.floor(from); step < end; step++) {
      const share = Math.min(end, step + 1) - Math.max(from, step);
      level = Math.min(1, level + share * perWatt * chargeRate(balance[step % steps], storage));
      if (level < lowest) lowest = level;
    }
  };
  const [start, days] = [(launch * steps) / DAY, duration / DAY];
  if (days <= SIMULATED_DAYS) {
    fly(start, days);
    return lowest;
  }
  // From the second day on, each changes the charge by as much as the one before.
  fly(start, 1);
  const before = level;
  fly(start, 1);
  level += Math.floor(days - SIMULATED_DAYS) * Math.min(0, level - before);
  fly(start, 1 + (days % 1));
  return lowest;
}

/** The shares of what it has that a day takes: of the usable charge, and of the day's surplus. */
export function energyUse(balance: Float64Array, storage: Storage): { night: number; day: number } {
  let [shortfall, surplus] = [0, 0];
  for (let step = 0; step < balance.length; step++) {
    if (balance[step] > 0) surplus += balance[step];
    else shortfall -= balance[step];
  }
  const drawn = shortfall / storage.dischargeEfficiency;
  const slack = (TOLERANCE * storage.capacity * balance.length) / DAY;
  const usable = ((1 - storage.floor) * storage.capacity * balance.length) / DAY;
  return {
    night: drawn / (usable + SIMULATED_DAYS * slack),
    day: drawn / (surplus * storage.chargeEfficiency + slack),
  };
}

/** A flight from a full battery. Both are in seconds, the launch after midnight. */
export interface Endurance {
  readonly launch: number;
  readonly duration: number;
}

const LAUNCHES = 48;

/** The longest flight down to the battery's floor, with every day like this one, from the best launch or a `stated` one. */
export function longestFlight(balance: Float64Array, storage: Storage, stated?: number): Endurance {
  const steps = balance.length;
  const from = (step: number): Endurance => {
    const first = (Math.round(step) + steps) % steps;
    return { launch: (first * DAY) / steps, duration: flightFrom(first, balance, storage) };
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

function flightFrom(first: number, balance: Float64Array, storage: Storage): number {
  const steps = balance.length;
  const perWatt = DAY / steps / storage.capacity;
  let level = 1;
  for (let day = 0, full = 0; full < SIMULATED_DAYS; day++) {
    const start = level;
    let [lowest, highest] = [level, 0];
    for (let step = 0; step < steps; step++) {
      const change = perWatt * chargeRate(balance[(first + step) % steps], storage);
      if (level + change < storage.floor)
        return DAY * (day + (step + (storage.floor - level) / change) / steps);
      highest = Math.max(highest, level + change);
      level = Math.min(1, level + change);
      lowest = Math.min(lowest, level);
    }
    if (highest >= 1 || level >= start) {
      full++;
      continue;
    }
    // A day that never fills the battery loses the same as the last, so those before the end are skipped.
    const skipped = Math.floor((lowest - storage.floor) / (start - level));
    level -= skipped * (start - level);
    day += skipped;
  }
  return Infinity;
}

export function chargeRate(surplus: number, { chargeEfficiency, dischargeEfficiency }: Storage): number {
  return surplus > 0 ? surplus * chargeEfficiency : surplus / dischargeEfficiency;
}
