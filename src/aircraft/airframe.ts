import { ROWS } from "../../models/row-names.js";
import type { Total } from "../algebra/component.js";
import type { Model, ModelRow } from "../algebra/model.js";
import { Numbers } from "../algebra/numbers.js";
import type { Signomial } from "../algebra/signomial.js";
import type { Inputs } from "../environment/band.js";
import { InputError, quote } from "../errors.js";
import { PolarTable } from "../fitting/polar-fit.js";
import { constraintRows, type Study } from "../study/study.js";
import { isHeld, type Aircraft } from "./aircraft.js";
import { NumericRow, numericTerms, trendOf, variablesOf, type Logs } from "./equation.js";
import { sortedVariables, UNALLOCATED } from "./figures.js";
import { sumOf, type Part, type Reading } from "./reading.js";
import { Settling } from "./settling.js";

/** A constraint that is violated. */
export interface Violation {
  readonly name: string;
  /** The logarithm of the factor by which it is violated. */
  readonly excess: number;
  /** Strength and the like ground an aircraft, and so does a rule of the mission's own. The rest give a warning. */
  readonly kind: "failure" | "rule" | "warning";
}

/** One state of flight, with all that follows from it. */
export interface State extends Reading {
  readonly violations: readonly Violation[];
  variables(): Record<string, number>;
}

/** Flying gives these, and the equations the rest. */
export type Conditions = Readonly<Record<string, number>>;

/** Rows that stand for what is flown and not computed: the surroundings, the day's energy, and the weighing. */
const FLOWN = /^(atmosphere|sun|wind|cycling|endurance): /;
const JUDGED: readonly string[] = [
  ROWS.ownParts,
  ROWS.sumOfParts,
  ROWS.night,
  ROWS.wholeFlight,
  ROWS.daylight,
  ROWS.darkest,
  ROWS.trackers,
];
/** Variables of the day's energy, which flying steps through in their place. */
const OF_THE_DAY = /^(sun|cycling|endurance)\./;
/** With polars at hand, these stand for their fit. */
const FITTED: readonly string[] = [ROWS.polar, ROWS.polarFloors, ROWS.stallMargin, ROWS.highestLift];

/**
 * An aircraft under a study's parameters, in closed form. Its airframe is held, and nothing is optimised, so no
 * part can give way to excuse a failure. Its mass is that as built, plus whatever its parts have gained since.
 */
export class Airframe implements Reading {
  /** The polars themselves, where the wing has them. */
  readonly table?: PolarTable;
  /** Whether a constraint uses the wind, so that the best speed cannot be found without it. */
  readonly usesWind: boolean;
  private readonly model: Model;
  private readonly numbers: Numbers;
  private readonly logs: Logs = [];
  private readonly names = new Map<number, string>();
  private readonly terms = new Map<string, Signomial | undefined>();
  private readonly massParts: readonly Part[];
  private readonly flight: Settling;
  private readonly violations: readonly Violation[];
  private readonly checks: readonly NumericRow[];

  /** The study must not maximise. `inputs` are the numbers that Solstice computes for its components. */
  constructor(
    readonly aircraft: Aircraft,
    readonly study: Study,
    inputs: Inputs,
  ) {
    const model = (this.model = study.model);
    const { symbols } = model;
    if (study.polar && symbols.knows("wing.roughness")) this.table = new PolarTable(study.polar.polars);
    const all = [...model.rows(0), ...constraintRows(study, 0)];
    this.numbers = new Numbers([...symbols.givens(study.parameters), ...symbols.givenInputs(inputs, 0)]);
    const indices = this.load(all);
    const nameOf = (index: number): string => this.names.get(index) ?? "";
    const rows = all
      .filter(
        ({ name }) => !FLOWN.test(name) && !JUDGED.includes(name) && !(this.table && FITTED.includes(name)),
      )
      .map((row) => new NumericRow(row, this.numbers));

    const totals = numericTerms(
      [
        ...model.expression("total.power"),
        ...model.expression("total.dragArea"),
        ...model.expression("total.mass"),
      ],
      this.numbers,
    );
    const driving = numericTerms(this.termsOf("propulsion.power") ?? [], this.numbers);
    const pressureOn = (index: number): number => {
      const trend = symbols.variables.get(index)?.declaration.minimal ? 1 : trendOf(totals, index);
      // Drag is no trade, though the power that it takes may warm a battery.
      return Number.isNaN(trend) ? trendOf(driving, index) || NaN : trend;
    };
    const isOpen = (index: number): boolean => {
      const declaration = symbols.variables.get(index)?.declaration;
      return !declaration || !(isHeld(declaration) || declaration.byAltitude || this.isGiven(nameOf(index)));
    };
    const ofAirframe = rows.filter(({ row }) => row.flightCase < 0);
    const following = new Set(ofAirframe.flatMap((row) => row.variables).filter(isOpen));
    const airframe = new Settling(ofAirframe, following, pressureOn);
    airframe.run(this.logs);
    this.massParts = this.weigh();
    airframe.run(this.logs);
    this.violations = this.violated(airframe.rest, this.logs);
    checkShape(airframe.rest, this.logs);

    const ofFlight = rows.filter(({ row }) => row.flightCase === 0);
    this.flight = new Settling(
      ofFlight,
      indices.filter((index) => isOpen(index) && !following.has(index)),
      pressureOn,
    );
    this.checks = this.flight.rest.filter(
      (row) => !row.variables.some((index) => OF_THE_DAY.test(nameOf(index))),
    );
    this.usesWind = ofFlight.some((row) => row.variables.some((index) => nameOf(index) === "wind.speed"));
  }

