import { DEFAULT_STATIONS } from "../../models/detailed/structure.js";
import type { MissionKind } from "../../models/mission-kind.js";
import { DAY } from "../../models/physics/sunlight.js";
import { declared } from "../algebra/component.js";
import type { ModelRow } from "../algebra/model.js";
import { FORMAT_VERSION } from "../documents/schemas.js";
import { isTree, valueAt } from "../documents/tree.js";
import { validate } from "../documents/validate.js";
import { EFFECTS } from "../effects.js";
import { faultAt, InputError, within } from "../errors.js";
import type { AirfoilShape } from "../fitting/airfoil-shape.js";
import type { PolarFit } from "../fitting/polar-fit.js";
import { formatNumber } from "../format.js";
import { LIMITS } from "../limits.js";
import type { MethodChoice } from "../solver/solution.js";
import { checkAlpha } from "../solver/sp/published.js";
import {
  componentSet,
  missionComponents,
  type Choices,
  type ComponentSet,
  type Options,
} from "./components.js";
import {
  isTurnedOff,
  readEffects,
  savedConfig,
  scaledEstimates,
  withoutEffects,
  writtenEffects,
} from "./effects.js";
import { readFixed } from "./fixed.js";
import { readHeading, type HeadingChoice } from "./heading.js";
import { checkLaunch } from "./launch.js";
import { readLaunch, readMissionKind, WITH_EVERY_KEY } from "./mission-kind.js";
import { applyParts, DEFAULT_POLAR, readPolar, readShape, type PartFigure } from "./parts.js";
import { keysOf, longhand, withSettings } from "./paths.js";
import { checkScope } from "./scope.js";
import { readDays, readLatitudes, type Region, type Site } from "./site.js";
import type { Config, Value } from "./types.js";
import { readConfidence, readUncertainties, withWindError, type Uncertain } from "./uncertainty.js";
import { unusualValues } from "./usual-ranges.js";
import { keptSource } from "./wind-samples.js";
import { isSpeed, readWindSettings, type WindSettings } from "./wind-settings.js";

const STEEPEST_DIHEDRAL = 20;
const STEEPEST_TILT = 30;
export const ENDURANCE = "mission.endurance";
/** In metres. */
const LOWEST_TROPOPAUSE = 8000;
const LOWEST = "mission.altitude.min";
/** Names that only altitude cycling, or only a flight of finite endurance, has. */
export const OF_A_PLAN = /(?<![\w.])(cycling|endurance)\./;

export interface Observer {
  /** The share of its budget that a sizing has spent. */
  readonly onSpend: (share: number) => void;
  /** Why a mission is infeasible, before its remedies are looked for. */
  readonly onVerdict: (verdict: { readonly message: string; readonly conflict?: readonly string[] }) => void;
}

/** A config, checked and in SI. */
export interface Study extends ComponentSet {
  readonly config: Config;
  readonly options: Options;
  readonly choices: Choices;
  /** The parameters that the config sets, itself or by naming a part, as they are written. */
  readonly given: ReadonlyMap<string, Value>;
  readonly fromParts: ReadonlyMap<string, PartFigure>;
  readonly parameters: ReadonlyMap<string, number>;
  readonly region?: Region;
  /** Whether each site's floor is its tropopause. The parameter is then zero. */
  readonly aboveTropopause: boolean;
  /** In seconds after midnight, where it is stated. */
  readonly launch?: number;
  /** Left out, it is the worse of circling and into the wind, where that has a direction. */
  readonly heading?: HeadingChoice;
  /** Whether it may climb by day and glide by night. */
  readonly mayCycle: boolean;
  readonly wind?: WindSettings;
  readonly polar?: PolarFit;
  /** The airfoil's, where the config gives one. */
  readonly shape?: AirfoilShape;
  readonly fixed: ReadonlyMap<string, number>;
  readonly constraints: readonly string[];
  readonly uncertainties: readonly Uncertain[];
  /** The probability of closing to size for, where one is asked. */
  readonly confidence?: number;
  /** The variable to make best. */
  readonly objective: string;
  /** 1 to minimise it, -1 to maximise it. */
  readonly sense: 1 | -1;
  /** Whether the longest flight is asked for. Each endurance that is tried is then sized for the objective. */
  readonly seeksLongest: boolean;
  /** For an aircraft as built: the irradiance beyond which its MPPTs take no more. */
  readonly mostIrradiance?: number;
  /** Is told how a long sizing goes. A study that is read from this one's config has none. */
  readonly observer?: Observer;
  readonly solver: { readonly method: MethodChoice; readonly alpha?: number };
  readonly warnings: readonly string[];
}

