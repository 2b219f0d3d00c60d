import { CANCELLED, Elimination } from "./elimination.js";
import { addScaled, addTransposed, multiply } from "./kernel/vectors.js";
import { SparseRowsBuilder, type SparseRows } from "./linear/sparse-rows.js";
import { Evaluation, termCount, type SignomialProgram } from "./program.js";

/** Rounding in redundant equalities, and in bounds that a pinned variable sits on, is not a conflict. */
const CONSTANT_ROW_TOLERANCE = 1e-9;

/** A multiplier for each term that shows the rows to be in conflict, and by how much. */
export interface Certificate {
  readonly termDual: Float64Array;
  readonly bound: number;
}

/**
 * Substitutes the monomial equalities into the rest of a program, divides each row by a monomial right side,
 * and sets aside the rows left without a variable. The pattern is worked out once; `load` takes new numbers.
 */
export class Presolve {
  readonly reduced: SignomialProgram;
  /** The original row of each reduced one. */
  readonly rows: number[] = [];
  private readonly elimination: Elimination;
  private readonly equationRows: number[] = [];
  private readonly constantRows: number[] = [];
  /** The original term of each reduced one, and the term it was divided by, or -1. */
  private readonly numerator: number[] = [];
  private readonly divisor: number[] = [];
  private readonly offset: Float64Array;
  private readonly logTerm: Float64Array;
  private loadedExponents?: Float64Array;
  private evaluation?: Evaluation;

  constructor(private readonly original: SignomialProgram) {
    const { sideStart, isEquality, exponents, variableCount } = original;
    const varies = new Uint8Array(original.logCoefficient.length);
    for (const term of original.varyingTerms) varies[term] = 1;
    this.offset = new Float64Array(variableCount);
    this.logTerm = new Float64Array(varies.length);

    const equations = new SparseRowsBuilder(variableCount);
    for (let row = 1; row < isEquality.length; row++) {
      const term = sideStart[2 * row];
      if (!isEquality[row] || termCount(original, 2 * row) !== 1 || termCount(original, 2 * row + 1) !== 1)
        continue;
      if (varies[term] || varies[term + 1]) continue;
      equations.addRow(exponents, term, 1);
      equations.addRow(exponents, term + 1, -1);
      equations.endRow(CANCELLED);
      this.equationRows.push(row);
    }
    const uses = new Int32Array(variableCount);
    for (let at = 0; at < exponents.index.length; at++) uses[exponents.index[at]]++;
    this.elimination = new Elimination(equations.finish(), uses);
    this.reduced = this.reduce(varies);
  }

  /** Reads the original's numbers. Returns a certificate if a row without variables is violated. */
  load(): Certificate | undefined {
    const { original, reduced, logTerm, numerator, divisor, offset } = this;
    const { sideStart, logCoefficient } = original;
    const constants = new Float64Array(this.equationRows.length);
    this.equationRows.forEach((row, equation) => {
      constants[equation] = logCoefficient[sideStart[2 * row]] - logCoefficient[sideStart[2 * row + 1]];
    });
    this.elimination.particular(constants, offset);
    multiply(original.exponents, offset, logTerm);
    addScaled(logTerm, 1, logCoefficient);
    for (let term = 0; term < numerator.length; term++) {
      reduced.logCoefficient[term] =
        logTerm[numerator[term]] - (divisor[term] < 0 ? 0 : logTerm[divisor[term]]);
    }
    if (reduced.varyingTerms.length > 0 && this.exponentsChanged()) {
      const builder = new SparseRowsBuilder(reduced.variableCount);
      for (const term of reduced.varyingTerms) {
        this.substitute(builder, numerator[term], divisor[term]);
        builder.endRow();
      }
      const { start, value } = builder.finish();
      reduced.varyingTerms.forEach((term, at) => {
        reduced.exponents.value.set(value.subarray(start[at], start[at + 1]), reduced.exponents.start[term]);
      });
    }
    return this.checkConstantRows();
  }

  private exponentsChanged(): boolean {
    const { value } = this.original.exponents;
    const last = this.loadedExponents;
    let at = 0;
    while (last && at < value.length && value[at] === last[at]) at++;
    if (at === value.length) return false;
    this.loadedExponents = value.slice();
    return true;
  }

  reducePoint(point: Float64Array): Float64Array {
    return Float64Array.from(this.elimination.remaining, (variable) => point[variable]);
  }

  restoreDirection(direction: Float64Array): Float64Array {
    const result = new Float64Array(this.original.variableCount);
    multiply(this.elimination.basis, direction, result);
    return result;
  }

  restorePoint(point: Float64Array): Float64Array {
    const result = this.restoreDirection(point);
    addScaled(result, 1, this.offset);
    return result;
  }

