import { component } from "../src/algebra/component.js";
import { PAPER } from "./sources.js";

/** What the two models' batteries share. Each adds what it must last through. */
export const battery = component("battery", {
  about: "The battery",
  parameters: {
    specificEnergy: {
      default: "350 Wh/kg",
      about: "Stored energy per mass of pack",
      lever: true,
      source: PAPER,
      uncertainty: { share: 0.04 },
    },
    chargeEfficiency: {
      default: 0.95,
      about: "Share of the charging energy that is stored",
      range: "fraction",
      source: PAPER,
    },
    dischargeEfficiency: {
      default: 0.95,
      about: "Share of the stored energy that is delivered",
      range: "fraction",
      source: PAPER,
    },
  },
  variables: {
    mass: { unit: "kg", about: "Mass of the pack" },
    energy: { unit: "kWh", about: "Capacity", follows: true },
  },
  constraints: { "pack mass": "mass = energy / specificEnergy" },
  adds: { mass: { Battery: "mass" } },
});
