import { component, internal, type Equations } from "../src/algebra/component.js";
import { MOST_TERMS } from "../src/fitting/pieces.js";
import { HIGHEST_DEGREE } from "../src/fitting/polynomial.js";
import { CALM } from "../src/fitting/wind-fit.js";
import { PAPER } from "./sources.js";

/** Ends the names of the fits as equalities, which are needed only where a constraint could gain from more wind. */
export const EXACT = ", exactly";

/**
 * The standard deviation of the logarithm of each built-in source's 95th percentile over a site's own, from 15 to 24 km
 * at 11 observatories. That "era5-95" is also a third too strong on average stays as its margin.
 */
export const WIND_ERRORS = { atlas: 0.15, climatology: 0.21, "era5-95": 0.23 };

function fits(comparison: ">=" | "=", suffix: string): Record<string, Equations> {
  return {
    [`GP piece${suffix}`]: {
      fit: {
        equation: `(speed / (factor * 1 m/s))^softness ${comparison} sum((level[i] * (flight.altitude / reference)^slope[i])^softness)`,
        over: [0, MOST_TERMS - 1],
      },
    },
    // About zero the terms of a polynomial are huge and cancel, and the solver would crawl.
    [`polynomial${suffix}`]: {
      expansion: "flight.altitude = origin + offset",
      fit: {
        equation: `speed / factor ${comparison} sum(coefficient[i] * (offset / reference)^i)`,
        over: [0, HIGHEST_DEGREE],
      },
      calm: `speed >= factor * ${CALM} m/s`,
    },
  };
}

export const wind = component("wind", {
  about: "The wind against which the aircraft keeps station, as a fit over altitude",
  source: `${PAPER}, section 4.5`,
  parameters: {
    factor: {
      default: 1,
      about: "Multiplies the design wind",
      source: "The wind source as it is",
      uncertainty: {
        share: WIND_ERRORS.atlas,
        source: `The atlas against ERA5 at 11 sites. It is ${100 * WIND_ERRORS.climatology} % for "climatology", ${100 * WIND_ERRORS["era5-95"]} % for "era5-95", and none for other sources`,
      },
    },
  },
  inputs: internal({
    softness: { unit: "", about: "Softness of a GP piece" },
    level: {
      unit: "",
      about: "Each term of a GP piece at the reference altitude, in m/s",
      count: MOST_TERMS,
    },
    slope: { unit: "", about: "Power of altitude in each term of a GP piece", count: MOST_TERMS },
    reference: { unit: "m", about: "Altitude by which a fit is scaled" },
    origin: { unit: "m", about: "Altitude about which the polynomial is expanded" },
    coefficient: {
      unit: "m/s",
      about: "Coefficients of the polynomial about that altitude",
      count: HIGHEST_DEGREE + 1,
    },
  }),
  variables: {
    speed: {
      unit: "m/s",
      about: "Wind speed at the flight altitude",
      eachCase: true,
      minimal: true,
      byAltitude: ">=",
    },
    offset: {
      unit: "m",
      about: "Height above the polynomial's origin",
      eachCase: true,
      byAltitude: "=",
      internal: true,
    },
  },
  limits: { "holding station": "flight.airspeed >= speed" },
  alternatives: { ...fits(">=", ""), ...fits("=", EXACT) },
});
