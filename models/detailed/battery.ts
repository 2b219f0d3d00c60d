import { extend } from "../../src/algebra/component.js";
import { battery } from "../battery.js";
import { FBHALE } from "../sources.js";

export const detailedBattery = extend(battery, {
  about: "A battery that covers the night and the twilight, and keeps a reserve",
  parameters: {
    depthOfDischarge: {
      default: 0.95,
      about: "Share of the capacity that may be used",
      range: "fraction",
      lever: true,
    },
    reserve: {
      default: "0.5 h",
      about: "Flight time left in the usable charge at its lowest",
      range: "zeroOrMore",
      lever: true,
    },
    endOfLife: {
      default: 0.95,
      about: "Share of the capacity that is left at the end of life",
      range: "fraction",
      source: FBHALE,
    },
    initialCharge: { default: 1, about: "State of charge at launch", range: "fraction" },
    wingShare: {
      default: 0.7,
      about: "Share of the battery that is carried in the wing",
      range: "zeroToOne",
    },
  },
  definitions: { centralMass: { formula: "(1 - wingShare) * mass", about: "Mass of battery in the pod" } },
  limits: {
    "lasting the night":
      "endOfLife * depthOfDischarge * energy >= flight.power * (sun.storedTime + reserve) / dischargeEfficiency",
  },
  adds: { centralMass: { Battery: "centralMass" } },
});