  /** Of the airframe. A name that differs between flights has the value of the first that was planned. */
  value(name: string, otherwise = NaN): number {
    return this.read(name, otherwise, this.logs);
  }

  parts(total: Total): readonly Part[] {
    return this.partsAt(total, this.logs);
  }

  /** A condition that is no variable of this model is passed over. */
  at(conditions: Conditions): State {
    const logs = this.logs.slice();
    for (const name in conditions) {
      const index = this.termsOf(name)?.[0].variables.at(0);
      if (index !== undefined) logs[index] = Math.log(conditions[name]);
    }
    this.flight.run(logs);
    return {
      violations: [...this.violations, ...this.violated(this.checks, logs)],
      value: (name, otherwise = NaN) => this.read(name, otherwise, logs),
      parts: (total) => this.partsAt(total, logs),
      variables: () =>
        sortedVariables(
          [...this.names].flatMap(([index, name]) =>
            OF_THE_DAY.test(name) ? [] : [[name, Math.exp(logs[index])] as const],
          ),
        ),
    };
  }

  private isGiven(name: string): boolean {
    return (
      ["aircraft.mass", "aircraft.partsMass", "flight.airspeed", "sun.storedTime"].includes(name) ||
      (name === "structure.sparMass" && Object.hasOwn(this.aircraft.config.fixed ?? {}, name)) ||
      (name === "wing.profileDrag" && this.table !== undefined)
    );
  }

  /** Takes the aircraft's value for each variable of some rows, and returns them all. */
  private load(rows: readonly ModelRow[]): number[] {
    const { variables } = this.aircraft;
    const indices = [...rows.reduce((found, { terms }) => variablesOf(terms, found), new Set<number>())];
    for (const index of indices) {
      const { name = "", declaration } = this.model.symbols.variables.get(index) ?? {};
      if (declaration) this.names.set(index, name);
      if (declaration && (isHeld(declaration) || name === "aircraft.mass") && !Object.hasOwn(variables, name))
        throw new InputError(
          `The aircraft as built has no ${name}, which this model needs. Keep the model and components that it was sized with, or size it again.`,
        );
      this.logs[index] = Math.log(Object.hasOwn(variables, name) ? variables[name] : 1);
    }
    return indices;
  }

  /** A part that was sized as a share of the take-off mass, like the margin, is as built whatever is now carried. */
  private weigh(): Part[] {
    const {
      model,
      logs,
      aircraft: { masses, variables },
    } = this;
    const whole = model.indexOf("aircraft.mass");
    const contributions = model.contributions("mass", 0);
    const parts = contributions.map(({ component, label, terms }): Part => {
      const value = this.numbers.evaluate(terms, (index) => logs[index]);
      const isShare = terms.some((term) => term.variables.includes(whole));
      const isAlone =
        Object.hasOwn(masses, label) && contributions.filter((other) => other.label === label).length === 1;
      return {
        component,
        label,
        value: isAlone && (isShare || Math.abs(value - masses[label]) < 1e-7 * value) ? masses[label] : value,
      };
    });
    const built = Object.entries(masses).reduce(
      (sum, [label, mass]) => (label === UNALLOCATED ? sum : sum + mass),
      0,
    );
    const mass = variables["aircraft.mass"] + sumOf(parts) - built;
    if (!(mass > 0))
      throw new InputError(
        "Less what was taken out of it, this aircraft has no mass left. Give it the mass of its parts, and size it again.",
      );
    logs[whole] = Math.log(mass);
    if (model.symbols.knows("aircraft.partsMass"))
      logs[model.indexOf("aircraft.partsMass")] = Math.log(sumOf(parts));
    return parts;
  }

  private violated(rows: readonly NumericRow[], logs: Logs): Violation[] {
    const worst = new Map<string, Violation>();
    for (const one of rows) {
      const excess = one.excess(logs);
      const { name, grounds, flightCase } = one.row;
      if (!(excess > (worst.get(name)?.excess ?? 1e-7))) continue;
      const isRule = flightCase === 0 && this.study.constraints.includes(name);
      worst.set(name, { name, excess, kind: grounds ? "failure" : isRule ? "rule" : "warning" });
    }
    return [...worst.values()];
  }

  private partsAt(total: Total, logs: Logs): readonly Part[] {
    if (total === "mass") return this.massParts;
    return this.model.contributions(total, 0).map(({ component, label, terms }) => ({
      component,
      label,
      value: this.numbers.evaluate(terms, (index) => logs[index]),
    }));
  }

  private read(name: string, otherwise: number, logs: Logs): number {
    const terms = this.termsOf(name);
    const value = terms ? this.numbers.evaluate(terms, (index) => logs[index]) : NaN;
    return Number.isNaN(value) ? otherwise : value;
  }

  private termsOf(name: string): Signomial | undefined {
    const { model, terms } = this;
    if (!terms.has(name)) terms.set(name, model.symbols.knows(name) ? model.expression(name) : undefined);
    return terms.get(name);
  }
}

/** An equality among the airframe's own variables says what shape it is, which no setting can change. */
function checkShape(rows: readonly NumericRow[], logs: Logs): void {
  const broken = rows.find((one) => one.row.isEquality && !one.row.isLimit && one.excess(logs) > 0.02);
  if (broken)
    throw new InputError(
      `With these values the aircraft as built breaks ${quote(broken.row.name)}. Keep those that it was sized with, or size it again.`,
    );
}
