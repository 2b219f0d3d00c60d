import { extend } from "../../src/algebra/component.js";
import { solarCells } from "../solar-cells.js";
import { ATLANTIK_SOLAR } from "../sources.js";

export const detailedCells = extend(solarCells, {
  about: "Solar modules on the wing, with their maximum power point trackers (MPPTs)",
  parameters: {
    efficiency: {
      default: 0.24,
      about: "Efficiency of the modules",
      range: "fraction",
      lever: true,
      uncertainty: { share: 0.04 },
    },
    arealMass: {
      default: "0.35 kg/m^2",
      about: "Mass of the modules per area",
      lever: true,
      uncertainty: { share: 0.1 },
    },
    coverage: {
      default: 0.85,
      about: "Largest share of the wing that cells can cover",
      range: "fraction",
      lever: true,
    },
    camberEfficiency: {
      default: 0.97,
      about: "Output on the curved wing over that of a level panel",
      range: "fraction",
      source: ATLANTIK_SOLAR,
    },
    coverIndex: {
      default: 1.4,
      about: "Refractive index of the cells' cover, which reflects more of a low sun",
      range: "oneOrMore",
    },
    trackerEfficiency: {
      default: 0.95,
      about: "Efficiency of the MPPTs",
      range: "fraction",
      source: ATLANTIK_SOLAR,
    },
    trackerMass: {
      default: "0.42 g/W",
      about: "Mass of the MPPTs per watt at noon",
      range: "zeroOrMore",
    },
    energyMargin: {
      default: 0.03,
      about: "Share by which the load could grow with the battery still filled every day",
      range: "zeroOrMore",
      lever: true,
    },
  },
  variables: { trackerPower: { unit: "W", about: "Rating of the MPPTs", minimal: true } },
  definitions: {
    effectiveArea: {
      formula: "area * efficiency * camberEfficiency * trackerEfficiency",
      about: "Area of a perfect cell of the same output",
    },
    load: { formula: "flight.power / effectiveArea", about: "Irradiance that just powers the aircraft" },
  },
  limits: {
    "a day's energy": "load * (1 + energyMargin) <= sun.sustainableLoad",
    "tracker rating": "trackerPower >= sun.noon * efficiency * area",
  },
  adds: { mass: { ...solarCells.adds?.mass, "Power trackers": "trackerMass * trackerPower" } },
});
