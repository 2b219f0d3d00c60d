import { DAY } from "../../models/physics/sunlight.js";

export interface Storage {
  readonly capacity: number;
  readonly chargeEfficiency: number;
  readonly dischargeEfficiency: number;
  /** The share of the capacity that must not be used. */
  readonly floor: number;
}

export interface Cycle {
  /** Whether it stays above the floor, and is full again every day. */
  readonly closes: boolean;
  readonly refills: boolean;
  readonly minimumCharge: number;
  /** At the start of each step, from the first midnight on. */
  readonly charge: Float64Array;
}

const SIMULATED_DAYS = 3;
/** The paper's aircraft has no margin at all, so rounding must not ground it. */
const TOLERANCE = 2e-4;

/**
 * Steps a battery, full at noon, through that evening and then through whole days. `supply` is the cells' mean
 * power in each equal step of a day.
 */
export function stepThroughDays(supply: Float64Array, load: number, storage: Storage): Cycle {
  const steps = supply.length;
  const perWatt = DAY / steps / storage.capacity;
  const charge = new Float64Array(SIMULATED_DAYS * steps);
  let level = 1;
  let minimumCharge = 1;
  let lastPeak = 0;
  for (let step = -steps / 2; step < charge.length; step++) {
    if (step >= 0) charge[step] = level;
    level += perWatt * chargeRate(supply[(step + steps) % steps] - load, storage);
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
  };
}

/** The shares of what it has that a day at this load takes: of the usable charge, and of the day's surplus. */
export function energyUse(
  supply: Float64Array,
  load: number,
  storage: Storage,
): { night: number; day: number } {
  let [shortfall, surplus] = [0, 0];
  for (let step = 0; step < supply.length; step++) {
    if (supply[step] > load) surplus += supply[step] - load;
    else shortfall += load - supply[step];
  }
  const drawn = shortfall / storage.dischargeEfficiency;
  const slack = (TOLERANCE * storage.capacity * supply.length) / DAY;
  const usable = ((1 - storage.floor) * storage.capacity * supply.length) / DAY;
  return {
    night: drawn / (usable + SIMULATED_DAYS * slack),
    day: drawn / (surplus * storage.chargeEfficiency + slack),
  };
}

/** A flight from a full battery down to its floor. Both are in seconds, the launch after midnight. */
export interface Endurance {
  readonly launch: number;
  readonly duration: number;
}

const LAUNCHES = 144;

/** The longest flight of an aircraft that cannot stay up, with every day like this one. */
export function longestFlight(supply: Float64Array, load: number, storage: Storage): Endurance {
  let best = { launch: 0, duration: 0 };
  for (let at = 0; at < LAUNCHES; at++) {
    const first = Math.round((at * supply.length) / LAUNCHES);
    const duration = flightFrom(first, supply, load, storage);
    if (duration > best.duration) best = { launch: (first * DAY) / supply.length, duration };
  }
  return best;
}

function flightFrom(first: number, supply: Float64Array, load: number, storage: Storage): number {
  const steps = supply.length;
  const perWatt = DAY / steps / storage.capacity;
  let level = 1;
  for (let day = 0, full = 0; full < SIMULATED_DAYS; day++) {
    const start = level;
    let [lowest, highest] = [level, 0];
    for (let step = 0; step < steps; step++) {
      const change = perWatt * chargeRate(supply[(first + step) % steps] - load, storage);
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

function chargeRate(surplus: number, { chargeEfficiency, dischargeEfficiency }: Storage): number {
  return surplus > 0 ? surplus * chargeEfficiency : surplus / dischargeEfficiency;
}
