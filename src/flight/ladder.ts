import { intervalOf } from "../fitting/interpolation.js";
import type { FlightState } from "./level-flight.js";

/** Flight on station at one height. Powers are electrical. */
export interface Rung {
  readonly altitude: number;
  readonly airspeed: number;
  readonly drag: number;
  /** Of the motors in level flight, and at their most. */
  readonly level: number;
  readonly most: number;
  /** Of everything else, by day. */
  readonly others: number;
  /** Dynamic pressure times the area of the propellers' discs. */
  readonly discForce: number;
}

export function rungOf({ altitude, airspeed, power, reading }: FlightState): Rung {
  const level = reading.value("propulsion.power", 0);
  const shaft = Math.min(
    reading.value("propulsion.installedPower", Infinity),
    reading.value("motors.idealThrust", Infinity) * airspeed,
  );
  return {
    altitude,
    airspeed,
    drag: reading.value("flight.drag"),
    level,
    most: Math.max(level, shaft / reading.value("propulsion.driveEfficiency", 1)),
    others: power - level,
    discForce: reading.value("flight.dynamicPressure") * reading.value("propulsion.discArea", Infinity),
  };
}

/** The rate of climb with the motors at some power, by momentum theory. With them off, it is a glide. */
export function climbRate(
  { airspeed, drag, level, discForce }: Rung,
  motors: number,
  weight: number,
): number {
  const loss = (thrust: number): number => 1 + Math.sqrt(1 + thrust / discForce);
  const effort = (motors / level) * drag * loss(drag);
  let thrust = (motors / level) * drag;
  for (let pass = 0; pass < 3 && thrust > 0; pass++) thrust = effort / loss(thrust);
  return ((thrust - drag) * airspeed) / weight;
}

/** An aircraft holding station at rising heights, with straight lines between them. */
export class Ladder {
  private readonly altitudes: readonly number[];

  constructor(private readonly rungs: readonly Rung[]) {
    this.altitudes = rungs.map(({ altitude }) => altitude);
  }

  get foot(): number {
    return this.altitudes[0];
  }

  get top(): number {
    return this.altitudes[this.altitudes.length - 1];
  }

  at(altitude: number): Rung {
    const { rungs } = this;
    if (altitude <= this.foot || altitude >= this.top)
      return rungs[altitude <= this.foot ? 0 : rungs.length - 1];
    const at = intervalOf(this.altitudes, altitude);
    const [low, high] = [rungs[at], rungs[at + 1]];
    const share = (altitude - low.altitude) / (high.altitude - low.altitude);
    const between = (first: number, second: number): number =>
      first === second ? first : first + share * (second - first);
    return {
      altitude,
      airspeed: between(low.airspeed, high.airspeed),
      drag: between(low.drag, high.drag),
      level: between(low.level, high.level),
      most: between(low.most, high.most),
      others: between(low.others, high.others),
      discForce: between(low.discForce, high.discForce),
    };
  }
}
