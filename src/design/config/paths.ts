import { withValue } from "../../documents/tree.js";
import type { Config } from "./types.js";

/** The keys of a dotted path. What follows `fixed.` is one key, since variables have dots in their names. */
export function keysOf(path: string): string[] {
  return path.startsWith("fixed.") ? ["fixed", path.slice("fixed.".length)] : path.split(".");
}

/** A copy of a config with values changed, each named by its dotted path. */
export function withSettings(config: Config, settings: Readonly<Record<string, unknown>>): Config {
  return Object.entries(settings).reduce(
    (changed, [path, value]) => withValue(changed, keysOf(path), value),
    config,
  );
}
