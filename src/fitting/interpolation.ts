import { polynomialAt, type Polynomial } from "./polynomial.js";

/** The interval of rising `knots` that holds x, or the nearest one. */
export function intervalOf(knots: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = knots.length - 2;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Straight lines between points, level beyond the ends. */
export function interpolate(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  if (xs.length === 1) return ys[0];
  const at = intervalOf(xs, x);
  const share = Math.max(0, Math.min(1, (x - xs[at]) / (xs[at + 1] - xs[at])));
  return ys[at] + share * (ys[at + 1] - ys[at]);
}

export function mix(first: number, second: number, share: number): number {
  return first === second ? first : first + share * (second - first);
}

/** Where x lies among rising knots, as a position with a fraction. It stops at the ends. */
export function placeAmong(knots: ArrayLike<number>, x: number): number {
  if (knots.length === 1) return 0;
  const at = intervalOf(knots, x);
  return at + Math.max(0, Math.min(1, (x - knots[at]) / (knots[at + 1] - knots[at])));
}

/** A list read at a position with a fraction. */
export function valueAtPlace(values: ArrayLike<number>, place: number): number {
  return mix(values[Math.floor(place)], values[Math.ceil(place)], place % 1);
}

/** `count` evenly spaced numbers, with both ends exact. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  const values: number[] = [];
  for (let at = 0; at < count; at++)
    values.push(at > 0 && at === count - 1 ? to : from + ((to - from) * at) / Math.max(1, count - 1));
  return values;
}

/** Cubic interpolation whose slopes are those of parabolas. It is linear in the data, so it suits a vector's components. */
export class SmoothCubic {
  private readonly pieces: (Polynomial | undefined)[] = [];

  constructor(
    readonly xs: readonly number[],
    protected readonly ys: readonly number[],
  ) {}

  at(x: number): number {
    return polynomialAt(this.piece(intervalOf(this.xs, x)), x);
  }

  piece(at: number): Polynomial {
    return (this.pieces[at] ??= this.fit(at));
  }

  private fit(at: number): Polynomial {
    const { xs, ys } = this;
    const scale = xs[at + 1] - xs[at];
    const rise = ys[at + 1] - ys[at];
    const first = scale * this.slope(at);
    const second = scale * this.slope(at + 1);
    return {
      origin: xs[at],
      scale,
      coefficients: [ys[at], first, 3 * rise - 2 * first - second, first + second - 2 * rise],
    };
  }

  protected slope(at: number): number {
    const last = this.xs.length - 1;
    if (last === 1) return this.chord(0);
    const [near, far] = at === 0 ? [0, 1] : at === last ? [last - 1, last - 2] : [at, at - 1];
    const [width, other] = [this.width(near), this.width(far)];
    return at === 0 || at === last
      ? ((2 * width + other) * this.chord(near) - width * this.chord(far)) / (width + other)
      : (other * this.chord(near) + width * this.chord(far)) / (width + other);
  }

  protected width(interval: number): number {
    return this.xs[interval + 1] - this.xs[interval];
  }

  protected chord(interval: number): number {
    return (this.ys[interval + 1] - this.ys[interval]) / this.width(interval);
  }
}

/** Cubic interpolation that never overshoots the data (Fritsch and Butland, 1984). */
export class MonotoneCubic extends SmoothCubic {
  protected override slope(at: number): number {
    if (at === 0 || at === this.xs.length - 1) {
      const [slope, chord] = [super.slope(at), this.chord(Math.max(0, at - 1))];
      return slope * chord <= 0 ? 0 : Math.abs(slope) > 3 * Math.abs(chord) ? 3 * chord : slope;
    }
    if (this.chord(at - 1) * this.chord(at) <= 0) return 0;
    const before = 2 * this.width(at) + this.width(at - 1);
    const after = this.width(at) + 2 * this.width(at - 1);
    return (before + after) / (before / this.chord(at - 1) + after / this.chord(at));
  }
}
