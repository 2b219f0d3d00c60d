import { component } from "../../src/algebra/component.js";
import { PAPER } from "../sources.js";

export const airframe = component("airframe", {
  about: "The structure, as a fixed share of the aircraft whatever its size",
  source: PAPER,
  parameters: {
    massFraction: {
      default: 0.3,
      about: "Share of the take-off mass that is airframe",
      range: "belowOne",
      lever: true,
      source: PAPER,
    },
  },
  adds: { mass: { Airframe: "massFraction * aircraft.mass" } },
});
