import { ROWS, UNALLOCATED_INPUT } from "../../models/row-names.js";
import { EXACT } from "../../models/wind.js";
import { planformOf } from "../aircraft/layout/cell-room.js";
import { laysCells } from "../aircraft/layout/cells.js";
import { Formulation } from "../algebra/formulation.js";
import { Model, type ModelRow } from "../algebra/model.js";
import { constant, variable, type Signomial } from "../algebra/signomial.js";
import type { ModelVariable } from "../algebra/symbols.js";
import type { Formula, Givens } from "../algebra/tape.js";
import type { Band, Inputs } from "../environment/band.js";
import { ALTITUDE_FIXERS, Environment } from "../environment/environment.js";
import { within } from "../errors.js";
import { constraintRows, type Study } from "../study/study.js";
import { EVERY_LAYOUT, relaxationOf } from "./cell-relaxation.js";

/** A change to a study's rows, each named as in a result. */
export interface Variant {
  readonly dropped?: readonly string[];
  /** Inequalities that a search all but drops. Unlike dropping them, this needs no new program. */
  readonly loosened?: readonly string[];
  /** Limits to add, by name. */
  readonly added?: Readonly<Record<string, string>>;
  /** Variables of the airframe to hold, in SI. */
  readonly held?: Readonly<Record<string, number>>;
  /** That of the airframe that is held. */
  readonly diveSpeed?: number;
  /** What a fixed take-off mass leaves over, which the spar carries. */
  readonly unallocated?: number;
  /** The relaxation of some layouts of the cells. Left out, it is that of them all. */
  readonly cells?: Inputs;
  /** In kg/W. With it, the mass of the parts and that price on their mean power take the objective's place. */
  readonly priceOfPower?: number;
  /** The objective is kept to `most`, and multiplied by each variable of `prices` to that power. */
  readonly priced?: { readonly most: number; readonly prices: Readonly<Record<string, number>> };
}

/** What is to be sized. */
export interface Task {
  readonly study: Study;
  readonly environments: readonly Environment[];
  readonly variant: Variant;
}

/** The GP at fixed altitudes, and the numbers through which altitude enters it. */
export interface PinnedProgram {
  readonly formulation: Formulation;
  readonly paths: readonly string[];
  /** By case, then by path. */
  readonly pins: readonly (readonly Formula[])[];
}

/** The power with which `minimal` variables join the objective. It moves the optimum by about its square. */
const TIE_BREAK = 5e-6;
const MOST_KEPT = 100;

const ALTITUDE_ROWS = {
  min: "mission: lowest altitude",
  max: "mission: highest altitude",
  held: "mission: altitude",
};
/** The components whose branching variables the search holds, and the SP frees. */
const PLANS = ["cycling", "endurance"];
const BAND_ROW = "edge of a band";

const assemblies = new WeakMap<Model, Assembly>();

/**
 * Puts a study's rows together into programs. Each is compiled once, and kept for later studies of its shape.
 * Signs are read while rows are made, so the study's numbers must be loaded first.
 */
export class Assembly {
  private readonly programs = new Map<string, unknown>();
  private slack?: number;
  private waiting?: Givens;
  private lastParameters?: { readonly values: Study["parameters"]; readonly givens: Givens };

  private constructor(readonly model: Model) {}

  static of({ model }: Study): Assembly {
    let assembly = assemblies.get(model);
    if (!assembly) assemblies.set(model, (assembly = new Assembly(model)));
    return assembly;
  }

  formula(key: string): Formula {
    return this.model.symbols.formula(key);
  }

  /** The numbers of a task that hold at every altitude. */
  givens({ study, variant, environments }: Task): Givens {
    const { symbols } = this.model;
    const { parameters: values } = study;
    if (this.lastParameters?.values !== values)
      this.lastParameters = { values, givens: symbols.givens(values) };
    return [
      ...this.lastParameters.givens,
      ...symbols.givens(study.fixed, "fixed."),
      ...symbols.givens(Object.entries(variant.held ?? {}), "held."),
      ...symbols.givens(
        Object.entries({ ...variant.priced?.prices, most: variant.priced?.most ?? 1 }),
        "price.",
      ),
      ...symbols.givenInputs({ [UNALLOCATED_INPUT]: variant.unallocated ?? 0 }, 0),
      ...(laysCells(study)
        ? symbols.givenInputs(variant.cells ?? relaxationOf(planformOf(values), EVERY_LAYOUT), 0)
        : []),
      ...environments.flatMap(({ inputs }, flightCase) => symbols.givenInputs(inputs, flightCase)),
    ];
  }

