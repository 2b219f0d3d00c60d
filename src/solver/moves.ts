import type { GeometricProgram } from "./gp/problem.js";
import { addScaled, multiply } from "./kernel/vectors.js";
import { SparseRowsBuilder } from "./linear/sparse-rows.js";
import { Evaluation, type SignomialProgram } from "./program.js";
import { sideTerms } from "./rearrange.js";

/** In a row with more small terms than this, they share its floor. */
const MOST_AT_FLOOR = 10;

/** The logarithm of term / reference may grow by `room`, or with a sign of -1 fall by it. A reference of -1 is 1. */
export interface Condition {
  readonly term: number;
  readonly reference: number;
  readonly sign: 1 | -1;
  readonly room: number;
}

/** The logarithm of each term. Unlike a share, it does not underflow. */
export function logTerms(program: SignomialProgram, point: Float64Array): Float64Array {
  const result = new Float64Array(program.logCoefficient.length);
  multiply(program.exponents, point, result);
  addScaled(result, 1, program.logCoefficient);
  return result;
}

/**
 * Linear conditions on a move from a point, under which no row gets worse but through terms whose share stays
 * below `floor`. Only ratios matter in a constraint, so its terms are taken relative to the largest on its right.
 */
export class HarmlessMoves {
  readonly limits: Condition[] = [];
  /** Ratios that must not change. */
  readonly held: Condition[] = [];
  /** The terms below the floor that could help a tight row, each with its room up to the floor. */
  readonly collapsed: Condition[] = [];
  /** What the terms of the objective are taken relative to: its largest gain, if it has any. */
  readonly objectiveReference: number;
  private readonly logTerm: Float64Array;
  private readonly evaluation: Evaluation;

  constructor(
    private readonly program: SignomialProgram,
    point: Float64Array,
    private readonly floor: number,
  ) {
    this.logTerm = logTerms(program, point);
    this.evaluation = new Evaluation(program).at(point);
    this.objectiveReference = this.largest(1);
    for (let row = 0; row < program.isEquality.length; row++) this.addRow(row);
  }

  /**
   * The conditions as the rows of a linear program in the move. `addRows` may write further inequalities first,
   * and returns their constants.
   */
  asProgram(cost: Float64Array, addRows: (rows: SparseRowsBuilder) => number[] = () => []): GeometricProgram {
    const { exponents } = this.program;
    const rows = new SparseRowsBuilder(cost.length);
    const constants = addRows(rows);
    const add = ({ term, reference, sign, room }: Condition): void => {
      rows.addRow(exponents, term, sign);
      if (reference >= 0) rows.addRow(exponents, reference, -sign);
      if (rows.endRow(1e-12) === 0) rows.dropEmptyRows(1);
      else constants.push(-room);
    };
    this.limits.forEach(add);
    const rowStart = Int32Array.from({ length: constants.length + 1 }, (_, row) => row);
    this.held.forEach(add);
    return { cost, rowStart, exponents: rows.finish(), logCoefficient: Float64Array.from(constants) };
  }

  private largest(side: number): number {
    const { logTerm } = this;
    return sideTerms(this.program, side).reduce(
      (best, term) => (best < 0 || logTerm[term] > logTerm[best] ? term : best),
      -1,
    );
  }

  private addRow(row: number): void {
    const { program, logTerm, evaluation } = this;
    const [left, right] = [sideTerms(program, 2 * row), sideTerms(program, 2 * row + 1)];
    if (row > 0 && left.length === 0) return;
    const reference = this.largest(2 * row + 1);
    const isEquality = program.isEquality[row] === 1;
    const logSize = evaluation.logSide[2 * row + Number(reference >= 0)];
    const slack = row === 0 || isEquality ? 0 : Math.max(0, -evaluation.excess(row));
    const terms = [...left, ...right];
    const smallCount = terms.filter((term) => logTerm[term] - logSize < Math.log(this.floor)).length;
    const logFloor = Math.log(this.floor * Math.min(1, MOST_AT_FLOOR / smallCount));
    // A slack row whose largest term on the right is enough has no need of the others.
    const spare = row === 0 ? 0 : logTerm[reference] - evaluation.logSide[2 * row];

    terms.forEach((term, at) => {
      if (term === reference) return;
      const room = logFloor + logSize - logTerm[term];
      const condition: Condition = { term, reference, sign: 1, room };
      const isLeft = at < left.length;
      if (room > 0 && (isEquality || (!isLeft && slack < 1e-3))) this.collapsed.push(condition);
      if (isEquality && room <= 0) this.held.push({ ...condition, room: 0 });
      else if (isEquality) this.limits.push(condition);
      else if (isLeft)
        this.limits.push({ ...condition, room: Math.max(room, spare > 0 ? spare : slack / 2) });
      else if (room <= 0 && !(spare > 0)) this.limits.push({ ...condition, sign: -1, room: slack / 2 });
    });
  }
}
