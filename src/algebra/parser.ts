import { InputError, quote } from "../errors.js";
import { LIMITS } from "../limits.js";
import { namedUnit, parseUnit, plainSigns } from "./units.js";

/** A position in a list: `[3]`, or relative to the running index, `[i + 1]`. */
export interface Subscript {
  readonly relative: boolean;
  readonly offset: number;
}

/** An operand of a sum or product; `inverse` marks one that is subtracted or divided by. */
export interface Operand {
  readonly inverse: boolean;
  readonly expression: Expression;
}

export type Expression =
  | { readonly kind: "number"; readonly value: number; readonly unit: string }
  | { readonly kind: "name"; readonly name: string; readonly subscript?: Subscript }
  | { readonly kind: "sum" | "product"; readonly operands: readonly Operand[] }
  | { readonly kind: "power"; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: "sqrt" | "series"; readonly argument: Expression };

export type Comparison = "<=" | ">=" | "=";

export interface Relation {
  readonly left: Expression;
  readonly comparison: Comparison;
  readonly right: Expression;
}

export interface Syntax {
  /** Whether a number may be followed by a unit, and a name by a subscript, as in a component. */
  readonly physical: boolean;
}

export function parseExpression(text: string, syntax: Syntax): Expression {
  const parser = new Parser(text, syntax);
  const expression = parser.sum();
  parser.end();
  return expression;
}

export function parseRelation(text: string, syntax: Syntax): Relation {
  const parser = new Parser(text, syntax);
  const relation = { left: parser.sum(), comparison: parser.comparison(), right: parser.sum() };
  parser.end();
  return relation;
}

const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
// Anything beyond ASCII counts as a letter: Unicode classes take milliseconds to compile at start-up.
const NAME = /[A-Za-z_\u00c0-\u1fff\u3040-\ud7ff][\w\u00c0-\u1fff\u3040-\ud7ff]*(?:\.[A-Za-z_]\w*)*/y;
const SUBSCRIPT = /\[\s*(?:(\d+)|i\s*(?:([+-])\s*(\d+))?)\s*\]/y;
const UNIT_FACTOR = /\s*([*/]?)\s*([A-Za-z]+|%)\d?(?:\^-?\d+(?:\.\d+)?)?(?![\w.[(])/y;
const COMPARISON = /<=|>=|==?/y;

/** Recursive descent. Sums and products are flat lists, so only brackets and powers add depth. */
class Parser {
  private readonly text: string;
  private position = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly syntax: Syntax,
  ) {
    this.text = plainSigns(text).replaceAll("**", "^");
  }

  sum(): Expression {
    const first = this.product();
    let sign = this.peek();
    if (sign !== "+" && sign !== "-") return first;
    const operands = [{ inverse: false, expression: first }];
    for (; sign === "+" || sign === "-"; sign = this.peek()) {
      this.position++;
      operands.push({ inverse: sign === "-", expression: this.product() });
    }
    return { kind: "sum", operands };
  }

  comparison(): Comparison {
    const next = this.peek();
    const found = this.match(COMPARISON)?.[0];
    if (found) return found === "<=" || found === ">=" ? found : "=";
    if (next === "<" || next === ">") this.fail(`Write "${next}=": a strict inequality has no best point`);
    return next === "" ? this.fail('A constraint needs "<=", ">=" or "="') : this.unexpected();
  }

  end(): void {
    if (this.peek() !== "") this.unexpected();
  }

  private product(): Expression {
    const first = this.signed();
    let sign = this.peek();
    if (sign !== "*" && sign !== "/") return first;
    const operands = [{ inverse: false, expression: first }];
    for (; sign === "*" || sign === "/"; sign = this.peek()) {
      this.position++;
      operands.push({ inverse: sign === "/", expression: this.signed() });
    }
    return { kind: "product", operands };
  }

  private signed(): Expression {
    if (++this.depth > LIMITS.expressionDepth) {
      this.fail(
        `Nested more than ${LIMITS.expressionDepth} deep, which is the limit. Name an inner part as a variable`,
      );
    }
    const sign = this.peek();
    let result: Expression;
    if (sign === "-" || sign === "+") {
      this.position++;
      result = this.signed();
      if (sign === "-") result = negate(result);
    } else {
      result = this.atom();
      if (this.peek() === "^") {
        this.position++;
        result = { kind: "power", base: result, exponent: this.signed() };
      }
    }
    this.depth--;
    return result;
  }

  private atom(): Expression {
    if (this.peek() === "(") return this.bracketed();
    const number = this.match(NUMBER)?.[0];
    if (number) {
      const value = Number(number);
      if (value === Infinity || (value === 0 && /^[0.]*[1-9]/.test(number)))
        this.fail(`${number} is beyond the range of numbers`);
      return { kind: "number", value, unit: this.syntax.physical ? this.unit() : "" };
    }
    const name = this.match(NAME)?.[0] ?? this.fail('Expected a number, a name or "("');
    if (this.peek() === "(") {
      if (name === "sqrt") return { kind: "sqrt", argument: this.bracketed() };
      if (name === "sum" && this.syntax.physical) return { kind: "series", argument: this.bracketed() };
      this.fail(`${quote(name)} is not a function. Use + - * / ^ and sqrt, and write "*" for a product`);
    }
    const subscript = this.syntax.physical ? this.match(SUBSCRIPT) : null;
    if (!subscript) return { kind: "name", name };
    const [, absolute = "", sign = "", offset = "0"] = subscript;
    return {
      kind: "name",
      name,
      subscript: { relative: !absolute, offset: Number(absolute || sign + offset) },
    };
  }

  private bracketed(): Expression {
    this.position++;
    const inner = this.sum();
    if (this.peek() !== ")") this.fail('Expected ")"');
    this.position++;
    return inner;
  }

  /** The unit after a number. It runs on over `*` and `/` for as long as unit names follow. */
  private unit(): string {
    const first = this.position;
    for (;;) {
      const before = this.position;
      const factor = this.match(UNIT_FACTOR);
      if (factor && before === first && factor[1] === "") parseUnit(factor[2]);
      if (!factor || (before === first && factor[1] !== "") || !namedUnit(factor[2])) {
        this.position = before;
        return this.text.slice(first, before).trim();
      }
    }
  }

  private peek(): string {
    const { text } = this;
    while (text.charCodeAt(this.position) <= 32) this.position++;
    return text.charAt(this.position);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private unexpected(): never {
    const next = this.peek();
    if ("<>=".includes(next)) this.fail("One comparison too many. Write each as a constraint of its own");
    if (next === ",") this.fail('Unexpected ",". Write numbers here with a decimal point and no separators');
    return this.fail(`Unexpected ${quote(next)}${/[\w(]/.test(next) ? '. Write "*" for a product' : ""}`);
  }

  private fail(problem: string): never {
    const from = Math.max(0, this.position - 40);
    throw new InputError(
      `${problem} (at character ${this.position + 1} of ${quote((from > 0 ? "..." : "") + this.text.slice(from))}).`,
    );
  }
}

function negate(expression: Expression): Expression {
  if (expression.kind === "number")
    return { kind: "number", value: -expression.value, unit: expression.unit };
  return { kind: "sum", operands: [{ inverse: true, expression }] };
}
