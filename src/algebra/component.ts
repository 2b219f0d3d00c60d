import { splitQuantity } from "./quantity.js";

/** The values that a parameter may take. */
export const RANGE_NAMES = [
  "positive",
  "zeroOrMore",
  "fraction",
  "zeroToOne",
  "belowOne",
  "oneOrMore",
] as const;
export type Range = (typeof RANGE_NAMES)[number];

/** A value that a config can set, at `component.name`. */
export interface Parameter {
  /** With its unit, which also fixes the dimension. */
  readonly default: string | number;
  /** Needed only for a mass whose default is written as a weight. */
  readonly unit?: string;
  readonly about: string;
  /** Where the default comes from. Left out, it is listed as an assumption. */
  readonly source?: string;
  /** "positive" if left out. A "fraction" is above 0 and at most 1. */
  readonly range?: Range;
  /** A choice of the designer's or a matter of technology, and so worth offering as a remedy. */
  readonly lever?: boolean;
  /** One standard deviation, as a share of the value. With no source, it is listed as an assumption. */
  readonly uncertainty?: { readonly share: number; readonly source?: string };
}

/** A positive quantity that the solver chooses. */
export interface Variable {
  /** For display; its value is always SI. */
  readonly unit: string;
  readonly about: string;
  /** Makes it a list, `name[0]` to `name[count - 1]`. */
  readonly count?: number;
  /** One for each place and day of the mission, and not one for the airframe. */
  readonly eachCase?: boolean;
  /** Bounded only from below, and to be reported at that bound even where it costs nothing. */
  readonly minimal?: boolean;
  /** No piece of the airframe, but a result of what it carries or is made of. It is not held in an aircraft as built. */
  readonly follows?: boolean;
  /** Part of a fit, with no meaning to any other component. */
  readonly internal?: boolean;
  /** Set by altitude alone: equal to, at least, or at most a function of it. The proof relies on this. */
  readonly byAltitude?: "=" | ">=" | "<=";
}

/** A number that Solstice computes for each case, such as a coefficient of a fit. */
export interface Input {
  readonly unit: string;
  readonly about: string;
  readonly count?: number;
  /** The same in every case. */
  readonly shared?: boolean;
  /** It changes from one band of altitude to the next, so only its own component's `alternatives` can use it. */
  readonly internal?: boolean;
}

/** A name for an expression. If it uses the index `i`, it is a list. */
export interface Definition {
  readonly formula: string;
  readonly about: string;
}

/** An equation; with `each`, one for every `i` in that range; with `over`, the range of its `sum(...)`. */
export type Equation =
  | string
  | {
      readonly equation: string;
      readonly each?: readonly [number, number];
      readonly over?: readonly [number, number];
      /** For a limit: an aircraft that is flown past it does not close. Other limits only give a warning. */
      readonly grounds?: boolean;
    };

export type Equations = Readonly<Record<string, Equation>>;

/**
 * One part of the aircraft or its surroundings. In its equations a bare name is its own, and a dotted name
 * such as `wing.area` is another component's.
 */
export interface Component {
  readonly name: string;
  readonly about: string;
  readonly source?: string;
  readonly parameters?: Readonly<Record<string, Parameter>>;
  readonly inputs?: Readonly<Record<string, Input>>;
  readonly definitions?: Readonly<Record<string, Definition>>;
  readonly variables?: Readonly<Record<string, Variable>>;
  /** Physics and bookkeeping. */
  readonly constraints?: Equations;
  /** Requirements that a design can run up against. Results name these as limits and as conflicts. */
  readonly limits?: Equations;
  /** Sets of equations of which one holds at any altitude, such as the layers of the atmosphere. */
  readonly alternatives?: Readonly<Record<string, Equations>>;
  /** What it adds to `total.mass`, `total.power` and so on: expressions by the label they get in a breakdown. */
  readonly adds?: Readonly<Partial<Record<Total, Readonly<Record<string, string>>>>>;
}

/**
 * Mass is counted in `mass`. It is in `centralMass` too when the wing must carry it to the middle of the span, or in
 * `pointMass` when it lies at one place on each half of the wing. The rest is spread along the wing.
 */
export type Total = "mass" | "centralMass" | "pointMass" | "power" | "dragArea";
export const TOTAL_UNITS: Readonly<Record<Total, string>> = {
  mass: "kg",
  centralMass: "kg",
  pointMass: "kg",
  power: "W",
  dragArea: "m^2",
};

/** Declares a component. Its parameters appear in the config under `name`. */
export function component(name: string, declaration: Omit<Component, "name">): Component {
  return { name, ...declaration };
}

/** A component with more in it. An entry of the same name replaces the one in `base`. */
export function extend(base: Component, more: Partial<Omit<Component, "name">>): Component {
  return {
    ...base,
    ...more,
    parameters: { ...base.parameters, ...more.parameters },
    inputs: { ...base.inputs, ...more.inputs },
    definitions: { ...base.definitions, ...more.definitions },
    variables: { ...base.variables, ...more.variables },
    constraints: { ...base.constraints, ...more.constraints },
    limits: { ...base.limits, ...more.limits },
    adds: { ...base.adds, ...more.adds },
  };
}

export function unitOf(parameter: Parameter): string {
  return parameter.unit ?? splitQuantity(parameter.default).unit;
}

export function equationText(equation: Equation): string {
  return typeof equation === "string" ? equation : equation.equation;
}

/** The declarations of one kind in all components, by their dotted names. */
export function declared<Kind extends "parameters" | "inputs" | "definitions" | "variables">(
  components: readonly Component[],
  kind: Kind,
): Map<string, NonNullable<Component[Kind]>[string]> {
  const result = new Map<string, NonNullable<Component[Kind]>[string]>();
  for (const part of components) {
    for (const [name, declaration] of Object.entries(part[kind] ?? {})) {
      result.set(`${part.name}.${name}`, declaration as NonNullable<Component[Kind]>[string]);
    }
  }
  return result;
}

/** Marks inputs as those of a band of altitude. */
export function internal(inputs: Readonly<Record<string, Input>>): Record<string, Input> {
  return Object.fromEntries(
    Object.entries(inputs).map(([name, input]) => [name, { ...input, internal: true }]),
  );
}