  restoreDuals(reducedDual: Float64Array): Float64Array {
    const termDual = new Float64Array(this.logTerm.length);
    for (let term = 0; term < this.numerator.length; term++)
      termDual[this.numerator[term]] = reducedDual[term];
    return this.addEquationDuals(termDual);
  }

  private reduce(varies: Uint8Array): SignomialProgram {
    const { original, numerator, divisor, elimination } = this;
    const { sideStart, isEquality } = original;
    const isEliminated = new Uint8Array(isEquality.length);
    this.equationRows.forEach((row, equation) => (isEliminated[row] = elimination.isUsed[equation]));

    const builder = new SparseRowsBuilder(elimination.remaining.length);
    const reducedStart = [0];
    const varyingTerms: number[] = [];
    for (let row = 0; row < isEquality.length; row++) {
      if (isEliminated[row]) continue;
      const first = sideStart[2 * row];
      const split = sideStart[2 * row + 1];
      const end = sideStart[2 * row + 2];
      if (row > 0 && (first === split || split === end)) {
        // Nothing is at most anything.
        if (first < split || isEquality[row]) this.constantRows.push(row);
        continue;
      }
      const by = end - split === 1 ? split : -1;
      const firstReduced = numerator.length;
      let entries = 0;
      for (let term = first; term < end; term++) {
        const varying = term !== by && (varies[term] === 1 || (by >= 0 && varies[by] === 1));
        if (varying) varyingTerms.push(numerator.length);
        if (term !== by) this.substitute(builder, term, by);
        entries += builder.endRow(varying ? -1 : CANCELLED);
        numerator.push(term);
        divisor.push(by);
      }
      if (row > 0 && entries === 0) {
        this.constantRows.push(row);
        numerator.length = divisor.length = firstReduced;
        builder.dropEmptyRows(end - first);
        continue;
      }
      this.rows.push(row);
      reducedStart.push(firstReduced + split - first, numerator.length);
    }
    return {
      variableCount: elimination.remaining.length,
      sideStart: new Int32Array(reducedStart),
      isEquality: new Uint8Array(this.rows.map((row) => isEquality[row])),
      exponents: builder.finish(),
      logCoefficient: new Float64Array(numerator.length),
      varyingTerms,
    };
  }

  private substitute(builder: SparseRowsBuilder, term: number, by: number): void {
    const { exponents } = this.original;
    addProduct(builder, exponents, term, this.elimination.basis, 1);
    if (by >= 0) addProduct(builder, exponents, by, this.elimination.basis, -1);
  }

  /** Saves evaluating the whole program, in the usual case. */
  private plainlyHolds(row: number): boolean {
    const { sideStart, isEquality } = this.original;
    let [left, right] = [0, 0];
    for (let term = sideStart[2 * row]; term < sideStart[2 * row + 2]; term++) {
      if (term < sideStart[2 * row + 1]) left += Math.exp(this.logTerm[term]);
      else right += Math.exp(this.logTerm[term]);
    }
    const excess = right > 1e-280 && right < 1e280 ? left / right - 1 : NaN;
    return (isEquality[row] ? Math.abs(excess) : excess) < CONSTANT_ROW_TOLERANCE / 2;
  }

  private checkConstantRows(): Certificate | undefined {
    if (this.constantRows.every((row) => this.plainlyHolds(row))) return undefined;
    const evaluation = (this.evaluation ??= new Evaluation(this.original)).at(this.offset);
    const worst = this.constantRows.reduce((first, second) =>
      evaluation.violation(second) > evaluation.violation(first) ? second : first,
    );
    const bound = evaluation.violation(worst);
    if (bound <= CONSTANT_ROW_TOLERANCE) return undefined;
    const rowDual = new Float64Array(this.original.isEquality.length);
    rowDual[worst] = Math.sign(evaluation.excess(worst));
    const termDual = evaluation.termDuals(rowDual, new Float64Array(this.logTerm.length));
    return { termDual: bound === Infinity ? termDual : this.addEquationDuals(termDual), bound };
  }

  private addEquationDuals(termDual: Float64Array): Float64Array {
    const { exponents, sideStart, variableCount } = this.original;
    const gradient = new Float64Array(variableCount);
    addTransposed(exponents, termDual, 1, gradient);
    const multipliers = this.elimination.multipliers(gradient);
    this.equationRows.forEach((row, equation) => {
      termDual[sideStart[2 * row]] += multipliers[equation];
      termDual[sideStart[2 * row + 1]] -= multipliers[equation];
    });
    return termDual;
  }
}

function addProduct(
  builder: SparseRowsBuilder,
  left: SparseRows,
  row: number,
  right: SparseRows,
  scale: number,
): void {
  for (let at = left.start[row]; at < left.start[row + 1]; at++) {
    builder.addRow(right, left.index[at], scale * left.value[at]);
  }
}
