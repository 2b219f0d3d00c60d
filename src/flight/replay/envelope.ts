import type { Range } from "../../environment/band.js";
import { evenlySpaced, interpolate, intervalOf } from "../../fitting/interpolation.js";
import { rungOf, type Rung } from "../ladder.js";
import { LevelFlight, type FlightState } from "../level-flight.js";

const SPEEDS = 48;

/** What an aircraft can do at one altitude, from its most frugal speed to its fastest. */
export class Shelf {
  /** At the most frugal speed. */
  readonly rung: Rung;
  readonly slowest: number;
  readonly fastest: number;
  readonly leastPower: number;
  private readonly speeds: Float64Array;
  /** Electrical, of everything on board by day. They rise. */
  private readonly powers: Float64Array;

  constructor(flight: LevelFlight, calm: FlightState) {
    const { altitude, airspeed } = calm;
    const { fixed } = flight.airframe.study;
    const isFixed = fixed.has("flight.airspeed") || fixed.has("wing.liftCoefficient");
    let [low, high] = [airspeed, isFixed ? airspeed : 8 * airspeed];
    while (high - low > 1e-3) {
      const middle = (low + high) / 2;
      if (flight.at(altitude, middle, 0).grounding.length === 0) low = middle;
      else high = middle;
    }
    this.rung = rungOf(calm);
    [this.slowest, this.fastest, this.leastPower] = [airspeed, low, calm.power];
    this.speeds = Float64Array.from(low > airspeed ? evenlySpaced(airspeed, low, SPEEDS) : [airspeed]);
    let most = 0;
    this.powers = this.speeds.map(
      (speed) => (most = Math.max(most + 1e-9, flight.at(altitude, speed, 0).power)),
    );
  }

  powerAt(speed: number): number {
    if (speed <= this.slowest) return this.leastPower;
    const { powers, slowest, fastest } = this;
    if (speed >= fastest) return powers[powers.length - 1];
    const place = ((speed - slowest) / (fastest - slowest)) * (SPEEDS - 1);
    const at = Math.floor(place);
    return powers[at] + (place - at) * (powers[at + 1] - powers[at]);
  }

  /** Between the slowest and the fastest, whatever the power. */
  speedFor(power: number): number {
    return interpolate(this.powers, this.speeds, power);
  }

  rungAt(speed: number): Rung {
    const { rung } = this;
    if (speed <= this.slowest) return rung;
    const airspeed = Math.min(speed, this.fastest);
    const level = this.powerAt(airspeed) - rung.others;
    const ratio = airspeed / rung.airspeed;
    return {
      ...rung,
      airspeed,
      level,
      most: Math.max(level, rung.most),
      drag: (rung.drag * level) / rung.level / ratio,
      discForce: rung.discForce * ratio ** 2,
    };
  }
}

const SHELVES = { most: 91, closest: 20 };

/** The shelves at which it can fly, rising, in one unbroken run about the altitude that was planned. */
export function shelvesOf(flight: LevelFlight, [low, high]: Range, planned: number): Shelf[] {
  const count = Math.min(SHELVES.most, Math.ceil((high - low) / SHELVES.closest) + 1);
  const others = evenlySpaced(low, high, count).filter((altitude) => Math.abs(altitude - planned) > 1);
  const states = [...others, planned]
    .sort((first, second) => first - second)
    .map((altitude) => flight.against(altitude, 0)[0]);
  const flies = states.map(({ grounding }) => grounding.length === 0);
  const own = states.findIndex(({ altitude }) => altitude === planned);
  const home = flies[own] ? own : flies.indexOf(true);
  if (home < 0) return [];
  const [below, above] = [flies.lastIndexOf(false, home), flies.indexOf(false, home)];
  return states.slice(below + 1, above < 0 ? undefined : above).map((state) => new Shelf(flight, state));
}

/** The shelves of an aircraft, and the places between them. A place is the number of a shelf, with a fraction. */
export class Envelope {
  readonly altitudes: readonly number[];

  constructor(readonly shelves: readonly Shelf[]) {
    this.altitudes = shelves.map(({ rung }) => rung.altitude);
  }

  placeOf(altitude: number): number {
    const { altitudes } = this;
    if (altitudes.length === 1) return 0;
    const at = intervalOf(altitudes, altitude);
    return at + Math.max(0, Math.min(1, (altitude - altitudes[at]) / (altitudes[at + 1] - altitudes[at])));
  }
}
