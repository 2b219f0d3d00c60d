import { component } from "../src/algebra/component.js";
import { PAPER } from "./sources.js";

export const aircraft = component("aircraft", {
  about: "The whole aircraft",
  parameters: { gravity: { default: "9.81 m/s^2", about: "Acceleration of gravity", source: PAPER } },
  variables: {
    mass: { unit: "kg", about: "Take-off mass", follows: true },
    partsMass: {
      unit: "kg",
      about: "Mass of all parts: less than the take-off mass only if that is fixed",
      minimal: true,
      follows: true,
    },
  },
  definitions: { weight: { formula: "mass * gravity", about: "Flying weight" } },
  constraints: { "sum of the parts": "partsMass >= total.mass" },
  limits: { "carrying its own parts": "mass >= partsMass" },
});
