import { sparseRay } from "./gp/recession.js";
import { addScaled, largestMagnitude, multiply } from "./kernel/vectors.js";
import { HarmlessMoves, logTerms } from "./moves.js";
import { Evaluation, termCount, type SignomialProgram } from "./program.js";
import { Rearranged, sideTerms, type RowSource } from "./rearrange.js";
import { repair } from "./repair.js";

/** A term with a smaller share may fade along a ray, though it helps. */
const NEGLIGIBLE = 1e-8;
/** A ray comes from a linear program, so a smaller rate is its rounding. */
const STILL = 1e-6;
/** What the terms that fade along a ray may leave a row short by. */
const TOLERANCE = 1e-5;
/** How far along a ray, in the logarithm of its fastest variable, the rows are evaluated. */
const DISTANCES = [0, 0.5, 2, 8, 32];

/** The terms of a program along a ray from a point. */
export class Ray {
  /** How fast the logarithm of each term changes, when that of the fastest variable changes by 1. */
  readonly rate: Float64Array;
  readonly logTerm: Float64Array;
  private readonly unit: Float64Array;

  constructor(
    private readonly program: SignomialProgram,
    private readonly point: Float64Array,
    direction: Float64Array,
  ) {
    const length = largestMagnitude(direction);
    this.unit = direction.map((value) => (Math.abs(value) > 0.1 * STILL * length ? value / length : 0));
    this.logTerm = logTerms(program, point);
    this.rate = new Float64Array(this.logTerm.length);
    multiply(program.exponents, this.unit, this.rate);
  }

  /** Whether every constraint holds along the ray: by its values nearby, and by its leading terms for ever after. */
  isFeasible(allowance = 0): boolean {
    const { program } = this;
    if (!(largestMagnitude(this.unit) > 0)) return false;
    const evaluation = new Evaluation(program);
    for (const distance of DISTANCES) {
      const point = this.point.slice();
      addScaled(point, distance, this.unit);
      if (!(evaluation.at(point).maxViolation() <= TOLERANCE + allowance)) return false;
    }
    const holds = program.isEquality.every((isEquality, row) => {
      if (row === 0 || termCount(program, 2 * row) === 0) return true;
      const excess = this.finalExcess(row);
      return (isEquality ? Math.abs(excess) : excess) <= TOLERANCE + allowance;
    });
    return holds && (allowance > 0 || !this.losesHelp() || this.settledPoint() !== undefined);
  }

  /** The ray's point, moved so that in the limit it meets the constraints to rounding, if it can be. */
  settledPoint(): Float64Array | undefined {
    const rows: RowSource[] = [{ left: ["one"], right: [], isEquality: false }];
    for (let row = 1; row < this.program.isEquality.length; row++) {
      if (!Number.isFinite(this.finalExcess(row))) continue;
      const [left, right] = [this.leading(2 * row).terms, this.leading(2 * row + 1).terms];
      rows.push({ left, right, isEquality: this.program.isEquality[row] === 1 });
    }
    return repair(new Rearranged(this.program, rows).program, this.point);
  }

  /** Whether a term fades that a tight row may need, however small its share. */
  private losesHelp(): boolean {
    const { program } = this;
    const fades = (side: number): boolean => this.leading(side).terms.length < termCount(program, side);
    return program.isEquality.some(
      (isEquality, row) =>
        row > 0 &&
        this.finalExcess(row) > -TOLERANCE &&
        (fades(2 * row + 1) || (isEquality && fades(2 * row))),
    );
  }

  /** What the objective tends to; NaN where costs and gains both grow and cancel. */
  limit(): number {
    const { program, rate, logTerm } = this;
    let sum = 0;
    for (let term = 0; term < program.sideStart[2]; term++) {
      if (rate[term] > STILL) {
        const excess = this.finalExcess(0);
        return Math.abs(excess) > STILL ? excess * Infinity : NaN;
      }
      if (rate[term] >= -STILL) sum += (term < program.sideStart[1] ? 1 : -1) * Math.exp(logTerm[term]);
    }
    return sum;
  }

  /** Whether the ray is feasible, and takes the objective as low as its form allows: to 0, or with gains to −∞. */
  isEndless(): boolean {
    return this.limit() === (termCount(this.program, 1) > 0 ? -Infinity : 0) && this.isFeasible();
  }

  /** The limit of ln(left / right). */
  finalExcess(row: number): number {
    const [left, right] = [this.leading(2 * row), this.leading(2 * row + 1)];
    const lead = left.rate - right.rate;
    return Math.abs(lead) > STILL ? lead * Infinity : left.log - right.log;
  }

  /** The terms of a side that grow fastest, their rate, and the logarithm of their sum. */
  private leading(side: number): { terms: number[]; rate: number; log: number } {
    const all = sideTerms(this.program, side);
    const rate = all.reduce((most, term) => Math.max(most, this.rate[term]), -Infinity);
    const terms = all.filter((term) => this.rate[term] > rate - STILL);
    const largest = terms.reduce((most, term) => Math.max(most, this.logTerm[term]), -Infinity);
    const sum = terms.reduce((total, term) => total + Math.exp(this.logTerm[term] - largest), 0);
    return { terms, rate, log: largest + Math.log(sum) };
  }
}

/** A checked endless ray from a feasible point, if one keeps the ratios of the terms that matter there. */
export function findEndlessRay(program: SignomialProgram, point: Float64Array): Float64Array | undefined {
  const ray = proposeRay(program, point);
  return ray && new Ray(program, point, ray).isEndless() ? ray : undefined;
}

/** A direction, yet to be checked, that harms no row while the largest gain grows or, without gains, every cost fades. */
export function proposeRay(
  program: SignomialProgram,
  point: Float64Array,
  negligible = NEGLIGIBLE,
): Float64Array | undefined {
  const { exponents, variableCount } = program;
  const moves = new HarmlessMoves(program, point, negligible);
  const gain = moves.objectiveReference;
  // One more variable stands for the pace: the largest gain grows at least that fast, or every cost falls so.
  const pace = variableCount;
  const cone = moves.asProgram(new Float64Array(pace + 1), (rows) =>
    (gain >= 0 ? [gain] : sideTerms(program, 0)).map((term) => {
      rows.addRow(exponents, term, gain >= 0 ? -1 : 1);
      rows.add(pace, 1);
      rows.endRow();
      return 0;
    }),
  );
  const target = new Float64Array(pace + 1).fill(-1, pace);
  return sparseRay(cone, target)?.slice(0, pace);
}