export function parameter(study: Pick<Study, "parameters">, path: string): number {
  const value = study.parameters.get(path);
  if (value === undefined)
    throw new InputError(
      `A replacement component has no parameter ${path}, which Solstice needs here. Declare it.`,
    );
  return value;
}

/** A result of `size` can stand in for its config. */
export function isResult(document: unknown): document is { config: Config } {
  return isTree(document) && typeof document.status === "string" && isTree(document.config);
}

export function configIn(document: unknown): unknown {
  if (document instanceof Promise)
    throw new InputError('The config is a promise. Put "await" before loadConfig.');
  if (typeof document === "string")
    throw new InputError("The config is text. To read one from a file, use await loadConfig(path).");
  return isResult(document) ? savedConfig(document.config) : document;
}

export function readStudy(document: unknown, options: Options = {}): Study {
  try {
    return studyOf(document, options);
  } catch (error) {
    const keys = error instanceof InputError ? error.path.slice(0, 2) : [];
    // A user's own component may have any key.
    if (keys.length > 0 && !(Array.isArray(options.components) && options.components.length > 0))
      checkScope(valueAt(configIn(document), keys), keys);
    throw error;
  }
}

function studyOf(document: unknown, options: Options): Study {
  const config = validate("config", longhand(configIn(document))) as Config;
  const model = config.model ?? "detailed";
  const region = readRegion(config, model);
  const wind = readWindSettings(config, model, region);
  const warnings: string[] = [];
  const seeksLongest = config.maximize === ENDURANCE;
  if (seeksLongest) checkLongest(config);
  const freed = seeksLongest ? undefined : config.maximize;
  const choices: Choices = {
    model,
    atmosphere: config.atmosphere?.model ?? (model === "simple" ? "single-lapse" : "isa"),
    hasSite: region !== undefined,
    hasWind: wind !== undefined,
    stations: config.structure?.stations ?? DEFAULT_STATIONS,
    effects: readEffects(config, warnings),
    freed,
    ...readMissionKind(seeksLongest ? withSettings(config, { [ENDURANCE]: "1 h" }) : config, warnings),
  };
  const set = componentSet(choices, options);
  warnings.push(...set.notes);
  const given = set.reader.given(config, (path) => explainElsewhere(path, choices, warnings));
  const fromParts = applyParts(config, given, set.reader.declarations, warnings);
  const aboveTropopause = /^\s*tropopause\s*$/i.test(String(given.get(LOWEST)));
  const parameters = withoutEffects(
    set.reader.values(aboveTropopause ? new Map(given).set(LOWEST, "0 m") : given),
    choices,
  );
  if (aboveTropopause && !region)
    throw faultAt(
      keysOf(LOWEST),
      'The tropopause needs a place and a day. Add "latitude" and "date" to the mission.',
    );
  if (parameter({ parameters }, "mission.altitude.min") > parameter({ parameters }, "mission.altitude.max")) {
    const [min, max] = ["min", "max"].map(
      (end) =>
        given.get(`mission.altitude.${end}`) ??
        `${set.reader.declarations.get(`mission.altitude.${end}`)?.default} by default`,
    );
    throw faultAt(["mission", "altitude"], `min (${min}) is above max (${max}). Give a range that rises.`);
  }
  if ((parameters.get("layout.dihedral") ?? 0) > STEEPEST_DIHEDRAL)
    throw faultAt(
      ["layout", "dihedral"],
      `Give degrees from 0 to ${STEEPEST_DIHEDRAL}. Sizing takes the wing as flat.`,
    );
  if ((parameters.get("sun.night") ?? 0) >= 86400)
    throw faultAt(["sun", "night"], "The night must be shorter than 24 h.");
  if ((parameters.get("mission.endurance") ?? 0) > LIMITS.enduranceDays * DAY)
    throw faultAt(
      ["mission", "endurance"],
      `The limit is ${formatNumber(LIMITS.enduranceDays)} days. Leave it out for perpetual flight.`,
    );
  checkLaunch(choices, parameters, aboveTropopause ? LOWEST_TROPOPAUSE : parameter({ parameters }, LOWEST));
  const { launch = "best", cycling: cycles = false } = config.mission ?? {};

  const fixed = readFixed(config, set, parameter({ parameters }, "aircraft.gravity"));
  const goals = [...(config.minimize === "span" ? ["wing.span"] : []), "aircraft.mass"];
  const solver = { method: config.solver?.method ?? "auto", alpha: config.solver?.alpha };
  within(["solver", "alpha"], () => checkAlpha(solver.method, solver.alpha));
  const objective = freed ?? goals.find((goal) => !fixed.has(goal)) ?? "aircraft.partsMass";
  if (config.maximize && config.minimize)
    warnings.push(
      `The config has both "minimize" and "maximize", so ${config.maximize} was maximised. Remove one.`,
    );
  else if (config.minimize === "span" && fixed.has("wing.span"))
    warnings.push("The span is fixed, so the mass was minimised in its place.");
  warnings.push(...scaledEstimates(choices, parameters, set.reader.declarations));
  warnings.push(...unusualValues({ config, given, parameters, fixed }, set.reader.declarations));
  const uncertainties = readUncertainties(
    config,
    withWindError(set.reader.declarations, wind),
    parameters,
    (path) =>
      path !== objective &&
      !isTurnedOff(choices, path) &&
      (choices.hasBattery || !path.startsWith("battery.")) &&
      (choices.hasCells || !path.startsWith("solarCells.")),
  );
  const { confidence } = config;
  if (confidence !== undefined && uncertainties.length === 0)
    throw faultAt(
      ["confidence"],
      'No parameter is uncertain, so there is no probability to size for. Remove it, or add to "uncertainty".',
    );
  const polar = model === "detailed" ? readPolar(config) : undefined;
  return {
    ...set,
    config,
    options,
    choices,
    given,
    fromParts,
    parameters,
    region,
    aboveTropopause,
    launch: within(["mission", "launch"], () => readLaunch(launch)),
    heading: headingOf(config, parameters, warnings),
    mayCycle: cycles && choices.hasBattery && choices.hasCells,
    wind,
    polar,
    shape: readShape(config),
    fixed,
    constraints: config.constraints ?? [],
    uncertainties,
    confidence:
      confidence === undefined ? undefined : within(["confidence"], () => readConfidence(confidence)),
    objective,
    sense: freed ? -1 : 1,
    seeksLongest,
    solver,
    warnings,
  };
}

