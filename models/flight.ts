import { component } from "../src/algebra/component.js";

export const flight = component("flight", {
  about: "Steady level flight",
  variables: {
    altitude: { unit: "m", about: "Geopotential altitude", eachCase: true, byAltitude: "=" },
    airspeed: { unit: "m/s", about: "True airspeed", eachCase: true },
    drag: { unit: "N", about: "Drag", eachCase: true },
    power: { unit: "W", about: "Electrical power of everything on board", eachCase: true, minimal: true },
  },
  definitions: {
    dynamicPressure: { formula: "atmosphere.density * airspeed^2 / 2", about: "Dynamic pressure" },
  },
  constraints: {
    "lift equals weight": "aircraft.weight = dynamicPressure * wing.area * wing.liftCoefficient",
    drag: "drag >= dynamicPressure * total.dragArea",
    power: "power >= total.power",
  },
});
