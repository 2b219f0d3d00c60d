import { component, type Component } from "../../src/algebra/component.js";
import { SEA_LEVEL_DENSITY } from "../physics/standard-atmosphere.js";
import { CALIBRATED, FBHALE } from "../sources.js";

/** Thrust power over shaft power is at least the inverse of this. */
const discLoss = (thrust: string): string =>
  `(1 + ${thrust} / (4 * flight.dynamicPressure * propulsion.discArea)) / propulsion.viscousEfficiency`;

/** A slow propeller needs torque, and a motor's mass goes with its torque. So the motors' mass sets what they can give. */
export const motors = component("motors", {
  about: "The torque of the motors, turning propellers at one ratio of tip speed to airspeed",
  parameters: {
    torqueMass: {
      default: "0.46 kg",
      about: "Mass of a motor of 1 N m, with its controller and mount",
      lever: true,
      source: CALIBRATED,
    },
    torquePower: {
      default: 0.71,
      about: "Power of the torque in that mass",
      range: "fraction",
      source: FBHALE,
    },
    tipSpeedRatio: {
      default: 7,
      about: "Speed of the propellers' tips over the airspeed",
    },
    gearRatio: { default: 1, about: "Turns of a motor for one of its propeller", range: "oneOrMore" },
  },
  definitions: {
    each: {
      formula: "propulsion.installedPower / propulsion.specificPower / propulsion.propellers",
      about: "Mass of one motor",
    },
    torque: { formula: "1 N*m * (each / torqueMass)^(1 / torquePower)", about: "Its torque" },
    idealThrust: {
      formula: "propulsion.propellers * torque * gearRatio * tipSpeedRatio / (propulsion.diameter / 2)",
      about: "Thrust at full torque, with no losses",
    },
  },
  limits: {
    "torque on station": {
      equation: `flight.drag * ${discLoss("flight.drag")} <= idealThrust`,
      grounds: true,
    },
  },
});

/**
 * At one equivalent airspeed the drag, the torque and so the angle of climb are the same at every height. The time is
 * then the integral of the root of the density ratio, which is altitude times that ratio to the power 0.2, to within 4 %
 * up to 25 km.
 */
export function launch(byTorque: boolean): Component {
  return component("launch", {
    about: "The climb from sea level to the station, at the equivalent airspeed of the station",
    parameters: {
      maxTime: {
        default: "8 h",
        about: "Time allowed for the climb",
        lever: true,
        source: "an assumption; FBHALE allows 6.7 h",
      },
    },
    variables: {
      thrust: { unit: "N", about: "Thrust in the climb", eachCase: true },
      time: { unit: "h", about: "Time that the climb takes at that thrust", eachCase: true, minimal: true },
    },
    definitions: {
      densityRatio: {
        formula: `atmosphere.density / ${SEA_LEVEL_DENSITY} kg/m^3`,
        about: "Density on station over that at sea level",
      },
      distance: {
        formula: "time * flight.airspeed * sqrt(densityRatio)",
        about: "Equivalent airspeed times the time",
      },
      angle: { formula: "flight.altitude * densityRatio^0.2 / distance", about: "Angle of the climb" },
    },
    constraints: {
      "power at the top": `thrust * flight.airspeed * ${discLoss("thrust")} <= propulsion.installedPower`,
      ...(byTorque && { torque: `thrust * ${discLoss("thrust")} <= motors.idealThrust` }),
      climb: "thrust >= flight.drag + aircraft.weight * angle",
    },
    limits: { "time to climb": "time <= maxTime" },
  });
}
