import { InputError } from "../errors.js";
import { formatList, formatNumber, formatPercent } from "../format.js";
import { evenlySpaced, interpolate, intervalOf, MonotoneCubic } from "./interpolation.js";
import { fitPolynomial } from "./polynomial.js";
import { fitSoftmaxAffine, softmaxAffineAt, type SoftmaxAffine } from "./softmax-affine.js";

/** An airfoil's drag against lift at one Reynolds number. */
export interface Polar {
  readonly reynolds: number;
  readonly lift: readonly number[];
  readonly drag: readonly number[];
  /** The pitching moment coefficient about the quarter chord, where the data has it. */
  readonly moment?: readonly number[];
}

/** What keeps sizing from the places where a fit falls short of its polars. */
export interface PolarGuard {
  /** Planes, like the fit's terms, that the drag must lie above. */
  readonly floors: readonly (readonly number[])[];
  /** A factor on all the drag, for what the floors could not mend. It is 1 for an ordinary airfoil. */
  readonly correction: number;
}

/** ln(drag) as a softmax-affine function of ln(lift) and ln(Reynolds number / reference). */
export interface PolarFit extends SoftmaxAffine {
  readonly version: 1;
  readonly kind: "polar-fit";
  readonly origin: string;
  readonly reference: number;
  /** The stall is at `maxLift` · (Reynolds number / reference)^`maxLiftPower`, which no polar falls short of. */
  readonly maxLift: number;
  readonly maxLiftPower: number;
  /** The fit runs from this lift coefficient up to the share `mostLift` of the stall's. */
  readonly leastLift: number;
  readonly mostLift: number;
  readonly rmsError: number;
  readonly maxError: number;
  /** Left out, it is worked out when first needed. */
  readonly guard?: PolarGuard;
  /** The data, with lift and Reynolds number rising. */
  readonly polars: readonly Polar[];
  /** The mean quarter-chord moment coefficient, over lift from 0.4 to 0.9 of the stall's. */
  readonly moment?: number;
  /** What was left out of the data. */
  readonly warnings?: readonly string[];
}

export const MOST_POLAR_TERMS = 6;
/** Nearer the stall the drag soars, and a fit that followed it would be worse where aircraft fly. */
const MOST_LIFT = 0.9;
const LEAST_LIFT = 0.2;

export function fittedDrag(
  fit: SoftmaxAffine & { reference: number },
  lift: number,
  reynolds: number,
): number {
  return Math.exp(softmaxAffineAt(fit, [Math.log(lift), Math.log(reynolds / fit.reference)]));
}

/** What was left out of the polars, and whether the fit is poor. */
export function polarWarnings({ rmsError, maxError, guard, warnings = [] }: PolarFit): string[] {
  const all = [...warnings];
  if (rmsError > 0.05 || maxError > 0.2)
    all.push(
      `The polars are far from convex in log space, so the fit is loose: its drag is out by ${formatPercent(Math.expm1(rmsError), 2)} RMS, and by ${formatPercent(Math.expm1(maxError), 2)} at worst. Leave out Reynolds numbers far from the design's, and check a design with "solstice evaluate".`,
    );
  if (guard && guard.correction > 1.05)
    all.push(
      `The fit falls short of the polars in places, so sizing adds ${formatPercent(guard.correction - 1, 2)} to all the profile drag. Look for stray points in the polars.`,
    );
  return all;
}

/** Interpolates the polars themselves, in logarithms between Reynolds numbers, and level beyond them. */
export class PolarTable {
  private readonly logReynolds: number[];
  private readonly curves: MonotoneCubic[];
  private readonly stalls: number[];

  constructor(polars: readonly Polar[]) {
    this.logReynolds = polars.map((polar) => Math.log(polar.reynolds));
    this.curves = polars.map((polar) => new MonotoneCubic(polar.lift, polar.drag));
    this.stalls = polars.map((polar) => polar.lift[polar.lift.length - 1]);
  }

  drag(lift: number, reynolds: number): number {
    const at = intervalOf(this.logReynolds, Math.log(reynolds));
    const logDrag = (polar: number): number =>
      Math.log(this.curves[polar].at(Math.max(this.curves[polar].xs[0], Math.min(this.stalls[polar], lift))));
    return Math.exp(
      interpolate(
        [this.logReynolds[at], this.logReynolds[at + 1]],
        [logDrag(at), logDrag(at + 1)],
        Math.log(reynolds),
      ),
    );
  }

  maxLift(reynolds: number): number {
    return interpolate(this.logReynolds, this.stalls, Math.log(reynolds));
  }
}

