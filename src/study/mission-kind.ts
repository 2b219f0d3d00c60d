import { LEVEL, type MissionKind } from "../../models/mission-kind.js";
import { DAY } from "../../models/physics/sunlight.js";
import { readQuantity } from "../algebra/quantity.js";
import { valueAt } from "../documents/tree.js";
import { faultAt, InputError, quote, within } from "../errors.js";
import { partFigures } from "./parts.js";
import { keysOf } from "./paths.js";
import type { Config, Value } from "./types.js";

/** The kinds of mission that have parameters, which other kinds lack. */
export const WITH_EVERY_KEY: MissionKind = {
  ...LEVEL,
  hasNightLoad: true,
  hasEndurance: true,
  hasGround: true,
  countsCells: true,
};

export function readMissionKind(config: Config, warnings: string[]): MissionKind {
  const has = (path: string): boolean => valueAt(config, keysOf(path)) !== undefined;
  const hasNightLoad = has("payload.nightPower");
  const hasBattery = config.battery?.type !== "none";
  const hasCells = config.solarCells?.type !== "none";
  const { cycling: cycles = false } = config.mission ?? {};
  if (config.model === "simple") {
    const path = cycles
      ? "mission.cycling"
      : !hasBattery
        ? "battery.type"
        : !hasCells
          ? "solarCells.type"
          : undefined;
    if (path === undefined) return { ...LEVEL, hasNightLoad };
    throw faultAt(
      keysOf(path),
      'The simple model flies level and perpetually, on cells and a battery. Set "model" to "detailed".',
    );
  }
  if (cycles && !hasBattery)
    warnings.push("With no battery there is none to save, so mission.cycling has no effect.");
  const hasEndurance = has("mission.endurance");
  if (!hasCells && !hasBattery)
    throw faultAt(
      ["solarCells", "type"],
      'With battery.type "none" as well, nothing powers the aircraft. Give it cells or a battery.',
    );
  if (!hasCells && !hasEndurance)
    throw faultAt(
      ["solarCells", "type"],
      'With no cells the flight cannot be perpetual. Set mission.endurance, like "1 h".',
    );
  if (cycles && !hasCells)
    warnings.push("With no cells there is no spare sun to climb on, so mission.cycling has no effect.");
  return {
    flight: !hasBattery || !hasCells ? "level" : hasEndurance ? "ending" : cycles ? "cycling" : "level",
    hasNightLoad,
    hasEndurance,
    hasGround: has("mission.launchAltitude"),
    hasPartCharge: hasEndurance && isPartCharged(config),
    hasBattery,
    hasCells,
    countsCells: has("solarCells.cellSize") || partFigures(config).has("solarCells.cellSize"),
  };
}

function isPartCharged(config: Config): boolean {
  const keys = ["battery", "initialCharge"];
  const charge = valueAt(config, keys);
  return (
    (typeof charge === "number" || typeof charge === "string") &&
    within(keys, () => readQuantity(charge, "")) < 1
  );
}

/** Reads "08:30", "8:30 pm" or "8.5 h" as seconds after midnight, and "best" as none. */
export function readLaunch(value: Value): number | undefined {
  const text = String(value)
    .trim()
    .toLowerCase()
    .replace(/^(\d\d?)([0-5]\d)$/, "$1:$2");
  if (text === "best") return undefined;
  const clock = /^(\d\d?)(?::([0-5]\d)(?::([0-5]\d))?)? *(?:([ap])\.?m\.?)?$/.exec(text);
  const [hours, minutes, seconds] = [1, 2, 3].map((at) => Number(clock?.at(at) ?? 0));
  const half = clock?.at(4);
  const time = half
    ? hours >= 1 && hours <= 12
      ? 3600 * ((hours % 12) + (half === "p" ? 12 : 0)) + 60 * minutes + seconds
      : NaN
    : clock?.at(2) !== undefined
      ? 3600 * hours + 60 * minutes + seconds
      : 3600 * Number(/^([\d.]+) *h$/.exec(text)?.[1]);
  if (time <= DAY) return time % DAY;
  throw new InputError(
    `${quote(String(value))} is not a time of day. Write local solar time like "08:30", or leave it out for the best.`,
  );
}
