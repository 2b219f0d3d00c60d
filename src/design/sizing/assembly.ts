import type { Component } from "../../algebra/component.js";
import { Formulation } from "../../algebra/formulation.js";
import { Model, type ModelRow } from "../../algebra/model.js";
import { constant, variable, type Signomial } from "../../algebra/signomial.js";
import type { ModelVariable } from "../../algebra/symbols.js";
import type { Formula } from "../../algebra/tape.js";
import { within } from "../../errors.js";
import type { Study } from "../config/study.js";
import type { Band, Inputs } from "../environment/band.js";
import { ALTITUDE_FIXERS } from "../environment/environment.js";

/** A change to a study's rows, each named as in a result. */
export interface Variant {
  readonly dropped?: readonly string[];
  /** Limits that may be broken, at a price so high that they are broken only when they must be. */
  readonly softened?: readonly string[];
}

/** The GP at fixed altitudes, and the numbers through which altitude enters it. */
export interface PinnedProgram {
  readonly formulation: Formulation;
  readonly paths: readonly string[];
  /** By case, then by path. */
  readonly pins: readonly (readonly Formula[])[];
}

/** The power with which `minimal` variables join the objective. It moves the optimum by about its square. */
const TIE_BREAK = 1e-5;
const SOFTENING_PRICE = 30;
const MOST_KEPT = 100;

const ALTITUDE_ROWS = {
  min: "mission: lowest altitude",
  max: "mission: highest altitude",
  held: "mission: altitude",
};
const BAND_ROW = "edge of a band";

const assemblies = new WeakMap<readonly Component[], Assembly>();

/** Puts a study's rows together into programs. Each is compiled once, and kept for later studies of its shape. */
export class Assembly {
  readonly model: Model;
  private readonly programs = new Map<string, unknown>();
  private readonly slacks = new Map<string, number>();

  private constructor(components: readonly Component[]) {
    this.model = new Model(components);
  }

  static of({ components }: Study): Assembly {
    let assembly = assemblies.get(components);
    if (!assembly) assemblies.set(components, (assembly = new Assembly(components)));
    return assembly;
  }

  formula(key: string): Formula {
    return this.model.symbols.formula(key);
  }

  /** The model's index of a variable. */
  indexOf(name: string, flightCase: number): number {
    return this.model.expression(name, flightCase)[0].variables[0];
  }

  setParameters(study: Study): void {
    for (const [path, value] of study.parameters) this.formula(path).set(value);
    for (const [name, value] of study.fixed) this.formula(`fixed.${name}`).set(value);
  }

  setInputs(flightCase: number, inputs: Inputs): void {
    for (const path in inputs) this.model.symbols.setInput(path, flightCase, inputs[path]);
  }

  /** The rows of the components, the user's constraints and the fixed values. */
  rows(study: Study, caseCount: number): ModelRow[] {
    const { model } = this;
    const fixedAltitude = ALTITUDE_FIXERS.find((path) => study.fixed.has(path));
    const fixed = [...study.fixed.keys()].filter((name) => name !== fixedAltitude);
    return Array.from({ length: caseCount }, (_, flightCase) => [
      ...model.rows(flightCase),
      ...study.constraints.flatMap((text, at) =>
        within(["constraints", at], () => model.constraint(text, flightCase)),
      ),
      ...fixed.flatMap((name) =>
        within(["fixed", name], () =>
          model.pin(`fixed.${name}`, name, "=", this.formula(`fixed.${name}`), flightCase),
        ).map((row) => ({ ...row, isLimit: true })),
      ),
    ]).flat();
  }

  pinned(study: Study, caseCount: number, variant: Variant): PinnedProgram {
    return this.once(study, ["pinned", caseCount, variant], () => {
      const { objective, rows } = this.vary(study, caseCount, variant);
      return this.pin(objective, rows, caseCount);
    });
  }

  /**
   * For an airframe already sized, whose variables are set through `held.<name>`: the factor by which one more
   * case overshoots its limits.
   */
  overshoot(study: Study): PinnedProgram {
    return this.once(study, ["overshoot"], () => {
      const { model } = this;
      const slack = this.slack("");
      const rows = this.rows(study, 1)
        .filter((row) => row.flightCase === 0)
        .map((row) => (row.isLimit && !row.isEquality ? model.soften(row, slack) : row));
      for (const [, { name, flightCase }] of this.variablesIn(rows)) {
        if (flightCase < 0) rows.push(...model.pin("airframe", name, "=", this.formula(`held.${name}`), 0));
      }
      return this.pin(variable(slack), [...rows, this.atLeast(slack, 0.5)], 1);
    });
  }