function checkLongest({ model, confidence }: Config): void {
  if (model === "simple")
    throw faultAt(["maximize"], 'The simple model has only perpetual flight. Set "model" to "detailed".');
  if (confidence !== undefined)
    throw faultAt(
      ["confidence"],
      "The longest endurance is found for the config's own values. Remove this, or state a mission.endurance in place of maximize.",
    );
}

/** The same mission for some seconds, or perpetual. */
export function lasting(study: Study, endurance: number | null): Study {
  const hours = endurance === null ? undefined : `${Number((endurance / 3600).toPrecision(7))} h`;
  return changedStudy(study, { maximize: undefined, [ENDURANCE]: hours });
}

/** The same study with some values of its config changed. */
export function changedStudy(study: Study, settings: Readonly<Record<string, unknown>>): Study {
  return readStudy(withSettings(study.config, settings), study.options);
}

/** The study of a config that differs from this one's in its place and date alone. */
export function movedStudy(study: Study, config: Config): Study {
  const region = readRegion(config, study.choices.model);
  return { ...study, config, region, wind: readWindSettings(config, study.choices.model, region) };
}

export function withoutConfidence(study: Study): Study {
  return study.confidence === undefined ? study : changedStudy(study, { confidence: undefined });
}

/** The same mission and config, flown another way. What it asks of the first way alone is left out. */
export function flownAs(study: Study, flight: MissionKind["flight"]): Study {
  if (flight === study.choices.flight) return study;
  const choices = { ...study.choices, flight };
  return {
    ...study,
    ...componentSet(choices, study.options),
    choices,
    constraints: study.constraints.filter((text) => !OF_A_PLAN.test(text)),
    fixed: new Map([...study.fixed].filter(([name]) => !OF_A_PLAN.test(name))),
  };
}

/** The same study at one place and day. */
export function studyAtSite(study: Study, { latitude, day }: Site): Study {
  return changedStudy(study, { "mission.latitude": latitude, "mission.date": day });
}

