import { DAY } from "../../models/physics/sunlight.js";
import { ON_STATION, type Entry } from "../flight/simulator/log.js";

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

const WEEK = 7 * DAY;

export function utcTime(seconds: number): string {
  return `${new Date(1000 * seconds + 500).toISOString().slice(0, 16)}Z`;
}

/** The whole record, by the day. The clock of the log's `entries` is `ahead` of UTC. */
export function dailyWorst(entries: readonly Entry[], ahead: number): Hour[] {
  const days = new Map<number, Entry[]>();
  for (const entry of entries) {
    const midnight = DAY * Math.floor((entry.start.time - ahead) / DAY);
    if (!days.get(midnight)?.push(entry)) days.set(midnight, [entry]);
  }
  return Array.from(days, ([midnight, hours]) => worstOf(midnight, hours));
}

/** The week up to the first loss or, with none, about the largest drift or else the lowest state of charge. */
export function worstWeek(entries: readonly Entry[], ahead: number, loss: number | undefined): Hour[] {
  const farthest = entries.reduce((worst, hour) => (hour.drift > worst.drift ? hour : worst));
  const emptiest = entries.reduce((worst, hour) => (hour.lowestCharge < worst.lowestCharge ? hour : worst));
  const worst = (farthest.drift > ON_STATION ? farthest : emptiest).start.time;
  const wanted = loss ?? Math.max(worst + 0.4 * WEEK, entries[0].start.time + WEEK - 1);
  const end = entries.findLast(({ start }) => start.time <= wanted)?.start.time ?? worst;
  return entries
    .filter(({ start }) => start.time > end - WEEK && start.time <= end)
    .map((entry) => worstOf(3600 * Math.floor((entry.start.time - ahead) / 3600), [entry]));
}

function worstOf(time: number, entries: readonly Entry[]): Hour {
  return {
    time: utcTime(time),
    windSpeed: Math.max(...entries.map(({ windSpeed }) => windSpeed)),
    airspeed: Math.min(...entries.map(({ airspeed }) => airspeed)),
    altitude: entries[entries.length - 1].endAltitude,
    drift: Math.max(...entries.map(({ drift }) => drift)),
    charge: Math.min(...entries.map(({ lowestCharge }) => lowestCharge)),
  };
}
