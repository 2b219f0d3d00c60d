import { DAY } from "../../../../models/physics/sunlight.js";
import type { WindRecord } from "../../../environment/wind-record.js";
import { InputError } from "../../../errors.js";
import { formatCount, formatDuration, formatNumber } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { degreesBetween, signedLongitude } from "../../../study/sample-choice.js";
import { checkLevelCount, levelOf } from "../pool/cells.js";
import { LevelPool, type Level } from "../pool/level.js";
import { FASTEST_WIND } from "../values.js";

/** In degrees, with NaN for what is not known. */
export interface Whereabouts {
  readonly latitude: number;
  readonly longitude: number;
}

/** In days. */
const LONGEST_INTERVAL = 1.01;
/** In degrees: a file whose nearest point is so much farther than another's is of another place. */
const ELSEWHERE = 1;

interface Source {
  readonly spot: Whereabouts;
  readonly distance: number;
  /** Of its first sample. */
  readonly start: number;
}

/** Gathers timed samples, in any order, from the point of each file that is nearest to a mission. */
export class RecordSamples {
  readonly warnings = new Set<string>();
  private readonly sources: Source[] = [];
  private readonly pool = new LevelPool();
  /** A fixed level has the mean of its heights, which is known only at the end. */
  private readonly levels: (Level | number)[] = [];
  private readonly times: number[] = [];
  private readonly east: number[] = [];
  private readonly north: number[] = [];

  constructor(private readonly wanted: Whereabouts) {}

  /** Chooses among `count` places, and takes the samples that follow to be from there. */
  chooseNearest(count: number, spotAt: (index: number) => Whereabouts): number {
    const first = spotAt(0).longitude;
    let [west, east] = [0, 0];
    for (let index = 0; index < count; index++) {
      const offset = signedLongitude(spotAt(index).longitude - first) || 0;
      [west, east] = [Math.min(west, offset), Math.max(east, offset)];
    }
    const isOpen = Number.isNaN(this.wanted.longitude) && east > west;
    if (isOpen)
      this.warnings.add(
        "The record has several longitudes, so its middle one is taken. Set mission.longitude to choose.",
      );
    const wanted = isOpen ? { ...this.wanted, longitude: first + (west + east) / 2 } : this.wanted;
    let [nearest, least] = [0, Infinity];
    for (let index = 0; index < count; index++) {
      const distance = degreesBetween(wanted, spotAt(index));
      if (distance < least) [nearest, least] = [index, distance];
    }
    const spot = spotAt(nearest);
    this.sources.push({ spot, distance: degreesBetween(this.wanted, spot), start: this.times.length });
    return nearest;
  }

  /** Refuses so many more samples, before they are read, if they would pass the limit. */
  checkRoom(count: number): void {
    if (this.times.length + count > LIMITS.recordSamples)
      throw new InputError(
        `The record has more than ${formatNumber(LIMITS.recordSamples)} winds at its one place, which is the limit. Replay fewer years or levels at a time.`,
      );
  }

  /** On a fixed level, of whose `altitude` and `pressure` one may be NaN. */
  add(time: number, altitude: number, pressure: number, east: number, north: number): void {
    if (Number.isNaN(altitude) && Number.isNaN(pressure)) return;
    this.addAt(time, levelOf(this.pool, altitude, pressure), east, north);
    checkLevelCount(this.pool.size);
  }

  /** At a level or a height. A sample that lacks its time or its wind is passed over. */
  addAt(time: number, level: Level | number, east: number, north: number): void {
    if (!(east * east + north * north <= FASTEST_WIND ** 2) || Number.isNaN(time)) return;
    this.levels.push(level);
    // To the minute, so that files which count time differently agree.
    this.times.push(Math.round(time * 1440));
    this.east.push(east);
    this.north.push(north);
  }

  finish(origin: string): WindRecord {
    const { times, sources } = this;
    if (times.length === 0)
      throw new InputError(`${origin}: There is no wind in it: every value is missing. Check the file.`);
    const nearest = sources.reduce((best, next) => (next.distance < best.distance ? next : best));
    const heights = new Float32Array(times.length).map((_, at) => {
      const level = this.levels[at];
      return typeof level === "number" ? level : level.trustedAltitude;
    });
    const kept = new Uint8Array(times.length).fill(1);
    sources.forEach(({ distance, start }, at) => {
      if (distance <= nearest.distance + ELSEWHERE) return;
      kept.fill(0, start, sources.at(at + 1)?.start);
      this.warnings.add(
        "Some winds are of places farther from the mission than the others, and were left out.",
      );
    });
    // An array's sort is stable, and is quick on samples that are already in order.
    const sorted = times
      .map((_, at) => at)
      .filter((at) => kept[at] === 1)
      .sort((first, second) => times[first] - times[second] || heights[first] - heights[second]);
    const order = sorted.filter(
      (at, place) =>
        place === 0 || times[at] !== times[sorted[place - 1]] || heights[at] > heights[sorted[place - 1]],
    );
    if (order.length < sorted.length)
      this.warnings.add(
        `Of ${formatNumber(sorted.length, 9)} winds, ${formatCount(sorted.length - order.length, "wind")} for a time and level that already had one had to be left out. If a table gives the time of day in a column of its own, name it with --time-column.`,
      );
    const starts: number[] = [];
    for (let place = 0; place < order.length; place++)
      if (place === 0 || times[order[place]] !== times[order[place - 1]]) starts.push(place);
    const days = Float64Array.from(starts, (place) => times[order[place]] / 1440);
    if (days.length < 2)
      throw new InputError(
        `${origin}: A replay needs winds at two or more times, and this has ${days.length}. Give a record of hours or days.`,
      );
    const interval = days
      .subarray(1)
      .map((day, at) => day - days[at])
      .sort()[(days.length - 2) >> 1];
    if (interval > LONGEST_INTERVAL)
      throw new InputError(
        `${origin}: Its times are ${formatDuration(interval * DAY)} apart, which says nothing of how long a storm lasts. Give hourly or daily winds.`,
      );
    const gather = (values: ArrayLike<number>): Float32Array => {
      const gathered = new Float32Array(order.length);
      for (let place = 0; place < order.length; place++) gathered[place] = values[order[place]];
      return gathered;
    };
    const altitudes = gather(heights);
    const ends = new Uint32Array(starts.length + 1).fill(order.length);
    ends.set(starts);
    return {
      origin,
      latitude: nearest.spot.latitude,
      longitude: nearest.spot.longitude,
      times: days,
      starts: ends,
      altitudes,
      east: gather(this.east),
      north: gather(this.north),
      interval,
      range: [
        altitudes.reduce((low, one) => Math.min(low, one)),
        altitudes.reduce((high, one) => Math.max(high, one)),
      ],
      warnings: [...this.warnings],
    };
  }
}
