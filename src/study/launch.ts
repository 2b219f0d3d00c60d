import type { MissionKind } from "../../models/mission-kind.js";
import { faultAt } from "../errors.js";
import { formatNumber } from "../format.js";

/** Refuses a start that no flight which ends could make. `floor` is the lowest that the station may be. */
export function checkLaunch(kind: MissionKind, parameters: ReadonlyMap<string, number>, floor: number): void {
  if (!kind.hasEndurance) return;
  const ground = parameters.get("mission.launchAltitude") ?? 0;
  if (ground > floor)
    throw faultAt(
      ["mission", "launchAltitude"],
      `The ground, at ${formatNumber(ground)} m, is above the lowest altitude of the mission, ${formatNumber(floor)} m. Both count from sea level, so raise mission.altitude.`,
    );
  if (kind.hasGround && !kind.hasBattery)
    throw faultAt(
      ["mission", "launchAltitude"],
      "A flight from the ground needs a battery. Give it one, or remove this and add the times of the climb and the descent to mission.endurance.",
    );
}
