import { bandAt, type Band, type Inputs, type Range } from "./band.js";

/** Where a case flies: its altitude, and then each branching variable of its plan. */
export type FlightPlace = readonly number[];

/** A choice in a flight, such as its altitude, that only scales the coefficients of a GP once it is held. */
export interface BranchingVariable {
  /** The variables that it sets. */
  readonly paths: readonly string[];
  readonly range: Range;
  /** A fair first move. */
  readonly step: number;
  /** The other parts of a place that its curves depend on, each with the end at which a design does best. */
  readonly dependsOn: readonly (readonly [part: number, end: "low" | "high"])[];
  /** What its curves add to the cost of each move of a search, if they are slow to compute. */
  readonly operations?: number;
  /** Its curves over all its range, for those parts' values. */
  bands(others: readonly number[]): readonly Band[];
}

/** A way of flying that has more to choose than an altitude. */
export interface FlightPlan {
  /** The component whose alternative "near" stands for those variables in the signomial program. */
  readonly component: string;
  readonly variables: readonly BranchingVariable[];
  /** Where a search begins. */
  likely(altitude: number): FlightPlace;
  /** The inputs of that alternative, for altitudes from `foot` up. With `like`, the same pieces as in that plan. */
  inputsNear(place: FlightPlace, foot: number, like?: FlightPlan): Inputs;
  /** Where the solution of the equations that were made for `from` lies. */
  locate(from: FlightPlace, value: (name: string) => number): Located;
}

export interface Located {
  readonly place: FlightPlace;
  /** Only if those equations are not true enough there: where to make them anew. */
  readonly nextCentre?: FlightPlace;
}

export function plainBand(range: Range, curves: Band["curves"]): Band {
  return { range, alternatives: {}, inputs: {}, curves };
}

/** The logarithm of each variable that a plan sets at a place, unless the plan does not allow that place. */
export function logsAt({ variables }: FlightPlan, place: FlightPlace): Map<string, number> | undefined {
  const logs = new Map<string, number>();
  for (const [at, variable] of variables.entries()) {
    const position = place[at + 1];
    // An interior-point method may end a hair outside.
    if (Math.max(variable.range[0] - position, position - variable.range[1]) > 1e-6 * variable.step)
      return undefined;
    const { curves } = bandAt(variable.bands(variable.dependsOn.map(([part]) => place[part])), position);
    for (const path of variable.paths) logs.set(path, curves[path].log(position));
  }
  return logs;
}
