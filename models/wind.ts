import { component } from "../src/algebra/component.js";
import { MOST_TERMS } from "../src/fitting/pieces.js";
import { HIGHEST_DEGREE } from "../src/fitting/polynomial.js";
import { CALM } from "../src/fitting/wind-fit.js";
import { PAPER } from "./sources.js";

export const wind = component("wind", {
  about: "The wind against which the aircraft holds its station, as a fit over altitude",
  source: `${PAPER}, section 4.5`,
  inputs: {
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
  },
  variables: {
    speed: {
      unit: "m/s",
      about: "Wind speed at the flight altitude",
      eachCase: true,
      minimal: true,
      byAltitude: ">=",
    },
    offset: { unit: "m", about: "Height above the polynomial's origin", eachCase: true, byAltitude: "=" },
  },
  limits: { "holding station": "flight.airspeed >= speed" },
  alternatives: {
    "GP piece": {
      fit: {
        equation:
          "(speed / 1 m/s)^softness >= sum((level[i] * (flight.altitude / reference)^slope[i])^softness)",
        over: [0, MOST_TERMS - 1],
      },
    },
    // About zero the terms of a polynomial are huge and cancel, and the solver would crawl.
    polynomial: {
      expansion: "flight.altitude = origin + offset",
      fit: { equation: "speed >= sum(coefficient[i] * (offset / reference)^i)", over: [0, HIGHEST_DEGREE] },
      calm: `speed >= ${CALM} m/s`,
    },
  },
});
