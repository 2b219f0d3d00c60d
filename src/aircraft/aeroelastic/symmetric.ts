import { EigenvalueDecomposition } from "ml-matrix";

/** A term `weight · (shape · coordinates)²` of a quadratic form. */
export type Square = readonly [weight: number, shape: readonly number[]];

export interface Eigenpair {
  readonly value: number;
  /** Of unit length. */
  readonly vector: readonly number[];
}

/** Those of a sum of squares, the largest value first. */
export function eigenpairsOf(squares: readonly Square[]): Eigenpair[] {
  const size = squares[0][1].length;
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  for (const [weight, shape] of squares)
    for (let row = 0; row < size; row++) {
      const factor = weight * shape[row];
      if (factor !== 0)
        for (let column = 0; column < size; column++) rows[row][column] += factor * shape[column];
    }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(rows, { assumeSymmetric: true });
  return realEigenvalues
    .map((value, at) => ({ value, vector: eigenvectorMatrix.getColumn(at) }))
    .sort((first, second) => second.value - first.value);
}

export function dot(first: readonly number[], second: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}
