import { clear, floats, type Floats, type Whole, type Wholes } from "./memory.js";
import { Rows } from "./vectors.js";

/** A pivot this small beside its diagonal entry is rounding error. */
const PIVOT_NOISE = 1e-15;
const PIVOT_REPAIR = 1e-11;

/** A longer vector gets a row of its own in the factored matrix, in place of a dense block. */
export const LONGEST_FOLDED = 24;
const LONG_VECTOR_SUPPORT = 1e-12;

/** Each diagonal entry is raised by a few roundings, so that a singular sum factors as a definite one. */
const ROUNDING = 1e-15;

/** Sparse L·D·Lᵀ of a symmetric matrix, whose `entries` are written and then factored in place. See `LdlPattern`. */
export class Factors {
  readonly entries: Floats;
  private readonly work: Floats;

  constructor(
    private readonly order: Wholes,
    private readonly position: Wholes,
    private readonly columnStart: Wholes,
    private readonly rowOfEntry: Wholes,
    private readonly rowStart: Wholes,
    private readonly columnInRow: Wholes,
    private readonly entryInRow: Wholes,
  ) {
    this.entries = floats(rowOfEntry.length);
    this.work = floats(order.length);
  }

  /**
   * Factors, and returns the number of negative pivots. With a `positiveCount` other than -1 the matrix is taken as
   * quasi-definite, positive in its first so many rows, and a pivot lost to rounding is replaced.
   */
  factor(positiveCount: Whole): Whole {
    const size = this.order.length;
    const entries = this.entries;
    const work = this.work;
    const columnStart = this.columnStart;
    const rowOfEntry = this.rowOfEntry;
    const rowStart = this.rowStart;
    const columnInRow = this.columnInRow;
    const entryInRow = this.entryInRow;
    const order = this.order;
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
          const row = rowOfEntry[entry];
          work[row] -= multiplier * entries[entry];
        }
      }

      let pivot = work[column];
      if (positiveCount >= 0) {
        const sign = order[column] < positiveCount ? 1.0 : -1.0;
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
  solve(vector: Floats): void {
    const size = this.order.length;
    const entries = this.entries;
    const work = this.work;
    const columnStart = this.columnStart;
    const rowOfEntry = this.rowOfEntry;
    const position = this.position;
    const given = vector.length;
    for (let index = 0; index < given; index++) work[position[index]] = vector[index];
    for (let index = given; index < size; index++) work[position[index]] = 0;
    for (let column = 0; column < size; column++) {
      const value = work[column];
      for (let entry = columnStart[column] + 1, end = columnStart[column + 1]; entry < end; entry++) {
        const row = rowOfEntry[entry];
        work[row] -= value * entries[entry];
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

/**
 * Factors shift·I + Σ weight[r]·v[r]·v[r]ᵀ for sparse vectors of a fixed pattern. Every Newton system of the
 * solver has this form. With long vectors set apart and no negative weight, it is quasi-definite.
 */
export class OuterProducts {
  readonly weight: Floats;

  constructor(
    private readonly size: Whole,
    readonly vectors: Rows,
    private readonly slots: Wholes,
    readonly factors: Factors,
  ) {
    this.weight = floats(vectors.start.length - 1);
  }

  /** Factors a sum with no negative weight. */
  factorConvex(shift: number): void {
    this.assemble(shift);
    this.factors.factor(this.size);
  }

  /** Factors a sum with weights of either sign, and says whether it is positive definite. */
  factorIfDefinite(shift: number): boolean {
    const expectedNegatives = this.assemble(shift);
    return this.factors.factor(-1) === expectedNegatives;
  }

  solve(vector: Floats): void {
    this.factors.solve(vector);
  }

  /** Returns the number of negative pivots that a positive definite sum gives. */
  private assemble(shift: number): Whole {
    const size = this.size;
    const slots = this.slots;
    const weight = this.weight;
    const start = this.vectors.start;
    const index = this.vectors.index;
    const value = this.vectors.value;
    const entries = this.factors.entries;
    clear(entries);
    const count = weight.length;
    let next = size;
    let negatives = 0;
    for (let vector = 0; vector < count; vector++) {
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
        entries[slots[next++]] = factor < 0 ? 1.0 : -1.0;
        if (factor >= 0) negatives++;
        continue;
      }
      for (let at = first; at < end; at++) {
        const scaled = factor * value[at];
        for (let other = first; other <= at; other++) {
          const slot = slots[next++];
          entries[slot] += scaled * value[other];
        }
      }
    }
    for (let row = 0; row < size; row++)
      entries[slots[row]] += shift + ROUNDING * Math.abs(entries[slots[row]]);
    return negatives;
  }
}
