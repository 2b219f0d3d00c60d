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

/** `count` evenly spaced numbers, with both ends exact. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  const values: number[] = [];
  for (let at = 0; at < count; at++)
    values.push(at > 0 && at === count - 1 ? to : from + ((to - from) * at) / Math.max(1, count - 1));
  return values;
}

/** Cubic interpolation that never overshoots the data (Fritsch and Butland, 1984). */
export class MonotoneCubic {
  private readonly pieces: (Polynomial | undefined)[] = [];

  constructor(
    readonly xs: readonly number[],
    private readonly ys: readonly number[],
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

  private slope(at: number): number {
    const { xs, ys } = this;
    const last = xs.length - 1;
    const width = (interval: number): number => xs[interval + 1] - xs[interval];
    const chord = (interval: number): number => (ys[interval + 1] - ys[interval]) / width(interval);
    if (last === 1) return chord(0);
    if (at === 0 || at === last) {
      const [near, far] = at === 0 ? [0, 1] : [last - 1, last - 2];
      const slope =
        ((2 * width(near) + width(far)) * chord(near) - width(near) * chord(far)) /
        (width(near) + width(far));
      return slope * chord(near) <= 0
        ? 0
        : Math.abs(slope) > 3 * Math.abs(chord(near))
          ? 3 * chord(near)
          : slope;
    }
    if (chord(at - 1) * chord(at) <= 0) return 0;
    const before = 2 * width(at) + width(at - 1);
    const after = width(at) + 2 * width(at - 1);
    return (before + after) / (before / chord(at - 1) + after / chord(at));
  }
}
