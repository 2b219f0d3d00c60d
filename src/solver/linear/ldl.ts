import { minimumDegreeOrder } from "./ordering.js";

/** A pivot this small beside its diagonal entry is rounding error. */
const PIVOT_NOISE = 1e-15;
const PIVOT_REPAIR = 1e-11;

/**
 * Sparse L·D·Lᵀ of a symmetric matrix with a fixed pattern. The ordering and the pattern of L are found
 * once. Callers write the matrix into `entries`, at the places `slot` gives, and it is factored in place.
 */
export class SparseLdl {
  /** Column by column, each with its diagonal first. */
  readonly entries: Float64Array;
  private readonly size: number;
  private readonly order: Int32Array;
  private readonly position: Int32Array;
  private readonly columnStart: Int32Array;
  private readonly rowOfEntry: Int32Array;
  private readonly rowStart: Int32Array;
  private readonly columnInRow: Int32Array;
  private readonly entryInRow: Int32Array;
  private readonly work: Float64Array;

  /** `neighbours` lists the off-diagonal entries of each row, without repeats. */
  constructor(neighbours: readonly number[][]) {
    const size = (this.size = neighbours.length);
    const order = (this.order = minimumDegreeOrder(neighbours.map((list) => list.slice())));
    const position = (this.position = new Int32Array(size));
    for (let index = 0; index < size; index++) position[order[index]] = index;

    // Row r of L is the set of nodes met when climbing the elimination tree from the entries of row r.
    const parent = new Int32Array(size).fill(-1);
    const visitedBy = new Int32Array(size);
    const columnStart = (this.columnStart = new Int32Array(size + 1));
    const rowStart = (this.rowStart = new Int32Array(size + 1));
    const columns: number[] = [];
    for (let row = 0; row < size; row++) {
      visitedBy[row] = row;
      const list = neighbours[order[row]];
      for (let at = 0; at < list.length; at++) {
        let column = position[list[at]];
        while (column < row && visitedBy[column] !== row) {
          visitedBy[column] = row;
          columns.push(column);
          columnStart[column + 1]++;
          if (parent[column] < 0) parent[column] = row;
          column = parent[column];
        }
      }
      rowStart[row + 1] = columns.length;
    }
    for (let column = 0; column < size; column++) columnStart[column + 1] += columnStart[column] + 1;

    this.columnInRow = new Int32Array(columns);
    this.entryInRow = new Int32Array(columns.length);
    this.rowOfEntry = new Int32Array(columnStart[size]);
    const nextFree = columnStart.slice(0, size);
    for (let row = 0; row < size; row++) {
      this.rowOfEntry[nextFree[row]++] = row;
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) {
        const entry = nextFree[columns[at]]++;
        this.rowOfEntry[entry] = row;
        this.entryInRow[at] = entry;
      }
    }
    this.entries = new Float64Array(columnStart[size]);
    this.work = new Float64Array(size);
  }

  slot(first: number, second: number): number {
    const one = this.position[first];
    const other = this.position[second];
    const row = one > other ? one : other;
    const column = one > other ? other : one;
    let low = this.columnStart[column];
    if (row === column) return low;
    let high = this.columnStart[column + 1] - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rowOfEntry[middle] < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * Factors, and returns the number of negative pivots. With `positiveCount` given the matrix is taken as
   * quasi-definite, positive in its first so many rows, and a pivot lost to rounding is replaced.
   */
  factor(positiveCount = -1): number {
    const { size, entries, work, columnStart, rowOfEntry, rowStart, columnInRow, entryInRow, order } = this;
    let negatives = 0;
    for (let column = 0; column < size; column++) {
      const first = columnStart[column];
      const end = columnStart[column + 1];
      for (let entry = first; entry < end; entry++) work[rowOfEntry[entry]] = entries[entry];

      for (let at = rowStart[column], last = rowStart[column + 1]; at < last; at++) {
        const earlier = columnInRow[at];
        const from = entryInRow[at];
        const multiplier = entries[from] * entries[columnStart[earlier]];
        for (let entry = from, stop = columnStart[earlier + 1]; entry < stop; entry++) {
          work[rowOfEntry[entry]] -= multiplier * entries[entry];
        }
      }

      let pivot = work[column];
      if (positiveCount >= 0) {
        const sign = order[column] < positiveCount ? 1 : -1;
        const scale = Math.abs(entries[first]);
        if (!(sign * pivot > PIVOT_NOISE * scale))
          pivot = sign * Math.max(PIVOT_REPAIR * scale, -sign * pivot);
      }
      if (!(pivot > 0)) negatives++;
      entries[first] = pivot;
      const inverse = 1 / pivot;
      for (let entry = first + 1; entry < end; entry++) entries[entry] = work[rowOfEntry[entry]] * inverse;
    }
    return negatives;
  }

  /** Solves in place. Rows beyond the end of `vector` have a zero right-hand side and are not returned. */
  solve(vector: Float64Array): void {
    const { size, entries, work, columnStart, rowOfEntry, position } = this;
    const given = vector.length;
    for (let index = 0; index < given; index++) work[position[index]] = vector[index];
    for (let index = given; index < size; index++) work[position[index]] = 0;
    for (let column = 0; column < size; column++) {
      const value = work[column];
      for (let entry = columnStart[column] + 1, end = columnStart[column + 1]; entry < end; entry++) {
        work[rowOfEntry[entry]] -= value * entries[entry];
      }
    }
    for (let column = size - 1; column >= 0; column--) {
      const first = columnStart[column];
      let value = work[column] / entries[first];
      for (let entry = first + 1, end = columnStart[column + 1]; entry < end; entry++) {
        value -= entries[entry] * work[rowOfEntry[entry]];
      }
      work[column] = value;
    }
    for (let index = 0; index < given; index++) vector[index] = work[position[index]];
  }
}
