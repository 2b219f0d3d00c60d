import { component, extend, type Component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";
import { CLIMB_REYNOLDS_POWER, SEA_LEVEL_VISCOSITY } from "../physics/climb.js";
import { SEA_LEVEL_DENSITY } from "../physics/standard-atmosphere.js";
import { polarRows } from "./polar-rows.js";
import { BLADES, DISC } from "./shaft-law.js";

export const ground: Amendment = {
  name: "mission",
  parameters: {
    launchAltitude: {
      default: "0 m",
      about: "Elevation of the ground, where the flight starts and ends",
      range: "zeroOrMore",
    },
  },
};

/** In metres. A variable is positive, so a station on the ground is taken to be this far above it. */
export const LEAST_HEIGHT = 1;

/**
 * At one equivalent airspeed and one angle of climb, the thrust is the same at every height, and the motors' power grows
 * as the true airspeed does. The climb is `unlit` with no cells, and on the way to a cycle, which it joins at dawn.
 */
export function profile(has: (component: string) => boolean, unlit?: "battery" | "cycle"): Component {
  const { force } = has("propeller") ? BLADES : DISC;
  const rates = component("profile", {
    about:
      "The climb from the ground to the station and the descent back, at the equivalent airspeed of the station",
    parameters: {
      climbRate: {
        default: "0.35 m/s",
        about:
          "Equivalent rate of climb. The true rate is this at sea level, and grows as the true airspeed does",
        lever: true,
        source: "an assumption, which reaches 16 km in a little over 8 h",
      },
      descentRate: {
        default: "0.5 m/s",
        about: "Equivalent rate of descent, with the motors off and the propellers braking as they must",
      },
    },
    variables: {
      profileDrag: {
        unit: "",
        about: "Drag coefficient of the airfoil at sea level",
        eachCase: true,
        minimal: true,
      },
    },
    definitions: {
      airspeed: {
        formula: `flight.airspeed * sqrt(atmosphere.density / ${SEA_LEVEL_DENSITY} kg/m^3)`,
        about: "Equivalent airspeed",
      },
      thrust: {
        formula: "flight.drag + aircraft.weight * climbRate / airspeed",
        about: "Thrust in the climb",
      },
      climbPower: {
        formula: `airspeed * ${force("thrust")} / propulsion.driveEfficiency`,
        about: "Electrical power of the motors for that, at the equivalent airspeed",
      },
      reynoldsGain: {
        formula: `airspeed / flight.airspeed * ${SEA_LEVEL_DENSITY} kg/m^3 / atmosphere.density * atmosphere.viscosity / (${SEA_LEVEL_VISCOSITY} kg/m/s)`,
        about: "Reynolds numbers at sea level over those on station",
      },
      reynolds: { formula: "wing.reynolds * reynoldsGain", about: "The wing's at sea level" },
      lowThrust: {
        formula:
          "flight.dynamicPressure * (total.dragArea + wing.area * (profileDrag - wing.profileDrag)) + aircraft.weight * climbRate / airspeed",
        about: "Thrust in the climb at sea level",
      },
      lowPower: {
        formula: `airspeed * ${force("lowThrust", "(1 / reynoldsGain)")} / propulsion.driveEfficiency`,
        about: "Power of the motors there",
      },
      highPower: {
        formula: `climbPower / reynoldsGain^${CLIMB_REYNOLDS_POWER}`,
        about: "That which the plan would need there, to have enough at the top",
      },
      systemsPower: { formula: "total.power - propulsion.power", about: "Power of all but the motors" },
    },
    constraints: polarRows("wing."),
    limits: {
      "power for the climb": `flight.airspeed * ${force("thrust")} <= propulsion.installedPower`,
      ...(has("motors") && { "torque for the climb": `${force("thrust")} <= motors.idealThrust` }),
    },
  });
  return unlit ? extend(extend(rates, energies), unlit === "cycle" ? beforeDawn : {}) : rates;
}

/** The systems are counted as if the air never thinned, which errs on the safe side. */
const energies: Partial<Component> = {
  variables: {
    height: { unit: "m", about: "Height of the station above the ground", eachCase: true, byAltitude: "=" },
  },
  definitions: {
    climbEnergy: {
      formula: "(climbPower + systemsPower) * height / climbRate",
      about: "Energy of the climb",
    },
    descentEnergy: { formula: "systemsPower * height / descentRate", about: "Energy of the descent" },
  },
  alternatives: {
    band: {
      "height above the ground": `height + mission.launchAltitude = flight.altitude + ${LEAST_HEIGHT} m`,
    },
  },
};

const beforeDawn: Partial<Component> = {
  limits: {
    "charge for the climb":
      "(climbEnergy + flight.power * battery.reserve) / battery.dischargeEfficiency <= battery.endOfLife * battery.energy * (battery.depthOfDischarge + battery.initialCharge - 1)",
  },
};
