import { component } from "../../src/algebra/component.js";
import { ATLANTIK_SOLAR } from "../sources.js";

export const VISCOUS_EFFICIENCY = 0.85;

export const propulsion = component("propulsion", {
  about: "Actuator-disc propellers on electric motors, with the power to climb",
  source: "momentum theory, in the GP form of Hoburg and Abbeel (2014)",
  parameters: {
    propellers: { default: 2, about: "Number of propellers", range: "oneOrMore" },
    maxDiameter: { default: 0.1, about: "Largest diameter of a propeller over the span", range: "fraction" },
    viscousEfficiency: {
      default: VISCOUS_EFFICIENCY,
      about: "Propeller efficiency over that of an ideal disc. Left out, it follows from the blades",
      range: "fraction",
      lever: true,
      uncertainty: { share: 0.03 },
    },
    motorEfficiency: {
      default: 0.9,
      about: "Efficiency of the motors. Left out, it falls with their size",
      range: "fraction",
      lever: true,
      uncertainty: { share: 0.02 },
    },
    controllerEfficiency: {
      default: 0.97,
      about: "Efficiency of the motor controllers",
      range: "fraction",
      source: ATLANTIK_SOLAR,
    },
    gearboxEfficiency: {
      default: 1,
      about: "Efficiency of the gearboxes; 1 for direct drive",
      range: "fraction",
    },
    specificPower: {
      default: "600 W/kg",
      about: "Shaft power per mass of motors, controllers, mounts and cables",
      uncertainty: { share: 0.15 },
    },
    discMass: { default: "0.15 kg/m^2", about: "Mass of the propellers per disc area" },
    climbRate: {
      default: "0.5 m/s",
      about: "Rate of climb at the flight altitude on full power",
      range: "zeroOrMore",
      lever: true,
    },
  },
  variables: {
    diameter: { unit: "m", about: "Diameter of each propeller" },
    installedPower: { unit: "W", about: "Shaft power of all motors" },
    discEfficiency: { unit: "", about: "Efficiency of an ideal disc in level flight", eachCase: true },
    climbEfficiency: { unit: "", about: "Efficiency of an ideal disc in the climb", eachCase: true },
  },
  definitions: {
    discArea: { formula: "propellers * pi * diameter^2 / 4", about: "Area of all discs" },
    climbThrust: {
      formula: "flight.drag + aircraft.weight * climbRate / flight.airspeed",
      about: "Thrust in the climb",
    },
    driveEfficiency: {
      formula: "motorEfficiency * controllerEfficiency * gearboxEfficiency",
      about: "Shaft power per electrical power",
    },
    power: {
      formula: "flight.drag * flight.airspeed / (discEfficiency * viscousEfficiency * driveEfficiency)",
      about: "Electrical power for level flight",
    },
    mass: {
      formula: "installedPower / specificPower + discMass * discArea",
      about: "Mass of motors and propellers",
    },
  },
  constraints: {
    "disc in level flight":
      "discEfficiency + flight.drag * discEfficiency^2 / (4 * flight.dynamicPressure * discArea) <= 1",
    "disc in the climb":
      "climbEfficiency + climbThrust * climbEfficiency^2 / (4 * flight.dynamicPressure * discArea) <= 1",
  },
  limits: {
    "rate of climb":
      "installedPower >= climbThrust * flight.airspeed / (climbEfficiency * viscousEfficiency)",
    "propeller diameter": "diameter <= maxDiameter * wing.span",
  },
  adds: { mass: { Propulsion: "mass" }, centralMass: { Propulsion: "mass" }, power: { Propulsion: "power" } },
});
