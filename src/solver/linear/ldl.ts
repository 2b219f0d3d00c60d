import { minimumDegreeOrder } from "./ordering.js";

/** The ordering of a symmetric matrix with a fixed pattern, and the pattern of L in its L·D·Lᵀ. */
export class LdlPattern {
  readonly order: Int32Array;
  readonly position: Int32Array;
  /** Column by column, each with its diagonal first. */
  readonly columnStart: Int32Array;
  readonly rowOfEntry: Int32Array;
  readonly rowStart: Int32Array;
  readonly columnInRow: Int32Array;
  readonly entryInRow: Int32Array;

  /** `neighbours` lists the off-diagonal entries of each row, without repeats. */
  constructor(neighbours: readonly number[][]) {
    const size = neighbours.length;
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
  }

  /** The place of an entry among those of the factor. */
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
}
