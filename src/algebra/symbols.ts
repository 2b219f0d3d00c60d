import { InputError, quote, suggestion } from "../errors.js";
import {
  declared,
  TOTAL_UNITS,
  unitOf,
  type Component,
  type Definition,
  type Input,
  type Parameter,
  type Total,
  type Variable,
} from "./component.js";
import { Expander, type Quantity, type Scope } from "./expand.js";
import { parseExpression, type Expression, type Subscript } from "./parser.js";
import { constant, variable, type Signomial } from "./signomial.js";
import type { Formula, Givens } from "./tape.js";
import { describeDimension, parseUnit, PURE, sameDimension } from "./units.js";

export const PHYSICAL = { physical: true };

/** Where an expression stands. */
export interface Place {
  readonly component: string;
  readonly flightCase: number;
  readonly index?: number;
  readonly over?: readonly [number, number];
}

export interface ModelVariable {
  /** With its subscript, if it has one. */
  readonly name: string;
  readonly declaration: Variable;
  /** -1 for a variable of the airframe. */
  readonly flightCase: number;
}

export interface Contribution {
  readonly component: string;
  readonly label: string;
  readonly terms: Signomial;
}

/** The names of a set of components, each made into a variable or a formula when first used. */
export class Symbols {
  readonly expander = new Expander();
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly variableDeclarations: ReadonlyMap<string, Variable>;
  /** By their index in the expander. */
  readonly variables = new Map<number, ModelVariable>();
  /** Set whenever a name is resolved that differs between flight cases. */
  usedCase = false;
  private readonly inputs: ReadonlyMap<string, Input>;
  private readonly definitions: ReadonlyMap<string, Definition>;
  private readonly formulas = new Map<string, Formula>();
  private readonly inputFormulas: (Map<string, (Formula | undefined)[]> | undefined)[] = [];
  private readonly resolved = new Map<string, Quantity>();
  private readonly expressions = new Map<string, Expression>();
  private readonly underway = new Set<string>();

  constructor(readonly components: readonly Component[]) {
    this.parameters = declared(components, "parameters");
    this.variableDeclarations = declared(components, "variables");
    this.inputs = declared(components, "inputs");
    this.definitions = declared(components, "definitions");
  }

  /** The settable number of this name: a parameter's path, or any other key. */
  formula(key: string): Formula {
    let formula = this.formulas.get(key);
    if (!formula) this.formulas.set(key, (formula = this.expander.tape.parameter(1)));
    return formula;
  }

  isInternal(path: string): boolean {
    return (this.variableDeclarations.get(path) ?? this.inputs.get(path))?.internal === true;
  }

  /** The variables, definitions and totals that a user may name. */
  quantityNames(): string[] {
    return [
      ...this.variableDeclarations.keys(),
      ...this.definitions.keys(),
      ...Object.keys(TOTAL_UNITS).map((total) => `total.${total}`),
    ].filter((name) => !this.isInternal(name));
  }

  /** Also of one place in a list, like "structure.capArea[3]". A definition has every place. */
  knows(path: string): boolean {
    if (path.endsWith("]")) {
      const [name, index] = path.slice(0, -1).split("[");
      const { count = 0 } = this.variableDeclarations.get(name) ?? this.inputs.get(name) ?? {};
      return Number(index) < count || this.definitions.has(name) || this.parameters.has(name);
    }
    return (
      this.parameters.has(path) ||
      this.variableDeclarations.has(path) ||
      this.definitions.has(path) ||
      this.inputs.has(path)
    );
  }

  input(path: string, flightCase: number, index?: number): Formula {
    // Looking up a text that was just put together is slow, and this is asked for thousands of times.
    const known = (this.inputFormulas[flightCase] ??= new Map<string, Formula[]>());
    let formulas = known.get(path);
    if (!formulas) known.set(path, (formulas = []));
    return (formulas[index === undefined ? 0 : index + 1] ??= this.formula(
      `${subscripted(path, index)}@${flightCase}`,
    ));
  }

  /** Parameters and other settable numbers, each by its name after `prefix`. */
  givens(values: Iterable<readonly [string, number]>, prefix = ""): Givens {
    const givens: [Formula, number][] = [];
    for (const entry of values)
      givens.push([this.formula(prefix === "" ? entry[0] : prefix + entry[0]), entry[1]]);
    return givens;
  }

  /** One case's inputs. The rest of a list that is longer than its value becomes zero. */
  givenInputs(inputs: Readonly<Record<string, number | readonly number[]>>, flightCase: number): Givens {
    const givens: [Formula, number][] = [];
    for (const path in inputs) {
      const value = inputs[path];
      if (typeof value === "number") givens.push([this.input(path, flightCase), value]);
      else
        for (let index = 0; index < (this.inputs.get(path)?.count ?? 0); index++)
          givens.push([this.input(path, flightCase, index), value.at(index) ?? 0]);
    }
    return givens;
  }

  scope(place: Place): Scope {
    const { over } = place;
    return {
      resolve: (name, subscript) => this.resolve(name, subscript, place),
      series:
        over &&
        (() =>
          Array.from({ length: over[1] - over[0] + 1 }, (_, at) =>
            this.scope({ ...place, index: over[0] + at }),
          )),
      gravity: this.formula("aircraft.gravity"),
    };
  }

