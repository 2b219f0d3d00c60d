import type { Signomial } from "./signomial.js";
import { cancellingSum, type Formula, type Givens, type Scalar } from "./tape.js";

/**
 * A model's formulas under one set of values. The tape itself is scratch space that every solve writes over, so
 * whatever is read after a solve is read from here. A formula that needs a value which was not given is NaN.
 */
export class Numbers {
  private readonly known: Map<Formula, number>;

  constructor(givens: Givens) {
    this.known = new Map(givens);
  }

  of(scalar: Scalar): number {
    if (typeof scalar === "number") return scalar;
    let value = this.known.get(scalar);
    if (value === undefined) this.known.set(scalar, (value = this.compute(scalar)));
    return value;
  }

  /** The value of a signomial, given the logarithm of each of the model's variables. */
  evaluate(signomial: Signomial, logOf: (variable: number) => number | undefined): number {
    let sum = 0;
    for (const { coefficient, variables, exponents } of signomial) {
      let log = 0;
      for (let at = 0; at < variables.length; at++)
        log += this.of(exponents[at]) * (logOf(variables[at]) ?? NaN);
      sum += this.of(coefficient) * Math.exp(log);
    }
    return sum;
  }

  private compute({ operation, left, right, value }: Formula): number {
    if (!left || !right) return operation === "constant" ? value : NaN;
    const [first, second] = [this.of(left), this.of(right)];
    if (operation === "add") return cancellingSum(first, second);
    return operation === "multiply" ? first * second : first ** second;
  }
}
