import type { Airframe } from "../aircraft/airframe.js";

export interface Battery {
  readonly capacity: number;
  readonly chargeEfficiency: number;
  readonly dischargeEfficiency: number;
  /** The lowest state of charge that is allowed. */
  readonly floor: number;
  /** The state of charge at launch. */
  readonly initialCharge: number;
}

/** Of the capacity. The paper's aircraft has no margin at all, so rounding must not ground it. */
export const CHARGE_TOLERANCE = 6e-4;

export function batteryOf(airframe: Airframe): Battery {
  const capacity = airframe.value("battery.energy") * airframe.value("battery.endOfLife", 1);
  return {
    // With no battery, a second's worth keeps the steps of the day from grounding it.
    capacity: capacity || airframe.value("flight.power"),
    chargeEfficiency: airframe.value("battery.chargeEfficiency", 1),
    dischargeEfficiency: airframe.value("battery.dischargeEfficiency", 1),
    floor: capacity ? 1 - airframe.value("battery.depthOfDischarge", 1) : 0,
    initialCharge: capacity ? (airframe.study.parameters.get("battery.initialCharge") ?? 1) : 1,
  };
}

/** Whether a state of charge leaves nothing to use. No flight can start from there, however bright the sun. */
export function isSpent(stateOfCharge: number, { floor }: Battery): boolean {
  return stateOfCharge <= floor + Number.EPSILON;
}

/** The change of the state of charge in a second, under a surplus of power. */
export function chargeRate(surplus: number, battery: Battery): number {
  const stored = surplus > 0 ? surplus * battery.chargeEfficiency : surplus / battery.dischargeEfficiency;
  return stored / battery.capacity;
}

/** The inverse of `chargeRate`. */
export function surplusFor(rate: number, battery: Battery): number {
  return battery.capacity * (rate > 0 ? rate / battery.chargeEfficiency : rate * battery.dischargeEfficiency);
}
