import { component } from "../../src/algebra/component.js";
import { PAPER } from "../sources.js";

export const simplePropulsion = component("propulsion", {
  about: "Propulsion of a fixed efficiency and no mass",
  source: PAPER,
  parameters: {
    efficiency: {
      default: 0.8,
      about: "Thrust power per electrical power",
      range: "fraction",
      lever: true,
      source: PAPER,
      uncertainty: { share: 0.04 },
    },
  },
  definitions: {
    power: {
      formula: "flight.drag * flight.airspeed / efficiency",
      about: "Electrical power for level flight",
    },
  },
  adds: { power: { Propulsion: "power" } },
});
