import { fitSoftmaxAffine, softmaxAffineAt, type SoftmaxAffine } from "./softmax-affine.js";

/** A convex piece of a curve in log space: ln y as a softmax-affine function of ln(x / reference). */
export interface Piece extends SoftmaxAffine {
  readonly range: readonly [number, number];
  readonly reference: number;
}

export const MOST_TERMS = 3;
const MOST_PIECES = 12;

export interface PieceOptions {
  /** The RMS log error to reach. */
  readonly tolerance: number;
  /** Smooth data has no false minima, so one quick start is enough. */
  readonly smooth: boolean;
  /** Errors at values below this count for less, in proportion. */
  readonly small?: number;
}

interface Span {
  readonly first: number;
  readonly last: number;
  readonly piece: Piece;
  readonly squares: number;
  /** Where the data is least convex, or -1 when the span is too short to split. */
  readonly split: number;
}

export function pieceAt(piece: Piece, x: number): number {
  return Math.exp(softmaxAffineAt(piece, [Math.log(x / piece.reference)]));
}

/**
 * Covers positive data with convex pieces. The first break is at the peak; then the worst piece is split where
 * the data is least convex, until the RMS log error is within `tolerance`.
 */
export function fitPieces(xs: readonly number[], ys: readonly number[], options: PieceOptions): Piece[] {
  const { tolerance } = options;
  const logXs = xs.map(Math.log);
  const logYs = ys.map(Math.log);
  const last = xs.length - 1;
  const fit = (from: number, to: number): Span => fitSpan(xs, logXs, logYs, from, to, options);

  const peak = logYs.indexOf(Math.max(...logYs));
  const prominence =
    logYs[peak] - Math.max(Math.min(...logYs.slice(0, peak + 1)), Math.min(...logYs.slice(peak)));
  const spans = prominence > 2 * tolerance ? [fit(0, peak), fit(peak, last)] : [fit(0, last)];
  const squares = (): number => spans.reduce((sum, span) => sum + span.squares, 0);
  while (spans.length < MOST_PIECES && squares() > tolerance ** 2 * (last + spans.length)) {
    const worst = spans.reduce((best, span) =>
      span.split >= 0 && (best.split < 0 || span.squares > best.squares) ? span : best,
    );
    if (worst.split < 0) break;
    spans.splice(spans.indexOf(worst), 1, fit(worst.first, worst.split), fit(worst.split, worst.last));
  }
  return spans.map((span) => span.piece);
}

function fitSpan(
  xs: readonly number[],
  logXs: readonly number[],
  logYs: readonly number[],
  first: number,
  last: number,
  { tolerance, smooth, small = 0 }: PieceOptions,
): Span {
  const reference = Math.sqrt(xs[first] * xs[last]);
  const centre = Math.log(reference);
  const inputs = Float64Array.from(logXs.slice(first, last + 1), (logX) => logX - centre);
  const outputs = Float64Array.from(logYs.slice(first, last + 1));
  const weights = outputs.map((output) => Math.min(1, Math.exp(output) / small) ** 2);
  const { depth, bulge, bulgeAt } = convexity(inputs, outputs, weights);

  // Data with no hollow is best met by a line; and a span that will be split anyway is not worth more.
  const hopeless = smooth && bulge > 10 * tolerance;
  const terms = depth < tolerance / 2 || hopeless ? 1 : Math.min(MOST_TERMS, Math.floor(inputs.length / 2));
  const samples = { dimensions: 1, inputs, outputs, weights };
  const effort = smooth
    ? { restarts: 0, mostSteps: 30, goodEnough: tolerance / 2 }
    : { restarts: 4, mostSteps: 100, goodEnough: 1e-3 };
  const piece: Piece = {
    range: [xs[first], xs[last]],
    reference,
    ...fitSoftmaxAffine(samples, { terms, ...effort }),
  };
  const squares = inputs.reduce(
    (sum, input, at) => sum + weights[at] * (softmaxAffineAt(piece, [input]) - outputs[at]) ** 2,
    0,
  );
  const split = last - first < 2 ? -1 : first + (bulge > tolerance / 2 ? bulgeAt : (last - first) >> 1);
  return { first, last, piece, squares, split };
}

/** How far the data falls below the chord of its ends, and how far and where it rises above its convex hull. */
function convexity(
  xs: Float64Array,
  ys: Float64Array,
  weights: Float64Array,
): { depth: number; bulge: number; bulgeAt: number } {
  const above = (at: number, from: number, to: number): number =>
    ys[at] - ys[from] - ((ys[to] - ys[from]) * (xs[at] - xs[from])) / (xs[to] - xs[from]);
  const hull = [0];
  let depth = 0;
  for (let at = 1; at < xs.length; at++) {
    while (hull.length > 1 && above(hull[hull.length - 1], hull[hull.length - 2], at) >= 0) hull.pop();
    hull.push(at);
    depth = Math.max(depth, -above(at, 0, xs.length - 1));
  }
  let bulge = 0;
  let bulgeAt = 0;
  for (let edge = 1; edge < hull.length; edge++) {
    for (let at = hull[edge - 1] + 1; at < hull[edge]; at++) {
      const height = Math.sqrt(weights[at]) * above(at, hull[edge - 1], hull[edge]);
      if (height > bulge) [bulge, bulgeAt] = [height, at];
    }
  }
  return { depth, bulge, bulgeAt };
}
