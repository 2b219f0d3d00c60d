import { SparseRowsBuilder, type SparseRows } from "./linear/sparse-rows.js";

/** A longer equation is not used, since substituting it would fill the program in. */
const LONGEST_EQUATION = 10;
/** An exponent this small is the remains of a cancellation. */
export const CANCELLED = 1e-12;

interface Pivot {
  readonly equation: number;
  readonly variable: number;
  readonly value: number;
  /** The rest of the reduced equation. */
  readonly others: number[];
  readonly otherValues: number[];
  /** The earlier pivots that were subtracted from it, and how many times. */
  readonly earlier: number[];
  readonly multipliers: number[];
}

/** Sparse Gaussian elimination of linear equations a·y + b = 0, which may be redundant or leave y free. */
export class Elimination {
  /** Each variable as a combination of the remaining ones. */
  readonly basis: SparseRows;
  /** The variables that no equation was solved for. */
  readonly remaining: number[] = [];
  readonly isUsed: Uint8Array;
  private readonly pivots: Pivot[] = [];
  private readonly pivotOf: Int32Array;

  /** `uses` counts each variable's appearances elsewhere: rare ones are eliminated first. It is consumed. */
  constructor(equations: SparseRows, uses: Int32Array) {
    const count = equations.start.length - 1;
    this.isUsed = new Uint8Array(count);
    this.pivotOf = new Int32Array(uses.length).fill(-1);
    const length = (equation: number): number => equations.start[equation + 1] - equations.start[equation];
    const shortestFirst = Array.from({ length: count }, (_, equation) => equation)
      .filter((equation) => length(equation) <= LONGEST_EQUATION)
      .sort((first, second) => length(first) - length(second));
    for (const equation of shortestFirst) this.eliminate(equations, equation, uses);
    this.basis = this.findBasis();
  }

  /** The solution whose remaining variables are zero. */
  particular(constants: Float64Array, result: Float64Array): void {
    const { pivots } = this;
    result.fill(0);
    for (const { equation, variable, earlier, multipliers } of pivots) {
      let side = -constants[equation];
      for (let at = 0; at < earlier.length; at++)
        side -= multipliers[at] * result[pivots[earlier[at]].variable];
      result[variable] = side;
    }
    for (let index = pivots.length - 1; index >= 0; index--) {
      const { variable, value, others, otherValues } = pivots[index];
      let side = result[variable];
      for (let at = 0; at < others.length; at++) side -= otherValues[at] * result[others[at]];
      result[variable] = side / value;
    }
  }

  /** The multipliers of the equations that cancel `gradient` in the eliminated variables. It is consumed. */
  multipliers(gradient: Float64Array): Float64Array {
    const { pivots } = this;
    const result = new Float64Array(this.isUsed.length);
    for (const { equation, variable, value, others, otherValues } of pivots) {
      const multiplier = (result[equation] = -gradient[variable] / value);
      for (let at = 0; at < others.length; at++) gradient[others[at]] += multiplier * otherValues[at];
    }
    for (let index = pivots.length - 1; index >= 0; index--) {
      const { equation, earlier, multipliers } = pivots[index];
      for (let at = 0; at < earlier.length; at++) {
        result[pivots[earlier[at]].equation] -= multipliers[at] * result[equation];
      }
    }
    return result;
  }

  private eliminate({ start, index, value }: SparseRows, equation: number, uses: Int32Array): void {
    const variables: number[] = [];
    const values: number[] = [];
    for (let at = start[equation]; at < start[equation + 1]; at++) {
      variables.push(index[at]);
      values.push(value[at]);
    }
    const take = (at: number): number => {
      variables.splice(at, 1);
      return values.splice(at, 1)[0];
    };

    const earlier: number[] = [];
    const multipliers: number[] = [];
    for (let at = this.oldestPivot(variables); at >= 0; at = this.oldestPivot(variables)) {
      earlier.push(this.pivotOf[variables[at]]);
      const pivot = this.pivots[this.pivotOf[variables[at]]];
      const multiplier = take(at) / pivot.value;
      multipliers.push(multiplier);
      pivot.others.forEach((other, which) => {
        let place = variables.indexOf(other);
        if (place < 0) values[(place = variables.push(other) - 1)] = 0;
        values[place] -= multiplier * pivot.otherValues[which];
        if (Math.abs(values[place]) <= CANCELLED) take(place);
      });
      if (variables.length > 2 * LONGEST_EQUATION) return;
    }
    if (variables.length === 0 || variables.length > LONGEST_EQUATION) return;

    const threshold = 0.25 * Math.max(...values.map(Math.abs));
    let choice = -1;
    for (let at = 0; at < variables.length; at++) {
      if (Math.abs(values[at]) < threshold) continue;
      if (choice < 0 || uses[variables[at]] < uses[variables[choice]]) choice = at;
    }
    const variable = variables[choice];
    const pivotValue = take(choice);
    for (const other of variables) uses[other] = Math.min(1 << 28, uses[other] + uses[variable]);
    this.pivotOf[variable] = this.pivots.length;
    this.isUsed[equation] = 1;
    this.pivots.push({
      equation,
      variable,
      value: pivotValue,
      others: variables,
      otherValues: values,
      earlier,
      multipliers,
    });
  }

  private oldestPivot(variables: readonly number[]): number {
    let found = -1;
    for (let at = 0; at < variables.length; at++) {
      const pivot = this.pivotOf[variables[at]];
      if (pivot >= 0 && (found < 0 || pivot < this.pivotOf[variables[found]])) found = at;
    }
    return found;
  }

  private findBasis(): SparseRows {
    const { pivots, pivotOf, remaining } = this;
    const combination: Map<number, number>[] = [];
    const place = pivotOf.map((pivot, variable) => (pivot < 0 ? remaining.push(variable) - 1 : -1));
    for (let index = pivots.length - 1; index >= 0; index--) {
      const { value, others, otherValues } = pivots[index];
      const sum = new Map<number, number>();
      others.forEach((other, at) => {
        const factor = -otherValues[at] / value;
        const add = (weight: number, free: number): unknown =>
          sum.set(free, (sum.get(free) ?? 0) + factor * weight);
        if (pivotOf[other] < 0) add(1, place[other]);
        else combination[pivots.length - 1 - pivotOf[other]].forEach(add);
      });
      combination.push(sum);
    }
    const builder = new SparseRowsBuilder(remaining.length);
    pivotOf.forEach((pivot, variable) => {
      if (pivot < 0) builder.add(place[variable], 1);
      else combination[pivots.length - 1 - pivot].forEach((weight, free) => builder.add(free, weight));
      builder.endRow(CANCELLED);
    });
    return builder.finish();
  }
}
