import { component } from "../../src/algebra/component.js";
import { CALIBRATED, FBHALE } from "../sources.js";

/** In kg: the take-off mass of FBHALE, whose harness gives `spanMass`. */
const FBHALE_MASS = 320;

export const systems = component("systems", {
  about: "Servos, harness and landing gear, which grow with the aircraft",
  parameters: {
    spanMass: {
      default: "0.13 kg/m",
      about: "Mass of the harness per span, on an aircraft of FBHALE's mass",
      range: "zeroOrMore",
      source: FBHALE,
    },
    growth: {
      default: 0.5,
      about: "Power of the take-off mass in that figure, as a lighter aircraft has thinner wires",
      range: "zeroToOne",
    },
    servoShare: {
      default: 0.0093,
      about: "Share of the take-off mass that is servos",
      range: "belowOne",
      source: FBHALE,
    },
    gearShare: {
      default: 0.01,
      about: "Share of the take-off mass that is landing gear",
      range: "belowOne",
      source: CALIBRATED,
    },
  },
  definitions: { gearMass: { formula: "gearShare * aircraft.mass", about: "Mass of the landing gear" } },
  adds: {
    mass: {
      "Servos and harness": `servoShare * aircraft.mass + spanMass * wing.span * (aircraft.mass / ${FBHALE_MASS} kg)^growth`,
      "Landing gear": "gearMass",
    },
    centralMass: { "Landing gear": "gearMass" },
  },
});
