import { mix } from "../fitting/interpolation.js";
import { merit, type FlightState } from "./level-flight.js";

/** Level flight at one altitude and airspeed, with what a climb from it needs. Powers are electrical. */
export interface Performance {
  readonly airspeed: number;
  readonly weight: number;
  readonly drag: number;
  readonly levelPower: number;
  /** The most that the motors can take. */
  readonly fullPower: number;
  /** Of all but the motors, by day. */
  readonly systemsPower: number;
  /** Dynamic pressure times the area of the propellers' discs. */
  readonly discForce: number;
  /** What the choice of an altitude makes least: the load, weighted for the limits that it violates. */
  readonly cost: number;
}

export function performanceOf(state: FlightState): Performance {
  const { airspeed, power, reading } = state;
  const levelPower = reading.value("propulsion.power", 0);
  const shaft = Math.min(
    reading.value("propulsion.installedPower", Infinity),
    reading.value("motors.idealThrust", Infinity) * airspeed,
  );
  return {
    airspeed,
    weight: reading.value("aircraft.weight"),
    drag: reading.value("flight.drag"),
    levelPower,
    fullPower: Math.max(levelPower, shaft / reading.value("propulsion.driveEfficiency", 1)),
    systemsPower: power - levelPower,
    discForce: reading.value("flight.dynamicPressure") * reading.value("propulsion.discArea", Infinity),
    cost: Math.exp(merit(state)),
  };
}

export function between(first: Performance, second: Performance, share: number): Performance {
  return {
    airspeed: mix(first.airspeed, second.airspeed, share),
    weight: first.weight,
    drag: mix(first.drag, second.drag, share),
    levelPower: mix(first.levelPower, second.levelPower, share),
    fullPower: mix(first.fullPower, second.fullPower, share),
    systemsPower: mix(first.systemsPower, second.systemsPower, share),
    discForce: mix(first.discForce, second.discForce, share),
    cost: mix(first.cost, second.cost, share),
  };
}

/** By momentum theory, the power for a thrust at one airspeed is in proportion to this. */
function effort(thrust: number, discForce: number): number {
  return thrust * (1 + Math.sqrt(1 + thrust / discForce));
}

/** The motors' power at a rate of climb. It is zero in a glide. */
export function motorPower(
  { airspeed, weight, drag, levelPower, discForce }: Performance,
  rate: number,
): number {
  if (rate === 0) return levelPower;
  const thrust = Math.max(0, drag + (weight * rate) / airspeed);
  return (levelPower * effort(thrust, discForce)) / effort(drag, discForce);
}

/** The rate of climb with the motors as near to a power as they can be. */
export function climbRate(performance: Performance, power: number): number {
  const { airspeed, weight, drag, levelPower, fullPower, discForce } = performance;
  const wanted = (Math.max(0, Math.min(fullPower, power)) / levelPower) * effort(drag, discForce);
  let thrust = wanted / 2;
  for (let change = thrust; change > 1e-10 * drag; thrust -= change) {
    const slip = Math.sqrt(1 + thrust / discForce);
    change = (thrust * (1 + slip) - wanted) / (1 + slip + thrust / (2 * discForce * slip));
  }
  return ((thrust - drag) * airspeed) / weight;
}