  /** Puts numbers on the tape, ready for a program to be made or loaded. */
  load(givens: Givens): void {
    this.model.symbols.expander.tape.evaluate(givens);
  }

  /** Gets a program, with these numbers on the tape only if it has yet to be made. */
  loading<Program>(givens: Givens, get: () => Program): Program {
    this.waiting = givens;
    try {
      return get();
    } finally {
      this.waiting = undefined;
    }
  }

  /** The rows of the components, the user's constraints and the fixed values. */
  rows(study: Study, caseCount: number): ModelRow[] {
    const { model } = this;
    const fixedAltitude = ALTITUDE_FIXERS.find((path) => study.fixed.has(path));
    const fixed = [...study.fixed.keys()].filter((name) => name !== fixedAltitude);
    return Array.from({ length: caseCount }, (_, flightCase) => [
      ...model.rows(flightCase),
      ...constraintRows(study, flightCase),
      ...fixed.flatMap((name) => within(["fixed", name], () => model.fix(name, flightCase))),
    ]).flat();
  }

  pinned(study: Study, caseCount: number, variant: Variant): PinnedProgram {
    return this.once(study, ["pinned", caseCount], variant, () => {
      const { objective, rows } = this.vary(study, caseCount, variant);
      return this.pin(objective, rows, caseCount);
    });
  }

  /** For an airframe that the variant holds: the factor by which one more case violates its limits. */
  violation(study: Study, variant: Variant): PinnedProgram {
    return this.once(study, ["violation"], variant, () => {
      const rows = this.vary(study, 1, { ...variant, held: {} }).rows.filter((row) => row.flightCase === 0);
      const airframe = this.variablesIn(rows).flatMap(([, { name, flightCase }]) =>
        flightCase < 0 ? name : [],
      );
      return this.leastViolation([...rows, ...this.hold(airframe)], 1);
    });
  }

  /** The factor by which the limits must be violated by any design whose objective is at most the formula `level`. */
  level(study: Study, caseCount: number, variant: Variant): PinnedProgram {
    return this.once(study, ["level", caseCount], variant, () => {
      const { objective, rows } = this.vary(study, caseCount, variant);
      return this.leastViolation([...rows, this.cap(objective, "level")], caseCount);
    });
  }

  private cap(objective: Signomial, key: string): ModelRow {
    const terms = this.model.symbols.expander.arithmetic.subtract(objective, constant(this.formula(key)));
    return { name: key, terms, isEquality: false, flightCase: -1, isLimit: false };
  }

  private leastViolation(rows: readonly ModelRow[], caseCount: number): PinnedProgram {
    const { model } = this;
    const slack = (this.slack ??= model.symbols.expander.addVariable(""));
    const softened = rows.map((row) =>
      row.isLimit && !row.isEquality && row.flightCase >= 0 ? model.soften(row, slack) : row,
    );
    return this.pin(variable(slack), [...softened, this.atLeast(slack, 0.5)], caseCount);
  }

