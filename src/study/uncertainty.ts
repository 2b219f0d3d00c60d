import { WIND_ERRORS, wind } from "../../models/wind.js";
import { unitOf, type Parameter } from "../algebra/component.js";
import { readQuantity, splitQuantity } from "../algebra/quantity.js";
import { describe } from "../documents/validate.js";
import { isTree } from "../documents/tree.js";
import { faultAt, InputError, suggestion, within } from "../errors.js";
import { normalScore, normalShare } from "../normal.js";
import { isClimatology } from "./built-in-climatology.js";
import { RANGES } from "./parameters.js";
import type { Config, Value } from "./types.js";
import type { WindSettings } from "./wind-settings.js";

/** The key of `uncertainty` that stands for every parameter which declares one. */
const ALL = "*";
/** In kg: AtlantikSolar. */
export const SMALLEST_CHECKED = 6.9;
/** Below that, what is assumed of these components is less sure: by so much more for each factor of e in mass, up to a limit. */
const WHEN_SMALL = { components: /^(wing|structure|tail|propulsion)\./, growth: 2, most: 5 };
const CONFIDENCES = [0.5, 0.995];

/** A parameter that is not known for sure. It is normal about its value, and cut off at the ends of its range. */
export interface Uncertain {
  readonly path: string;
  /** In SI. */
  readonly value: number;
  readonly deviation: number;
  readonly range: readonly [number, number];
  /** Whether the deviation is the config's own. */
  readonly isStated?: boolean;
}

/** Standard deviations from the config's own values, by path. */
export type Shifts = Readonly<Record<string, number>>;

/** The wind's factor is as uncertain as its source is known to be. In still air a config may keep the key, to no effect. */
export function withWindError(
  declarations: ReadonlyMap<string, Parameter>,
  settings: WindSettings | undefined,
): ReadonlyMap<string, Parameter> {
  const source = settings?.source;
  const uncertainty = isClimatology(source) ? { share: WIND_ERRORS[source] } : undefined;
  return new Map(declarations).set("wind.factor", { default: 1, about: wind.about, uncertainty });
}

/** Those that are uncertain, in the order of their declaration. */
export function readUncertainties(
  config: Config,
  declarations: ReadonlyMap<string, Parameter>,
  parameters: ReadonlyMap<string, number>,
  isInUse: (path: string) => boolean,
): Uncertain[] {
  const written = new Map(Object.entries(config.uncertainty ?? {}));
  for (const path of written.keys()) {
    if (path === ALL || (declarations.has(path) && !path.startsWith("mission."))) continue;
    throw faultAt(
      ["uncertainty", path],
      declarations.has(path)
        ? "This is a choice of the mission's, and cannot be uncertain. Use a sweep to vary it."
        : `No parameter of this model has this name.${suggestion(path, declarations.keys()) || " They are listed in docs/model-reference.md."}`,
    );
  }
  const found: Uncertain[] = [];
  for (const [path, declaration] of declarations) {
    const key = written.has(path) ? path : declaration.uncertainty && written.has(ALL) ? ALL : undefined;
    const given = key === undefined ? declaration.uncertainty?.share : written.get(key);
    if (given === undefined || !isInUse(path)) continue;
    const value = parameters.get(path) ?? 0;
    const deviation = within(["uncertainty", key ?? path], () => readDeviation(given, value, declaration));
    const { least, most } = RANGES[declaration.range ?? "positive"];
    if (deviation > 0)
      found.push({ path, value, deviation, range: [least, most], isStated: key !== undefined });
  }
  return found;
}

/** A plain number or a percentage is a share of the value. With the parameter's unit, it is the deviation itself. */
function readDeviation(given: Value, value: number, declaration: Parameter): number {
  const isShare = typeof given === "number" || /^%?$/.test(splitQuantity(given).unit.trim());
  const read = readQuantity(given, isShare ? "" : unitOf(declaration));
  if (read >= 0 && (!isShare || read <= 1)) return isShare ? read * value : read;
  throw new InputError(
    `${describe(given)} is not a standard deviation. Write a share from 0 to 1, like "5 %".`,
  );
}

export function readConfidence(given: Value): number {
  const confidence = readQuantity(given, "");
  if (confidence >= CONFIDENCES[0] && confidence <= CONFIDENCES[1]) return confidence;
  throw new InputError(
    `${describe(given)} is out of range. Give a probability from ${CONFIDENCES[0]} to ${CONFIDENCES[1]}, like 0.9 or "90 %".`,
  );
}

export function isInRange({ value, deviation, range }: Uncertain, shift: number): boolean {
  return value + shift * deviation > range[0] && value + shift * deviation < range[1];
}

function sharesAtEnds({ value, deviation, range }: Uncertain): number[] {
  return range.map((end) => normalShare((end - value) / deviation));
}

/** The share of the normal law that a parameter's range keeps. */
export function shareInRange(uncertain: Uncertain): number {
  const [low, high] = sharesAtEnds(uncertain);
  return high - low;
}

/** The shift of a parameter, cut off at its range, that has the percentile of a standard normal score. */
export function shiftAt(uncertain: Uncertain, score: number): number {
  const [low, high] = sharesAtEnds(uncertain);
  return normalScore(low + (high - low) * normalShare(score));
}

interface WithUncertainties {
  readonly parameters: ReadonlyMap<string, number>;
  readonly uncertainties: readonly Uncertain[];
}

/** The same study for an aircraft of some mass, with wider uncertainties if that is smaller than any that was checked. */
export function widenedFor<Study extends WithUncertainties & { choices: { model: string } }>(
  study: Study,
  mass: number,
): Study {
  const { components, growth, most } = WHEN_SMALL;
  const factor = Math.min(most, 1 + growth * Math.log(SMALLEST_CHECKED / mass));
  if (!(factor > 1) || study.choices.model !== "detailed") return study;
  const uncertainties = study.uncertainties.map((one) =>
    one.isStated || !components.test(one.path) ? one : { ...one, deviation: factor * one.deviation },
  );
  return { ...study, uncertainties };
}

/** The same study with its uncertain parameters moved, and kept just inside their ranges. */
export function shiftedStudy<Study extends WithUncertainties>(study: Study, shifts: Shifts): Study {
  const parameters = new Map(study.parameters);
  for (const { path, value, deviation, range } of study.uncertainties) {
    const moved = value + (Object.hasOwn(shifts, path) ? shifts[path] : 0) * deviation;
    const [least, most] = range.map((end) => (Number.isFinite(end) ? end + 1e-3 * (value - end) : end));
    parameters.set(path, Math.max(least, Math.min(most, moved)));
  }
  return { ...study, parameters };
}

/** Shifts that were saved, or nothing if they are not numbers by name. */
export function asShifts(saved: unknown): Shifts | undefined {
  return isTree(saved) && Object.values(saved).every(Number.isFinite) ? (saved as Shifts) : undefined;
}
