import { DAY } from "../../../models/physics/sunlight.js";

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
    const surplus = supply[(step + steps) % steps] - load;
    level += perWatt * surplus * (surplus > 0 ? storage.chargeEfficiency : 1 / storage.dischargeEfficiency);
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
