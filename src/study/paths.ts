import { isTree, valueAt, withValue } from "../documents/tree.js";
import { faultAt } from "../errors.js";
import type { Config } from "./types.js";

/** Sections whose keys are names with dots in them. */
const BY_NAME = ["fixed", "uncertainty"];

/** The keys of a dotted path. What follows one of those sections is one key. */
export function keysOf(path: string): string[] {
  const section = BY_NAME.find((name) => path.startsWith(`${name}.`));
  return section ? [section, path.slice(section.length + 1)] : path.split(".");
}

/** Setting either kind of objective removes the other. */
const RIVALS = new Map([
  ["minimize", "maximize"],
  ["maximize", "minimize"],
]);

/** A config with its short forms written out: one altitude as both limits, nested names in full, and a fixed weight as the mass. */
export function longhand<Document>(document: Document): Document {
  if (!isTree(document)) return document;
  let config = document;
  const altitude = valueAt(config, ["mission", "altitude"]);
  if (typeof altitude === "string" || typeof altitude === "number")
    config = withValue(config, ["mission", "altitude"], { min: altitude, max: altitude });
  for (const section of BY_NAME) {
    const named = config[section];
    if (!isTree(named) || !Object.values(named).some(isTree)) continue;
    const entries = leavesOf(named, "");
    const twice = entries.find(([name], at) => entries.findIndex(([other]) => other === name) < at);
    if (twice)
      throw faultAt([section, twice[0]], "This is given twice, nested and by its full name. Remove one.");
    config = withValue(config, [section], Object.fromEntries(entries));
  }
  const weight = valueAt(config, ["fixed", "aircraft.weight"]);
  if (weight === undefined) return config;
  return withValue(
    withValue(config, ["fixed", "aircraft.weight"], undefined),
    ["fixed", "aircraft.mass"],
    weight,
  );
}

function leavesOf(tree: Readonly<Record<string, unknown>>, prefix: string): [string, unknown][] {
  return Object.entries(tree).flatMap(([key, value]): [string, unknown][] =>
    isTree(value) && prefix.length < 100 ? leavesOf(value, `${prefix}${key}.`) : [[prefix + key, value]],
  );
}

/** What a setting replaces beside its own path: the other kind of objective, or all that is fixed under it. */
function displacedBy(config: Config, path: string, value: unknown): string[] {
  if (path.startsWith("fixed."))
    return Object.keys(config.fixed ?? {})
      .map((name) => `fixed.${name}`)
      .filter((other) => other.startsWith(`${path}.`));
  const rival = value === undefined ? undefined : RIVALS.get(path);
  return rival ? [rival] : [];
}

/** A copy of a config with values changed, each named by its dotted path. */
export function withSettings(config: Config, settings: Readonly<Record<string, unknown>>): Config {
  return Object.entries(settings).reduce((changed, [path, value]) => {
    const cleared = displacedBy(changed, path, value).reduce(
      (rest, other) => withValue(rest, keysOf(other), undefined),
      changed,
    );
    return longhand(withValue(cleared, keysOf(path), value));
  }, longhand(config));
}

/** Values that are whole, though they may have keys of their own. */
const DATA = ["wind.source", "wing.polar", "wing.shape"];

/** The values of a config, by dotted path. */
export function settingsOf(tree: Readonly<Record<string, unknown>>, prefix = ""): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(tree).flatMap(([key, value]) =>
      isTree(value) && !DATA.includes(prefix + key)
        ? Object.entries(settingsOf(value, `${prefix}${key}.`))
        : [[prefix + key, value]],
    ),
  );
}

/** A value as it is typed: JSON where it can be, and otherwise text. `null` is none. */
export function readValue(text: string): unknown {
  try {
    return text.length > 10_000 || /[[{]{20}/.test(text) ? text : (JSON.parse(text) ?? undefined);
  } catch {
    // A shell has often eaten the quotes inside a list.
    return /^\[[^[]*\]$/.test(text)
      ? text
          .slice(1, -1)
          .split(/[<>=]/.test(text) ? /,(?!\d{3}\b)/ : ",")
          .map((item) => readValue(item.trim()))
      : text;
  }
}
