/**
 * The normal equations of a small least-squares problem, with damping. The softmax fitter solves thousands of
 * these in a trade study, where a matrix library's allocations would cost more than the arithmetic.
 */
export class DampedSystem {
  private readonly matrix: Float64Array;
  private readonly side: Float64Array;
  private readonly factor: Float64Array;

  constructor(private readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.side = new Float64Array(size);
  }

  clear(): void {
    this.matrix.fill(0);
    this.side.fill(0);
  }

  /** Adds the equation row·x = value. */
  add(row: Float64Array, value: number, weight: number): void {
    const { size, matrix, side } = this;
    for (let first = 0; first < size; first++) {
      const scaled = weight * row[first];
      side[first] += scaled * value;
      for (let second = 0; second <= first; second++) matrix[first * size + second] += scaled * row[second];
    }
  }

  /** By Cholesky factorisation, with `damping` added to the diagonal. */
  solve(damping: number, result: Float64Array): void {
    const { size, matrix, factor, side } = this;
    for (let row = 0; row < size; row++) {
      let value = side[row];
      for (let column = 0; column <= row; column++) {
        let sum = matrix[row * size + column];
        for (let at = 0; at < column; at++) sum -= factor[row * size + at] * factor[column * size + at];
        if (column === row) {
          factor[row * size + row] = Math.sqrt(Math.max(sum, 0) + damping);
        } else {
          factor[row * size + column] = sum / factor[column * size + column];
          value -= factor[row * size + column] * result[column];
        }
      }
      result[row] = value / factor[row * size + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let at = row + 1; at < size; at++) result[row] -= factor[at * size + row] * result[at];
      result[row] /= factor[row * size + row];
    }
  }
}
