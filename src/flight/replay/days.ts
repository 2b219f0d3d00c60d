import { dayOfYear, wrapDay } from "../../../models/physics/calendar.js";
import { DAY } from "../../../models/physics/sunlight.js";
import { sunPathAt } from "../../environment/sun.js";
import { chargeRate, energyUse } from "../charge.js";
import { cyclingDay } from "../cycling.js";
import { Daylight, type Day } from "../day.js";
import { Ladder, type Rung } from "../ladder.js";
import { Operation } from "../operation.js";
import { Envelope } from "./envelope.js";

/** Steps in a day of a replay. */
export const DAY_STEPS = 288;

/** One day of the year at the station. */
export interface ReplayDay {
  readonly daylight: Daylight;
  /** The lowest shelf that the mission allows, and the one on which the aircraft needs least power. */
  readonly floor: number;
  readonly refuge: number;
  /** What the cells give, less what the payload takes beyond its load by day, at the foot and top of the envelope. */
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The power to spare in each step when it does nothing but stay up. */
  readonly balance: Float64Array;
  /** Where only cycling keeps it up: the altitudes of that day. */
  readonly climb?: Float64Array;
}

/** The days of a replay, by the count of solar days since 1970. */
export class ReplayDays {
  private readonly known = new Map<number, ReplayDay>();

  /** Without a latitude, the sun is the paper's. */
  constructor(
    private readonly operation: Operation,
    private readonly envelope: Envelope,
    private readonly latitude: number | undefined,
  ) {}

  at(count: number): ReplayDay {
    const date = new Date(count * 864e5);
    const day = wrapDay(dayOfYear(date.getUTCMonth() + 1, date.getUTCDate()));
    let found = this.known.get(day);
    if (!found) this.known.set(day, (found = this.make(day)));
    return found;
  }

  /** The altitudes of a day's climb from a shelf, on which it flies against some winds, as high as it can hold station. */
  cycle(daylight: Daylight, foot: number, winds?: Float64Array): Day | undefined {
    const { operation, envelope } = this;
    const { airframe, storage } = operation;
    const { shelves } = envelope;
    const planned = airframe.aircraft.plan.at(0);
    const rise = (planned?.peakAltitude ?? 0) - (planned?.altitude ?? 0);
    const top = rise > 0 ? envelope.placeOf(envelope.altitudes[foot] + rise) + 1 : Infinity;
    const rungs: Rung[] = [];
    for (let at = foot; at < Math.min(top, shelves.length) && (winds?.[at] ?? 0) <= shelves[at].fastest; at++)
      rungs.push(shelves[at].rungAt(winds?.[at] ?? 0));
    if (rungs.length < 2) return undefined;
    return cyclingDay(new Ladder(rungs), daylight, airframe.value("aircraft.weight"), storage, DAY_STEPS);
  }

  /** For each step, the charge below which it could not stay up until the last, even by giving up its station. */
  reserves(first: number, count: number): Float32Array {
    const { storage } = this.operation;
    const reserves = new Float32Array(count + 1);
    let needed = (reserves[count] = storage.floor);
    for (let step = count - 1, balance: Float64Array | undefined; step >= 0; step--) {
      const day = Math.floor((first + step) / DAY_STEPS);
      const within = first + step - day * DAY_STEPS;
      if (!balance || within === DAY_STEPS - 1) balance = this.at(day).balance;
      needed -= (chargeRate(balance[within], storage) * DAY) / DAY_STEPS / storage.capacity;
      reserves[step] = needed = Math.max(storage.floor, Math.min(1, needed));
    }
    return reserves;
  }

  private make(day: number): ReplayDay {
    const { operation, envelope, latitude } = this;
    const { flight, storage, airframe } = operation;
    const { shelves, altitudes } = envelope;
    const site = latitude === undefined ? undefined : { latitude, day };
    const daylight = new Daylight(flight, site && sunPathAt(airframe.study, site));
    const floor = Math.ceil(envelope.placeOf(operation.rangeAt(site)[0]) - 1e-6);
    let refuge = floor;
    for (let at = floor; at < shelves.length; at++)
      if (shelves[at].leastPower < shelves[refuge].leastPower) refuge = at;
    const [low, high] = [altitudes[0], altitudes[altitudes.length - 1]].map(
      (altitude) => daylight.level({ altitude, power: 0 }, DAY_STEPS).balance,
    );
    const share = (altitudes[refuge] - altitudes[0]) / (altitudes[altitudes.length - 1] - altitudes[0]) || 0;
    const level = low.map((power, step) => power + share * (high[step] - power) - shelves[refuge].leastPower);
    const isShort = airframe.study.mayCycle && energyUse(level, storage).night > 1;
    const cycled = isShort ? this.cycle(daylight, refuge) : undefined;
    return {
      daylight,
      floor,
      refuge,
      low,
      high,
      balance: cycled?.balance ?? level,
      climb: cycled?.climb?.altitudes,
    };
  }
}
