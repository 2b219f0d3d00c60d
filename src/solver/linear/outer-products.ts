import { SparseLdl } from "./ldl.js";
import type { SparseRows } from "./sparse-rows.js";

/** A longer vector gets a row of its own in the factored matrix, in place of a dense block. */
const LONGEST_FOLDED = 24;
const LONG_VECTOR_SUPPORT = 1e-12;

/**
 * Factors shift·I + Σ weight[r]·v[r]·v[r]ᵀ for sparse vectors of a fixed pattern. Every Newton system of the
 * solver has this form. With long vectors set apart and no negative weight, it is quasi-definite.
 */
export class OuterProductSystem {
  readonly weight: Float64Array;
  private readonly ldl: SparseLdl;
  private readonly slots: Int32Array;

  constructor(
    private readonly size: number,
    private readonly vectors: SparseRows,
  ) {
    const { start, index } = vectors;
    const count = start.length - 1;
    this.weight = new Float64Array(count);
    const ldl = (this.ldl = new SparseLdl(couplings(size, vectors)));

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

  /** The number of entries in the factor. */
  get fill(): number {
    return this.ldl.entries.length;
  }

  /** Factors a sum with no negative weight. */
  factorConvex(shift: number): void {
    this.assemble(shift);
    this.ldl.factor(this.size);
  }

  /** Factors a sum with weights of either sign, and says whether it is positive definite. */
  factorIfDefinite(shift: number): boolean {
    const expectedNegatives = this.assemble(shift);
    return this.ldl.factor() === expectedNegatives;
  }

  solve(vector: Float64Array): void {
    this.ldl.solve(vector);
  }

  /** Returns the number of negative pivots that a positive definite sum gives. */
  private assemble(shift: number): number {
    const { size, slots, weight } = this;
    const { start, index, value } = this.vectors;
    const { entries } = this.ldl;
    entries.fill(0);
    let next = size;
    let negatives = 0;
    for (let vector = 0; vector < weight.length; vector++) {
      const first = start[vector];
      const end = start[vector + 1];
      const factor = weight[vector];
      if (end - first > LONGEST_FOLDED) {
        const root = Math.sqrt(Math.abs(factor));
        // A variable that only this vector holds would otherwise have a pivot of nothing.
        const support = LONG_VECTOR_SUPPORT * root * root;
        for (let at = first; at < end; at++) {
          entries[slots[next++]] = root * value[at];
          entries[slots[index[at]]] += support * value[at] * value[at];
        }
        entries[slots[next++]] = factor < 0 ? 1 : -1;
        if (factor >= 0) negatives++;
        continue;
      }
      for (let at = first; at < end; at++) {
        const scaled = factor * value[at];
        for (let other = first; other <= at; other++) entries[slots[next++]] += scaled * value[other];
      }
    }
    for (let row = 0; row < size; row++)
      entries[slots[row]] += shift + ROUNDING * Math.abs(entries[slots[row]]);
    return negatives;
  }
}

/** Each diagonal entry is raised by a few roundings, so that a singular sum factors as a definite one. */
const ROUNDING = 1e-15;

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