  /** The SP, with each case's altitude free within its band, or `held` where the band is. */
  signomial(study: Study, bands: readonly Band[], held: boolean, variant: Variant): Formulation {
    const alternatives = bands.map((band) => band.alternatives);
    return this.once(study, ["signomial", alternatives, held, study.aboveTropopause], variant, () => {
      const { model } = this;
      const { arithmetic } = model.symbols.expander;
      const { objective, rows } = this.vary(study, bands.length, variant);
      const isExact = this.gainsFromWind(rows);
      alternatives.forEach((choices, flightCase) => {
        const altitude = (name: string, comparison: "=" | ">=" | "<=", key: string): ModelRow[] =>
          model.pin(name, "flight.altitude", comparison, this.formula(key), flightCase);
        for (const component in choices) {
          const suffix = component === "wind" && isExact ? EXACT : "";
          rows.push(...model.alternative(component, choices[component] + suffix, flightCase));
        }
        for (const plan of PLANS) rows.push(...model.alternative(plan, "near", flightCase));
        if (held) return rows.push(...altitude(ALTITUDE_ROWS.held, "=", `floor@${flightCase}`));
        const limits = [
          ...altitude(
            ALTITUDE_ROWS.min,
            ">=",
            study.aboveTropopause ? `tropopause@${flightCase}` : "mission.altitude.min",
          ),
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
  objective({ objective, sense }: Study, caseCount: number, variant: Variant): Signomial {
    const { model } = this;
    const { priceOfPower } = variant;
    if (priceOfPower === undefined) return model.expression(sense > 0 ? objective : `1 / ${objective}`);
    const { arithmetic } = model.symbols.expander;
    // The loads that no part can change are left out, so that they do not sway a near tie.
    const power = Array.from({ length: caseCount }, (_, flightCase) =>
      model
        .contributions("power", flightCase)
        .flatMap(({ component, terms }) =>
          component === "payload" || component === "avionics" ? [] : terms,
        ),
    ).flat();
    return arithmetic.collect([
      ...model.expression("aircraft.partsMass"),
      ...arithmetic.multiply(constant(priceOfPower / caseCount), power),
    ]);
  }

  /** The objective and the rows, as a variant changes them. */
  vary(study: Study, caseCount: number, variant: Variant): { objective: Signomial; rows: ModelRow[] } {
    const { dropped = [], added = {}, held = {}, priced } = variant;
    const rows = [
      ...this.rows(study, caseCount),
      // An airframe that is held has the cells that it has.
      ...(variant.held ? [] : this.model.alternative("solarCells", "laid", 0)).map((row) => ({
        ...row,
        isLimit: true,
      })),
      ...Array.from({ length: caseCount }, (_, flightCase) =>
        Object.entries(added).flatMap(([name, text]) => this.model.constraint(text, flightCase, name)),
      ).flat(),
    ].filter((row) => !dropped.includes(row.name));
    const { arithmetic } = this.model.symbols.expander;
    const plain = this.objective(study, caseCount, variant);
    if (priced) rows.push(this.cap(plain, "price.most"));
    const objective = Object.keys(priced?.prices ?? {}).reduce(
      (product, name) =>
        arithmetic.multiply(
          product,
          arithmetic.raiseTerm(variable(this.model.indexOf(name))[0], this.formula(`price.${name}`)),
        ),
      plain,
    );
    return { objective, rows: [...rows, ...this.hold(Object.keys(held))] };
  }

  private hold(names: readonly string[]): ModelRow[] {
    return names.flatMap((name) => this.model.pin("airframe", name, "=", this.formula(`held.${name}`), 0));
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
    const isExact = this.gainsFromWind(kept);
    const pinned = this.variablesIn(kept).flatMap(([, { name, flightCase, declaration }]) =>
      flightCase === 0 && declaration.byAltitude
        ? [{ name, comparison: isExact ? ("=" as const) : declaration.byAltitude }]
        : [],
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

  /** Whether anything but station-keeping uses the wind. The wind must then be the wind, and not merely no less. */
  private gainsFromWind(rows: readonly ModelRow[]): boolean {
    const { variables } = this.model.symbols;
    return rows.some(
      ({ name, terms }) =>
        name !== ROWS.station &&
        name !== "fixed.wind.speed" &&
        terms.some((term) => term.variables.some((index) => variables.get(index)?.name === "wind.speed")),
    );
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

  private atLeast(index: number, value: number): ModelRow {
    const terms = this.model.symbols.expander.arithmetic.subtract(constant(value), variable(index));
    return { name: "least slack", terms, isEquality: false, flightCase: -1, isLimit: false };
  }

  private once<Program>(study: Study, shape: unknown[], variant: Variant, make: () => Program): Program {
    const change = {
      ...variant,
      unallocated: undefined,
      loosened: undefined,
      cells: undefined,
      held: Object.keys(variant.held ?? {}),
      priced: variant.priced && Object.keys(variant.priced.prices),
    };
    const key = JSON.stringify([shape, change, study.objective, study.constraints, [...study.fixed.keys()]]);
    if (!this.programs.has(key)) {
      if (this.programs.size >= MOST_KEPT) this.programs.clear();
      if (this.waiting) this.load(this.waiting);
      this.programs.set(key, make());
    }
    return this.programs.get(key) as Program;
  }
}
