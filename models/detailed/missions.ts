import type { Component } from "../../src/algebra/component.js";
import type { Amendment, MissionKind } from "../mission-kind.js";
import { nightLoad } from "../night-load.js";
import { cellAtTip, cellRows, cellSize } from "./cell-size.js";
import { cycling, cyclingBalance } from "./cycling.js";
import { dayBalance } from "./day-balance.js";
import { endingFlight, endurance, enduranceFromGround, flightTime, plannedBattery } from "./endurance.js";
import { ground, profile } from "./ground.js";
import { sunlightAlone } from "./no-battery.js";
import { batteryAlone } from "./no-cells.js";

/** What a kind of mission changes in the detailed model, and the components that it adds. */
export function missionChanges(
  { flight, hasNightLoad, hasEndurance, hasGround, hasBattery, hasCells, countsCells }: MissionKind,
  has: (component: string) => boolean,
  laysCells: boolean,
): { amendments: Amendment[]; added: Component[] } {
  const nightPower = hasNightLoad ? "flight.nightPower" : "total.power";
  const energy = !hasBattery
    ? [sunlightAlone]
    : !hasCells
      ? batteryAlone(hasNightLoad, hasGround)
      : flight === "ending"
        ? [...endingFlight, ...(hasGround ? [plannedBattery] : [])]
        : flight === "cycling"
          ? cyclingBalance(nightPower)
          : hasNightLoad
            ? dayBalance(`${nightPower} * night`)
            : [];
  return {
    amendments: [
      ...(hasNightLoad ? nightLoad : []),
      ...(hasEndurance ? [flightTime] : []),
      ...(hasGround ? [ground] : []),
      ...(countsCells ? [cellSize, laysCells ? cellRows : cellAtTip] : []),
      ...energy,
    ],
    added: [
      ...(hasGround && hasEndurance
        ? [profile(has, flight === "cycling" ? "cycle" : hasCells ? undefined : "battery")]
        : []),
      ...(flight === "cycling" ? [cycling(has)] : []),
      ...(flight === "ending" ? [(hasGround ? enduranceFromGround : endurance)(hasNightLoad)] : []),
    ],
  };
}
