import type { Variable } from "../algebra/component.js";
import { valueAt } from "../documents/tree.js";
import { validate } from "../documents/validate.js";
import { InputError } from "../errors.js";
import { withSettings } from "../study/paths.js";
import type { Site } from "../study/site.js";
import { configIn, ENDURANCE, isResult } from "../study/study.js";
import type { Config } from "../study/types.js";
import type { Breakdown, Breakdowns, Design } from "./figures.js";
import { airAt, SEA_LEVEL_DENSITY, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";

/** A flight that an aircraft was sized for. */
export interface PlannedFlight extends Partial<Site> {
  readonly altitude: number;
  /** Left out, it flies level. */
  readonly peakAltitude?: number;
  /** Only for a flight of finite endurance. */
  readonly launchTime?: number;
  /** Left out if it was sized for its loads alone. */
  readonly minimumCharge?: number;
}

/** What sizing returns, and all that flying and drawing read. It is plain data, and is frozen. */
export interface Aircraft {
  /** What it was built with, every default filled in. */
  readonly config: Config;
  /** In SI: every variable of the airframe, and those of the first flight of its plan. */
  readonly variables: Readonly<Record<string, number>>;
  /** In kg, by part. */
  readonly masses: Breakdown;
  readonly plan: readonly PlannedFlight[];
  /** The equivalent airspeed that its structure was sized for in a dive. Only where the model has one. */
  readonly diveSpeed?: number;
}

/** Copies and freezes. A payload that was maximised goes into the config, as the one that it was built for. */
export function makeAircraft({ config, variables, masses, plan, diveSpeed }: Aircraft): Aircraft {
  const maximize = config.maximize === ENDURANCE ? undefined : config.maximize;
  const found = maximize && `${variables[maximize]} ${maximize === "payload.mass" ? "kg" : "W"}`;
  return frozen({
    config: maximize ? withSettings(config, { [maximize]: found }) : config,
    variables,
    masses,
    plan,
    ...(diveSpeed && { diveSpeed }),
  });
}

type SavedCase = Required<PlannedFlight> & { readonly airspeed: number };

/** Release 0.2 saved the factor on the fastest flight case, and not the speed. */
function savedDiveSpeed(config: Config, design: Design, cases: readonly SavedCase[]): number | undefined {
  const factor = Number(valueAt(config, ["dive", "factor"]));
  if (design.diveSpeed !== undefined || !(factor > 0) || valueAt(config, ["effects", "diveSpeed"]) === false)
    return design.diveSpeed;
  const density = (altitude: number): number => airAt(STANDARD_LAYERS, altitude).density;
  const speeds = [design, ...cases].map(
    ({ airspeed, altitude }) => airspeed * Math.sqrt(density(altitude) / density(design.altitude)) || 0,
  );
  return factor * Math.max(...speeds) * Math.sqrt(design.airDensity / SEA_LEVEL_DENSITY);
}

/** The aircraft of a result of `size` that has a design. */
export function savedAircraft(document: unknown): Aircraft {
  if (!isResult(document) || valueAt(document, ["status"]) !== "optimal")
    throw new InputError(
      'This result has no aircraft to hold as built. Give one whose status is "optimal", or a config.',
    );
  const { design, variables, breakdown, cases } = validate("result", document) as {
    design: Design;
    variables: Aircraft["variables"];
    breakdown: Breakdowns;
    cases: readonly SavedCase[];
  };
  const plan =
    cases.length > 0
      ? cases.map(({ latitude, day, altitude, peakAltitude, launchTime, minimumCharge }) => ({
          latitude,
          day,
          altitude,
          peakAltitude,
          launchTime,
          minimumCharge,
        }))
      : [{ altitude: design.altitude, minimumCharge: design.minimumCharge }];
  const config = validate("config", configIn(document)) as Config;
  return makeAircraft({
    config,
    variables,
    masses: breakdown.mass,
    plan,
    diveSpeed: savedDiveSpeed(config, design, cases),
  });
}

/** Whether a variable is a piece of the airframe, which an aircraft keeps whatever it carries and wherever it flies. */
export function isHeld({ eachCase, follows }: Variable): boolean {
  return !eachCase && !follows;
}

/** The wind data and the polars are large, and are the same for every point of a sweep. */
const frozenData = new WeakMap<object, unknown>();

function frozen<Data>(data: Data): Data {
  if (typeof data !== "object" || data === null || Object.isFrozen(data)) return data;
  if (frozenData.has(data)) return frozenData.get(data) as Data;
  const copy = Array.isArray(data)
    ? data.map(frozen)
    : Object.fromEntries(Object.entries(data).map(([key, inner]) => [key, frozen(inner)]));
  if ("kind" in data) frozenData.set(data, copy);
  return Object.freeze(copy) as Data;
}
