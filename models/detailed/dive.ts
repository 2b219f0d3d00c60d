import { component } from "../../src/algebra/component.js";
import { SEA_LEVEL_DENSITY } from "../physics/standard-atmosphere.js";
import { FBHALE } from "../sources.js";

export const dive = component("dive", {
  about: "The dive speed, at which the wing and the boom must still be stiff enough",
  parameters: {
    factor: {
      default: 1.4,
      about: "Dive speed over the airspeed on station",
      range: "oneOrMore",
      lever: true,
      source: FBHALE,
    },
  },
  definitions: {
    pressure: { formula: "factor^2 * flight.dynamicPressure", about: "Dynamic pressure in the dive" },
    speed: {
      formula: `sqrt(2 * pressure / ${SEA_LEVEL_DENSITY} kg/m^3)`,
      about: "Dive speed, as an equivalent airspeed",
    },
  },
});

export const boom = component("boom", {
  about: "The tail boom under full deflection of a surface in the dive",
  limits: {
    "stiffness in pitch in the dive":
      "dive.factor^2 * tail.bendPerArea * tail.horizontalArea <= tail.maxBend",
    "stiffness in yaw in the dive": "dive.factor^2 * tail.bendPerArea * tail.verticalArea <= tail.maxBend",
  },
});

/**
 * So strong a gust stalls the outer wing. With this factor on the geometric mean of its lift and the stall's, the root
 * moment is never less than that of the load cut off at the stall.
 */
const STALLED_GUST = 1.1;

/** The climb is flown at the equivalent airspeed of the station, so one load stands for every height of it. */
export const climbGust = component("climbGust", {
  about:
    "A gust of a given equivalent airspeed, met at the dive speed anywhere in the climb. It sizes strength, and not stiffness",
  parameters: {
    speed: {
      default: "3.4 m/s",
      about: "Upward equivalent airspeed of the gust at the tips",
      lever: true,
      source: FBHALE,
    },
    stallRoom: {
      default: 0.9,
      about: "Lift coefficient that the wing can gain in the dive before it stalls",
    },
  },
  definitions: {
    lift: {
      formula: "2 * pi * speed / dive.speed",
      about: "Lift coefficient that the gust would add with no stall",
    },
  },
  constraints: {
    "gust in the climb": `structure.worstGust >= dive.pressure * wing.area / 2 * ${STALLED_GUST} * sqrt(lift * stallRoom)`,
  },
});
