import type { Exposure } from "./deficit.js";

/** The load on the cells in W/m², and the others as shares of it. The climb's is that of its motors at sea level. */
export interface Loads {
  readonly load: number;
  readonly night: number;
  readonly climb: number;
  readonly systems: number;
}

/** A flight in steps, under the suns of several launches. Times are in seconds, and light in J/m². */
export interface Timeline {
  /** For how long each load is drawn in each step. */
  readonly station: Float64Array;
  readonly climb: Float64Array;
  readonly systems: Float64Array;
  /** These two hold all the steps of one launch, and then those of the next. `night` is of the time on station. */
  readonly night: Float64Array;
  readonly light: Float64Array;
  /** The steps from `first` until `end` are a whole day, which is flown `more` times again. */
  readonly repeat?: { readonly first: number; readonly end: number; readonly more: number };
}

/** The steps from `first` until `end`, and what they take from the battery, in seconds at the day's load. */
export interface Run {
  readonly first: number;
  readonly end: number;
  readonly time: number;
}

/** A timeline at some loads. A surplus counts less its losses. */
export class LoadedTimeline {
  /** Each step's energy by day, in seconds at the day's load. The climb and the descent count at their shares of that. */
  private readonly needs: Float64Array;

  constructor(
    private readonly timeline: Timeline,
    private readonly loads: Loads,
    private readonly roundTrip: number,
  ) {
    const { station, climb, systems } = timeline;
    this.needs = new Float64Array(station.length);
    for (let step = 0; step < station.length; step++)
      this.needs[step] = station[step] + climb[step] * loads.climb + systems[step] * loads.systems;
  }

  /** The run that takes most from a full battery, and the one that takes most from the launch on. It stops at a run deeper than `most`. */
  deepestRuns(launch: number, most = Infinity): { fromFull: Run; fromLaunch: Run } {
    const { needs, roundTrip } = this;
    const { night, light, repeat } = this.timeline;
    const offset = launch * needs.length;
    const byNight = this.loads.night - 1;
    const perLight = 1 / this.loads.load;
    const dayStart = repeat?.first ?? -1;
    const dayEnd = repeat?.end ?? -1;
    let depth = 0;
    let sum = 0;
    let start = 0;
    let beforeDay = 0;
    let first = 0;
    let end = 0;
    let deepest = 0;
    let lowestEnd = 0;
    let lowest = 0;
    for (let step = 0; step < needs.length && deepest <= most; step++) {
      if (step === dayStart) beforeDay = sum;
      let drawn = needs[step] + byNight * night[offset + step] - perLight * light[offset + step];
      if (drawn < 0) drawn *= roundTrip;
      if (step + 1 === dayEnd) drawn += (repeat?.more ?? 0) * (sum + drawn - beforeDay);
      depth += drawn;
      sum += drawn;
      if (depth <= 0) {
        depth = 0;
        start = step + 1;
      } else if (depth > deepest) {
        first = start;
        end = step + 1;
        deepest = depth;
      }
      if (sum > lowest) {
        lowestEnd = step + 1;
        lowest = sum;
      }
    }
    return {
      fromFull: { first, end, time: deepest },
      fromLaunch: { first: 0, end: lowestEnd, time: lowest },
    };
  }

  exposure(launch: number, { first, end }: Run): Exposure {
    const { needs, loads } = this;
    const { night, light, repeat } = this.timeline;
    const exposure = { day: 0, night: 0, light: 0 };
    const add = (from: number, until: number, count: number): void => {
      for (let step = from, at = launch * needs.length + from; step < until; step++, at++) {
        const isSurplus = needs[step] + (loads.night - 1) * night[at] < light[at] / loads.load;
        const weight = isSurplus ? count * this.roundTrip : count;
        exposure.day += weight * (needs[step] - night[at]);
        exposure.night += weight * night[at];
        exposure.light += weight * light[at];
      }
    };
    add(first, end, 1);
    if (repeat && first < repeat.end && end >= repeat.end) add(repeat.first, repeat.end, repeat.more);
    return exposure;
  }
}
