import { InteriorPoint } from "../solver/gp/interior-point.js";
import { SparseRowsBuilder } from "../solver/linear/sparse-rows.js";
import { weighted, type Spot, type Stretch } from "./stretch.js";

/**
 * constant + Σ weights · logs, over the cases. It bounds ln(objective) from below; or, if it `excludes`, it is
 * positive only where no design is feasible.
 */
export interface Cut {
  readonly excludes: boolean;
  readonly constant: number;
  readonly weights: readonly Float64Array[];
}

export function valueAt({ constant, weights }: Cut, spots: readonly Spot[]): number {
  let sum = constant;
  for (let at = 0; at < spots.length; at++) sum += weighted(weights[at], spots[at]);
  return sum;
}

/** A true lower bound on a cut, over a stretch for each case. */
export function leastOver({ constant, weights }: Cut, stretches: readonly Stretch[]): number {
  let sum = constant;
  for (let at = 0; at < stretches.length; at++) sum += stretches[at].least(weights[at]);
  return sum;
}

/** How far one case's part of a cut is from the straight line between the ends of its stretch. */
export function bowAt(weights: Float64Array, stretch: Stretch, spot: Spot): number {
  const [first, last] = stretch.ends().map((end) => weighted(weights, end));
  const share = stretch.high > stretch.low ? (spot.altitude - stretch.low) / (stretch.high - stretch.low) : 0;
  return Math.abs(weighted(weights, spot) - first - share * (last - first));
}

/**
 * With several cases, each cut alone dips somewhere in a box, and only their mixture is level. A linear program
 * on the cuts' chords chooses the mixture and the lowest point. Any mixture is a true cut, so the chords need not
 * be exact. Returns nothing when the chords leave no point.
 */
export function mixCuts(
  cuts: readonly Cut[],
  stretches: readonly Stretch[],
): { cut: Cut; spots: Spot[] } | undefined {
  const excludes = cuts.every((cut) => cut.excludes);
  const size = stretches.length;
  const rows = new SparseRowsBuilder(size + 1);
  const constants = cuts.map((cut) => {
    const ends = stretches.map((stretch, at) => stretch.ends().map((end) => weighted(cut.weights[at], end)));
    ends.forEach(([first, last], at) => rows.add(at, last - first));
    if (cut.excludes === excludes) rows.add(size, -1);
    rows.endRow(0);
    return ends.reduce((sum, [first]) => sum + first, cut.constant);
  });
  for (let at = 0; at < 2 * size; at++) {
    rows.add(at >> 1, at & 1 ? 1 : -1);
    rows.endRow();
    constants.push(-(at & 1));
  }
  const solver = new InteriorPoint({
    cost: new Float64Array(size + 1).fill(1, size),
    rowStart: Int32Array.from({ length: constants.length + 1 }, (_, row) => row),
    exponents: rows.finish(),
    logCoefficient: Float64Array.from(constants),
  });
  if (solver.solve() !== "optimal") return undefined;

  const { dual, primal } = solver.point;
  const total = cuts.reduce((sum, cut, at) => (cut.excludes === excludes ? sum + dual[at] : sum), 0);
  const mix = (part: (cut: Cut) => number): number =>
    cuts.reduce((sum, cut, at) => sum + dual[at] * part(cut), 0) / total;
  return {
    cut: {
      excludes,
      constant: mix((cut) => cut.constant),
      weights: cuts[0].weights.map((ofCase, at) =>
        ofCase.map((_, which) => mix((cut) => cut.weights[at][which])),
      ),
    },
    spots: stretches.map((stretch, at) =>
      stretch.spot(stretch.low + Math.max(0, Math.min(1, primal[at])) * (stretch.high - stretch.low)),
    ),
  };
}
