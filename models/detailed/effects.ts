import type { Component } from "../../src/algebra/component.js";
import type { Effect } from "../../src/effects.js";
import type { Amendment } from "../mission-kind.js";
import { buckling } from "./buckling.js";
import { boom, climbGust, dive } from "./dive.js";
import { edgewise } from "./edgewise.js";
import { flutter } from "./flutter.js";
import { heading, tiltedTrackers } from "./heading.js";
import { launch, motors } from "./launch.js";
import { byMotorSize, motorSize } from "./motor-size.js";
import { packs } from "./packs.js";
import { propeller, withBlades } from "./propeller.js";
import { byTaper, spanLoading } from "./span-loading.js";
import { DEFAULT_STATIONS } from "./structure.js";
import { systems } from "./systems.js";
import { torsion } from "./torsion.js";
import { trim } from "./trim.js";

/** The effects that are one parameter each, and the value that turns it off. */
export const NEUTRAL_VALUES: readonly (readonly [Effect, string, number])[] = [
  ["diveSpeed", "dive.factor", 1],
  ["ageing", "battery.endOfLife", 1],
  ["slantLight", "solarCells.coverIndex", 1],
];

/** The effects that work out a figure which a config may state instead. */
export const ESTIMATED: readonly (readonly [Effect, string])[] = [
  ["propeller", "propulsion.viscousEfficiency"],
  ["motorSize", "propulsion.motorEfficiency"],
  ["spanLoading", "wing.spanEfficiency"],
];

/** The components that effects add. No component of the plain model uses them, so each can be left out. */
export function effectComponents(effects: readonly Effect[], stations = DEFAULT_STATIONS): Component[] {
  const has = (effect: Effect): boolean => effects.includes(effect);
  const hasDive = has("diveSpeed") || has("torsion") || has("climbGusts");
  return [
    hasDive && dive,
    has("diveSpeed") && boom,
    has("torsion") && torsion,
    has("climbGusts") && climbGust,
    has("motorTorque") && motors(),
    has("launchClimb") && launch(has("motorTorque")),
    has("packs") && packs,
    has("systems") && systems,
    has("edgewise") && edgewise,
    has("buckling") && buckling(stations, has("torsion")),
    has("flutter") && has("torsion") && flutter(has("edgewise")),
    has("trim") && trim(hasDive),
    has("propeller") && propeller,
    has("motorSize") && motorSize,
    has("spanLoading") && spanLoading,
    has("heading") && heading,
  ].filter((part) => part !== false);
}

/** What an effect's component changes in the others, for as long as it is there. */
export function amendmentsBy(component: string, has: (component: string) => boolean): Amendment[] {
  if (component === "propeller") return withBlades(has("motors"));
  if (component === "motorSize") return [byMotorSize];
  if (component === "spanLoading") return [byTaper];
  return component === "heading" ? [tiltedTrackers] : [];
}
