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

/** Whether a saved config is from before there were any effects. */
export function predatesEffects(config: Config): boolean {
  return config.effects === undefined && !isSimple(config);
}

function isSimple({ model }: Config): boolean {
  return String(model).trim().toLowerCase() === "simple";
}

/** The config in a saved result or sweep. Physics whose keys it lacks came later, and is off. */
export function savedConfig(config: Config): Config {
  const unless = (defaults: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(
      Object.entries(defaults).filter(([path]) => valueAt(config, keysOf(path)) === undefined),
    );
  const beforeEffects = predatesEffects(config) && { ...unless(FIRST_DEFAULTS), effects: writtenEffects([]) };
  const beforeAtlas =
    valueAt(config, ["wind", "factor"]) === undefined &&
    unless({
      "wind.source": isSimple(config) ? "tr-2017-1" : "climatology",
      "wind.factor": 1,
      "uncertainty.wind.factor": 0,
    });
  return beforeEffects || beforeAtlas ? withSettings(config, { ...beforeEffects, ...beforeAtlas }) : config;
}

/** A config as a sweep saves it: with the keys by which `savedConfig` knows that its physics was on. */
export function configToSave(config: Config): Config {
  return withSettings(config, {
    "wind.factor": valueAt(config, ["wind", "factor"]) ?? 1,
    ...(!isSimple(config) && { effects: config.effects ?? {} }),
  });
}
