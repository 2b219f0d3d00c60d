import { component } from "../src/algebra/component.js";
import { PAPER } from "./sources.js";

/** What the two models' cells share. Each adds the day's energy balance. */
export const solarCells = component("solarCells", {
  about: "Solar cells on the wing",
  parameters: {
    efficiency: {
      default: 0.2,
      about: "Efficiency of the modules",
      range: "fraction",
      lever: true,
      source: PAPER,
      uncertainty: { share: 0.04 },
    },
    arealMass: {
      default: "0.3 kg/m^2",
      about: "Mass of the modules per area",
      lever: true,
      source: PAPER,
      uncertainty: { share: 0.1 },
    },
    coverage: {
      default: 1,
      about: "Largest share of the wing that cells can cover",
      range: "fraction",
      lever: true,
      source: PAPER,
    },
  },
  variables: {
    area: { unit: "m^2", about: "Area of the modules" },
    mass: { unit: "kg", about: "Mass of the modules", follows: true },
  },
  constraints: { "module mass": "mass = arealMass * area" },
  limits: { "room on the wing": "area <= coverage * wing.area" },
  adds: { mass: { "Solar cells": "mass" } },
});
