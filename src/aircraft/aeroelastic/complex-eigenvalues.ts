import type { Complex, ComplexMatrix } from "./complex.js";

/** A matrix by rows, each entry as its real and then its imaginary part. */
type Packed = Float64Array;
/** The unitary matrix [[u, v], [-v̄, ū]]: the real and imaginary parts of u, and then of v. */
type Rotation = readonly [number, number, number, number];

const NEGLIGIBLE = 1e-13;
/** For each eigenvalue, which takes about three. */
const MOST_STEPS = 200;

/**
 * By the shifted QR algorithm. ml-matrix takes only real matrices, and on the real form of a complex one, whose
 * eigenvalues cluster in conjugate pairs, its iteration can fail to end.
 */
export function eigenvaluesOf({ real, imaginary }: ComplexMatrix): Complex[] {
  const size = real.length;
  const matrix: Packed = new Float64Array(2 * size * size);
  let whole = 0;
  for (let row = 0; row < size; row++)
    for (let column = 0; column < size; column++) {
      whole += Math.abs((matrix[2 * (row * size + column)] = real[row][column]));
      whole += Math.abs((matrix[2 * (row * size + column) + 1] = imaginary[row][column]));
    }
  const values: Complex[] = [];
  for (let last = size - 1, steps = 0; last >= 0;) {
    const corner = 2 * last * (size + 1);
    const value = { real: matrix[corner], imaginary: matrix[corner + 1] };
    let coupling = 0;
    for (let at = 2 * last * size; at < corner; at++) coupling += Math.abs(matrix[at]);
    if (coupling <= NEGLIGIBLE * whole) {
      values.push(value);
      [last, steps] = [last - 1, 0];
    } else if (++steps > MOST_STEPS) throw new Error("The eigenvalues of a complex matrix did not converge.");
    else {
      // Now and then the shift is moved aside, in case it lies as near to one eigenvalue as to another.
      const aside = steps % 10 === 0 ? coupling : 0;
      stepQr(matrix, size, last + 1, value.real + 0.8 * aside, value.imaginary + 0.6 * aside);
    }
  }
  return values;
}

/** Factors the leading `order` rows and columns, less a shift, as QR, and puts RQ plus the shift in their place. */
function stepQr(
  matrix: Packed,
  size: number,
  order: number,
  shiftReal: number,
  shiftImaginary: number,
): void {
  const shift = (sign: number): void => {
    for (let at = 0; at < order; at++) {
      matrix[2 * at * (size + 1)] += sign * shiftReal;
      matrix[2 * at * (size + 1) + 1] += sign * shiftImaginary;
    }
  };
  const inverses: { first: number; second: number; rotation: Rotation }[] = [];
  shift(-1);
  for (let first = 0; first < order; first++)
    for (let second = first + 1; second < order; second++) {
      const pivot = 2 * first * (size + 1);
      const below = 2 * (second * size + first);
      const length = Math.sqrt(
        matrix[pivot] ** 2 + matrix[pivot + 1] ** 2 + matrix[below] ** 2 + matrix[below + 1] ** 2,
      );
      if (length === 0) continue;
      const rotation: Rotation = [
        matrix[pivot] / length,
        matrix[pivot + 1] / length,
        matrix[below] / length,
        matrix[below + 1] / length,
      ];
      inverses.push({ first, second, rotation });
      rotate(matrix, pivot, below, 2, order - first, [rotation[0], -rotation[1], rotation[2], -rotation[3]]);
    }
  for (const { first, second, rotation } of inverses)
    rotate(matrix, 2 * first, 2 * second, 2 * size, order, rotation);
  shift(1);
}

/** Mixes two rows or two columns, given where each starts and the stride between their entries. */
function rotate(
  matrix: Packed,
  first: number,
  second: number,
  stride: number,
  count: number,
  by: Rotation,
): void {
  for (let x = first, y = second; x < first + count * stride; x += stride, y += stride) {
    const xReal = matrix[x];
    const xImaginary = matrix[x + 1];
    const yReal = matrix[y];
    const yImaginary = matrix[y + 1];
    matrix[x] = by[0] * xReal - by[1] * xImaginary + by[2] * yReal - by[3] * yImaginary;
    matrix[x + 1] = by[0] * xImaginary + by[1] * xReal + by[2] * yImaginary + by[3] * yReal;
    matrix[y] = by[0] * yReal + by[1] * yImaginary - by[2] * xReal - by[3] * xImaginary;
    matrix[y + 1] = by[0] * yImaginary - by[1] * yReal - by[2] * xImaginary + by[3] * xReal;
  }
}
