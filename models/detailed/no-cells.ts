import { component, type Component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";

/** Their parameters stay, so that one config serves with cells and without. */
export function noCells({ parameters }: Component): Component {
  return component("solarCells", {
    about: "No solar cells at all",
    parameters,
    definitions: {
      area: { formula: "0 m^2", about: "Area of the modules" },
      mass: { formula: "0 kg", about: "Mass of the modules" },
    },
  });
}

/** The battery is never charged, so it is lowest at the landing, and the flight needs no plan. */
export function batteryAlone(hasNightLoad: boolean, hasGround: boolean): Amendment[] {
  const power = hasNightLoad
    ? "((1 - darkShare) * total.power + darkShare * flight.nightPower)"
    : "flight.power";
  return [
    {
      name: "sun",
      inputs: { darkShare: { unit: "", about: "Share of the flight for which the sun is down" } },
      constraints: {
        "night and twilight": `storedTime * flight.power >= mission.endurance * ${power}${hasGround ? " + profile.climbEnergy + profile.descentEnergy" : ""}`,
      },
    },
    {
      name: "battery",
      limits: {
        "lasting the night":
          "endOfLife * (initialCharge + depthOfDischarge - 1) * energy >= flight.power * (sun.storedTime + reserve) / dischargeEfficiency",
      },
      retitled: ["lasting the night", "lasting the flight"],
    },
  ];
}
