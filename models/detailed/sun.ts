import { extend } from "../../src/algebra/component.js";
import { realSun } from "../sun.js";

/** The powers of the load from which the twilight's fit is made. */
export const TWILIGHT_POWERS: readonly number[] = [
  0.25, 0.5, 0.75, 1, 1.5, 2, 3, 4, 6, 9, 14, 22, 35, 55, 90, 150,
];

export const sunAndTwilight = extend(
  realSun("sustainableLoad", "W/m^2", "Largest load for which a day's surplus repays the battery"),
  {
    inputs: {
      noon: { unit: "W/m^2", about: "Irradiance at noon, above the air" },
      twilight: { unit: "h", about: "Coefficients of the twilight's fit", count: TWILIGHT_POWERS.length },
      loadPower: { unit: "", about: "Power of the load in each of its terms", count: TWILIGHT_POWERS.length },
      fitPressure: { unit: "Pa", about: "Pressure at which the twilight was fitted" },
      pressurePower: { unit: "", about: "Power of pressure by which the twilight differs elsewhere" },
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
      "night and twilight": {
        equation:
          "storedTime >= night + (atmosphere.pressure / fitPressure)^pressurePower * sum(twilight[i] * (solarCells.load / sustainableLoad)^loadPower[i])",
        over: [0, TWILIGHT_POWERS.length - 1],
      },
    },
  },
);
