import { declared, unitOf, type Component, type Parameter, type Range } from "../algebra/component.js";
import { readQuantity } from "../algebra/quantity.js";
import { faultAt, InputError, quote, suggestion, within } from "../errors.js";
import { isTree } from "../documents/tree.js";
import { keysOf } from "./paths.js";
import { SCHEMAS } from "../documents/schemas.js";
import type { Config, Value } from "./types.js";
import { describe, unknownKey } from "../documents/validate.js";

export const RANGES: Readonly<
  Record<Range, { least: number; most: number; open?: "least" | "most"; words: string }>
> = {
  positive: { least: 0, most: Infinity, open: "least", words: "above 0" },
  zeroOrMore: { least: 0, most: Infinity, words: "0 or more" },
  fraction: { least: 0, most: 1, open: "least", words: "above 0 and at most 1" },
  zeroToOne: { least: 0, most: 1, words: "from 0 to 1" },
  belowOne: { least: 0, most: 1, open: "most", words: "0 or more, and below 1" },
  oneOrMore: { least: 1, most: Infinity, words: "1 or more" },
};

const SETTINGS = SCHEMAS.config.properties ?? {};
/** Keys of the config whose values are not parameters of a component. */
export const OWN_KEYS = Object.keys(SETTINGS).filter(
  (key) => SETTINGS[key].additionalProperties !== true && key !== "wind",
);

/** Parameters that a model has only where the config gives them. */
export const OPTIONAL = [
  "mission.endurance",
  "mission.launchAltitude",
  "payload.nightPower",
  "solarCells.cellSize",
];

function readParameter(parameter: Parameter, value: Value, gravity: number): number {
  const result = readQuantity(value, unitOf(parameter), gravity);
  const { least, most, open, words } = RANGES[parameter.range ?? "positive"];
  if (result >= least && result <= most && !(open && result === { least, most }[open])) return result;
  const percent = most === 1 && result > 1.5 && result <= 100 ? ` For a percentage write "${result} %".` : "";
  throw new InputError(`${describe(value)} is out of range. It must be ${words}.${percent}`);
}

/** The parameters of one set of components, and how to read their values from a config. */
export class ParameterReader {
  readonly declarations: ReadonlyMap<string, Parameter>;
  private readonly paths: string[];
  private readonly variables: string[];
  private readonly knownKeys = new Map<string, string[]>();
  /** The last reading of each, since a trade study reads the same few values thousands of times. */
  private readonly last = new Map<string, { value: Value; gravity: number; result: number }>();

  constructor(components: readonly Component[]) {
    this.declarations = declared(components, "parameters");
    this.variables = [...declared(components, "variables").keys()];
    const settings = Object.entries(SETTINGS).flatMap(([key, { properties = {} }]) => [
      key,
      ...Object.keys(properties).map((inner) => `${key}.${inner}`),
    ]);
    this.paths = [...settings, ...this.declarations.keys()];
  }

  /** The values that a config gives, by path. `elsewhere` may explain a key that belongs to another model. */
  given(config: Config, elsewhere: (path: string) => string | undefined): Map<string, Value> {
    const found = new Map<string, Value>();
    const visit = (keys: string[], value: unknown): void => {
      const path = keys.join(".");
      const dotted = keys[keys.length - 1].includes(".");
      if (this.declarations.has(path) && !dotted) {
        if (typeof value === "string" || typeof value === "number") return void found.set(path, value);
        throw faultAt(
          keys,
          `Found ${describe(value)}, but this must be a value like ${JSON.stringify(this.declarations.get(path)?.default)}.`,
        );
      }
      const inner = dotted ? [] : this.keysUnder(`${path}.`);
      if (inner.length > 0) {
        if (!isTree(value))
          throw faultAt(
            keys,
            `Found ${describe(value)}, but this must be keys and values in curly brackets, such as ${quote(inner[0])}.`,
          );
        for (const [key, child] of Object.entries(value))
          if (child !== undefined) visit([...keys, key], child);
      } else if (dotted || !this.paths.includes(path)) {
        const note = dotted
          ? undefined
          : elsewhere(isTree(value) ? `${path}.${Object.keys(value)[0]}` : path);
        if (note !== "") throw this.unknown(keys, note);
      }
    };
    for (const [key, value] of Object.entries(config))
      if (!OWN_KEYS.includes(key) && value !== undefined) visit([key], value);
    return found;
  }

  /** Every parameter in SI. */
  values(given: ReadonlyMap<string, Value>): Map<string, number> {
    const read = (path: string, parameter: Parameter, gravity: number): number => {
      const value = given.get(path) ?? parameter.default;
      const last = this.last.get(path);
      if (last?.value === value && last.gravity === gravity) return last.result;
      const result = within(keysOf(path), () => readParameter(parameter, value, gravity));
      this.last.set(path, { value, gravity, result });
      return result;
    };
    const declaration = this.declarations.get("aircraft.gravity");
    const gravity = declaration ? read("aircraft.gravity", declaration, 1) : NaN;
    const values = new Map<string, number>();
    this.declarations.forEach((parameter, path) =>
      values.set(path, path === "aircraft.gravity" ? gravity : read(path, parameter, gravity)),
    );
    return values;
  }

  private keysUnder(prefix: string, paths = this.paths): string[] {
    const known = paths === this.paths ? this.knownKeys.get(prefix) : undefined;
    if (known) return known;
    const keys = [
      ...new Set(
        paths
          .filter((path) => path.startsWith(prefix))
          .map((path) => path.slice(prefix.length).split(".")[0]),
      ),
    ];
    if (paths === this.paths && keys.length > 0) this.knownKeys.set(prefix, keys);
    return keys;
  }

  private unknown(keys: readonly string[], note: string | undefined): Error {
    const path = keys.join(".");
    const key = keys[keys.length - 1];
    const prefix = keys.length > 1 ? `${keys.slice(0, -1).join(".")}.` : "";
    const siblings = this.keysUnder(prefix, [...this.paths, ...OPTIONAL]);
    const [outer, ...rest] = key.split(".");
    const hint = this.variables.includes(path)
      ? ` It is a variable, which Solstice chooses. To pin it, write "fixed": { "${path}": ... }.`
      : rest.length > 0
        ? ` Nest it, as in "${outer}": { "${rest.join(".")}": ... }.`
        : (note ?? (suggestion(key, siblings) || suggestion(`.${key}`, [...this.paths, ...OPTIONAL])));
    return unknownKey(keys, siblings, hint);
  }
}
