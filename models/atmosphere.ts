import { component, extend, internal, type Component } from "../src/algebra/component.js";
import {
  CEILING,
  GAS_CONSTANT,
  SEA_LEVEL_PRESSURE,
  SERIES_TERMS,
  STANDARD_GRAVITY,
  STANDARD_LAYERS,
  SUTHERLAND,
} from "./physics/standard-atmosphere.js";
import { PAPER, STANDARD_ATMOSPHERE } from "./sources.js";

const air = component("atmosphere", {
  about: "The air at the flight altitude",
  variables: {
    temperature: { unit: "K", about: "Air temperature", eachCase: true, byAltitude: "=" },
    pressure: { unit: "Pa", about: "Air pressure", eachCase: true, byAltitude: "=" },
    density: { unit: "kg/m^3", about: "Air density", eachCase: true, byAltitude: "=" },
  },
  constraints: { "ideal gas": "density = pressure / (gasConstant * temperature)" },
});

export const singleLapse = extend(air, {
  about:
    "Air that cools at one rate all the way up. It is 8 % too dense at 20 km, and exists to reproduce the paper",
  source: `${PAPER}, equations 16 to 18`,
  parameters: {
    seaLevelPressure: { default: "101325 Pa", about: "Pressure at sea level", source: PAPER },
    seaLevelTemperature: { default: "288.15 K", about: "Temperature at sea level", source: PAPER },
    lapseRate: { default: "0.0065 K/m", about: "Fall of temperature with altitude", source: PAPER },
    gasConstant: {
      default: `${Number((8.31447 / 0.0289644).toPrecision(9))} J/(kg*K)`,
      about: "Gas constant of dry air",
      source: PAPER,
    },
  },
  constraints: {
    "lapse rate": "seaLevelTemperature = temperature + lapseRate * flight.altitude",
    "hydrostatic balance":
      "pressure / seaLevelPressure = (temperature / seaLevelTemperature)^(aircraft.gravity / (gasConstant * lapseRate))",
  },
});

const [troposphere, tropopause, stratosphere] = STANDARD_LAYERS;

/**
 * Each equality is of the first degree in its quantity, and each has that on its right. So Method B, which lets the
 * left side fall to alpha times the right, errs by 1 - alpha in each, and those errors cancel in the density.
 */
export const standardAtmosphere = extend(air, {
  about: "The layered standard atmosphere, to 32 km",
  source: STANDARD_ATMOSPHERE,
  inputs: internal({
    series: {
      unit: "",
      about: "Taylor series in altitude of the sea's pressure over that of the layer's hydrostatic law",
      count: SERIES_TERMS,
    },
  }),
  definitions: {
    gasConstant: { formula: `${GAS_CONSTANT} J/kg/K`, about: "Gas constant of dry air" },
    hydrostatic: {
      formula: `${STANDARD_GRAVITY} m/s^2 / gasConstant`,
      about: "Standard gravity over the gas constant",
    },
  },
  alternatives: Object.fromEntries(
    [
      [troposphere.name, "288.15 K = temperature + 0.0065 K/m * flight.altitude"],
      [tropopause.name, "216.65 K = temperature"],
      [stratosphere.name, "196.65 K + 0.001 K/m * flight.altitude = temperature"],
    ].map(([layer, lapse]) => [
      layer,
      {
        "lapse rate": lapse,
        "hydrostatic balance": {
          equation: `${SEA_LEVEL_PRESSURE} Pa = pressure * sum(series[i] * (flight.altitude / ${CEILING} m)^i)`,
          over: [0, SERIES_TERMS - 1],
        },
      },
    ]),
  ),
});

export function withConstantViscosity(atmosphere: Component): Component {
  return extend(atmosphere, {
    parameters: {
      viscosity: {
        default: "1.5e-5 Pa*s",
        about: "Dynamic viscosity, the same at every altitude",
        source: PAPER,
      },
    },
  });
}

export function withSutherlandViscosity(atmosphere: Component): Component {
  return extend(atmosphere, {
    variables: { viscosity: { unit: "Pa*s", about: "Dynamic viscosity", eachCase: true, byAltitude: "=" } },
    constraints: {
      "Sutherland's law": `viscosity * (temperature + ${SUTHERLAND.temperature} K) = ${SUTHERLAND.coefficient} Pa*s/K^0.5 * temperature^1.5`,
    },
  });
}

/** In K. The mark from which `frost` is counted lies this far above the temperature at sea level, so it is never zero. */
export const FROST_MARK = 2;

export function withFrost(atmosphere: Component): Component {
  const ground = atmosphere.parameters?.seaLevelTemperature ? "seaLevelTemperature" : "288.15 K";
  return extend(atmosphere, {
    variables: {
      frost: {
        unit: "K",
        about: "How far the air is below a mark just above its temperature at sea level",
        eachCase: true,
        byAltitude: "=",
      },
    },
    constraints: { frost: `${ground} + ${FROST_MARK} K = temperature + frost` },
  });
}
