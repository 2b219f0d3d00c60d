import { extend } from "../../src/algebra/component.js";
import { realSun } from "../sun.js";

/**
 * In the twilight the sun is up but too low, and the battery helps. That time is very nearly a power of the load,
 * which grows with altitude. Two terms, one of a lower power and one of a higher, give its value and its slope at the
 * sustainable load at every altitude.
 */
export const sunAndTwilight = extend(
  realSun({
    sustainableLoad: { unit: "W/m^2", about: "Largest load for which a day's surplus repays the battery" },
    gentleTwilight: {
      unit: "h",
      about: "The twilight's term of the lower power, at that load",
      internal: true,
    },
    steepTwilight: { unit: "h", about: "Its term of the higher power", internal: true },
  }),
  {
    inputs: {
      noon: { unit: "W/m^2", about: "Irradiance at noon, above the air" },
      gentle: { unit: "", about: "The lower power of the load in the twilight" },
      steep: { unit: "", about: "The higher one" },
    },
    definitions: {
      share: { formula: "solarCells.load / sustainableLoad", about: "Load over the sustainable one" },
    },
    variables: {
      storedTime: {
        unit: "h",
        about: "Energy drawn from the battery in a day, as time at full power",
        eachCase: true,
        minimal: true,
      },
    },
    constraints: {
      "night and twilight":
        "storedTime >= night + gentleTwilight * share^gentle + steepTwilight * share^steep",
    },
  },
);
