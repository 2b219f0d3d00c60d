import type { Breakdowns, Design } from "../aircraft/figures.js";
import type { Layout } from "../aircraft/layout/layout.js";
import type { FlownHeading } from "../environment/heading.js";
import type { Diagnosis, SolverSummary } from "../problem/summary.js";
import type { Status } from "../solver/solution.js";
import type { Config, Value } from "../study/types.js";
import type { WindUsed } from "../study/wind-samples.js";

/** A place and day that the aircraft was sized for. */
export interface FlightCase {
  readonly latitude: number;
  readonly day: number;
  /** Month and day, as in a config. */
  readonly date: string;
  readonly altitude: number;
  readonly peakAltitude: number;
  readonly launchTime?: number;
  /** The one that asks most of the aircraft there. Only where the cells are tilted. */
  readonly heading?: FlownHeading;
  readonly airspeed: number;
  readonly windSpeed: number;
  readonly power: number;
  readonly minimumCharge: number;
}

/** A requirement that the design runs up against. */
export interface Limit {
  readonly name: string;
  /** The gain in the objective, in per cent, for 1 % more room. */
  readonly sensitivity: number;
}

/** The ends of a season are dates in text, like "05-01". Programs are written against this type, so it is not widened for them. */
export type Setting = Value | readonly [number, number];

/** A change of one value that alone makes an infeasible mission feasible, as a solve has confirmed. */
export interface Remedy {
  readonly path: string;
  /** In SI; a latitude is in degrees and a percentile in per cent. For a season, the day of the year of an end that moved. */
  readonly value: number;
  readonly bound: "at least" | "at most";
  /** The same value as a config would hold it, in the unit that the user wrote. For a band or a season, what is left of it. */
  readonly setting: Setting;
  /** The aircraft that results. Right at the edge of feasibility it can be very large. */
  readonly mass: number;
  readonly span: number;
  /** Where that aircraft is absurd: the setting that gives a plausible one, if any does. */
  readonly plausibleSetting?: Setting;
}

/** How a design for a probability of closing was found, and what sampling says of it. */
export interface Confidence {
  readonly asked: number;
  /** The share of fresh samples in which it closed, and its standard error. Null where it was not sampled. */
  readonly probability: number | null;
  readonly error: number | null;
  readonly samples: number;
  /** The values that it was sized with, in standard deviations from the config's own. */
  readonly shifts: Readonly<Record<string, number>>;
}

export interface SizeResult {
  readonly version: 1;
  /** Only "optimal" has a design. */
  readonly status: Status;
  /** The variable that was minimised, or maximised. */
  readonly objective: string;
  /** There only if the airframe was held as it was built. */
  readonly asBuilt?: true;
  readonly design?: Design;
  readonly variables: Readonly<Record<string, number>>;
  readonly breakdown?: Breakdowns;
  /** Only where the model has a tail. */
  readonly layout?: Layout;
  readonly limits: readonly Limit[];
  /** The one that drives the design first. Empty when the mission has no latitude and date. */
  readonly cases: readonly FlightCase[];
  /** d ln(objective) / d ln(parameter), by config path. */
  readonly sensitivities: Readonly<Record<string, number>>;
  readonly solver: SolverSummary & {
    /** No design at any allowed altitude has a lower objective. */
    readonly lowerBound: number | null;
    /** With `maximize`, in its place: none has a higher one. */
    readonly upperBound?: number | null;
    /** GP solves spent on that bound. */
    readonly boundSolves: number;
    /** Places and days at which the design was checked. */
    readonly sitesChecked: number;
  };
  readonly diagnosis?: Diagnosis;
  readonly remedies: readonly Remedy[];
  /** The levels of the wind's data below and above the design. They are one where it flies at a level. */
  readonly windLevels?: readonly [number, number];
  /** The 10th and 90th percentiles of the objective under the parameters' uncertainties. Null is no aircraft. */
  readonly likelyRange?: readonly [number, number | null];
  /** The share of the parameters' values that have no aircraft, where it is estimated at over a tenth. */
  readonly likelyInfeasible?: number;
  /** Only for a config that asks for one. */
  readonly confidence?: Confidence;
  /** The samples that the wind comes from, if it comes from a file. */
  readonly wind?: WindUsed;
  readonly warnings: readonly string[];
  /** With every default and all data filled in, so that the run can be repeated anywhere. */
  readonly config: Config;
}