  expand(text: string, place: Place): Quantity {
    let expression = this.expressions.get(text);
    if (!expression) this.expressions.set(text, (expression = parseExpression(text, PHYSICAL)));
    return this.expander.expand(expression, this.scope(place));
  }

  /** What each component adds to a total. */
  contributions(total: Total, flightCase: number): Contribution[] {
    const wanted = parseUnit(TOTAL_UNITS[total]).dimension;
    return this.components.flatMap((part) =>
      Object.entries(part.adds?.[total] ?? {}).map(([label, text]) => {
        const { terms, dimension } = this.expand(text, { component: part.name, flightCase });
        if (sameDimension(dimension, wanted)) return { component: part.name, label, terms };
        throw new InputError(
          `${part.name} adds ${quote(text)} to total.${total}, but it is ${describeDimension(dimension)}. Give it the unit ${TOTAL_UNITS[total]}.`,
        );
      }),
    );
  }

  private resolve(name: string, subscript: Subscript | undefined, place: Place): Quantity {
    if (name === "pi") return { terms: constant(Math.PI), dimension: PURE };
    if (name === "i" && place.index !== undefined) return { terms: constant(place.index), dimension: PURE };
    if (subscript?.relative && place.index === undefined)
      throw new InputError(`${name}[i] is used where i has no range. Give a number in the brackets.`);
    const index = subscript && subscript.offset + (subscript.relative ? (place.index ?? 0) : 0);
    const own = `${place.component}.${name}`;
    const path = !name.includes(".") || this.parameters.has(own) ? own : name;

    if (this.isInternal(path) && !path.startsWith(`${place.component}.`))
      throw new InputError(internalName(path));

    const key = subscripted(path, index);
    const caseKey = `${key}@${place.flightCase}`;
    let quantity = this.resolved.get(key);
    if (quantity) return quantity;
    quantity = this.resolved.get(caseKey);
    if (quantity) {
      this.usedCase = true;
      return quantity;
    }
    if (this.underway.has(caseKey))
      throw new InputError(`${path} is defined by way of itself. Make it a variable with a constraint.`);
    const before = this.usedCase;
    this.usedCase = false;
    this.underway.add(caseKey);
    try {
      quantity = this.create(path, index, place.flightCase) ?? this.unknown(name, path);
    } finally {
      this.underway.delete(caseKey);
    }
    // `create` sets the flag as it goes.
    const differs = this.usedCase as boolean;
    this.resolved.set(differs ? caseKey : key, quantity);
    this.usedCase = before || differs;
    return quantity;
  }

  private create(path: string, index: number | undefined, flightCase: number): Quantity | undefined {
    const parameter = this.parameters.get(path);
    if (parameter)
      return { terms: constant(this.formula(path)), dimension: parseUnit(unitOf(parameter)).dimension };

    const definition = this.definitions.get(path);
    if (definition)
      return this.expand(definition.formula, {
        component: path.slice(0, path.indexOf(".")),
        flightCase,
        index,
      });

    const total = path.slice("total.".length);
    if (path.startsWith("total.") && isTotal(total)) {
      const terms = this.contributions(total, flightCase).flatMap((part) => part.terms);
      return {
        terms: this.expander.arithmetic.collect(terms),
        dimension: parseUnit(TOTAL_UNITS[total]).dimension,
      };
    }

    const declaration = this.variableDeclarations.get(path);
    const { unit, count } = declaration ?? this.inputs.get(path) ?? {};
    if (unit === undefined) return undefined;
    if (count === undefined ? index !== undefined : index === undefined || index < 0 || index >= count) {
      throw new InputError(
        count === undefined
          ? `${path} is not a list. Leave out the brackets.`
          : `${path} is a list. Write ${path}[0] up to ${path}[${count - 1}].`,
      );
    }
    const { dimension } = parseUnit(unit);
    this.usedCase = declaration ? declaration.eachCase === true : !this.inputs.get(path)?.shared;
    if (!declaration)
      return { terms: constant(this.input(path, this.usedCase ? flightCase : 0, index)), dimension };
    const name = subscripted(path, index);
    const place = this.expander.addVariable(name);
    this.variables.set(place, { name, declaration, flightCase: declaration.eachCase ? flightCase : -1 });
    return { terms: variable(place), dimension };
  }

  private unknown(name: string, path: string): never {
    const known = [...this.quantityNames(), ...this.parameters.keys()];
    const cure =
      suggestion(path.replace(/^\./, ""), known) || " The names are listed in docs/model-reference.md.";
    throw new InputError(`${quote(name)} is not a variable or parameter of this model.${cure}`);
  }
}

export function internalName(path: string): string {
  return `${path} is part of a fit, and has no meaning of its own. Use a quantity such as flight.altitude or wind.speed.`;
}

function subscripted(path: string, index: number | undefined): string {
  return index === undefined ? path : `${path}[${index}]`;
}

function isTotal(name: string): name is Total {
  return Object.hasOwn(TOTAL_UNITS, name);
}
