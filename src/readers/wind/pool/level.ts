import { quantileSorted } from "simple-statistics";
import { pressureAltitude } from "../../../../models/physics/standard-atmosphere.js";
import { interpolate } from "../../../fitting/interpolation.js";
import { FASTEST_WIND } from "../values.js";
import { Coverage } from "./coverage.js";

/** Beyond `kept` samples a level keeps a histogram of so many `bins` per m/s, so that memory does not grow with the file. */
export interface Resolution {
  readonly kept: number;
  readonly bins: number;
}

/** A percentile from its histogram is within 0.00025 m/s. */
const FINE: Resolution = { kept: 200_000, bins: 2000 };

/** The winds at one pressure or altitude: samples, or percentiles that were ready made. */
export class Level {
  count = 0;
  /** Heights that this pressure cannot have in any weather. */
  impossibleHeights = 0;
  readonly ready = new Map<number, number>();
  private heightSum = 0;
  private heightCount = 0;
  private samples: number[] = [];
  private isSorted = false;
  private histogram?: Uint32Array;
  private cumulative?: Float64Array;
  private readonly standardAltitude: number;
  private readonly kept: number;
  private readonly bins: number;

  constructor(
    readonly pressure: number | null,
    { kept, bins }: Resolution = FINE,
  ) {
    [this.kept, this.bins] = [kept, bins];
    this.standardAltitude = pressure === null ? NaN : pressureAltitude(pressure);
  }

  /** The mean of the stated heights, or else the standard atmosphere's. */
  get altitude(): number {
    return this.heightCount > 0 ? this.heightSum / this.heightCount : this.standardAltitude;
  }

  /** The same, unless the stated heights cannot be trusted. */
  get trustedAltitude(): number {
    return this.impossibleHeights > 0 ? this.standardAltitude : this.altitude;
  }

  addHeight(height: number): void {
    this.heightSum += height;
    this.heightCount++;
    if (Math.abs(height - this.standardAltitude) > 1000 + 0.2 * this.standardAltitude)
      this.impossibleHeights++;
  }

  addSpeed(speed: number): void {
    this.count++;
    if (this.histogram) {
      this.histogram[(speed * this.bins + 0.5) | 0]++;
    } else if (this.samples.push(speed) > this.kept) {
      this.toHistogram();
    }
  }

  /** Counting in a loop of its own lets the processor wait for many bins at once, and they are seldom in its cache. */
  addSpeeds(speeds: Float64Array, count: number): void {
    let at = 0;
    while (at < count && !this.histogram) this.addSpeed(speeds[at++]);
    const { histogram, bins } = this;
    if (!histogram) return;
    this.count += count - at;
    for (; at < count; at++) histogram[(speeds[at] * bins + 0.5) | 0]++;
  }

  /** Takes in another level of the same resolution. Ready percentiles cannot be pooled, so the faster is kept. */
  absorb(other: Level): void {
    this.impossibleHeights += other.impossibleHeights;
    this.heightSum += other.heightSum;
    this.heightCount += other.heightCount;
    for (const [percent, speed] of other.ready)
      this.ready.set(percent, Math.max(speed, this.ready.get(percent) ?? 0));
    for (const speed of other.samples) this.addSpeed(speed);
    if (!other.histogram) return;
    const histogram = this.histogram ?? this.toHistogram();
    for (let bin = 0; bin < histogram.length; bin++) histogram[bin] += other.histogram[bin];
    this.count += other.count;
  }

  private toHistogram(): Uint32Array {
    const histogram = new Uint32Array(FASTEST_WIND * this.bins + 1);
    for (const kept of this.samples) histogram[(kept * this.bins + 0.5) | 0]++;
    this.samples = [];
    return (this.histogram = histogram);
  }

  /** Linear at rank (n − 1)·p; between ready percentiles, linear too, and nothing outside them. Add no sample after this. */
  percentile(percent: number): number | undefined {
    if (this.count === 0) {
      const known = [...this.ready.keys()].sort((first, second) => first - second);
      return percent >= known[0] && percent <= known[known.length - 1]
        ? interpolate(
            known,
            known.map((key) => this.ready.get(key) ?? NaN),
            percent,
          )
        : undefined;
    }
    if (!this.histogram) {
      if (!this.isSorted) this.samples = Array.from(Float64Array.from(this.samples).sort());
      this.isSorted = true;
      return quantileSorted(this.samples, percent / 100);
    }
    const rank = ((this.count - 1) * percent) / 100;
    const below = this.ranked(this.histogram, Math.floor(rank));
    return below + (rank % 1) * (this.ranked(this.histogram, Math.ceil(rank)) - below);
  }

  private ranked(histogram: Uint32Array, rank: number): number {
    if (!this.cumulative) {
      this.cumulative = new Float64Array(FASTEST_WIND + 2);
      for (let bin = 0; bin < histogram.length; bin++)
        this.cumulative[((bin / this.bins) | 0) + 1] += histogram[bin];
      for (let whole = 1; whole < this.cumulative.length; whole++)
        this.cumulative[whole] += this.cumulative[whole - 1];
    }
    const whole = this.cumulative.findLastIndex((before) => before <= rank);
    let bin = whole * this.bins;
    for (let seen = this.cumulative[whole] + histogram[bin]; seen <= rank; seen += histogram[bin]) bin++;
    return bin / this.bins;
  }
}

const SIX_DIGITS = [1, 10, 100, 1e3, 1e4, 1e5];

/** The levels of one or more files. */
export class LevelPool {
  readonly warnings = new Set<string>();
  readonly coverage = new Coverage();
  /** Whether `cell` can give another pool than this. A reader may skip asking where it cannot. */
  readonly isSplit: boolean = false;
  /** By pressure, or by a negative number for an altitude. */
  private readonly byKey = new Map<number, Level>();

  constructor(private readonly resolution = FINE) {}

  absorb(other: LevelPool): this {
    for (const [key, level] of other.byKey) this.at(key, level.pressure).absorb(level);
    this.coverage.absorb(other.coverage);
    return this;
  }

  /**
   * The pool for the samples of one place and month, with NaN for what is not known. A reader adds samples, places and
   * times to that one, and warnings and ascents to this. It must ask again after asking for another place.
   */
  cell(...where: [latitude: number, longitude: number, month: number]): LevelPool;
  cell(): this {
    return this;
  }

  /** Called once every file is read. */
  finish(): void {
    // A pool that is not split already holds all its samples.
  }

  get size(): number {
    return this.byKey.size;
  }

  atPressure(pressure: number): Level {
    // Single and double precision must find the same level.
    const scale = SIX_DIGITS.find((power) => pressure * power >= 1e5) ?? 1e6;
    const rounded = Math.round(pressure * scale) / scale;
    return this.at(rounded, rounded);
  }

  atAltitude(altitude: number): Level {
    return this.at(-Math.round(100 * (altitude + 1e5)), null);
  }

  /** Those that have wind, lowest first. */
  levels(): Level[] {
    const levels = [...this.byKey.values()].filter((level) => level.count > 0 || level.ready.size > 0);
    const byPressure = levels.every((level) => level.pressure !== null);
    return levels.sort((first, second) =>
      byPressure ? (second.pressure ?? 0) - (first.pressure ?? 0) : first.altitude - second.altitude,
    );
  }

  private at(key: number, pressure: number | null): Level {
    let level = this.byKey.get(key);
    if (!level) this.byKey.set(key, (level = new Level(pressure, this.resolution)));
    return level;
  }
}
