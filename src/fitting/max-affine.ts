import { DampedSystem } from "./damped-system.js";

/** Points to fit, with the inputs of each in one run of `dimensions` numbers. */
export interface Samples {
  readonly dimensions: number;
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
  readonly weights: Float64Array;
}

/** Plane `plane` of a list of planes, each an intercept and then its slopes, at one sample. */
export function planeAt(
  planes: Float64Array,
  plane: number,
  { dimensions, inputs }: Samples,
  sample: number,
): number {
  const first = plane * (dimensions + 1);
  let value = planes[first];
  for (let axis = 0; axis < dimensions; axis++)
    value += planes[first + 1 + axis] * inputs[sample * dimensions + axis];
  return value;
}

/**
 * Fits the largest of several planes by turns: least squares on each group of samples, then each sample to the
 * plane that is highest there (Magnani and Boyd, 2009). `groups` is the first grouping, and is consumed.
 */
export function fitMaxAffine(samples: Samples, groups: Int32Array, count: number): Float64Array {
  const { dimensions, inputs, outputs, weights } = samples;
  const width = dimensions + 1;
  const planes = new Float64Array(count * width);
  const system = new DampedSystem(width);
  const row = new Float64Array(width).fill(1);
  for (let round = 0; round < 3; round++) {
    for (let plane = 0; plane < count; plane++) {
      system.clear();
      let members = 0;
      for (let sample = 0; sample < outputs.length; sample++) {
        if (groups[sample] !== plane) continue;
        for (let axis = 0; axis < dimensions; axis++) row[axis + 1] = inputs[sample * dimensions + axis];
        system.add(row, outputs[sample], weights[sample]);
        members++;
      }
      // A plane that has lost its samples stays where it was.
      if (round === 0 || members > dimensions)
        system.solve(1e-10, planes.subarray(plane * width, (plane + 1) * width));
    }
    if (count === 1) break;
    for (let sample = 0; sample < outputs.length; sample++) {
      for (let plane = 0; plane < count; plane++) {
        if (planeAt(planes, plane, samples, sample) > planeAt(planes, groups[sample], samples, sample))
          groups[sample] = plane;
      }
    }
  }
  return planes;
}
