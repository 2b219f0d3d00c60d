import type { Band } from "../environment/band.js";

/** One altitude or setting of a dial, with the logarithm there of each quantity that it sets. */
export interface Spot {
  readonly position: number;
  readonly band: Band;
  readonly logs: Float64Array;
}

export function spotAt(band: Band, paths: readonly string[], position: number): Spot {
  const logs = new Float64Array(paths.length);
  for (let at = 0; at < paths.length; at++) logs[at] = band.curves[paths[at]].log(position);
  return { position, band, logs };
}

export function weighted(weights: Float64Array, { logs }: Pick<Spot, "logs">): number {
  let sum = 0;
  for (let at = 0; at < logs.length; at++) sum += weights[at] * logs[at];
  return sum;
}

/** A range of one axis: part of one band, or a run of whole ones. */
export abstract class Stretch {
  abstract readonly low: number;
  abstract readonly high: number;

  static over(bands: readonly Band[], paths: readonly string[]): Stretch {
    if (bands.length > 1) {
      const middle = bands.length >> 1;
      return new Run(Stretch.over(bands.slice(0, middle), paths), Stretch.over(bands.slice(middle), paths));
    }
    const [band] = bands;
    return new Smooth(paths, spotAt(band, paths, band.range[0]), spotAt(band, paths, band.range[1]));
  }

  /** A true lower bound on the weighted sum of the logarithms, over the whole stretch. */
  abstract least(weights: Float64Array): number;
  /** The end, of this or of any of its bands, at which that sum is least. */
  abstract bestEnd(weights: Float64Array): Spot;
  abstract halves(): readonly [Stretch, Stretch];
  abstract ends(): readonly [Spot, Spot];
  /** Enough spots to show its shape: the ends of each band, and the middle of a single one. */
  abstract samples(): readonly Spot[];
  abstract spot(position: number): Spot;
  /** Where two bands meet, the same altitude is a different spot in each. */
  abstract holds(spot: Spot): boolean;
}

class Run extends Stretch {
  readonly low: number;
  readonly high: number;
  private sampled?: readonly Spot[];
  /** By the weights of a cut, which are asked for again in every box that holds this run. */
  private readonly leasts = new Map<Float64Array, number>();
  private readonly bestEnds = new Map<Float64Array, Spot>();

  constructor(
    private readonly lower: Stretch,
    private readonly upper: Stretch,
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

  bestEnd(weights: Float64Array): Spot {
    let end = this.bestEnds.get(weights);
    if (!end)
      this.bestEnds.set(
        weights,
        (end = better(weights, this.lower.bestEnd(weights), this.upper.bestEnd(weights))),
      );
    return end;
  }

  halves(): readonly [Stretch, Stretch] {
    return [this.lower, this.upper];
  }

  ends(): readonly [Spot, Spot] {
    return [this.lower.ends()[0], this.upper.ends()[1]];
  }

  samples(): readonly Spot[] {
    const edges = (part: Stretch): readonly Spot[] => (part instanceof Run ? part.samples() : part.ends());
    if (this.sampled) return this.sampled;
    const [lower, upper] = [edges(this.lower), edges(this.upper)];
    // Where nothing jumps between two bands, one spot serves for both.
    const meets = upper[0].logs.every((log, at) => Math.abs(log - lower[lower.length - 1].logs[at]) < 1e-9);
    return (this.sampled = [...lower, ...upper.slice(meets ? 1 : 0)]);
  }

  spot(position: number): Spot {
    return (position < this.upper.low ? this.lower : this.upper).spot(position);
  }

  holds(spot: Spot): boolean {
    return (
      spot.position >= this.low &&
      spot.position <= this.high &&
      (this.lower.holds(spot) || this.upper.holds(spot))
    );
  }
}

class Smooth extends Stretch {
  readonly low: number;
  readonly high: number;
  /** The least and the greatest slope of each logarithm, in turn. */
  private readonly slopes: Float64Array;
  private split?: readonly [Stretch, Stretch];

  constructor(
    private readonly paths: readonly string[],
    private readonly first: Spot,
    private readonly last: Spot,
  ) {
    super();
    this.low = first.position;
    this.high = last.position;
    this.slopes = new Float64Array(2 * paths.length);
    for (let at = 0; at < paths.length; at++) {
      const slope = first.band.curves[paths[at]].slope(this.low, this.high);
      this.slopes[2 * at] = slope[0];
      this.slopes[2 * at + 1] = slope[1];
    }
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

  bestEnd(weights: Float64Array): Spot {
    return better(weights, this.first, this.last);
  }

  halves(): readonly [Stretch, Stretch] {
    const { paths, first, last } = this;
    if (this.split) return this.split;
    const middle = spotAt(first.band, paths, (this.low + this.high) / 2);
    return (this.split = [new Smooth(paths, first, middle), new Smooth(paths, middle, last)]);
  }

  ends(): readonly [Spot, Spot] {
    return [this.first, this.last];
  }

  samples(): readonly Spot[] {
    return [this.first, this.halves()[0].ends()[1], this.last];
  }

  spot(position: number): Spot {
    return spotAt(this.first.band, this.paths, position);
  }

  holds({ band, position }: Spot): boolean {
    return band === this.first.band && position >= this.low && position <= this.high;
  }
}

function better(weights: Float64Array, first: Spot, second: Spot): Spot {
  return weighted(weights, second) < weighted(weights, first) ? second : first;
}
