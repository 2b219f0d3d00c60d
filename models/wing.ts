import { component } from "../src/algebra/component.js";
import { PAPER } from "./sources.js";

/** What the two models' wings share. Each adds its aspect ratio, profile drag and stall. */
export const wing = component("wing", {
  about: "The wing",
  parameters: {
    spanEfficiency: {
      default: 0.9,
      about: "Span efficiency",
      range: "fraction",
      source: PAPER,
      uncertainty: { share: 0.025 },
    },
  },
  variables: {
    span: { unit: "m", about: "Span" },
    area: { unit: "m^2", about: "Planform area" },
    liftCoefficient: { unit: "", about: "Lift coefficient", eachCase: true },
    reynolds: { unit: "", about: "Reynolds number of the mean chord", eachCase: true },
    profileDrag: { unit: "", about: "Drag coefficient of the airfoil", eachCase: true },
  },
  definitions: { chord: { formula: "area / span", about: "Mean chord" } },
  constraints: {
    "aspect ratio": "span^2 = area * aspectRatio",
    "Reynolds number": "reynolds = atmosphere.density * flight.airspeed * chord / atmosphere.viscosity",
  },
  adds: {
    dragArea: {
      Induced: "area * liftCoefficient^2 / (pi * spanEfficiency * aspectRatio)",
      "Wing profile": "area * profileDrag",
    },
  },
});
