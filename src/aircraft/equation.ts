import type { ModelRow } from "../algebra/model.js";
import type { Numbers } from "../algebra/numbers.js";
import type { Signomial } from "../algebra/signomial.js";

interface NumericTerm {
  readonly coefficient: number;
  readonly variables: readonly number[];
  readonly exponents: readonly number[];
}

/** The logarithm of each of a model's variables, by its index. */
export type Logs = number[];

export function numericTerms(terms: Signomial, numbers: Numbers): NumericTerm[] {
  const numeric: NumericTerm[] = [];
  for (const { coefficient: formula, variables, exponents } of terms) {
    const coefficient = numbers.of(formula);
    if (coefficient !== 0)
      numeric.push({ coefficient, variables, exponents: exponents.map((exponent) => numbers.of(exponent)) });
  }
  return numeric;
}

/** In order of appearance. */
export function variablesOf(
  terms: readonly Pick<NumericTerm, "variables">[],
  found = new Set<number>(),
): Set<number> {
  for (const { variables } of terms) for (let at = 0; at < variables.length; at++) found.add(variables[at]);
  return found;
}

function termAt({ coefficient, variables, exponents }: NumericTerm, logs: Logs): number {
  let log = 0;
  for (let at = 0; at < variables.length; at++) log += exponents[at] * logs[variables[at]];
  return coefficient * Math.exp(log);
}

function exponentOf({ variables, exponents }: NumericTerm, index: number): number {
  const at = variables.indexOf(index);
  return at < 0 ? 0 : exponents[at];
}

/** 1 if a sum only rises with a variable, -1 if it only falls, 0 if it lacks it, and otherwise NaN. */
export function trendOf(terms: readonly NumericTerm[], index: number): number {
  const signs = new Set(terms.map((term) => Math.sign(term.coefficient * exponentOf(term, index)) + 0));
  signs.delete(0);
  return signs.size > 1 ? NaN : ([...signs].at(0) ?? 0);
}

/** One row of a model with its numbers put in. */
export class NumericRow {
  readonly terms: readonly NumericTerm[];
  readonly variables: readonly number[];

  constructor(
    readonly row: ModelRow,
    numbers: Numbers,
  ) {
    this.terms = numericTerms(row.terms, numbers);
    this.variables = [...variablesOf(this.terms)];
  }

  /** The logarithm of the factor by which it is broken: negative while an inequality has room. */
  excess(logs: Logs): number {
    let [small, large] = [0, 0];
    for (const term of this.terms) {
      if (term.coefficient > 0) small += termAt(term, logs);
      else large -= termAt(term, logs);
    }
    const excess = small === large ? 0 : Math.log(small / large);
    return this.row.isEquality ? Math.abs(excess) : excess;
  }

  /** Finds the logarithm of one variable at which the two sides are equal, by Newton's method. NaN if there is none. */
  solverFor(index: number): (logs: Logs) => number {
    const { terms } = this;
    const exponents = terms.map((term) => exponentOf(term, index));
    // Where each side is one power of the variable, the first step is exact.
    const isLinear = [1, -1].every(
      (side) => new Set(exponents.filter((_, at) => side * terms[at].coefficient > 0)).size === 1,
    );
    return (logs) => {
      logs[index] = 0;
      for (let pass = 0; pass < 40; pass++) {
        let [small, large, smallSlope, largeSlope] = [0, 0, 0, 0];
        for (let at = 0; at < terms.length; at++) {
          const value = termAt(terms[at], logs);
          if (value > 0) small += value;
          else large -= value;
          if (value > 0) smallSlope += value * exponents[at];
          else largeSlope -= value * exponents[at];
        }
        const step = Math.log(small / large) / (smallSlope / small - largeSlope / large);
        if (!Number.isFinite(step)) return NaN;
        logs[index] -= step;
        if (isLinear || Math.abs(step) < 1e-7) return logs[index];
      }
      return NaN;
    };
  }
}
