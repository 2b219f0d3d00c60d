import { deepestDrains, exposureOf, launchTime, type Exposure } from "../../models/physics/deficit.js";
import { airAt, type Layer } from "../../models/physics/standard-atmosphere.js";
import type { SolarDay } from "../../models/physics/solar-day.js";
import type { Loads } from "../../models/physics/stepped-drain.js";
import { OPERATIONS } from "../budget.js";
import type { Range } from "./band.js";
import type { SiteSun } from "./sun.js";

/** The deepest drain of one launch, at the heading that makes it deepest. */
export interface Drain {
  readonly choice: number;
  readonly heading: number;
  /** In seconds at the day's load. */
  readonly time: number;
  /** What it holds, under the sun of the same drains or of others. */
  exposure(under?: { readonly drains: Drains; readonly altitude: number }): Exposure;
}

/** The drains of every launch at one set of loads. */
export interface DrainSet {
  of(choice: number): Drain;
  /** Those that take no more than some time, in the order of the launches. */
  within(most: number): Drain[];
  /** The shallowest. Of two that are as good, it is the earlier in that order. */
  readonly least: Drain;
}

/** In seconds. */
export const SAME_DRAIN = 1e-6;

export function shallowest(drains: readonly Drain[]): Drain {
  return drains.reduce((least, next) => (next.time < least.time - SAME_DRAIN ? next : least));
}

/** How a flight of finite endurance draws on its battery, for each launch that it may choose. */
export interface Drains {
  /** What one move of a search costs in finding them. */
  readonly operations: number;
  /** Over a range of stations, none has a shallower drain than these. */
  at(altitudes: Range, loads: Loads): DrainSet;
  /** In seconds after midnight. */
  launchTime(choice: number, altitude: number): number;
  /** With the margin unspent: the deepest drains from a full battery and from the launch, in seconds at the day's load. */
  drawn(choice: number, altitude: number, loads: Loads): { fromFull: number; fromLaunch: number };
}

/** Those of a flight that starts on station with a full battery, in closed form. */
export class StationDrains implements Drains {
  readonly operations: number;
  private readonly knownDays = new Map<string, readonly SolarDay[]>();

  constructor(
    private readonly sun: SiteSun,
    private readonly layers: readonly Layer[],
    private readonly roundTrip: number,
  ) {
    this.operations = OPERATIONS.drain * sun.sorties.length;
  }

  at(altitudes: Range, loads: Loads): DrainSet {
    const all = this.deepest(altitudes, loads);
    return {
      of: (choice) => all[choice],
      within: (most) => all.filter(({ time }) => time <= most),
      least: shallowest(all),
    };
  }

  private deepest(altitudes: Range, { load, night }: Loads, roundTrip = this.roundTrip): Drain[] {
    const days = this.daysOver(altitudes);
    const worst: Drain[] = [];
    days.forEach((day, heading) => {
      if (day === days[heading - 1]) return;
      for (const drain of deepestDrains(this.sun.sorties, day, roundTrip, load, night)) {
        const { choice, time } = drain;
        if (heading > 0 && time <= worst[choice].time) continue;
        const exposure: Drain["exposure"] = (under) => {
          const own = under?.drains instanceof StationDrains ? under.drains : this;
          const light = under ? own.daysOver([under.altitude, under.altitude])[heading] : day;
          return exposureOf(drain, own.sun.sorties[choice], light, own.roundTrip);
        };
        worst[choice] = { choice, heading, time, exposure };
      }
    });
    return worst;
  }

  launchTime(choice: number): number {
    return launchTime(this.sun.sorties[choice]);
  }

  drawn(choice: number, altitude: number, loads: Loads): { fromFull: number; fromLaunch: number } {
    const { time } = this.deepest([altitude, altitude], loads, this.sun.roundTrip)[choice];
    return { fromFull: Math.max(0, time), fromLaunch: 0 };
  }

  /** For each heading, the day at an altitude or, over a range of them, one that is nowhere darker than any. */
  private daysOver([low, high]: Range): readonly SolarDay[] {
    const { sun, layers } = this;
    let days = this.knownDays.get(`${low} ${high}`);
    if (days) return days;
    const { pressure } = airAt(layers, high);
    const made: SolarDay[] = [];
    sun.headings.over([low, high]).forEach((pointings, at, all) => {
      const isRepeat = at > 0 && pointings.every((pointing, which) => pointing === all[at - 1][which]);
      made.push(isRepeat ? made[at - 1] : sun.under(pressure, pointings).withOnePeak(low < high ? 1 : -1));
    });
    this.knownDays.set(`${low} ${high}`, (days = made));
    return days;
  }
}
