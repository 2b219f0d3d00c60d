import { component, type Component } from "../../src/algebra/component.js";
import { SEA_LEVEL_DENSITY } from "../physics/standard-atmosphere.js";
import { CALIBRATED, FBHALE } from "../sources.js";
import { DISC } from "./shaft-law.js";

/** A slow propeller needs torque, and a motor's mass goes with its torque. So the motors' mass sets what they can give. */
export function motors({ force, tipSpeedRatio } = DISC): Component {
  return component("motors", {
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
        about:
          "Speed of the propellers' tips over the airspeed. With the effect propeller, the most that it may be",
      },
      steadyShare: {
        default: 0.2,
        about: "Share of the rate of climb that their steady torque gives; the rest is a short overload",
        source: CALIBRATED,
        range: "fraction",
      },
      gearRatio: { default: 1, about: "Turns of a motor for one of its propeller", range: "oneOrMore" },
    },
    definitions: {
      each: {
        formula: "propulsion.installedPower / propulsion.specificPower / propulsion.propellers",
        about: "Mass of one motor",
      },
      torque: { formula: "1 N*m * (each / torqueMass)^(1 / torquePower)", about: "Its torque" },
      steadyThrust: {
        formula: "flight.drag + aircraft.weight * steadyShare * propulsion.climbRate / flight.airspeed",
        about: "Thrust in a steady climb on station",
      },
      idealThrust: {
        formula: `propulsion.propellers * torque * gearRatio * ${tipSpeedRatio} / (propulsion.diameter / 2)`,
        about: "Thrust at full torque, with no losses",
      },
    },
    limits: {
      "torque on station": {
        equation: `${force("flight.drag")} <= idealThrust`,
        grounds: true,
      },
      "torque for the rate of climb": `${force("steadyThrust")} <= idealThrust`,
    },
  });
}

const STAGES = 3;
/**
 * At a share f of the station's altitude, the standard atmosphere's density ratio is about the station's to the power
 * f^this. For stations up to 24 km, each stage's true airspeed is then right to within 4 %.
 */
export const DENSITY_PROFILE = 1.2;
const stages = [0, STAGES - 1] as const;

/**
 * At one equivalent airspeed the drag is the same at every height, and so is the thrust of a given torque. The thrust of
 * a given power falls as the air thins. Each stage is flown as at its middle.
 */
export function launch(byTorque: boolean, { force } = DISC): Component {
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
      stageTime: { unit: "h", about: "Time for each stage", count: STAGES, eachCase: true },
      time: { unit: "h", about: "Time for the whole climb", eachCase: true, minimal: true },
    },
    definitions: {
      densityRatio: {
        formula: `atmosphere.density / ${SEA_LEVEL_DENSITY} kg/m^3`,
        about: "Density on station over that at sea level",
      },
      speed: {
        formula: `flight.airspeed * densityRatio^((1 - ((i + 0.5) / ${STAGES})^${DENSITY_PROFILE}) / 2)`,
        about: "True airspeed in stage i",
      },
      thrust: {
        formula: `flight.drag + aircraft.weight * flight.altitude / (${STAGES} * stageTime[i] * speed[i])`,
        about: "Thrust in it",
      },
    },
    constraints: {
      power: {
        equation: `speed[i] * ${force("thrust[i]")} <= propulsion.installedPower`,
        each: stages,
      },
      ...(byTorque && {
        torque: { equation: `${force("thrust[i]")} <= motors.idealThrust`, each: stages },
      }),
      "sum of the stages": { equation: "time >= sum(stageTime[i])", over: stages },
    },
    limits: { "time to climb": "time <= maxTime" },
  });
}
