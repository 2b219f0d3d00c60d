import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Expression, Operand, Relation, Subscript } from "./parser.js";
import { Arithmetic, asScalar, constant, variable, type Signomial, type Term } from "./signomial.js";
import { Tape, valueOf, type Scalar } from "./tape.js";
import {
  combine,
  describeDimension,
  FORCE,
  MASS,
  parseUnit,
  PURE,
  sameDimension,
  type Dimension,
} from "./units.js";

export interface Quantity {
  readonly terms: Signomial;
  readonly dimension: Dimension;
}

/** Gives names their meaning. */
export interface Scope {
  resolve(name: string, subscript: Subscript | undefined): Quantity;
  /** One scope for each value of the index in `sum(...)`. */
  series?(): Scope[];
  /** Lets a weight written as a number be compared with a mass. */
  readonly gravity?: Scalar;
}

/** A constraint with everything on one side: terms ≤ 0, or terms = 0. */
export interface Row {
  readonly name: string;
  readonly terms: Signomial;
  readonly isEquality: boolean;
  /** The variable that this row defines, when it stands for a sum raised to a power or divided by. */
  readonly defines?: number;
}

/** Turns parsed expressions into signomials over one set of variables, checking dimensions on the way. */
export class Expander {
  readonly tape = new Tape();
  readonly arithmetic = new Arithmetic(this.tape);
  /** Variables that stand for sums have an empty name. */
  readonly variableNames: string[] = [];
  private definitions: Omit<Row, "name">[] = [];

  addVariable(name: string): number {
    if (this.variableNames.length >= LIMITS.variables) {
      throw new InputError(
        `There are more than ${LIMITS.variables} variables, which is the limit. Split the problem.`,
      );
    }
    return this.variableNames.push(name) - 1;
  }

  /** The constraint, followed by the definitions of any variables that it needed. */
  constraint(name: string, relation: Relation, scope: Scope): Row[] {
    let left = this.expand(relation.left, scope);
    let right = this.expand(relation.right, scope);
    right = this.weightAsMass(relation.right, right, left, scope);
    left = this.weightAsMass(relation.left, left, right, scope);
    checkAlike(left, right, (first, second) => `The left side is ${first} but the right side is ${second}.`);
    const [small, large] = relation.comparison === ">=" ? [right, left] : [left, right];
    const terms = this.arithmetic.subtract(small.terms, large.terms);
    return [{ name, terms, isEquality: relation.comparison === "=" }, ...this.takeDefinitions(name)];
  }

  takeDefinitions(name: string): Row[] {
    return this.definitions.splice(0).map((definition) => ({ name, ...definition }));
  }

  expand(expression: Expression, scope: Scope): Quantity {
    switch (expression.kind) {
      case "number": {
        if (expression.unit === "") return { terms: constant(expression.value), dimension: PURE };
        const { scale, dimension } = parseUnit(expression.unit);
        return { terms: constant(expression.value * scale), dimension };
      }
      case "name":
        return scope.resolve(expression.name, expression.subscript);
      case "sum":
        return this.sum(expression.operands.map((operand) => this.signed(operand, scope)));
      case "series": {
        if (!scope.series)
          throw new InputError("sum(...) needs a range for its index i, which only a component can give.");
        return this.sum(scope.series().map((inner) => this.expand(expression.argument, inner)));
      }
      case "product":
        return this.product(expression.operands, scope);
      case "sqrt":
        return this.power(this.expand(expression.argument, scope), 0.5);
      case "power": {
        const exponent = this.expand(expression.exponent, scope);
        const power = asScalar(exponent.terms);
        if (power === undefined)
          throw new InputError("An exponent has a variable in it. Exponents must be numbers or constants.");
        if (!sameDimension(exponent.dimension, PURE))
          throw new InputError("An exponent has a unit. It must be a plain number.");
        return this.power(this.expand(expression.base, scope), power);
      }
    }
  }

