import { valueAt } from "../documents/tree.js";
import { NEUTRAL_VALUES } from "../../models/detailed/effects.js";
import { EFFECTS, type Effect } from "../effects.js";
import type { Choices } from "./components.js";
import { keysOf, withSettings } from "./paths.js";
import type { Config } from "./types.js";

export const ALL_OFF =
  'Every one of "effects" is off, as it is in a result saved by Solstice 0.1. This aircraft has no torsion, launch climb or battery packs, and is lighter than one that could fly. To size it with them, give --set effects=null.';
/** A saved sweep holds its config as it was written, without the defaults of its day. */
const FIRST_DEFAULTS = {
  "structure.fittings": 1.5,
  "structure.maxDeflection": 0.15,
  "wing.skinMass": "0.35 kg/m^2",
  "wing.spanEfficiency": 0.9,
  "aircraft.massMargin": 0.05,
};

export function readEffects({ effects = {}, model }: Config, warnings: string[]): Effect[] {
  if (model === "simple") return [];
  const chosen = EFFECTS.filter((effect) => effects[effect] !== false);
  if (chosen.length === 0) warnings.push(ALL_OFF);
  return chosen;
}

/** Every switch, written out. */
export function writtenEffects(chosen: readonly Effect[]): Record<string, boolean> {
  return Object.fromEntries(EFFECTS.map((effect) => [effect, chosen.includes(effect)]));
}

export function isTurnedOff({ effects }: Pick<Choices, "effects">, path: string): boolean {
  return NEUTRAL_VALUES.some(([effect, own]) => own === path && !effects.includes(effect));
}

/** Gives the parameters of effects that are off the values at which they do nothing. */
export function withoutEffects(parameters: Map<string, number>, choices: Choices): Map<string, number> {
  for (const [, path, value] of NEUTRAL_VALUES)
    if (parameters.has(path) && isTurnedOff(choices, path)) parameters.set(path, value);
  return parameters;
}

/** The config in a saved result or sweep. One that has no "effects" was saved before there were any, and has them off. */
export function savedConfig(config: Config): Config {
  if (config.effects !== undefined || String(config.model).trim().toLowerCase() === "simple") return config;
  const defaults = Object.entries(FIRST_DEFAULTS).filter(
    ([path]) => valueAt(config, keysOf(path)) === undefined,
  );
  return withSettings(config, { ...Object.fromEntries(defaults), effects: writtenEffects([]) });
}
