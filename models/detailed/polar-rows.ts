import type { Component } from "../../src/algebra/component.js";
import { MOST_FLOORS } from "../../src/fitting/guarded-polar.js";
import { MOST_POLAR_TERMS } from "../../src/fitting/polar-fit.js";

/** The wing's polar, for a component with a `profileDrag` and a `reynolds` of its own. `wing` is the prefix of the wing's names there. */
export function polarRows(wing: "" | "wing."): Component["constraints"] {
  return {
    polar: {
      equation: `(profileDrag / (${wing}roughness * ${wing}correction))^${wing}softness >= sum((${wing}level[i] * ${wing}liftCoefficient^${wing}liftPower[i] * (reynolds / ${wing}reference)^${wing}reynoldsPower[i])^${wing}softness)`,
      over: [0, MOST_POLAR_TERMS - 1],
    },
    "floors of the polar": {
      equation: `profileDrag >= ${wing}roughness * ${wing}correction * ${wing}floor[i] * ${wing}liftCoefficient^${wing}floorLiftPower[i] * (reynolds / ${wing}reference)^${wing}floorReynoldsPower[i]`,
      each: [0, MOST_FLOORS - 1],
    },
  };
}