  private signed({ inverse, expression }: Operand, scope: Scope): Quantity {
    const part = this.expand(expression, scope);
    return inverse ? { terms: this.arithmetic.negate(part.terms), dimension: part.dimension } : part;
  }

  private sum(parts: readonly Quantity[]): Quantity {
    const terms: Term[] = [];
    const model = parts.find((part) => part.terms.length > 0) ?? parts[0];
    for (const part of parts) {
      checkAlike(model, part, (first, second) => `This adds ${second} to ${first}.`);
      for (const term of part.terms) terms.push(term);
    }
    return { terms: this.arithmetic.collect(terms), dimension: model.dimension };
  }

  private product(operands: readonly Operand[], scope: Scope): Quantity {
    let dimension = PURE;
    let factors = operands.map(({ inverse, expression }) => {
      // Dividing by (a + b)^2 is a power of the short sum, not of its expansion.
      const factor =
        inverse && expression.kind === "power"
          ? this.expand(
              {
                ...expression,
                exponent: { kind: "sum", operands: [{ inverse, expression: expression.exponent }] },
              },
              scope,
            )
          : this.power(this.expand(expression, scope), inverse ? -1 : 1);
      dimension = combine(dimension, factor.dimension, 1);
      return factor.terms;
    });
    // Pairing off keeps a product of n variables at n·log n, where a running product would take n².
    while (factors.length > 1) {
      const paired: Signomial[] = [];
      for (let at = 0; at < factors.length; at += 2) {
        paired.push(
          at + 1 < factors.length ? this.arithmetic.multiply(factors[at], factors[at + 1]) : factors[at],
        );
      }
      factors = paired;
    }
    return { terms: factors[0], dimension };
  }

  private power(base: Quantity, power: Scalar): Quantity {
    if (power === 1) return base;
    if (typeof power !== "number" && !sameDimension(base.dimension, PURE)) {
      throw new InputError(
        `This raises ${describeDimension(base.dimension)} to a power that is a parameter. Divide it by a reference value first.`,
      );
    }
    const dimension = combine(PURE, base.dimension, valueOf(power));
    const { terms } = base;
    if (terms.length === 1) return { terms: this.arithmetic.raiseTerm(terms[0], power), dimension };
    if (terms.length === 0) {
      if (valueOf(power) < 0) throw new InputError("This divides by zero.");
      return { terms: constant(power === 0 ? 1 : 0), dimension };
    }
    const whole = Number.isInteger(valueOf(power)) && valueOf(power) >= 0;
    const positive = terms.every(({ coefficient }) => valueOf(coefficient) >= 0);
    if (whole && (typeof power === "number" || !positive))
      return { terms: this.arithmetic.raiseSum(terms, valueOf(power)), dimension };
    if (!positive && Number.isInteger(valueOf(power))) {
      throw new InputError(
        'This divides by a difference, which could be of either sign. Multiply through, or name it, as in "d = a - b".',
      );
    }
    const defines = this.addVariable("");
    this.definitions.push({
      terms: this.arithmetic.subtract(terms, variable(defines)),
      isEquality: true,
      defines,
    });
    return { terms: this.arithmetic.raiseTerm(variable(defines)[0], power), dimension };
  }

  private weightAsMass(written: Expression, side: Quantity, other: Quantity, { gravity }: Scope): Quantity {
    if (gravity === undefined || written.kind !== "number") return side;
    if (!sameDimension(side.dimension, FORCE) || !sameDimension(other.dimension, MASS)) return side;
    return {
      terms: this.arithmetic.multiply(side.terms, constant(this.tape.power(gravity, -1))),
      dimension: MASS,
    };
  }
}

function checkAlike(
  first: Quantity,
  second: Quantity,
  describe: (first: string, second: string) => string,
): void {
  if (
    sameDimension(first.dimension, second.dimension) ||
    first.terms.length === 0 ||
    second.terms.length === 0
  )
    return;
  const problem = describe(describeDimension(first.dimension), describeDimension(second.dimension));
  throw new InputError(`${problem} Give each number its unit, as in "75 kg".`);
}
