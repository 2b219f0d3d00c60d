import { launchTime, type Exposure, type Sortie } from "../../models/physics/deficit.js";
import { DAY, type SolarDay } from "../../models/physics/solar-day.js";
import { airAt, type Layer } from "../../models/physics/standard-atmosphere.js";
import { LoadedTimeline, type Loads, type Timeline } from "../../models/physics/stepped-drain.js";
import { OPERATIONS } from "../budget.js";
import { faultAt } from "../errors.js";
import { formatPercent } from "../format.js";
import { parameter, type Study } from "../study/study.js";
import type { Range } from "./band.js";
import { SAME_DRAIN, shallowest, type Drain, type Drains, type DrainSet } from "./drains.js";
import { Schedule, timelineOf } from "./schedule.js";
import { arrivalsFor, type SiteSun } from "./sun.js";

/** By heading. One that repeats the last has none. */
type ByHeading<Entry> = readonly (Entry | undefined)[];

/** Those of a flight from the ground or from a part charge, in steps. */
export class SteppedDrains implements Drains {
  readonly operations: number;
  private readonly schedule: Schedule;
  private readonly origins: readonly Sortie[];
  /** The usable charge of a full battery over that at launch. */
  private readonly shortfall: number;
  private readonly reserve: number;
  /** It only makes the next search for the best shorter. */
  private lastBest = 0;
  private readonly days = new Map<string, Map<number, SolarDay>>();
  private readonly known = new Map<string, ByHeading<Timeline>>();

  constructor(
    study: Study,
    private readonly sun: SiteSun,
    private readonly layers: readonly Layer[],
    private readonly roundTrip: number,
  ) {
    this.schedule = new Schedule(study, layers);
    this.origins = arrivalsFor(study);
    const depth = parameter(study, "battery.depthOfDischarge");
    const charge = parameter(study, "battery.initialCharge");
    if (charge + depth - 1 < 1e-9)
      throw faultAt(
        ["battery", "initialCharge"],
        `${formatPercent(charge)} is not above the battery's floor of ${formatPercent(1 - depth)}, so there is nothing to fly on. Raise it, or battery.depthOfDischarge.`,
      );
    this.shortfall = depth / (charge + depth - 1);
    this.reserve = parameter(study, "battery.reserve");
    this.operations = (OPERATIONS.steppedDay * this.origins.length * this.schedule.steppedTime) / DAY;
  }

  /** Most launches are far worse than the best, and are given up as soon as they pass it. */
  at(altitudes: Range, loads: Loads): DrainSet {
    const all = this.loaded(altitudes, loads);
    const of = (choice: number): Drain => this.worstOf(all, choice, loads, Infinity) as Drain;
    const within = (most: number): Drain[] => {
      const found: Drain[] = [];
      for (let choice = 0; choice < this.origins.length; choice++) {
        const drain = this.worstOf(all, choice, loads, most);
        if (drain) found.push(drain);
      }
      return found;
    };
    let least: Drain | undefined;
    const leastOf = (): Drain => {
      least ??= shallowest(within(of(this.lastBest).time + 2 * SAME_DRAIN));
      this.lastBest = least.choice;
      return least;
    };
    return {
      of,
      within,
      get least() {
        return leastOf();
      },
    };
  }

  launchTime(choice: number, altitude: number): number {
    const origin = this.origins[choice];
    return launchTime({ ...origin, launch: origin.launch + this.schedule.takeOff(altitude) });
  }

  drawn(choice: number, altitude: number, loads: Loads): { fromFull: number; fromLaunch: number } {
    const runs = this.loaded([altitude, altitude], loads, this.sun.roundTrip).flatMap(
      (timeline) => timeline?.deepestRuns(choice) ?? [],
    );
    return {
      fromFull: Math.max(...runs.map(({ fromFull }) => fromFull.time)),
      fromLaunch: Math.max(...runs.map(({ fromLaunch }) => fromLaunch.time)),
    };
  }

  /** Sensitivities ask this of many plans, so the steps of the other launches are not made. */
  private exposureOf(choice: number, altitude: number, loads: Loads): Exposure {
    const alone = this.loaded([altitude, altitude], loads, this.roundTrip, [this.origins[choice]]);
    return (this.worstOf(alone, 0, loads, Infinity) as Drain).exposure();
  }

  private loaded(
    altitudes: Range,
    loads: Loads,
    roundTrip = this.roundTrip,
    origins = this.origins,
  ): ByHeading<LoadedTimeline> {
    return this.timelines(altitudes, origins).map(
      (timeline) => timeline && new LoadedTimeline(timeline, loads, roundTrip),
    );
  }

  private worstOf(
    all: ByHeading<LoadedTimeline>,
    choice: number,
    loads: Loads,
    most: number,
  ): Drain | undefined {
    const { shortfall, reserve } = this;
    let worst: Drain | undefined;
    for (let heading = 0; heading < all.length; heading++) {
      const timeline = all[heading];
      if (!timeline) continue;
      const { fromFull, fromLaunch } = timeline.deepestRuns(choice, most);
      // From a part charge, the reserve too must come out of less.
      const early = shortfall * fromLaunch.time + (shortfall - 1) * reserve;
      const time = Math.max(early, fromFull.time);
      if (time > most) return undefined;
      if (worst && time <= worst.time) continue;
      const exposure: Drain["exposure"] = (under): Exposure => {
        // Another station or schedule has other steps, and so its own deepest run.
        if (under?.drains instanceof SteppedDrains)
          return under.drains.exposureOf(choice, under.altitude, loads);
        if (early <= fromFull.time) return timeline.exposure(choice, fromFull);
        const { day, night, light } = timeline.exposure(choice, fromLaunch);
        return {
          day: shortfall * day + (shortfall - 1) * reserve,
          night: shortfall * night,
          light: shortfall * light,
        };
      };
      worst = { choice, heading, time, exposure };
    }
    return worst;
  }

  private timelines(altitudes: Range, origins: readonly Sortie[]): ByHeading<Timeline> {
    const key = [...altitudes, origins.length, origins[0].launch].join();
    let found = this.known.get(key);
    if (found) return found;
    const { sun, layers } = this;
    const steps = this.schedule.steps(altitudes);
    found = sun.headings.over(altitudes).map((pointings, at, all) => {
      if (at > 0 && pointings.every((pointing, which) => pointing === all[at - 1][which])) return undefined;
      const distinct = [...new Set(pointings)];
      const days = this.days.get(distinct.join()) ?? new Map<number, SolarDay>();
      this.days.set(distinct.join(), days);
      const dayAt = (altitude: number): SolarDay => {
        let day = days.get(altitude);
        if (!day) days.set(altitude, (day = sun.under(airAt(layers, altitude).pressure, distinct)));
        return day;
      };
      return timelineOf(steps, origins, dayAt);
    });
    this.known.set(key, found);
    return found;
  }
}
