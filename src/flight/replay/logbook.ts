import { DAY_STEPS } from "./days.js";
import { Pilot } from "./pilot.js";

/** One hour of a replay: the worst of each figure in it, and the altitude at its end. */
export interface Hour {
  /** In UTC, like "2027-12-21T06:00Z". */
  readonly time: string;
  readonly windSpeed: number;
  readonly airspeed: number;
  readonly altitude: number;
  readonly drift: number;
  readonly charge: number;
}

/** Within this distance, in metres, an aircraft is on station. */
export const ON_STATION = 1000;
const WEEK = 7 * 24;
const HOUR_STEPS = DAY_STEPS / 24;

/** Keeps the totals of a replay, and enough of its hours to show the worst week. */
export class Logbook {
  steps = 0;
  stepsOnStation = 0;
  flights = 0;
  largestDrift = 0;
  minimumCharge = 1;
  lowest = Infinity;
  highest = -Infinity;
  /** The steps in which flights were lost. */
  readonly losses: number[] = [];
  private readonly hours: number[] = [];
  private readonly figures: Record<Exclude<keyof Hour, "time">, number[]> = {
    windSpeed: [],
    airspeed: [],
    altitude: [],
    drift: [],
    charge: [],
  };

  /** Steps are counted in solar time, which is so many of them ahead of UTC. */
  constructor(private readonly ahead: number) {}

  timeOf(step: number): string {
    return `${new Date(((step - this.ahead) / DAY_STEPS) * 864e5 + 500).toISOString().slice(0, 16)}Z`;
  }

  enter(step: number, { drift, charge, altitude, airspeed, windSpeed }: Pilot): void {
    if (drift <= ON_STATION) this.stepsOnStation++;
    if (drift > this.largestDrift) this.largestDrift = drift;
    if (charge < this.minimumCharge) this.minimumCharge = Math.max(0, charge);
    if (altitude < this.lowest) this.lowest = altitude;
    if (altitude > this.highest) this.highest = altitude;
    const { hours, figures } = this;
    const hour = Math.floor((step - this.ahead) / HOUR_STEPS);
    const isNew = hours[hours.length - 1] !== hour;
    const at = (isNew ? hours.push(hour) : hours.length) - 1;
    figures.altitude[at] = altitude;
    if (isNew || windSpeed > figures.windSpeed[at]) figures.windSpeed[at] = windSpeed;
    if (isNew || airspeed < figures.airspeed[at]) figures.airspeed[at] = airspeed;
    if (isNew || drift > figures.drift[at]) figures.drift[at] = drift;
    if (isNew || charge < figures.charge[at]) figures.charge[at] = Math.max(0, charge);
  }

  /** The week up to the first loss or, with none, about the largest drift or else the lowest charge. */
  worstWeek(): Hour[] {
    const { hours, figures } = this;
    const loss = this.losses.at(0);
    const worst =
      loss !== undefined
        ? hours.indexOf(Math.floor((loss - this.ahead) / HOUR_STEPS))
        : this.largestDrift > ON_STATION
          ? figures.drift.indexOf(this.largestDrift)
          : Math.max(0, figures.charge.indexOf(this.minimumCharge));
    const isNear = (at: number, reach: number): boolean => Math.abs(hours[at] - hours[worst]) < reach;
    let [first, last] = [worst, worst];
    while (isNear(first - 1, loss === undefined ? 0.6 * WEEK : WEEK)) first--;
    while (loss === undefined && hours[last + 1] - hours[first] < WEEK) last++;
    while (hours[last] - hours[first - 1] < WEEK) first--;
    return hours.slice(first, last + 1).map((hour, offset) => ({
      time: this.timeOf(hour * HOUR_STEPS + this.ahead),
      windSpeed: figures.windSpeed[first + offset],
      airspeed: figures.airspeed[first + offset],
      altitude: figures.altitude[first + offset],
      drift: figures.drift[first + offset],
      charge: figures.charge[first + offset],
    }));
  }
}
