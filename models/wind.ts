import { component, internal, type Equations } from "../src/algebra/component.js";
import { MOST_TERMS } from "../src/fitting/pieces.js";
import { HIGHEST_DEGREE } from "../src/fitting/polynomial.js";
import { CALM } from "../src/fitting/wind-fit.js";
import { PAPER } from "./sources.js";

/** Ends the names of the fits as equalities, which are needed only where a constraint could gain from more wind. */
export const EXACT = ", exactly";

function fits(comparison: ">=" | "=", suffix: string): Record<string, Equations> {
  return {
    [`GP piece${suffix}`]: {
      fit: {
        equation: `(speed / 1 m/s)^softness ${comparison} sum((level[i] * (flight.altitude / reference)^slope[i])^softness)`,
        over: [0, MOST_TERMS - 1],
      },
    },
    // About zero the terms of a polynomial are huge and cancel, and the solver would crawl.
    [`polynomial${suffix}`]: {
      expansion: "flight.altitude = origin + offset",
      fit: {
        equation: `speed ${comparison} sum(coefficient[i] * (offset / reference)^i)`,
        over: [0, HIGHEST_DEGREE],
      },
      calm: `speed >= ${CALM} m/s`,
    },
  };
}

export const wind = component("wind", {
  about: "The wind against which the aircraft holds its station, as a fit over altitude",
  source: `${PAPER}, section 4.5`,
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
