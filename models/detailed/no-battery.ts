import { component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";
import { detailedBattery } from "./battery.js";

/** Its parameters stay, so that one config serves with a battery and without. */
export const noBattery = component("battery", {
  about: "No battery at all",
  parameters: detailedBattery.parameters,
  definitions: {
    mass: { formula: "0 kg", about: "Mass of the pack" },
    centralMass: { formula: "0 kg", about: "Mass of battery in the pod" },
    energy: { formula: "0 Wh", about: "Capacity" },
  },
});

export const sunlightAlone: Amendment = {
  name: "solarCells",
  limits: { "a day's energy": "load * (1 + energyMargin) <= sun.darkest" },
  retitled: ["a day's energy", "the darkest moment"],
};
