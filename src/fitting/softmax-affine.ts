import { seededRandom } from "../random.js";
import { DampedSystem } from "./damped-system.js";
import { fitMaxAffine, planeAt, type Samples } from "./max-affine.js";

/**
 * y = ln Σ exp(softness · (intercept + slopes·x)) / softness (Hoburg, Kirschen and Abbeel, 2016). With x and y
 * logarithms, "y at least this" is a GP constraint. Each term is its intercept and then its slopes.
 */
export interface SoftmaxAffine {
  readonly softness: number;
  readonly terms: readonly (readonly number[])[];
}

export interface SoftmaxOptions {
  readonly terms: number;
  readonly restarts: number;
  /** An RMS error at which to stop trying. */
  readonly goodEnough: number;
  readonly mostSteps: number;
}

/** Beyond these the terms of the constraint overflow, or cancel. */
const LOG_SOFTNESS = { least: Math.log(0.5), most: Math.log(30), first: Math.log(10) };

export function softmaxAffineAt({ softness, terms }: SoftmaxAffine, inputs: readonly number[]): number {
  const values = terms.map((term) =>
    inputs.reduce((sum, input, axis) => sum + term[axis + 1] * input, term[0]),
  );
  const largest = Math.max(...values);
  return (
    largest +
    Math.log(values.reduce((sum, value) => sum + Math.exp(softness * (value - largest)), 0)) / softness
  );
}

/** Least squares from max-affine starts, the same on every run. The inputs should be centred on zero. */
export function fitSoftmaxAffine(samples: Samples, options: SoftmaxOptions): SoftmaxAffine {
  const { dimensions, outputs } = samples;
  const count = options.terms;
  if (count === 1)
    return { softness: 1, terms: [Array.from(fitMaxAffine(samples, new Int32Array(outputs.length), 1))] };

  const random = seededRandom(count);
  const fitter = new LevenbergMarquardt(samples, count);
  const goal = options.goodEnough ** 2 * samples.weights.reduce((sum, weight) => sum + weight);
  let best = { error: Infinity, parameters: fitter.parameters };
  for (let start = 0; start <= options.restarts && best.error > goal; start++) {
    const centres = Array.from({ length: count }, (_, at) =>
      Math.floor((outputs.length * (at + (start === 0 ? 0.5 : random()))) / count),
    );
    const error = fitter.minimise(
      fitMaxAffine(samples, nearestCentres(samples, centres), count),
      goal,
      options.mostSteps,
    );
    if (error < best.error) best = { error, parameters: fitter.parameters.slice() };
  }
  const width = dimensions + 1;
  const softness = Math.exp(best.parameters[count * width]);
  const height = (term: number, sample: number): number => planeAt(best.parameters, term, samples, sample);
  const all = Array.from({ length: count }, (_, term) => term);
  // A term that is negligible at every sample would only hamper the solver.
  const matters = (term: number): boolean =>
    outputs.some((_, sample) =>
      all.every((other) => softness * (height(term, sample) - height(other, sample)) > -12),
    );
  return {
    softness,
    terms: all
      .filter(matters)
      .map((term) => Array.from(best.parameters.subarray(term * width, (term + 1) * width))),
  };
}

function nearestCentres({ dimensions, inputs, outputs }: Samples, centres: readonly number[]): Int32Array {
  const groups = new Int32Array(outputs.length);
  for (let sample = 0; sample < outputs.length; sample++) {
    let least = Infinity;
    for (let group = 0; group < centres.length; group++) {
      let distance = 0;
      for (let axis = 0; axis < dimensions; axis++)
        distance += (inputs[sample * dimensions + axis] - inputs[centres[group] * dimensions + axis]) ** 2;
      if (distance >= least) continue;
      least = distance;
      groups[sample] = group;
    }
  }
  return groups;
}

class LevenbergMarquardt {
  /** The planes, then the logarithm of the softness. */
  readonly parameters: Float64Array;
  private readonly trial: Float64Array;
  private readonly row: Float64Array;
  private readonly values: Float64Array;
  private readonly shares: Float64Array;
  private readonly system: DampedSystem;

  constructor(
    private readonly samples: Samples,
    private readonly count: number,
  ) {
    const size = count * (samples.dimensions + 1) + 1;
    this.parameters = new Float64Array(size);
    this.trial = new Float64Array(size);
    this.row = new Float64Array(size);
    this.values = new Float64Array(count);
    this.shares = new Float64Array(count);
    this.system = new DampedSystem(size);
  }

  /** Returns the weighted sum of squared errors. */
  minimise(planes: Float64Array, goal: number, mostSteps: number): number {
    const { parameters, trial, system } = this;
    const last = parameters.length - 1;
    parameters.set(planes);
    parameters[last] = LOG_SOFTNESS.first;
    let damping = 1e-4;
    let error = this.error(parameters, true);
    for (let step = 0; step < mostSteps && error > goal && damping < 1e4; step++) {
      system.solve(damping, trial);
      for (let at = 0; at <= last; at++) trial[at] += parameters[at];
      trial[last] = Math.max(LOG_SOFTNESS.least, Math.min(LOG_SOFTNESS.most, trial[last]));
      const trialError = this.error(trial, false);
      if (!(trialError < error)) {
        damping *= 6;
        continue;
      }
      const settled = error - trialError < (3 / mostSteps ** 2) * error && damping < 1e-5;
      parameters.set(trial);
      if (settled) return trialError;
      error = this.error(parameters, true);
      damping = Math.max(1e-9, damping / 5);
    }
    return error;
  }

  private error(parameters: Float64Array, linearise: boolean): number {
    const { samples, count, values, shares, row, system } = this;
    const { dimensions, inputs, outputs, weights } = samples;
    const last = parameters.length - 1;
    const softness = Math.exp(parameters[last]);
    if (linearise) system.clear();
    let total = 0;
    for (let sample = 0; sample < outputs.length; sample++) {
      let largest = -Infinity;
      for (let term = 0; term < count; term++)
        largest = Math.max(largest, (values[term] = planeAt(parameters, term, samples, sample)));
      let sum = 0;
      for (let term = 0; term < count; term++)
        sum += shares[term] = Math.exp(softness * (values[term] - largest));
      const fitted = largest + Math.log(sum) / softness;
      const miss = outputs[sample] - fitted;
      total += weights[sample] * miss * miss;
      if (!linearise) continue;

      let bySoftness = -fitted;
      for (let term = 0, at = 0; term < count; term++) {
        const share = shares[term] / sum;
        bySoftness += share * values[term];
        row[at++] = share;
        for (let axis = 0; axis < dimensions; axis++) row[at++] = share * inputs[sample * dimensions + axis];
      }
      // At its upper bound the softness is held, so that the other parameters get a true Newton step.
      row[last] = parameters[last] >= LOG_SOFTNESS.most ? 0 : bySoftness;
      system.add(row, miss, weights[sample]);
    }
    return total;
  }
}
