/**
 * A number that depends on parameters. It is kept as a sign and a logarithm too, since the coefficient of a
 * term can be far outside the range of a double.
 */
export class Formula {
  value = 0;
  log = -Infinity;
  sign = 0;
  /** d ln(objective) / d ln|this|. Were it a whole 0, V8 would lay every formula out again at the first fraction. */
  sensitivity = -0;
  /** The number of the evaluation that last changed it. */
  changedAt = 0;

  constructor(
    readonly id: number,
    readonly operation: "given" | "constant" | "add" | "multiply" | "power",
    readonly left?: Formula,
    readonly right?: Formula,
  ) {}

  set(value: number): void {
    this.value = value;
    this.log = Math.log(Math.abs(value));
    this.sign = Math.sign(value);
  }
}

export type Scalar = number | Formula;

/** Values for the formulas that are given, and not computed. */
export type Givens = readonly (readonly [Formula, number])[];

/** d ln(objective) / d ln|formula| at one solution. Later solves leave it as it is. */
export type Gradient = (formula: Formula) => number;

/** The coefficients and exponents of a model as formulas of its parameters, in the order to evaluate them. */
export class Tape {
  private readonly formulas: Formula[] = [];
  /** Equal formulas are one object, so that like terms can be told by identity. */
  private readonly known = new Map<string | number, Formula>();
  private evaluations = 0;

  parameter(value: number, operation: "given" | "constant" = "given"): Formula {
    const formula = new Formula(this.formulas.length, operation);
    formula.set(value);
    this.formulas.push(formula);
    return formula;
  }

  add(left: Scalar, right: Scalar): Scalar {
    if (typeof left === "number" && typeof right === "number") return cancellingSum(left, right);
    return left === 0 ? right : right === 0 ? left : this.record("add", left, right);
  }

  multiply(left: Scalar, right: Scalar): Scalar {
    if (typeof left === "number" && typeof right === "number") {
      const product = left * right;
      if (isOrdinary(product) || left === 0 || right === 0) return product;
    }
    if (left === 0 || right === 0) return 0;
    return left === 1 ? right : right === 1 ? left : this.record("multiply", left, right);
  }

  power(base: Scalar, exponent: Scalar): Scalar {
    if (base === 1 || exponent === 0) return 1;
    if (typeof base === "number" && typeof exponent === "number" && isOrdinary(base ** exponent))
      return base ** exponent;
    return exponent === 1 ? base : this.record("power", base, exponent);
  }

  /** Sets some parameters, and brings the formulas that depend on them up to date. */
  evaluate(givens: Givens): void {
    const { formulas } = this;
    const now = ++this.evaluations;
    let first = formulas.length;
    for (let at = 0; at < givens.length; at++) {
      const formula = givens[at][0];
      if (Object.is(formula.value, givens[at][1])) continue;
      formula.set(givens[at][1]);
      formula.changedAt = now;
      first = Math.min(first, formula.id);
    }
    for (let at = first; at < formulas.length; at++) {
      const formula = formulas[at];
      if (formula.left?.changedAt !== now && formula.right?.changedAt !== now) continue;
      update(formula);
      formula.changedAt = now;
    }
  }

  /** Lets `seed` add to the sensitivities of formulas, then carries them back to the parameters. */
  differentiate(seed: () => void): Gradient {
    const { formulas } = this;
    const gradient = new Float64Array(formulas.length);
    seed();
    for (let at = formulas.length - 1; at >= 0; at--) {
      if (formulas[at].sensitivity === 0) continue;
      const { operation, left, right, sensitivity, value, log, sign } = formulas[at];
      gradient[at] = sensitivity;
      // It is left clear for the next seed.
      formulas[at].sensitivity = 0;
      if (!left || !right || sign === 0) continue;
      if (operation === "add") {
        left.sensitivity += (sensitivity * left.value) / value;
        right.sensitivity += (sensitivity * right.value) / value;
      } else {
        left.sensitivity += operation === "power" ? sensitivity * right.value : sensitivity;
        right.sensitivity += operation === "power" ? sensitivity * log : sensitivity;
      }
    }
    return ({ id }) => (id < gradient.length ? gradient[id] : 0);
  }

  private record(operation: Formula["operation"], leftScalar: Scalar, rightScalar: Scalar): Formula {
    let left = this.formulaOf(leftScalar);
    let right = this.formulaOf(rightScalar);
    if (operation !== "power" && left.id > right.id) [left, right] = [right, left];
    const key = `${left.id}${operation}${right.id}`;
    let formula = this.known.get(key);
    if (!formula) {
      formula = new Formula(this.formulas.length, operation, left, right);
      update(formula);
      this.formulas.push(formula);
      this.known.set(key, formula);
    }
    return formula;
  }

  private formulaOf(scalar: Scalar): Formula {
    if (typeof scalar !== "number") return scalar;
    let formula = this.known.get(scalar);
    if (!formula) this.known.set(scalar, (formula = this.parameter(scalar, "constant")));
    return formula;
  }
}

export function valueOf(scalar: Scalar): number {
  return typeof scalar === "number" ? scalar : scalar.value;
}

function isOrdinary(value: number): boolean {
  return Math.abs(value) > 1e-300 && Math.abs(value) < 1e300;
}

/** A sum in which what is left of 0.1 + 0.2 − 0.3 is zero, and not a tiny term. */
export function cancellingSum(left: number, right: number): number {
  const sum = left + right;
  return Math.abs(sum) < 4 * Number.EPSILON * Math.abs(left) ? 0 : sum;
}

function update(formula: Formula): void {
  const { operation, left, right } = formula;
  if (!left || !right) return;
  if (operation === "add") {
    formula.set(cancellingSum(left.value, right.value));
  } else if (operation === "multiply") {
    formula.value = left.value * right.value;
    formula.log = left.log + right.log;
    formula.sign = left.sign * right.sign;
  } else {
    formula.value = left.value ** right.value;
    formula.log = right.value === 0 ? 0 : left.log * right.value;
    formula.sign = left.sign ** right.value;
  }
}
