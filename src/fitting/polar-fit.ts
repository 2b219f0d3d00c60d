import { InputError } from "../errors.js";
import { formatPercent } from "../format.js";
import { evenlySpaced, interpolate, intervalOf, MonotoneCubic } from "./interpolation.js";
import { fitPolynomial } from "./polynomial.js";
import { fitSoftmaxAffine, softmaxAffineAt, type SoftmaxAffine } from "./softmax-affine.js";
import { LEAST_LIFT, upToStall, type Polar } from "./stall.js";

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
  const { polars, warnings } = upToStall(given);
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
