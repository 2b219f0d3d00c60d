import { Factors, LONGEST_FOLDED, OuterProducts } from "../kernel/factors.js";
import { LdlPattern } from "./ldl.js";
import type { SparseRows } from "./sparse-rows.js";

/** Where the products of some sparse vectors go in the factor of their sum. */
export class OuterProductPattern {
  readonly ldl: LdlPattern;
  readonly slots: Int32Array;

  constructor(
    private readonly size: number,
    private readonly vectors: SparseRows,
  ) {
    const { start, index } = vectors;
    const count = start.length - 1;
    const ldl = (this.ldl = new LdlPattern(couplings(size, vectors)));

    let slotCount = size;
    for (let vector = 0; vector < count; vector++) {
      const length = start[vector + 1] - start[vector];
      slotCount += length > LONGEST_FOLDED ? length + 1 : (length * (length + 1)) / 2;
    }
    const slots = (this.slots = new Int32Array(slotCount));
    let next = 0;
    for (; next < size; next++) slots[next] = ldl.slot(next, next);
    for (let vector = 0, ownRow = size; vector < count; vector++) {
      const first = start[vector];
      const end = start[vector + 1];
      if (end - first > LONGEST_FOLDED) {
        for (let at = first; at < end; at++) slots[next++] = ldl.slot(ownRow, index[at]);
        slots[next++] = ldl.slot(ownRow, ownRow);
        ownRow++;
        continue;
      }
      for (let at = first; at < end; at++) {
        for (let other = first; other <= at; other++) slots[next++] = ldl.slot(index[at], index[other]);
      }
    }
  }

  /** The arrays in which to factor it. */
  system(): OuterProducts {
    const { order, position, columnStart, rowOfEntry, rowStart, columnInRow, entryInRow } = this.ldl;
    const factors = new Factors(order, position, columnStart, rowOfEntry, rowStart, columnInRow, entryInRow);
    return new OuterProducts(this.size, this.vectors, this.slots, factors);
  }
}

/** The off-diagonal pattern: the variables first, then one row for each long vector. */
function couplings(size: number, { start, index }: SparseRows): number[][] {
  const neighbours: number[][] = [];
  const vectorsOf: number[][] = [];
  for (let row = 0; row < size; row++) {
    neighbours.push([]);
    vectorsOf.push([]);
  }
  for (let vector = 0; vector < start.length - 1; vector++) {
    const first = start[vector];
    const end = start[vector + 1];
    if (end - first > LONGEST_FOLDED) {
      for (let at = first; at < end; at++) neighbours[index[at]].push(neighbours.length);
      neighbours.push(Array.from(index.subarray(first, end)));
    } else if (end - first > 1) {
      for (let at = first; at < end; at++) vectorsOf[index[at]].push(vector);
    }
  }
  const seenBy = new Int32Array(size).fill(-1);
  for (let row = 0; row < size; row++) {
    seenBy[row] = row;
    const vectors = vectorsOf[row];
    for (let which = 0; which < vectors.length; which++) {
      for (let at = start[vectors[which]], end = start[vectors[which] + 1]; at < end; at++) {
        if (seenBy[index[at]] === row) continue;
        seenBy[index[at]] = row;
        neighbours[row].push(index[at]);
      }
    }
  }
  return neighbours;
}
