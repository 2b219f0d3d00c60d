import { component } from "../../src/algebra/component.js";
import type { Amendment } from "../mission-kind.js";

export const motorSize = component("motorSize", {
  about:
    "A small motor loses more. propulsion.motorEfficiency is then that of a motor of the reference power",
  source: "similar electrical machines, whose losses grow as their power to the 3/4",
  parameters: {
    referencePower: {
      default: "1 kW",
      about: "Shaft power of a motor that has the nominal efficiency",
      source: "calibrated, so that AtlantikSolar's motor has about its 0.82",
    },
  },
  variables: { efficiency: { unit: "", about: "Efficiency of the motors", follows: true } },
  definitions: {
    loss: {
      formula:
        "(1 / propulsion.motorEfficiency - 1) * (propulsion.installedPower / propulsion.propellers / referencePower)^-0.25",
      about: "Their losses over their shaft power",
    },
  },
  constraints: { losses: "efficiency * (1 + loss) <= 1" },
});

export const byMotorSize: Amendment = {
  name: "propulsion",
  definitions: {
    driveEfficiency: {
      formula: "motorSize.efficiency * controllerEfficiency * gearboxEfficiency",
      about: "Shaft power per electrical power",
    },
  },
};
