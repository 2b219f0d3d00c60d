import { solveGame } from "./game.js";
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

/** The cut that has this value at these spots. */
export function cutThrough(
  spots: readonly Spot[],
  value: number,
  weights: Cut["weights"],
  excludes: boolean,
): Cut {
  return {
    excludes,
    weights,
    constant: weights.reduce((sum, ofCase, at) => sum - weighted(ofCase, spots[at]), value),
  };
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

/** What a point pays, in ln(objective), for each unit by which a cut excludes it. */
const EXCLUSION_PRICE = 10;

/** The best mixture of some cuts over a box, and where it is least. */
export interface Mixture {
  readonly cut: Cut;
  readonly spots: Spot[];
  /** For each case, the logarithms that its shares of several spots come to. No one altitude need have them. */
  readonly blends: Float64Array[];
}

/**
 * With several cases, each cut alone dips somewhere in a box, and only their mixture is level. A linear program
 * chooses the mixture, letting each case be a blend of some spots of its stretch. Any mixture is a true cut.
 */
export function mixCuts(cuts: readonly Cut[], stretches: readonly Stretch[]): Mixture | undefined {
  const excludes = cuts.every((cut) => cut.excludes);
  const samples = stretches.map((stretch) => stretch.samples());
  const rows = cuts.map(({ constant, weights, excludes: own }) => ({
    constant,
    options: samples.map((spots, at) => spots.map((spot) => weighted(weights[at], spot))),
    isBarrier: own !== excludes,
  }));
  const latest = rows[rows.length - 1].options.map((payoffs) => payoffs.indexOf(Math.min(...payoffs)));
  const { shares, multipliers } = solveGame(rows, latest);

  const total = rows.reduce((sum, { isBarrier }, at) => (isBarrier ? sum : sum + multipliers[at]), 0);
  if (!(total > 0.5)) return undefined;
  const used = Array.from(cuts.keys()).filter((at) => multipliers[at] > 0);
  const mix = (part: (cut: Cut) => number): number =>
    used.reduce((sum, at) => sum + multipliers[at] * part(cuts[at]), 0) / total;
  const blend = (at: number, part: (spot: Spot) => number): number =>
    samples[at].reduce((sum, spot, which) => sum + shares[at][which] * part(spot), 0);
  return {
    cut: {
      excludes,
      constant: mix((cut) => cut.constant),
      weights: cuts[0].weights.map((ofCase, at) =>
        ofCase.map((_, which) => mix((cut) => cut.weights[at][which])),
      ),
    },
    spots: improved(
      cuts,
      samples,
      stretches.map(
        (stretch, at) =>
          samples[at].find((_, which) => shares[at][which] > 1 - 1e-9) ??
          stretch.spot(
            Math.max(
              stretch.low,
              Math.min(
                stretch.high,
                blend(at, (spot) => spot.position),
              ),
            ),
          ),
      ),
    ),
    blends: samples.map(([{ logs }], at) => logs.map((_, which) => blend(at, (spot) => spot.logs[which]))),
  };
}

/** The mean of a blend can be a poor spot. This moves one case at a time to a better one, where there is one. */
function improved(cuts: readonly Cut[], samples: readonly (readonly Spot[])[], first: Spot[]): Spot[] {
  const scales = cuts.map(({ excludes }) =>
    excludes && cuts.some((cut) => !cut.excludes) ? EXCLUSION_PRICE : 0,
  );
  const merit = (values: readonly number[]): number => {
    let [estimate, excess] = [-Infinity, 0];
    values.forEach((value, at) => {
      if (scales[at] > 0) excess = Math.max(excess, scales[at] * value);
      else estimate = Math.max(estimate, value);
    });
    return estimate + excess;
  };
  const spots = [...first];
  let values = cuts.map((cut) => valueAt(cut, spots));
  for (let turn = 0, idle = 0; idle < spots.length && turn < 3 * spots.length; turn++, idle++) {
    const at = turn % spots.length;
    const others = values.map((value, which) => value - weighted(cuts[which].weights[at], spots[at]));
    let least = merit(values) - 1e-7;
    for (const spot of samples[at]) {
      const trial = others.map((value, which) => value + weighted(cuts[which].weights[at], spot));
      if (merit(trial) < least) [spots[at], values, least, idle] = [spot, trial, merit(trial), 0];
    }
  }
  return spots;
}
