import { evenlySpaced, mix, placeAmong } from "../fitting/interpolation.js";
import { bisect } from "../fitting/roots.js";
import { batteryOf, type Battery } from "./battery.js";
import { merit, type FlightState, type LevelFlight } from "./level-flight.js";
import { between, performanceOf, type Performance } from "./performance.js";

/** Performance is computed at airspeeds this share of the cruise speed apart. */
const SPEED_STEP = 0.02;
/** In metres. */
const LEVEL_SPACING = 250;

/** The altitudes of at least `least` levels, with both ends. */
export function levelsBetween(low: number, high: number, least = 1): number[] {
  return evenlySpaced(low, high, Math.max(least, Math.ceil((high - low) / LEVEL_SPACING) + 1));
}

/** What an aircraft can do at one altitude, from its cruise speed upwards. It is computed as it is asked for. */
export class Level {
  /** No wind makes it cheaper than this. */
  readonly calmCost: number;
  private readonly table: Performance[] = [];
  private highestSpeed?: number;

  /** The user's constraints and fixed speeds are about the night's flight, and do not bind a climb. */
  constructor(
    private readonly flight: LevelFlight,
    readonly cruise: FlightState,
    private readonly isInClimb: boolean,
  ) {
    this.calmCost = Math.exp(merit(cruise));
  }

  /** Within its motors, its strength and its dive speed. */
  get topSpeed(): number {
    if (this.highestSpeed !== undefined) return this.highestSpeed;
    const { flight, cruise } = this;
    const { altitude, airspeed } = cruise;
    const most = flight.hasFixedSpeed && !this.isInClimb ? airspeed : flight.speedLimit(altitude);
    return (this.highestSpeed = bisect(airspeed, most, 1e-3, (speed) =>
      this.allows(flight.at(altitude, speed, 0)),
    ));
  }

  keepsStation(windSpeed: number): boolean {
    return this.allows(this.cruise) && (windSpeed <= this.cruise.airspeed || windSpeed <= this.topSpeed);
  }

  /** The load by day of level flight at an airspeed, or at the cruise speed if that is higher. */
  power(airspeed: number): number {
    const { levelPower, systemsPower } = this.at(airspeed / this.cruise.airspeed);
    return levelPower + systemsPower;
  }

  /** At a multiple of the cruise speed. */
  at(ratio: number): Performance {
    if (ratio <= 1) return this.entry(0);
    const place = (ratio - 1) / SPEED_STEP;
    return between(this.entry(Math.floor(place)), this.entry(Math.floor(place) + 1), place % 1);
  }

  private allows({ grounding }: FlightState): boolean {
    return grounding.every(({ kind }) => this.isInClimb && kind === "rule");
  }

  private entry(at: number): Performance {
    const { altitude, airspeed } = this.cruise;
    return (this.table[at] ??= performanceOf(
      at === 0 ? this.cruise : this.flight.at(altitude, airspeed * (1 + at * SPEED_STEP), 0),
    ));
  }
}

/** A calendar climbs through the same levels day after day. */
const climbLevels = new WeakMap<LevelFlight, Map<string, Level>>();
const MOST_KEPT = 2000;

/** An aircraft as the simulator knows it. A `place` is the number of one of its levels, with a fraction. */
export class Envelope {
  /** They rise. */
  readonly altitudes: readonly number[];
  readonly battery: Battery;
  private readonly levels: Level[] = [];
  /** Most steps stay at the altitude of the one before. */
  private last = { altitude: NaN, place: 0 };

  /**
   * `home` is the flight that it is planned for, whose altitude is one of the levels. Levels below `lowestStation` are
   * only passed through, between the ground and the station.
   */
  constructor(
    readonly flight: LevelFlight,
    readonly home: FlightState,
    others: readonly number[],
    private readonly lowestStation = -Infinity,
  ) {
    const apart = others.filter((altitude) => Math.abs(altitude - home.altitude) > 1);
    this.altitudes = [...new Set([home.altitude, ...apart])].sort((first, second) => first - second);
    this.battery = batteryOf(flight.airframe);
  }

  /** The same, with levels from the ground up to its own. So its own have other numbers. */
  downTo(ground: number): Envelope {
    const { flight, home, altitudes } = this;
    if (ground >= altitudes[0]) return this;
    return new Envelope(flight, home, [...levelsBetween(ground, altitudes[0]), ...altitudes], altitudes[0]);
  }

  level(at: number): Level {
    return (this.levels[at] ??= this.levelAt(this.altitudes[at]));
  }

  placeOf(altitude: number): number {
    if (altitude !== this.last.altitude)
      this.last = { altitude, place: placeAmong(this.altitudes, altitude) };
    return this.last.place;
  }

  topSpeed(place: number): number {
    return mix(this.level(Math.floor(place)).topSpeed, this.level(Math.ceil(place)).topSpeed, place % 1);
  }

  /** At an airspeed, or at the cruise speed if that is higher. */
  at(place: number, airspeed: number): Performance {
    const below = this.level(Math.floor(place));
    if (Number.isInteger(place)) return below.at(airspeed / below.cruise.airspeed);
    const above = this.level(Math.ceil(place));
    const ratio = airspeed / mix(below.cruise.airspeed, above.cruise.airspeed, place % 1);
    return between(below.at(ratio), above.at(ratio), place % 1);
  }

  /** How high it can climb from a level, up to `most`, and keep station all the way. */
  ceilingAbove(level: number, windAt: (altitude: number) => number, most: number): number {
    let at = level;
    while (this.altitudes[at + 1] <= most && this.level(at + 1).keepsStation(windAt(this.altitudes[at + 1])))
      at++;
    return this.altitudes[at];
  }

  private levelAt(altitude: number): Level {
    const { flight, home } = this;
    if (altitude === home.altitude) return new Level(flight, home, false);
    if (altitude < this.lowestStation) return this.climbLevel(altitude, home.airspeed);
    if (altitude < home.altitude || !flight.airframe.study.mayCycle)
      return new Level(flight, flight.against(altitude, 0)[0], false);
    // The day's climb keeps the equivalent airspeed of a calm night.
    return this.climbLevel(altitude, Math.min(home.airspeed, flight.calmSpeed(home.altitude)));
  }

  /** At the equivalent airspeed of some true airspeed at home. */
  private climbLevel(altitude: number, airspeedAtHome: number): Level {
    const { flight, home } = this;
    const speed =
      airspeedAtHome * Math.sqrt(flight.air(home.altitude).density / flight.air(altitude).density);
    let known = climbLevels.get(flight);
    if (!known || known.size > MOST_KEPT) climbLevels.set(flight, (known = new Map<string, Level>()));
    const key = `${altitude} ${speed}`;
    const level =
      known.get(key) ??
      new Level(flight, flight.at(altitude, Math.max(speed, flight.slowest(altitude)), 0), true);
    known.set(key, level);
    return level;
  }
}
