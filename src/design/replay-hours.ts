import { DAY } from "../../models/physics/sunlight.js";
import { ON_STATION, type Log } from "../flight/simulator/log.js";

/** One hour or one day of a replay: the worst of each figure in it, and the altitude at its end. */
export interface Hour {
  /** In UTC, like "2027-12-21T06:00Z". */
  readonly time: string;
  readonly windSpeed: number;
  readonly airspeed: number;
  readonly altitude: number;
  readonly drift: number;
  readonly charge: number;
}

/** Its time is in seconds since 1970, since few hours are ever written out. */
type Span = Omit<Hour, "time"> & { readonly time: number };

const WEEK = 7 * DAY;

export function utcTime(seconds: number): string {
  return `${new Date(1000 * seconds + 500).toISOString().slice(0, 16)}Z`;
}

/** The logs' clock is `ahead` of UTC. */
export function hoursOf(logs: readonly Log[], ahead: number, hasBattery: boolean): Span[] {
  return logs.flatMap(({ entries }) =>
    entries.map(({ start, windSpeed, airspeed, endAltitude, drift, lowestCharge }) => ({
      time: 3600 * Math.floor((start.time - ahead) / 3600),
      windSpeed,
      airspeed,
      altitude: endAltitude,
      drift,
      charge: hasBattery ? lowestCharge : 0,
    })),
  );
}

export function dailyWorst(hours: readonly Span[]): Hour[] {
  const days = new Map<number, Span>();
  for (const hour of hours) {
    const time = DAY * Math.floor(hour.time / DAY);
    const { windSpeed, airspeed, drift, charge } = days.get(time) ?? hour;
    days.set(time, {
      time,
      windSpeed: Math.max(windSpeed, hour.windSpeed),
      airspeed: Math.min(airspeed, hour.airspeed),
      altitude: hour.altitude,
      drift: Math.max(drift, hour.drift),
      charge: Math.min(charge, hour.charge),
    });
  }
  return Array.from(days.values(), written);
}

/** The week up to the first loss or, with none, about the largest drift or else the lowest state of charge. */
export function worstWeek(hours: readonly Span[], loss: string | undefined): Hour[] {
  const farthest = hours.reduce((worst, hour) => (hour.drift > worst.drift ? hour : worst));
  const emptiest = hours.reduce((worst, hour) => (hour.charge < worst.charge ? hour : worst));
  const { time: worst } = farthest.drift > ON_STATION ? farthest : emptiest;
  const wanted =
    loss === undefined ? Math.max(worst + 0.4 * WEEK, hours[0].time + WEEK - 1) : Date.parse(loss) / 1000;
  const end = hours.findLast(({ time }) => time <= wanted)?.time ?? worst;
  return hours.filter(({ time }) => time > end - WEEK && time <= end).map(written);
}

function written(span: Span): Hour {
  return { ...span, time: utcTime(span.time) };
}
