import { component, extend, type Component } from "../src/algebra/component.js";
import {
  GAS_CONSTANT,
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
const pascals = (pressure: number): string => `${Number(pressure.toPrecision(10))} Pa`;

export const standardAtmosphere = extend(air, {
  about: "The layered standard atmosphere, to 32 km",
  source: STANDARD_ATMOSPHERE,
  definitions: {
    gasConstant: { formula: `${GAS_CONSTANT} J/kg/K`, about: "Gas constant of dry air" },
    hydrostatic: {
      formula: `${STANDARD_GRAVITY} m/s^2 / gasConstant`,
      about: "Standard gravity over the gas constant",
    },
    z: {
      formula: "hydrostatic * flight.altitude / (32 * 216.65 K)",
      about: "A 32nd of the altitude in scale heights",
    },
  },
  alternatives: {
    [troposphere.name]: {
      "lapse rate": "288.15 K = temperature + 0.0065 K/m * flight.altitude",
      "hydrostatic balance": `pressure = ${pascals(troposphere.pressure)} * (temperature / 288.15 K)^(hydrostatic / 0.0065 K/m)`,
    },
    [tropopause.name]: {
      "lapse rate": "temperature = 216.65 K",
      // An exponential is no signomial. The series for its 32nd root is good to 5e-8.
      "hydrostatic balance": `(${pascals(tropopause.pressure * Math.exp((STANDARD_GRAVITY * tropopause.base) / (GAS_CONSTANT * 216.65)))} / pressure)^(1/32) = 1 + z + z^2/2 + z^3/6 + z^4/24 + z^5/120`,
    },
    [stratosphere.name]: {
      "lapse rate": "temperature = 196.65 K + 0.001 K/m * flight.altitude",
      "hydrostatic balance": `pressure = ${pascals(stratosphere.pressure)} * (216.65 K / temperature)^(hydrostatic / 0.001 K/m)`,
    },
  },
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
