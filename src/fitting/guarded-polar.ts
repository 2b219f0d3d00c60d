import { evenlySpaced } from "./interpolation.js";
import { PolarTable, type PolarFit, type PolarGuard } from "./polar-fit.js";
import { softmaxAffineAt } from "./softmax-affine.js";

export const MOST_FLOORS = 8;
/** The share of a slender aircraft's drag by which the fit may fall short. Its reserves of energy cover that. */
const SHORTFALL = 0.02;
/** That aircraft's drag coefficient, less its wing's profile. */
const otherDrag = (lift: number): number => 0.002 + lift ** 2 / (Math.PI * 0.9 * 30);

/** A floor is laid this much higher than it must be, so that a few do the work of many. */
const CLEARANCE = 0.006;

const guards = new WeakMap<PolarFit, PolarGuard>();

/**
 * A fit of least squares lies under the polars in places, where an optimiser would go. At the worst of them a floor is
 * laid, parallel to the fit, which it rises above only nearby. This is repeated until no such place is left.
 */
export function guardOf(fit: PolarFit): PolarGuard {
  let guard = fit.guard ?? guards.get(fit);
  if (!guard) guards.set(fit, (guard = makeGuard(fit)));
  return guard;
}

function makeGuard(fit: PolarFit): PolarGuard {
  const { reference, polars, leastLift, mostLift, maxLift, maxLiftPower } = fit;
  const table = new PolarTable(polars);
  // Between two polars the table is straight in logarithms, and the fit convex, so it sags most half way.
  const numbers = polars.flatMap(({ reynolds }, at) =>
    at === 0 ? reynolds : [Math.sqrt(reynolds * polars[at - 1].reynolds), reynolds],
  );
  const points = numbers.flatMap((reynolds) =>
    evenlySpaced(leastLift, mostLift * maxLift * (reynolds / reference) ** maxLiftPower, 23).map((lift) => {
      const drag = table.drag(lift, reynolds);
      const least = Math.log(Math.max(drag / 2, drag - SHORTFALL * (drag + otherDrag(lift))));
      const [x, y] = [Math.log(lift), Math.log(reynolds / reference)];
      return { x, y, least, fitted: softmaxAffineAt(fit, [x, y]) };
    }),
  );

  const floors: number[][] = [];
  const shortfallAt = ({ x, y, least, fitted }: (typeof points)[number]): number =>
    least - Math.max(fitted, ...floors.map((floor) => floor[0] + floor[1] * x + floor[2] * y));
  for (;;) {
    const worst = points.reduce((most, next) => (shortfallAt(next) > shortfallAt(most) ? next : most));
    const shortfall = shortfallAt(worst);
    if (shortfall < 3e-3) return { floors, correction: 1 };
    if (floors.length === MOST_FLOORS) return { floors, correction: Math.exp(shortfall) };
    const { x, y, least, fitted } = worst;
    const slopes = [
      [x + 1e-6, y],
      [x, y + 1e-6],
    ].map((near) => (softmaxAffineAt(fit, near) - fitted) / 1e-6);
    floors.push(
      [least + CLEARANCE - slopes[0] * x - slopes[1] * y, ...slopes].map((value) => Number(value.toFixed(6))),
    );
  }
}
