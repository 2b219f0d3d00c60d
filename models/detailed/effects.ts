import type { Component } from "../../src/algebra/component.js";
import type { Effect } from "../../src/effects.js";
import { boom, climbGust, dive } from "./dive.js";
import { launch, motors } from "./launch.js";
import { packs } from "./packs.js";
import { systems } from "./systems.js";
import { torsion } from "./torsion.js";

/** The effects that are one parameter each, and the value that turns it off. */
export const NEUTRAL_VALUES: readonly (readonly [Effect, string, number])[] = [
  ["diveSpeed", "dive.factor", 1],
  ["ageing", "battery.endOfLife", 1],
  ["slantLight", "solarCells.coverIndex", 1],
];

/** The components that effects add. No component of the plain model uses them, so each can be left out. */
export function effectComponents(effects: readonly Effect[]): Component[] {
  const has = (effect: Effect): boolean => effects.includes(effect);
  return [
    (has("diveSpeed") || has("torsion") || has("climbGusts")) && dive,
    has("diveSpeed") && boom,
    has("torsion") && torsion,
    has("climbGusts") && climbGust,
    has("motorTorque") && motors,
    has("launchClimb") && launch(has("motorTorque")),
    has("packs") && packs,
    has("systems") && systems,
  ].filter((part) => part !== false);
}
