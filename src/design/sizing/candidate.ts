import type { Layout } from "../../algebra/formulation.js";
import { evaluate } from "../../algebra/model.js";
import type { Solution, SolveOptions } from "../../solver/solution.js";
import { parameter, type Study } from "../config/study.js";
import type { Band } from "../environment/band.js";
import type { Environment } from "../environment/environment.js";
import { Assembly, type Variant } from "./assembly.js";

/** What is to be sized. */
export interface Task {
  readonly study: Study;
  readonly environments: readonly Environment[];
  readonly variant: Variant;
}

export function logValuesOf(layout: Layout, solution: Solution): Map<number, number> {
  return new Map(layout.variables.map((index, at) => [index, solution.point[at]]));
}

/** One run of the SP, with each case's altitude inside one band. */
export class Candidate {
  readonly assembly: Assembly;
  readonly layout: Layout;
  readonly solution: Solution;
  readonly logValues: ReadonlyMap<number, number>;
  readonly held: boolean;

  /** With no `start` the solver finds its own. */
  constructor(
    readonly task: Task,
    readonly bands: readonly Band[],
    start: ReadonlyMap<number, number> | undefined,
    options: SolveOptions = task.study.solver,
  ) {
    const { study, variant } = task;
    const assembly = (this.assembly = Assembly.of(study));
    this.held = bands.every(({ range }) => range[0] === range[1]);
    const formulation = assembly.signomial(study, bands, this.held, variant);
    this.activate();
    const layout = (this.layout = formulation.load());
    this.solution = layout.solver.solve({
      ...options,
      start: start && Float64Array.from(layout.variables, (index) => start.get(index) ?? NaN),
      // Our own components bound every variable.
      examine: study.extended,
    });
    this.logValues = logValuesOf(layout, this.solution);
  }

  /** Sets the model's numbers to this candidate's. They are shared, so call this before reading after other solves. */
  activate(): void {
    const { assembly, held } = this;
    const { study, environments } = this.task;
    assembly.setParameters(study);
    this.bands.forEach(({ inputs, range: [low, high] }, flightCase) => {
      assembly.setInputs(flightCase, environments[flightCase].inputs);
      assembly.setInputs(flightCase, inputs);
      // An edge that is the mission's own limit is moved aside, so that the limit gets the whole multiplier.
      const floor = !held && low <= parameter(study, "mission.altitude.min") ? low / 2 : low;
      assembly.formula(`floor@${flightCase}`).set(floor);
      assembly
        .formula(`ceiling@${flightCase}`)
        .set(high >= parameter(study, "mission.altitude.max") ? 2 * high : high);
    });
    assembly.model.symbols.expander.tape.evaluate();
  }

  /** The value of an expression in the model's names. */
  value(expression: string, flightCase = 0): number {
    return evaluate(this.assembly.model.expression(expression, flightCase), this.logValues);
  }

  /** The same, or nothing where a replaced component has left the name out. */
  valueIfAny(name: string, flightCase = 0): number | undefined {
    const value = this.assembly.model.symbols.knows(name) ? this.value(name, flightCase) : NaN;
    return Number.isNaN(value) ? undefined : value;
  }

  /** ln(objective), with the price of any softened limit, or Infinity when there is no optimum. */
  get cost(): number {
    const { study, variant } = this.task;
    return this.solution.status === "optimal"
      ? Math.log(evaluate(this.assembly.objective(study, variant), this.logValues))
      : Infinity;
  }

  get altitudes(): number[] {
    return this.bands.map((_, flightCase) => this.altitude(flightCase));
  }

  altitude(flightCase: number): number {
    const [low, high] = this.bands[flightCase].range;
    const altitude = this.value("flight.altitude", flightCase);
    // An interior-point method stops a hair inside a limit.
    return high - altitude < 1e-7 * high ? high : altitude - low < 1e-7 * low ? low : altitude;
  }
}
