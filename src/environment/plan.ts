import type { Band, Inputs, Range } from "./band.js";

/** Where a case flies: its altitude, and then the setting of each dial of its plan. */
export type FlightPlace = readonly number[];

/** A choice in a flight, beside its altitude, that only scales the coefficients of a GP once it is held. */
export interface Dial {
  /** The variables that it sets. */
  readonly paths: readonly string[];
  readonly range: Range;
  /** A fair first move. */
  readonly step: number;
  /** The other parts of a place that its curves depend on, each with the end at which a design does best. */
  readonly leansOn: readonly (readonly [part: number, end: "low" | "high"])[];
  /** Its curves over all its range, for those parts' values. */
  bands(others: readonly number[]): readonly Band[];
}

/** A way of flying that has more to choose than an altitude. */
export interface FlightPlan {
  /** The component whose alternative "near" stands for the dials in the signomial program. */
  readonly component: string;
  readonly dials: readonly Dial[];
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

export function dialBand(range: Range, curves: Band["curves"]): Band {
  return { range, alternatives: {}, inputs: {}, curves };
}
