import { isTree, withValue } from "../documents/tree.js";
import type { Config } from "./types.js";

/** The keys of a dotted path. What follows `fixed.` is one key, since variables have dots in their names. */
export function keysOf(path: string): string[] {
  return path.startsWith("fixed.") ? ["fixed", path.slice("fixed.".length)] : path.split(".");
}

/** Setting either kind of objective removes the other. */
const RIVALS = new Map([
  ["minimize", "maximize"],
  ["maximize", "minimize"],
]);

/** A copy of a config with values changed, each named by its dotted path. */
export function withSettings(config: Config, settings: Readonly<Record<string, unknown>>): Config {
  return Object.entries(settings).reduce((changed, [path, value]) => {
    const rival = value === undefined ? undefined : RIVALS.get(path);
    return withValue(rival ? withValue(changed, [rival], undefined) : changed, keysOf(path), value);
  }, config);
}

/** Values that are whole, though they may have keys of their own. */
const DATA = ["wind.source", "wing.polar"];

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
