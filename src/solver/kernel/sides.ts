import { floats, type Floats, type Whole, type Wholes } from "./memory.js";
import { multiply, Rows } from "./vectors.js";

/** The two sides of each row of a signomial program, at one point. See `SignomialProgram`. */
export class Sides {
  /** Each term's share of its side. */
  readonly share: Floats;
  readonly logSide: Floats;

  constructor(
    readonly sideStart: Wholes,
    readonly exponents: Rows,
    private readonly logCoefficient: Floats,
  ) {
    this.share = floats(logCoefficient.length);
    this.logSide = floats(sideStart.length - 1);
  }

  evaluate(point: Floats): void {
    const sideStart = this.sideStart;
    const logCoefficient = this.logCoefficient;
    const share = this.share;
    const logSide = this.logSide;
    multiply(this.exponents, point, share);
    for (let side = 0; side < logSide.length; side++) {
      const first = sideStart[side];
      const end = sideStart[side + 1];
      if (end - first === 1) {
        logSide[side] = share[first] + logCoefficient[first];
        share[first] = 1;
        continue;
      }
      let largest = -Infinity;
      for (let term = first; term < end; term++) {
        share[term] += logCoefficient[term];
        largest = Math.max(largest, share[term]);
      }
      let sum = 0.0;
      for (let term = first; term < end; term++) sum += share[term] = Math.exp(share[term] - largest);
      for (let term = first; term < end; term++) share[term] /= sum;
      logSide[side] = largest + Math.log(sum);
    }
  }

  /** ln(left / right) */
  excess(row: Whole): number {
    const left = this.logSide[2 * row];
    const right = this.logSide[2 * row + 1];
    return left === right ? 0 : left - right;
  }

  /** Spreads each row's multiplier over its terms, as d ln(objective) / d ln(coefficient). */
  termDuals(rowDual: Floats, result: Floats): Floats {
    const sideStart = this.sideStart;
    const share = this.share;
    for (let side = 0; side < this.logSide.length; side++) {
      const multiplier = side & 1 ? -rowDual[side >> 1] : rowDual[side >> 1];
      for (let term = sideStart[side]; term < sideStart[side + 1]; term++)
        result[term] = multiplier * share[term];
    }
    return result;
  }
}
