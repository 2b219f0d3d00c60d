import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Scalar, Tape } from "./tape.js";

/** coefficient · Π x[variables[k]] ^ exponents[k], with the variables in rising order. */
export interface Term {
  readonly coefficient: Scalar;
  readonly variables: readonly number[];
  readonly exponents: readonly Scalar[];
}

/** A sum of unlike terms. With none, it is zero. */
export type Signomial = readonly Term[];

const NONE: readonly number[] = [];

export function constant(value: Scalar): Signomial {
  return value === 0 ? [] : [{ coefficient: value, variables: NONE, exponents: NONE }];
}

export function variable(index: number): Signomial {
  return [{ coefficient: 1, variables: [index], exponents: [1] }];
}

/** The value of a signomial that has no variable. */
export function asScalar(signomial: Signomial): Scalar | undefined {
  if (signomial.length === 0) return 0;
  return signomial.length === 1 && signomial[0].variables.length === 0 ? signomial[0].coefficient : undefined;
}

/** Arithmetic on signomials whose coefficients and exponents are formulas on one tape. */
export class Arithmetic {
  /** Terms multiplied out so far. Limiting it bounds the time that any input can take. */
  private work = 0;

  constructor(readonly tape: Tape) {}

  /** Adds up like terms. */
  collect(terms: readonly Term[]): Signomial {
    if (terms.length < 2) return terms;
    const byPowers = new Map<string, Term>();
    for (const term of terms) {
      const { variables, exponents } = term;
      let key = "";
      for (let at = 0; at < variables.length; at++) {
        const exponent = exponents[at];
        key +=
          typeof exponent === "number"
            ? `${variables[at]}^${Math.round(exponent * 1e12)} `
            : `${variables[at]}#${exponent.id} `;
      }
      const like = byPowers.get(key);
      byPowers.set(
        key,
        like
          ? { coefficient: this.tape.add(like.coefficient, term.coefficient), variables, exponents }
          : term,
      );
    }
    if (byPowers.size > LIMITS.termsPerExpression) throw tooManyTerms();
    return byPowers.size === terms.length
      ? terms
      : [...byPowers.values()].filter((term) => term.coefficient !== 0);
  }

  negate(signomial: Signomial): Signomial {
    return signomial.map(({ coefficient, variables, exponents }) => ({
      coefficient: this.tape.multiply(-1, coefficient),
      variables,
      exponents,
    }));
  }

  subtract(left: Signomial, right: Signomial): Signomial {
    return this.collect(left.concat(this.negate(right)));
  }

  multiply(left: Signomial, right: Signomial): Signomial {
    const count = left.length * right.length;
    if (count === 1) return [this.multiplyTerms(left[0], right[0])];
    if (count > 10 * LIMITS.termsPerExpression || (this.work += count) > LIMITS.termsPerProblem)
      throw tooManyTerms();
    return this.collect(left.flatMap((first) => right.map((second) => this.multiplyTerms(first, second))));
  }

  raiseTerm({ coefficient, variables, exponents }: Term, power: Scalar): Signomial {
    if (power === 0) return constant(1);
    const { tape } = this;
    return [
      {
        coefficient: tape.power(coefficient, power),
        variables,
        exponents: exponents.map((exponent) => tape.multiply(exponent, power)),
      },
    ];
  }

  /** Multiplies out a whole power. */
  raiseSum(base: Signomial, power: number): Signomial {
    // At most C(power + n − 1, n − 1) terms come of n, and at least power + 1; refuse before doing the work.
    let bound = 1;
    for (let count = 1; count < base.length && bound <= LIMITS.termsPerProblem; count++)
      bound *= (power + count) / count;
    if (power > 1000 || (power > 20 && bound > LIMITS.termsPerExpression)) throw tooManyTerms();
    let result = constant(1);
    for (let count = 0; count < power; count++) result = this.multiply(result, base);
    return result;
  }

  private multiplyTerms(left: Term, right: Term): Term {
    const coefficient = this.tape.multiply(left.coefficient, right.coefficient);
    if (left.variables.length === 0)
      return { coefficient, variables: right.variables, exponents: right.exponents };
    if (right.variables.length === 0)
      return { coefficient, variables: left.variables, exponents: left.exponents };
    const variables: number[] = [];
    const exponents: Scalar[] = [];
    for (let one = 0, other = 0; one < left.variables.length || other < right.variables.length;) {
      const first = one < left.variables.length ? left.variables[one] : Infinity;
      const second = other < right.variables.length ? right.variables[other] : Infinity;
      const exponent = this.tape.add(
        first <= second ? left.exponents[one++] : 0,
        second <= first ? right.exponents[other++] : 0,
      );
      if (exponent === 0) continue;
      variables.push(Math.min(first, second));
      exponents.push(exponent);
    }
    return { coefficient, variables, exponents };
  }
}

function tooManyTerms(): InputError {
  return new InputError(
    `Multiplied out, this passes the limit of ${LIMITS.termsPerExpression} terms in an expression, or ` +
      `${LIMITS.termsPerProblem} in all. Give the sum in brackets a variable of its own, as in "s >= a + b".`,
  );
}
