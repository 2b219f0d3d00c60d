import { sortedVariables } from "../aircraft/figures.js";
import type { Reading } from "../aircraft/reading.js";
import type { Layout } from "../algebra/formulation.js";
import type { ModelRow } from "../algebra/model.js";
import { Numbers } from "../algebra/numbers.js";
import type { Signomial } from "../algebra/signomial.js";
import type { Givens, Gradient, Scalar } from "../algebra/tape.js";
import type { Band } from "../environment/band.js";
import type { FlightPlace } from "../environment/plan.js";
import type { Solution, SolveOptions } from "../solver/solution.js";
import { parameter } from "../study/study.js";
import { Assembly, type Task } from "./assembly.js";

export function logValuesOf(layout: Layout, solution: Solution): Map<number, number> {
  return new Map(layout.variables.map((index, at) => [index, solution.point[at]]));
}

/** One run of the SP, with each case's altitude inside one band. No later solve changes what it says. */
export class Candidate {
  readonly layout: Layout;
  readonly solution: Solution;
  readonly logValues: ReadonlyMap<number, number>;
  readonly gradient: Gradient;
  readonly held: boolean;
  /** Where each case ends up, and whether the equations that stood for its plan are true there. */
  readonly places: readonly FlightPlace[];
  readonly isTrue: boolean;
  readonly nextCentres: readonly FlightPlace[];
  private readonly numbers: Numbers;

  /** With no `start` the solver finds its own. Each plan's equations are made for its place in `centres`. */
  constructor(
    readonly task: Task,
    readonly bands: readonly Band[],
    start: ReadonlyMap<number, number> | undefined,
    options: SolveOptions = task.study.solver,
    readonly centres: readonly FlightPlace[] = bands.map(({ range }) => [range[0]]),
  ) {
    const { study, variant } = task;
    const assembly = Assembly.of(study);
    this.held = bands.every(({ range }) => range[0] === range[1]);
    const givens = [
      ...assembly.givens(task),
      ...bands.flatMap((_, flightCase) => this.bandGivens(flightCase)),
    ];
    this.numbers = new Numbers(givens);
    assembly.load(givens);
    const layout = (this.layout = assembly.signomial(study, bands, this.held, variant).load());
    const solution = (this.solution = layout.solver.solve({
      ...options,
      start: start && Float64Array.from(layout.variables, (index) => start.get(index) ?? NaN),
      startIsNear: start !== undefined,
      // Our own components bound every variable.
      examine: study.extended,
    }));
    this.logValues = logValuesOf(layout, solution);
    let gradient: Gradient | undefined;
    const differentiate = (): Gradient => {
      assembly.load(givens);
      return study.model.symbols.expander.tape.differentiate(() =>
        layout.seedSensitivities(solution.termDual, solution.point),
      );
    };
    this.gradient = (formula) => (gradient ??= differentiate())(formula);
    const located = centres.map((centre, flightCase) =>
      solution.status === "optimal"
        ? task.environments[flightCase].plan?.locate(centre, (name) =>
            Math.exp(this.logValues.get(study.model.indexOf(name, flightCase)) ?? NaN),
          )
        : { place: centre, nextCentre: centre },
    );
    this.places = located.map((found, at) => [this.altitude(at), ...(found?.place.slice(1) ?? [])]);
    this.isTrue = located.every((found) => !found?.nextCentre);
    this.nextCentres = located.map((found, at) => found?.nextCentre ?? centres[at]);
  }

  /** The value of an expression in the model's names. */
  value(expression: string, flightCase = 0): number {
    return this.evaluate(this.task.study.model.expression(expression, flightCase));
  }

  /** The same, or nothing where a replaced component has left the name out. */
  valueIfAny(name: string, flightCase = 0): number | undefined {
    const value = this.task.study.model.symbols.knows(name) ? this.value(name, flightCase) : NaN;
    return Number.isNaN(value) ? undefined : value;
  }

  /** d ln(cost) / d ln(quantity), for one that altitude sets, through every row that uses it. */
  pullOn(name: string, flightCase: number): number {
    return this.pull(this.task.study.model.indexOf(name, flightCase), (row) => !row.isAlternative);
  }

  /** The same for a variable of the airframe, through the rows of one case. */
  pullOfCase(name: string, flightCase: number): number {
    return this.pull(this.task.study.model.indexOf(name), (row) => row.flightCase === flightCase);
  }

  reading(flightCase: number): Reading {
    return {
      value: (name, otherwise) =>
        otherwise === undefined
          ? this.value(name, flightCase)
          : (this.valueIfAny(name, flightCase) ?? otherwise),
      parts: (total) =>
        this.task.study.model
          .contributions(total, flightCase)
          .map(({ component, label, terms }) => ({ component, label, value: this.evaluate(terms) })),
    };
  }

  /** Those of the airframe, and of one case. With a case of -1, the airframe's alone. */
  variables(flightCase: number): Record<string, number> {
    return sortedVariables(
      [...this.logValues].flatMap(([index, log]) => {
        const variable = this.task.study.model.symbols.variables.get(index);
        return variable && (variable.flightCase < 0 || variable.flightCase === flightCase)
          ? [[variable.name, Math.exp(log)] as const]
          : [];
      }),
    );
  }

  /** The logarithm of what is minimised, or Infinity when there is no optimum. */
  get cost(): number {
    const { study, variant } = this.task;
    return this.isTrue
      ? Math.log(this.evaluate(Assembly.of(study).objective(study, this.bands.length, variant)))
      : Infinity;
  }

  altitude(flightCase: number): number {
    const [low, high] = this.bands[flightCase].range;
    const altitude = this.value("flight.altitude", flightCase);
    // An interior-point method stops a hair inside a limit.
    return high - altitude < 1e-7 * high ? high : altitude - low < 1e-7 * low ? low : altitude;
  }

  private pull(index: number, counts: (row: ModelRow) => boolean): number {
    const numberOf = (exponent: Scalar): number => this.numbers.of(exponent);
    return this.layout.pullOn(index, this.solution.termDual, (row) => counts(row as ModelRow), numberOf);
  }

  private evaluate(terms: Signomial): number {
    return this.numbers.evaluate(terms, (index) => this.logValues.get(index));
  }

  private bandGivens(flightCase: number): Givens {
    const { study } = this.task;
    const { symbols } = study.model;
    const {
      inputs,
      range: [low, high],
    } = this.bands[flightCase];
    const { floor: lowest, plan } = this.task.environments[flightCase];
    // An edge that is the mission's own limit is moved aside, so that the limit gets the whole multiplier.
    const floor = !this.held && low <= lowest ? low / 2 : low;
    const ceiling = high >= parameter(study, "mission.altitude.max") ? 2 * high : high;
    return [
      ...symbols.givenInputs({ ...inputs, ...plan?.inputsNear(this.centres[flightCase], low) }, flightCase),
      [symbols.formula(`tropopause@${flightCase}`), lowest],
      [symbols.formula(`floor@${flightCase}`), floor],
      [symbols.formula(`ceiling@${flightCase}`), ceiling],
    ];
  }
}
