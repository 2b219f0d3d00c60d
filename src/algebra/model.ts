import { InputError, within } from "../errors.js";
import { equationText, type Component, type Equation, type Equations, type Total } from "./component.js";
import type { Row } from "./expand.js";
import { parseRelation } from "./parser.js";
import { constant, variable, type Signomial } from "./signomial.js";
import { PHYSICAL, Symbols, type Contribution } from "./symbols.js";
import { valueOf, type Formula } from "./tape.js";

export interface ModelRow extends Row {
  /** -1 for a row that is about the airframe alone. */
  readonly flightCase: number;
  readonly isLimit: boolean;
  /** Whether an aircraft that breaks it cannot fly. */
  readonly grounds?: boolean;
  /** Whether it is one of a component's alternatives, which say what altitude makes of the surroundings. */
  readonly isAlternative?: boolean;
}

/** Components compiled to rows. Each equation is parsed and checked once; after that only numbers change. */
export class Model {
  readonly symbols: Symbols;
  private readonly expressions: (Map<string, Signomial> | undefined)[] = [];
  private readonly indices: (Map<string, number> | undefined)[] = [];
  private readonly parts = new Map<string, readonly Contribution[]>();
  private readonly compiled = new Map<string, ModelRow[]>();

  constructor(readonly components: readonly Component[]) {
    this.symbols = new Symbols(components);
  }

  /** The rows that always hold in a flight case. Those of the airframe come with case 0. */
  rows(flightCase: number): ModelRow[] {
    return this.once(`@${flightCase}`, () =>
      this.components.flatMap((part) => [
        ...this.compile(part.name, part.constraints ?? {}, flightCase, false),
        ...this.compile(part.name, part.limits ?? {}, flightCase, true),
      ]),
    );
  }

  alternative(component: string, choice: string, flightCase: number): ModelRow[] {
    return this.once(`${component}/${choice}@${flightCase}`, () => {
      const equations = this.components.find((part) => part.name === component)?.alternatives?.[choice];
      return this.compile(component, equations ?? {}, flightCase, false).map((row) => ({
        ...row,
        isAlternative: true,
      }));
    });
  }

  /** A limit that is no component's. One of the user's is named by its text. */
  constraint(text: string, flightCase: number, name = text): ModelRow[] {
    return this.once(`"${name}"${text}@${flightCase}`, () =>
      this.compile("", { [name]: text }, flightCase, true),
    );
  }

  /** Holds a variable or a definition at the settable number `fixed.<path>`. */
  fix(path: string, flightCase: number): ModelRow[] {
    const name = `fixed.${path}`;
    return this.once(`${name}@${flightCase}`, () => [
      ...this.pin(name, path, "=", this.symbols.formula(name), flightCase).map((row) => ({
        ...row,
        isLimit: true,
      })),
      ...this.place(this.symbols.expander.takeDefinitions(name), flightCase, true),
    ]);
  }

  /** Compares a variable with a settable number. */
  pin(
    name: string,
    path: string,
    comparison: "=" | ">=" | "<=",
    value: Formula,
    flightCase: number,
  ): ModelRow[] {
    const { symbols } = this;
    symbols.usedCase = false;
    const { terms } = symbols.expand(path, { component: path.split(".")[0], flightCase });
    const [small, large] = comparison === ">=" ? [constant(value), terms] : [terms, constant(value)];
    const row = {
      name,
      terms: symbols.expander.arithmetic.subtract(small, large),
      isEquality: comparison === "=",
    };
    return this.place([row], flightCase, false);
  }

  expression(text: string, flightCase = 0): Signomial {
    const known = (this.expressions[flightCase] ??= new Map<string, Signomial>());
    let terms = known.get(text);
    if (!terms) known.set(text, (terms = this.symbols.expand(text, { component: "", flightCase }).terms));
    return terms;
  }

  /** The index of a variable. */
  indexOf(name: string, flightCase = 0): number {
    const known = (this.indices[flightCase] ??= new Map<string, number>());
    let index = known.get(name);
    if (index === undefined)
      known.set(
        name,
        (index = this.symbols.expand(name, { component: name.split(".")[0], flightCase }).terms[0]
          .variables[0]),
      );
    return index;
  }

  contributions(total: Total, flightCase: number): readonly Contribution[] {
    const key = `${total}@${flightCase}`;
    let parts = this.parts.get(key);
    if (!parts) this.parts.set(key, (parts = this.symbols.contributions(total, flightCase)));
    return parts;
  }

  /** An inequality with its larger side multiplied by a variable. */
  soften(row: ModelRow, slack: number): ModelRow {
    const { arithmetic } = this.symbols.expander;
    const terms = row.terms.flatMap((term) =>
      valueOf(term.coefficient) < 0 ? arithmetic.multiply([term], variable(slack)) : [term],
    );
    return { ...row, terms };
  }

  private once(key: string, make: () => ModelRow[]): ModelRow[] {
    let rows = this.compiled.get(key);
    if (!rows) this.compiled.set(key, (rows = make()));
    return rows;
  }

  private compile(component: string, equations: Equations, flightCase: number, isLimit: boolean): ModelRow[] {
    const { symbols } = this;
    return Object.entries(equations).flatMap(([title, equation]) => {
      const name = component ? `${component}: ${title}` : title;
      const { each, over, grounds }: Exclude<Equation, string> =
        typeof equation === "string" ? { equation } : equation;
      return within(component ? [name] : [], () => {
        const relation = parseRelation(equationText(equation), PHYSICAL);
        const indices = each
          ? Array.from({ length: each[1] - each[0] + 1 }, (_, at) => each[0] + at)
          : [undefined];
        return indices.flatMap((index) => {
          symbols.usedCase = false;
          const rows = symbols.expander.constraint(
            name,
            relation,
            symbols.scope({ component, flightCase, index, over }),
          );
          return this.place(rows, flightCase, isLimit).map((row) => (grounds ? { ...row, grounds } : row));
        });
      });
    });
  }

  private place(rows: readonly Row[], flightCase: number, isLimit: boolean): ModelRow[] {
    if (this.symbols.usedCase) return rows.map((row) => ({ ...row, flightCase, isLimit }));
    return flightCase > 0 ? [] : rows.map((row) => ({ ...row, flightCase: -1, isLimit }));
  }
}

export function checkComponentNames(components: readonly Component[], reserved: readonly string[]): void {
  for (const { name } of components) {
    if (/^[A-Za-z]\w*$/.test(name) && !reserved.includes(name) && !(name in Object.prototype)) continue;
    throw new InputError(
      `"${name}" cannot name a component. Use letters and digits, and none of: ${reserved.join(", ")}.`,
    );
  }
}
