import { BLADE_FIT } from "../../models/detailed/shaft-law.js";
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
  /** The blades' losses, where they are modelled: as `propeller.swirl` and `propeller.profileLoss`. */
  readonly swirl: number;
  readonly profileLoss: number;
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
    swirl: reading.value("propeller.swirl", 0),
    profileLoss: reading.value("propeller.profileLoss", 0),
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
    swirl: first.swirl,
    profileLoss: mix(first.profileLoss, second.profileLoss, share),
    cost: mix(first.cost, second.cost, share),
  };
}

/** The power for a thrust at one airspeed is in proportion to this: an ideal disc's, with the blades' swirl and drag. */
function effort({ drag, discForce, swirl, profileLoss }: Performance, thrust: number): number {
  const profile = profileLoss * (thrust - BLADE_FIT.loadPower * Math.max(0, thrust - drag));
  return thrust * ((1 + Math.sqrt(1 + thrust / discForce)) / 2 + (swirl * thrust) / discForce) + profile;
}

/** The motors' power at a rate of climb. It is zero in a glide. */
export function motorPower(performance: Performance, rate: number): number {
  const { airspeed, weight, drag, levelPower } = performance;
  if (rate === 0) return levelPower;
  const thrust = Math.max(0, drag + (weight * rate) / airspeed);
  return (levelPower * effort(performance, thrust)) / effort(performance, drag);
}

/** The rate of climb with the motors as near to a power as they can be. */
export function climbRate(performance: Performance, power: number): number {
  const { airspeed, weight, drag, levelPower, fullPower, discForce, swirl, profileLoss } = performance;
  const share = Math.max(0, Math.min(fullPower, power)) / levelPower;
  const wanted = share * effort(performance, drag);
  // The effort is convex on each side of level flight, so Newton's method comes down to the thrust from above.
  const profile = profileLoss * (share > 1 ? 1 - BLADE_FIT.loadPower : 1);
  let thrust = share > 1 ? wanted : Math.min(drag, wanted);
  for (let change = thrust; change > 1e-10 * drag; thrust -= change) {
    const slip = Math.sqrt(1 + thrust / discForce);
    const slope = (1 + slip) / 2 + (thrust / discForce) * (1 / (4 * slip) + 2 * swirl) + profile;
    change = (effort(performance, thrust) - wanted) / slope;
  }
  return ((thrust - drag) * airspeed) / weight;
}