/** Takes each polar's points in order of angle of attack. */
export function fitPolars(given: readonly Polar[], origin: string): PolarFit {
  const polars = given.map(attachedBranch).sort((first, second) => first.reynolds - second.reynolds);
  if (polars.length < 2) {
    throw new InputError(
      "Polars at two or more Reynolds numbers are needed. Give several that span the design's, such as 100,000 to 1,000,000.",
    );
  }
  const reference = Math.sqrt(polars[0].reynolds * polars[polars.length - 1].reynolds);
  const logReynolds = polars.map((polar) => Math.log(polar.reynolds / reference));
  const logStalls = polars.map((polar) => Math.log(polar.lift[polar.lift.length - 1]));
  const line = fitPolynomial(logReynolds, logStalls, 1);
  const maxLiftPower = line.coefficients[1] / line.scale;
  const maxLift = Math.exp(
    Math.min(...logStalls.map((logStall, at) => logStall - maxLiftPower * logReynolds[at])),
  );
  const leastLift = Math.max(LEAST_LIFT, ...polars.map((polar) => polar.lift[0]));
  if (leastLift > 0.8 * MOST_LIFT * Math.exp(Math.min(...logStalls))) {
    throw new InputError(
      "The polars share too little range of lift. Run each from about zero lift up to the stall.",
    );
  }

  // An even grid, so that the fit does not lean towards wherever the points happen to crowd.
  const table = new PolarTable(polars);
  const grid = evenlySpaced(logReynolds[0], logReynolds[polars.length - 1], 15).flatMap((logRatio) =>
    evenlySpaced(leastLift, MOST_LIFT * maxLift * Math.exp(maxLiftPower * logRatio), 21).map((lift) => ({
      lift,
      logRatio,
    })),
  );
  const outputs = Float64Array.from(grid, ({ lift, logRatio }) =>
    Math.log(table.drag(lift, reference * Math.exp(logRatio))),
  );
  const inputs = Float64Array.from(grid.flatMap(({ lift, logRatio }) => [Math.log(lift), logRatio]));
  // Endurance is flown at high lift, so errors there count for more.
  const weights = Float64Array.from(grid, ({ lift }) => lift);
  const fit = fitSoftmaxAffine(
    { dimensions: 2, inputs, outputs, weights },
    { terms: MOST_POLAR_TERMS, restarts: 8, mostSteps: 200, goodEnough: 1e-3 },
  );
  const errors = grid.map(({ lift, logRatio }, at) =>
    Math.abs(softmaxAffineAt(fit, [Math.log(lift), logRatio]) - outputs[at]),
  );
  const rmsError = Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
  const moment = meanMoment(polars);
  const warnings = deepStallWarnings(given);
  return {
    version: 1,
    kind: "polar-fit",
    origin,
    reference,
    ...fit,
    maxLift,
    maxLiftPower,
    leastLift,
    mostLift: MOST_LIFT,
    rmsError,
    maxError: Math.max(...errors),
    polars,
    ...(moment !== undefined && { moment }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/**
 * Where the stall is: at the first peak of lift. Lift that comes back with little more drag had only met a laminar
 * bubble. With far more, the flow has separated.
 */
function stallOf({ lift, drag }: Polar): number {
  let top = Math.max(
    0,
    lift.findIndex((value) => value >= LEAST_LIFT),
  );
  let trough = Infinity;
  for (let at = top + 1; at < lift.length; at++) {
    if (lift[at] <= lift[top]) trough = Math.min(trough, lift[at]);
    else if (trough >= lift[top] || drag[at] < drag[top] * (trough > 0.95 * lift[top] ? 2 : 1.5))
      [top, trough] = [at, Infinity];
  }
  return top;
}

/** The points over which lift rises, from the stall at negative lift to that at positive. */
function attachedBranch(polar: Polar): Polar {
  const { reynolds, lift, drag, moment } = polar;
  const top = stallOf(polar);
  const bottom = lift.reduce((best, value, at) => (at < top && value < lift[best] ? at : best), 0);
  const kept = [bottom];
  for (let at = bottom + 1; at <= top; at++)
    if (lift[at] > lift[kept[kept.length - 1]] && lift[at] <= lift[top]) kept.push(at);
  if (kept.length < 4 || lift[top] <= 0) {
    throw new InputError(
      `The polar at Reynolds number ${formatNumber(reynolds)} has fewer than 4 points of rising lift. Run it from about zero lift up to the stall.`,
    );
  }
  const keep = (values: readonly number[]): number[] => kept.map((at) => values[at]);
  const hasMoment = moment && keep(moment).every(Number.isFinite);
  return { reynolds, lift: keep(lift), drag: keep(drag), ...(hasMoment && { moment: keep(moment) }) };
}

/** Says where more lift than the stall's was passed over. */
function deepStallWarnings(given: readonly Polar[]): string[] {
  const deep = given.filter((polar) => {
    const stall = polar.lift[stallOf(polar)];
    return polar.lift.some((lift) => lift > 1.02 * stall);
  });
  if (deep.length === 0) return [];
  const numbers = formatList(
    deep.map(({ reynolds }) => formatNumber(reynolds)),
    5,
  );
  return [
    `At Reynolds number ${numbers} the lift rises again in deep stall. The first peak is taken as the stall, and the points after it were left out.`,
  ];
}

/** Each polar counts alike, on an even grid of lift. */
function meanMoment(polars: readonly Polar[]): number | undefined {
  const moments = polars.flatMap(({ lift, moment }) =>
    moment
      ? evenlySpaced(0.4, MOST_LIFT, 21).map((share) =>
          interpolate(lift, moment, share * lift[lift.length - 1]),
        )
      : [],
  );
  return moments.length > 0 ? moments.reduce((sum, value) => sum + value, 0) / moments.length : undefined;
}
