import type { Band } from "../environment/band.js";

/** One value of a branching variable, with the logarithm there of each quantity that it sets. */
export interface Point {
  readonly position: number;
  readonly band: Band;
  readonly logs: Float64Array;
}

export function pointAt(band: Band, paths: readonly string[], position: number): Point {
  const logs = new Float64Array(paths.length);
  for (let at = 0; at < paths.length; at++) logs[at] = band.curves[paths[at]].log(position);
  return { position, band, logs };
}

export function weighted(weights: Float64Array, { logs }: Pick<Point, "logs">): number {
  let sum = 0;
  for (let at = 0; at < logs.length; at++) sum += weights[at] * logs[at];
  return sum;
}

/** A range of one branching variable: part of one band, or a run of whole ones. */
export abstract class Interval {
  abstract readonly low: number;
  abstract readonly high: number;

  static over(bands: readonly Band[], paths: readonly string[]): Interval {
    if (bands.length > 1) {
      const middle = bands.length >> 1;
      return new Run(Interval.over(bands.slice(0, middle), paths), Interval.over(bands.slice(middle), paths));
    }
    const [band] = bands;
    return new Smooth(paths, pointAt(band, paths, band.range[0]), pointAt(band, paths, band.range[1]));
  }

  /** A true lower bound on the weighted sum of the logarithms, over the whole interval. */
  abstract least(weights: Float64Array): number;
  abstract halves(): readonly [Interval, Interval];
  abstract ends(): readonly [Point, Point];
  /** Enough points to show its shape: the ends of each band, and the middle of a single one. */
  abstract samples(): readonly Point[];
  abstract at(position: number): Point;
  /** Where two bands meet, the same altitude is a different point in each. */
  abstract holds(point: Point): boolean;
}

class Run extends Interval {
  readonly low: number;
  readonly high: number;
  private sampled?: readonly Point[];
  /** By the weights of a cut, which are asked for again in every node that holds this run. */
  private readonly leasts = new WeakMap<Float64Array, number>();

  constructor(
    private readonly lower: Interval,
    private readonly upper: Interval,
  ) {
    super();
    this.low = lower.low;
    this.high = upper.high;
  }

  least(weights: Float64Array): number {
    let least = this.leasts.get(weights);
    if (least === undefined)
      this.leasts.set(weights, (least = Math.min(this.lower.least(weights), this.upper.least(weights))));
    return least;
  }

  halves(): readonly [Interval, Interval] {
    return [this.lower, this.upper];
  }

  ends(): readonly [Point, Point] {
    return [this.lower.ends()[0], this.upper.ends()[1]];
  }

  samples(): readonly Point[] {
    const edges = (part: Interval): readonly Point[] => (part instanceof Run ? part.samples() : part.ends());
    if (this.sampled) return this.sampled;
    const [lower, upper] = [edges(this.lower), edges(this.upper)];
    // Where nothing jumps between two bands, one point serves for both.
    const meets = upper[0].logs.every((log, at) => Math.abs(log - lower[lower.length - 1].logs[at]) < 1e-9);
    return (this.sampled = [...lower, ...upper.slice(meets ? 1 : 0)]);
  }

  at(position: number): Point {
    return (position < this.upper.low ? this.lower : this.upper).at(position);
  }

  holds(point: Point): boolean {
    return (
      point.position >= this.low &&
      point.position <= this.high &&
      (this.lower.holds(point) || this.upper.holds(point))
    );
  }
}

class Smooth extends Interval {
  readonly low: number;
  readonly high: number;
  /** The least and the greatest slope of each logarithm, in turn. */
  private knownSlopes?: Float64Array;
  private split?: readonly [Interval, Interval];

  constructor(
    private readonly paths: readonly string[],
    private readonly first: Point,
    private readonly last: Point,
  ) {
    super();
    this.low = first.position;
    this.high = last.position;
  }

  private get slopes(): Float64Array {
    if (this.knownSlopes) return this.knownSlopes;
    const { paths, first, low, high } = this;
    const slopes = new Float64Array(2 * paths.length);
    for (let at = 0; at < paths.length; at++) {
      const range = first.band.curves[paths[at]].slope(low, high);
      slopes[2 * at] = range[0];
      slopes[2 * at + 1] = range[1];
    }
    return (this.knownSlopes = slopes);
  }

  /** The sum lies above the steepest line down from one end and the steepest line up to the other. */
  least(weights: Float64Array): number {
    const { slopes } = this;
    let fall = 0;
    let rise = 0;
    for (let at = 0; at < weights.length; at++) {
      const flip = weights[at] < 0 ? 1 : 0;
      fall += weights[at] * slopes[2 * at + flip];
      rise += weights[at] * slopes[2 * at + 1 - flip];
    }
    const start = weighted(weights, this.first);
    const end = weighted(weights, this.last);
    if (fall >= 0 || rise <= 0) return Math.min(start, end);
    return Math.min(
      start,
      end,
      start + (fall * (start - end + rise * (this.high - this.low))) / (rise - fall),
    );
  }

  halves(): readonly [Interval, Interval] {
    const { paths, first, last } = this;
    if (this.split) return this.split;
    const middle = pointAt(first.band, paths, (this.low + this.high) / 2);
    return (this.split = [new Smooth(paths, first, middle), new Smooth(paths, middle, last)]);
  }

  ends(): readonly [Point, Point] {
    return [this.first, this.last];
  }

  samples(): readonly Point[] {
    return [this.first, this.halves()[0].ends()[1], this.last];
  }

  at(position: number): Point {
    return pointAt(this.first.band, this.paths, position);
  }

  holds({ band, position }: Point): boolean {
    return band === this.first.band && position >= this.low && position <= this.high;
  }
}
