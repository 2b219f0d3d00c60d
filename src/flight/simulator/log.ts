import type { Command, LocalWeather, State } from "./step.js";

/** Within this distance, in metres, an aircraft is on station. */
export const ON_STATION = 1000;

/** Some steps of a flight: the state and the powers with which they began, and the worst of each figure in them. */
export interface Entry {
  readonly start: State;
  readonly solarPower: number;
  readonly load: number;
  windSpeed: number;
  airspeed: number;
  drift: number;
  lowestCharge: number;
  endAltitude: number;
}

/** What happened in one flight. Every figure and chart is read from it. */
export class Log {
  readonly entries: Entry[] = [];
  timeOnStation = 0;
  largestDrift = 0;
  lowestCharge: number;
  lowestAltitude = Infinity;
  highestAltitude = -Infinity;
  /** The last time at which the battery was full. */
  lastFull = -Infinity;
  /** The state in which it reached the station's altitude. The time on station counts from there. */
  arrival?: State;
  /** The largest drift until then. */
  climbDrift = 0;
  /** When the state of charge first fell below its floor. */
  lostAt?: number;

  /** Entries start at `origin`, and at each `interval` from it. */
  constructor(
    public last: State,
    private readonly origin: number,
    private readonly interval: number,
  ) {
    this.lowestCharge = last.stateOfCharge;
  }

  enter({ wind: { speed: windSpeed } }: LocalWeather, { airspeed }: Command, next: State): void {
    const { last: start, entries } = this;
    const { altitude, stateOfCharge, load, solarPower } = (this.last = next);
    const drift = Math.sqrt(next.east ** 2 + next.north ** 2);
    if (!this.arrival) this.climbDrift = Math.max(this.climbDrift, drift);
    else if (drift <= ON_STATION) this.timeOnStation += next.time - start.time;
    this.largestDrift = Math.max(this.largestDrift, drift);
    this.lowestCharge = Math.min(this.lowestCharge, stateOfCharge);
    this.lowestAltitude = Math.min(this.lowestAltitude, altitude);
    this.highestAltitude = Math.max(this.highestAltitude, altitude);
    if (entries.length === 0 || (start.time - this.origin) % this.interval === 0)
      entries.push({ start, solarPower, load, windSpeed, airspeed, drift, lowestCharge: 1, endAltitude: 0 });
    const entry = entries[entries.length - 1];
    entry.windSpeed = Math.max(entry.windSpeed, windSpeed);
    entry.airspeed = Math.min(entry.airspeed, airspeed);
    entry.drift = Math.max(entry.drift, drift);
    entry.lowestCharge = Math.min(entry.lowestCharge, Math.max(0, stateOfCharge));
    entry.endAltitude = altitude;
  }
}
