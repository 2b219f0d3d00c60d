import type { Rows } from "../kernel/vectors.js";

export type SparseRows = Pick<Rows, keyof Rows>;

/** Builds sparse rows entry by entry, summing entries of one row that share an index. */
export class SparseRowsBuilder {
  private readonly start = [0];
  private readonly index: number[] = [];
  private readonly value: number[] = [];
  private readonly placeOf: Int32Array;

  constructor(width: number) {
    this.placeOf = new Int32Array(width).fill(-1);
  }

  get rowCount(): number {
    return this.start.length - 1;
  }

  /** Returns the entry's place in the finished arrays. */
  add(index: number, value: number): number {
    const place = this.placeOf[index];
    if (place >= 0) {
      this.value[place] += value;
      return place;
    }
    this.index.push(index);
    this.value.push(value);
    return (this.placeOf[index] = this.index.length - 1);
  }

  addRow(rows: SparseRows, row: number, scale: number): void {
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      this.add(rows.index[at], scale * rows.value[at]);
    }
  }

  /** Scales the row being built so that its largest entry is 1. Returns what that was, or 1 if all are zero. */
  normaliseRow(): number {
    const { value } = this;
    const first = this.start[this.start.length - 1];
    let largest = 0;
    for (let at = first; at < value.length; at++) largest = Math.max(largest, Math.abs(value[at]));
    for (let at = first; largest > 0 && at < value.length; at++) value[at] /= largest;
    return largest || 1;
  }

  /** Ends the row, leaving out entries no larger than `dropBelow`. Returns its length. */
  endRow(dropBelow = -1): number {
    const { index, value } = this;
    const first = this.start[this.start.length - 1];
    let kept = first;
    for (let at = first; at < index.length; at++) {
      this.placeOf[index[at]] = -1;
      if (Math.abs(value[at]) <= dropBelow) continue;
      index[kept] = index[at];
      value[kept++] = value[at];
    }
    while (index.length > kept) {
      index.pop();
      value.pop();
    }
    this.start.push(kept);
    return kept - first;
  }

  /** Takes back the last rows, which must have no entries. */
  dropEmptyRows(count: number): void {
    this.start.length -= count;
  }

  finish(): SparseRows {
    return {
      start: new Int32Array(this.start),
      index: new Int32Array(this.index),
      value: new Float64Array(this.value),
    };
  }
}
