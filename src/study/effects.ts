import type { Parameter } from "../algebra/component.js";
import { valueAt } from "../documents/tree.js";
import { ESTIMATED, NEUTRAL_VALUES } from "../../models/detailed/effects.js";
import { AIRFRAME_EFFECTS, EFFECTS, type Effect } from "../effects.js";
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

const SECOND_DEFAULTS = { "aircraft.massMargin": 0.02, "battery.endOfLife": 0.97 };

/** A figure that a config states wins over the effect that would work it out, unless that is switched on by name. */
export function readEffects(config: Config, warnings: string[]): Effect[] {
  if (isSimple(config)) return [];
  const isStated = (effect: Effect): boolean =>
    ESTIMATED.some(([own, path]) => own === effect && valueAt(config, keysOf(path)) !== undefined);
  const chosen = EFFECTS.filter((effect) => config.effects?.[effect] ?? !isStated(effect));
  if (chosen.length === 0) warnings.push(ALL_OFF);
  return chosen;
}

/** A saved result has every switch written out, so a figure that is changed in it only scales the effect's. */
export function scaledEstimates(
  { effects }: Choices,
  parameters: ReadonlyMap<string, number>,
  declarations: ReadonlyMap<string, Parameter>,
): string[] {
  return ESTIMATED.flatMap(([effect, path]) =>
    effects.includes(effect) && parameters.get(path) !== declarations.get(path)?.default
      ? `effects.${effect} is switched on, so ${path} only scales the figure that it works out. To use the value as it stands, set effects.${effect} to false.`
      : [],
  );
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
  const beforeAirframe = !isSimple(config) &&
    !predatesEffects(config) &&
    config.effects?.flutter === undefined && {
      ...unless(SECOND_DEFAULTS),
      ...unless(Object.fromEntries(AIRFRAME_EFFECTS.map((effect) => [`effects.${effect}`, false]))),
    };
  const beforeAtlas =
    valueAt(config, ["wind", "factor"]) === undefined &&
    unless({
      "wind.source": isSimple(config) ? "tr-2017-1" : "climatology",
      "wind.factor": 1,
      "uncertainty.wind.factor": 0,
    });
  const beforeRows = !isSimple(config) && unless({ "effects.cellRows": false });
  const settings = { ...beforeEffects, ...beforeAirframe, ...beforeAtlas, ...beforeRows };
  return Object.keys(settings).length > 0 ? withSettings(config, settings) : config;
}

/** A config as a sweep saves it: with the keys by which `savedConfig` knows that its physics was on. */
export function configToSave(config: Config): Config {
  return withSettings(config, {
    "wind.factor": valueAt(config, ["wind", "factor"]) ?? 1,
    ...(!isSimple(config) && {
      "effects.flutter": config.effects?.flutter ?? true,
      "effects.cellRows": config.effects?.cellRows ?? true,
    }),
  });
}