  /** The SP, with each case's altitude free within its band, or `held` where the band is. */
  signomial(study: Study, bands: readonly Band[], held: boolean, variant: Variant): Formulation {
    const alternatives = bands.map((band) => band.alternatives);
    return this.once(study, ["signomial", alternatives, held, variant], () => {
      const { model } = this;
      const { arithmetic } = model.symbols.expander;
      const { objective, rows } = this.vary(study, bands.length, variant);
      alternatives.forEach((choices, flightCase) => {
        const altitude = (name: string, comparison: "=" | ">=" | "<=", key: string): ModelRow[] =>
          model.pin(name, "flight.altitude", comparison, this.formula(key), flightCase);
        for (const component in choices)
          rows.push(...model.alternative(component, choices[component], flightCase));
        if (held) return rows.push(...altitude(ALTITUDE_ROWS.held, "=", `floor@${flightCase}`));
        const limits = [
          ...altitude(ALTITUDE_ROWS.min, ">=", "mission.altitude.min"),
          ...altitude(ALTITUDE_ROWS.max, "<=", "mission.altitude.max"),
        ];
        rows.push(...limits.map((row) => ({ ...row, isLimit: true })));
        return rows.push(
          ...altitude(BAND_ROW, ">=", `floor@${flightCase}`),
          ...altitude(BAND_ROW, "<=", `ceiling@${flightCase}`),
        );
      });
      const pressed = this.variablesIn(rows).filter(([, { declaration }]) => declaration.minimal);
      const tieBreak = pressed.reduce(
        (product, [index]) =>
          arithmetic.multiply(product, arithmetic.raiseTerm(variable(index)[0], TIE_BREAK)),
        objective,
      );
      return new Formulation(tieBreak, rows);
    });
  }

  /** What is minimised, before ties are broken. */
  objective(study: Study, { softened = [] }: Variant): Signomial {
    const { arithmetic } = this.model.symbols.expander;
    const price = (name: string): Signomial =>
      arithmetic.raiseTerm(variable(this.slack(name))[0], SOFTENING_PRICE);
    return softened.reduce(
      (product, name) => arithmetic.multiply(product, price(name)),
      this.model.expression(study.objective),
    );
  }

  private vary(
    study: Study,
    caseCount: number,
    variant: Variant,
  ): { objective: Signomial; rows: ModelRow[] } {
    const { dropped = [], softened = [] } = variant;
    const rows = this.rows(study, caseCount)
      .filter((row) => !dropped.includes(row.name))
      .map((row) =>
        softened.includes(row.name) && !row.isEquality ? this.model.soften(row, this.slack(row.name)) : row,
      );
    return {
      objective: this.objective(study, variant),
      rows: [...rows, ...softened.map((name) => this.atLeast(this.slack(name), 1))],
    };
  }

  /** Replaces the equations among the variables that altitude sets by the values of those variables. */
  private pin(objective: Signomial, rows: readonly ModelRow[], caseCount: number): PinnedProgram {
    const { model } = this;
    const { variables } = model.symbols;
    const isSurroundings = (row: ModelRow): boolean =>
      row.name.startsWith("atmosphere: ") &&
      row.terms.every((term) =>
        term.variables.every((index) => variables.get(index)?.declaration.byAltitude),
      );
    const kept = rows.filter((row) => !isSurroundings(row));
    const pinned = this.variablesIn(kept).flatMap(([, { name, flightCase, declaration }]) =>
      flightCase === 0 && declaration.byAltitude ? [{ name, comparison: declaration.byAltitude }] : [],
    );
    const pins = Array.from({ length: caseCount }, (_, flightCase) =>
      pinned.map(({ name, comparison }) => {
        const formula = this.formula(`pin.${name}@${flightCase}`);
        kept.push(...model.pin(`${name} at this altitude`, name, comparison, formula, flightCase));
        return formula;
      }),
    );
    return { formulation: new Formulation(objective, kept), paths: pinned.map(({ name }) => name), pins };
  }

  private variablesIn(rows: readonly ModelRow[]): [number, ModelVariable][] {
    const used = new Set<number>();
    for (const row of rows) for (const term of row.terms) for (const index of term.variables) used.add(index);
    // In order of appearance, which unlike the model's indices does not depend on what was solved before.
    return [...used].flatMap((index) => {
      const known = this.model.symbols.variables.get(index);
      return known ? [[index, known] as [number, ModelVariable]] : [];
    });
  }

  /** The variable by which a softened limit is broken. */
  slack(name: string): number {
    let index = this.slacks.get(name);
    if (index === undefined) this.slacks.set(name, (index = this.model.symbols.expander.addVariable("")));
    return index;
  }

  private atLeast(index: number, value: number): ModelRow {
    const terms = this.model.symbols.expander.arithmetic.subtract(constant(value), variable(index));
    return { name: "least slack", terms, isEquality: false, flightCase: -1, isLimit: false };
  }

  private once<Program>(study: Study, shape: unknown[], make: () => Program): Program {
    const key = JSON.stringify([shape, study.objective, study.constraints, [...study.fixed.keys()]]);
    if (!this.programs.has(key)) {
      if (this.programs.size >= MOST_KEPT) this.programs.clear();
      // Signs are read while rows are made, so the formulas must be up to date.
      this.model.symbols.expander.tape.evaluate();
      this.programs.set(key, make());
    }
    return this.programs.get(key) as Program;
  }
}
