import { clear, copy, isNumber, type Floats, type Whole, type Wholes } from "./memory.js";

/** Sparse vectors stored one after another: vector r has the entries start[r] up to start[r + 1]. */
export class Rows {
  constructor(
    readonly start: Wholes,
    readonly index: Wholes,
    readonly value: Floats,
  ) {}
}

/** result = rows · vector */
export function multiply(rows: Rows, vector: Floats, result: Floats): void {
  const start = rows.start;
  const index = rows.index;
  const value = rows.value;
  for (let row = 0, at = 0, count = start.length - 1; row < count; row++) {
    let sum = 0.0;
    for (const end = start[row + 1]; at < end; at++) sum += value[at] * vector[index[at]];
    result[row] = sum;
  }
}

/** result += scale · rowsᵀ · vector */
export function addTransposed(rows: Rows, vector: Floats, scale: number, result: Floats): void {
  const start = rows.start;
  const index = rows.index;
  const value = rows.value;
  for (let row = 0, at = 0, count = start.length - 1; row < count; row++) {
    const factor = scale * vector[row];
    for (const end = start[row + 1]; at < end; at++) {
      const column = index[at];
      result[column] += factor * value[at];
    }
  }
}

export function largestMagnitude(vector: Floats): number {
  let largest = 0.0;
  for (let at = 0, count = vector.length; at < count; at++) {
    const magnitude = Math.abs(vector[at]);
    if (magnitude <= largest) continue;
    // A NaN is passed on rather than skipped.
    if (!isNumber(magnitude)) return magnitude;
    largest = magnitude;
  }
  return largest;
}

export function dot(first: Floats, second: Floats): number {
  let sum = 0.0;
  for (let at = 0, count = first.length; at < count; at++) sum += first[at] * second[at];
  return sum;
}

/** target += scale · vector */
export function addScaled(target: Floats, scale: number, vector: Floats): void {
  for (let at = 0, count = target.length; at < count; at++) target[at] += scale * vector[at];
}

export function fillBetween(target: Floats, value: number, first: Whole, end: Whole): void {
  for (let at = first; at < end; at++) target[at] = value;
}

/**
 * Fills `target` with the values of `source`, and after them with weighted sums of runs of its rows. Sum k is over the
 * rows runs[2k] up to runs[2k + 1], whose entries go to `places` in turn.
 */
export function combineRows(
  source: Rows,
  runs: Wholes,
  places: Wholes,
  weight: Floats,
  target: Floats,
): void {
  const start = source.start;
  const value = source.value;
  clear(target);
  copy(target, value);
  for (let run = 0, next = 0, count = runs.length; run < count; run += 2) {
    for (let row = runs[run], last = runs[run + 1]; row < last; row++) {
      const factor = weight[row];
      for (let at = start[row], end = start[row + 1]; at < end; at++) {
        const place = places[next++];
        target[place] += factor * value[at];
      }
    }
  }
}
