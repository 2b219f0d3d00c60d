import { combineRows } from "../kernel/vectors.js";
import { SparseRowsBuilder, type SparseRows } from "./sparse-rows.js";

/**
 * A matrix followed by weighted sums of runs of its rows: the exponents of terms, then the gradients of
 * the posynomials that they make up. The pattern is fixed; `combine` fills in the sums.
 */
export class RowsWithSums {
  readonly rows: SparseRows;
  readonly places: Int32Array;
  readonly runs: Int32Array;

  /** Sum k is over the rows runs[2k] up to runs[2k + 1]. */
  constructor(
    private readonly source: SparseRows,
    width: number,
    runs: readonly number[],
  ) {
    const builder = new SparseRowsBuilder(width);
    const places: number[] = [];
    const offset = source.index.length;
    for (let run = 0; run < runs.length; run += 2) {
      for (let at = source.start[runs[run]]; at < source.start[runs[run + 1]]; at++) {
        places.push(offset + builder.add(source.index[at], 0));
      }
      builder.endRow();
    }
    const sums = builder.finish();
    const sourceCount = source.start.length - 1;
    const start = new Int32Array(sourceCount + sums.start.length);
    start.set(source.start);
    for (let sum = 1; sum < sums.start.length; sum++) start[sourceCount + sum] = offset + sums.start[sum];
    const index = new Int32Array(offset + sums.index.length);
    index.set(source.index);
    index.set(sums.index, offset);
    this.rows = { start, index, value: new Float64Array(index.length) };
    this.places = new Int32Array(places);
    this.runs = new Int32Array(runs);
  }

  combine(weight: Float64Array): void {
    combineRows(this.source, this.runs, this.places, weight, this.rows.value);
  }
}
