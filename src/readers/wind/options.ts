import { STANDARD_GRAVITY } from "../../../models/physics/standard-atmosphere.js";
import { namedUnit, parseUnit, sameDimension } from "../../algebra/units.js";
import { InputError, quote } from "../../errors.js";
import type { Area } from "../../study/types.js";
import type { DecimalMark } from "../text/numbers.js";

export type Role = "altitude" | "pressure" | "speed" | "u" | "v";
export type UnitKind = "altitude" | "pressure" | "speed";

/** What to take from wind files, and what they do not say for themselves. */
export interface WindFileOptions {
  readonly months?: readonly number[];
  readonly area?: Area;
  /** Names of columns or variables. */
  readonly columns?: Readonly<Partial<Record<Role | "time" | "direction", string>>>;
  readonly units?: Readonly<Partial<Record<UnitKind, string>>>;
  /** Pools the samples of a table into bands of this height, in metres. */
  readonly bin?: number;
  readonly decimal?: DecimalMark;
  /** Of the times that do not state their own. */
  readonly timeZone?: string;
  /** Called with the share of the files that has been read. */
  readonly onProgress?: (share: number) => void;
}

const EXAMPLES: Record<UnitKind, readonly string[]> = {
  altitude: ["m", "km", "ft"],
  pressure: ["hPa", "Pa"],
  speed: ["m/s", "kt", "km/h"],
};
/** Spellings that are clear in the name of a column, once its kind is known. */
const SPELLINGS: Record<UnitKind, readonly (readonly [RegExp, string])[]> = {
  altitude: [
    [/^(m|km|ft|met(?:er|re)s?|feet)[ _]?(?:a?msl|asl)$/, "$1"],
    [/^geopotential[ _]met.*/, "m"],
    [/^m2[ _]?s-?2$/, "m^2/s^2"],
  ],
  pressure: [
    [/^(hectopascals?|h[ _-]pa)$/, "hPa"],
    [/^pascals?$/, "Pa"],
  ],
  speed: [
    [/^(m|met(?:er|re)s?)(?:[ _]|[ _]?per[ _]?)?(?:s|sec|second)(?:[ _^]?-?1)?$/, "m/s"],
    [/^km(?:[ _]|[ _]?p(?:er)?[ _]?)?(?:h|hr|hour)(?:-?1)?$/, "km/h"],
    [/^ft[ _]s$|^fps$/, "ft/s"],
    [/^mp\/h$/, "mph"],
  ],
};

/** The factor to SI for a unit of this kind, or nothing if the text is no such unit. A geopotential gives a height. */
export function unitScale(text: string, kind: UnitKind): number | undefined {
  const lower = text.trim().toLowerCase();
  const spelling = SPELLINGS[kind].find(([pattern]) => pattern.test(lower));
  try {
    const { scale, dimension } =
      namedUnit(text.trim()) ?? parseUnit(spelling ? lower.replace(...spelling) : text);
    if (kind === "altitude" && sameDimension(dimension, parseUnit("J/kg").dimension))
      return scale / STANDARD_GRAVITY;
    return sameDimension(dimension, parseUnit(EXAMPLES[kind][0]).dimension) ? scale : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The unit that the file states or, where it states none, the one given for it. It is never guessed. */
export function chooseScale(
  stated: number | undefined,
  kind: UnitKind,
  what: string,
  { units }: WindFileOptions,
): number {
  const given = units?.[kind];
  const scale = given === undefined ? undefined : unitScale(given, kind);
  const examples = EXAMPLES[kind].join(", ");
  if (given !== undefined && scale === undefined)
    throw new InputError(
      `--${kind}-unit ${quote(given)} is not a unit of ${kind}. Use one such as ${examples}.`,
    );
  if (stated !== undefined && scale !== undefined && Math.abs(stated / scale - 1) > 1e-9) {
    throw new InputError(
      `${what} states a unit, and --${kind}-unit ${given} is another. Leave the flag out, or correct the file.`,
    );
  }
  const chosen = stated ?? scale;
  if (chosen !== undefined) return chosen;
  throw new InputError(
    `${what} has no unit that can be read. Add it to the name, as in "${kind} (${EXAMPLES[kind][0]})", or give --${kind}-unit (${examples}) to a command that is given this file: wind, fit wind or replay.`,
  );
}

/** Coordinates are often stored in single precision. */
const SLACK = 1e-4;

export function hasLatitude({ north, south }: Area, latitude: number): boolean {
  return latitude <= north + SLACK && latitude >= south - SLACK;
}

/** Whether longitudes run from 0 to 360 or from -180 to 180, and across either seam. */
export function hasLongitude({ west, east }: Area, longitude: number): boolean {
  const eastOfWest = (value: number): number => (((value - west + SLACK) % 360) + 360) % 360;
  return east - west >= 360 || eastOfWest(longitude) <= eastOfWest(east) + SLACK;
}