/** The config with every default written out. */
export function filledConfig(study: Study): Config {
  const { config, choices, wind, given, reader } = study;
  const detailed = choices.model === "detailed";
  const settings: Record<string, unknown> = {
    version: FORMAT_VERSION,
    name: config.name ?? "Unnamed design",
    model: choices.model,
    ...(config.maximize ? { maximize: config.maximize } : { minimize: config.minimize ?? "mass" }),
    "mission.latitude": config.mission?.latitude,
    "mission.longitude": config.mission?.longitude,
    "mission.date": config.mission?.date,
    "mission.launch": config.mission?.launch,
    "mission.heading": config.mission?.heading,
    "mission.cycling": detailed ? (config.mission?.cycling ?? false) : undefined,
    "solarCells.type": config.solarCells?.type,
    "battery.type": config.battery?.type,
    "atmosphere.model": choices.atmosphere,
    "wind.source": isSpeed(config.wind?.source) ? config.wind.source : (keptSource(study) ?? "none"),
    "wind.percentile": wind?.percentile,
    "wind.factor": config.wind?.factor ?? 1,
    "wind.fit": wind?.fit,
    "wind.degree": config.wind?.degree,
    "wind.fitRange": config.wind?.fitRange,
    "wind.months": config.wind?.months,
    "wind.area": config.wind?.area,
    "wing.polar": detailed ? (config.wing?.polar ?? DEFAULT_POLAR) : undefined,
    "wing.shape": config.wing?.shape,
    "structure.stations": detailed ? choices.stations : undefined,
  };
  for (const [path, declaration] of reader.declarations)
    settings[path] = given.get(path) ?? declaration.default;
  return withSettings(
    {},
    {
      ...settings,
      effects: detailed ? writtenEffects(choices.effects) : undefined,
      fixed: config.fixed ?? {},
      constraints: study.constraints,
      uncertainty: config.uncertainty,
      confidence: config.confidence,
      solver: { ...config.solver, method: study.solver.method },
    },
  );
}

/** Level cells get the same light at any heading. */
function headingOf(
  { mission }: Config,
  parameters: Study["parameters"],
  warnings: string[],
): HeadingChoice | undefined {
  const stated = mission?.heading;
  const heading =
    stated === undefined ? undefined : within(["mission", "heading"], () => readHeading(stated));
  const tilt = parameters.get("heading.cellTilt") ?? 0;
  if (tilt > STEEPEST_TILT)
    throw faultAt(["heading", "cellTilt"], `Give degrees from 0 to ${STEEPEST_TILT}.`);
  if (tilt > 0) return heading;
  if (heading !== undefined)
    warnings.push(
      'The cells are level here, so mission.heading has no effect. It needs the detailed model, with "effects": { "heading": true }.',
    );
  return "circling";
}

function readRegion({ mission }: Config, model: Choices["model"]): Region | undefined {
  const { latitude, date } = mission ?? {};
  if (latitude !== undefined && date !== undefined) {
    return {
      latitudes: within(["mission", "latitude"], () => readLatitudes(latitude)),
      days: within(["mission", "date"], () => readDays(date)),
    };
  }
  if (model === "simple" && latitude === undefined && date === undefined) return undefined;
  const missing =
    latitude === undefined ? (date === undefined ? "latitude and date are" : "latitude is") : "date is";
  throw faultAt(
    ["mission"],
    `The ${missing} missing. Add both, as in "mission": { "latitude": 28, "date": "12-21" }.`,
  );
}

/** What to say of a key that another choice of model would know; an empty text lets it pass. */
function explainElsewhere(path: string, choices: Choices, warnings: string[]): string | undefined {
  const knows = (changes: Partial<Choices>): boolean =>
    declared(missionComponents({ ...choices, ...changes }), "parameters").has(path);
  const otherModel = choices.model === "simple" ? "detailed" : "simple";
  // The parameters of an effect that is off stay in a config, for when it is on again.
  if (choices.model === "detailed" && knows({ effects: EFFECTS, hasBattery: true, hasCells: true }))
    return "";
  if (knows({ countsCells: true })) return ' It needs "cellSize" beside it.';
  if (knows({ hasSite: true })) return " It needs the real sun: give the mission a latitude and a date.";
  if (knows({ hasSite: false })) {
    const warning =
      'The mission has a latitude and a date, so the real sun is used, and the constants under "sun" are not.';
    if (!warnings.includes(warning)) warnings.push(warning);
    return "";
  }
  if (knows({ atmosphere: "single-lapse" })) {
    // A filled-in config has these, and must still run when its atmosphere is switched.
    const warning = 'The "isa" atmosphere has no parameters, so those of "single-lapse" are not used.';
    if (!warnings.includes(warning)) warnings.push(warning);
    return "";
  }
  return knows({ ...WITH_EVERY_KEY, model: otherModel, hasSite: false, effects: EFFECTS })
    ? ` It belongs to the ${otherModel} model, and this config uses the ${choices.model} one.`
    : undefined;
}

/** The rows of the user's constraints in one flight case. */
export function constraintRows({ constraints, model }: Study, flightCase: number): ModelRow[] {
  return constraints.flatMap((text, at) =>
    within(["constraints", at], () => model.constraint(text, flightCase)),
  );
}
