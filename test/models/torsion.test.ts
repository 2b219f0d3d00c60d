import { expect } from "vitest";
import { size } from "../../src/design/size.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative, readJson, ROOT } from "../support/check.js";
import { test } from "../support/suite.js";

const STEPS = 4000;

/** The twisting wing as a differential equation, in which the twist feeds back into the lift. */
function elasticWing({ design, variables, config: { wing, torsion } }) {
  const step = design.span / 2 / STEPS;
  const rootChord = (2 * design.wingArea) / design.span / (1 + wing.taper);
  /** Marches from the tip, which has no torque, to the root. */
  const march = (pressure, tipTwist, aileron = 0, moment = 0) => {
    let [twist, torque, roll] = [tipTwist, 0, 0];
    for (let at = STEPS - 0.5; at > 0; at--) {
      const chord = rootChord * (1 - ((1 - wing.taper) * at) / STEPS);
      const deflection = at / STEPS > 1 - torsion.aileronSpan ? aileron : 0;
      const lift = 2 * Math.PI * twist + torsion.aileronLift * deflection;
      const diameter = torsion.tubeShare * wing.thickness * chord;
      const enclosed = (Math.PI * diameter ** 2) / 4;
      const constant = (4 * enclosed ** 2 * variables["torsion.wall"]) / (Math.PI * diameter);
      torque +=
        step *
        pressure *
        chord ** 2 *
        (torsion.axisOffset * lift - torsion.aileronMoment * deflection - moment);
      twist -= (step * torque) / (1e9 * parseFloat(torsion.shearModulus) * constant);
      roll += lift * chord * at;
    }
    return { twist, roll };
  };
  /** The tip's twist is whatever leaves none at the root. */
  const held = (pressure, aileron, moment) => {
    const tipTwist = -march(pressure, 0, aileron, moment).twist / march(pressure, 1).twist;
    return { tipTwist, roll: march(pressure, tipTwist, aileron, moment).roll };
  };
  const firstZero = (value) => {
    let high = 1;
    while (value(high) > 0) high *= 1.2;
    let low = high / 1.2;
    while (high / low > 1.0001) {
      const middle = (low + high) / 2;
      if (value(middle) > 0) low = middle;
      else high = middle;
    }
    return low;
  };
  return {
    held,
    reversal: firstZero((pressure) => held(pressure, 1).roll),
    divergence: firstZero((pressure) => march(pressure, 1).twist),
  };
}

const divePressure = ({ design }) => (design.airDensity * (1.4 * design.airspeed) ** 2) / 2;

test.each([
  ["starter", {}],
  ["validation/dawn", {}],
  ["low-altitude", {}],
  ["starter", { "wing.taper": 1, "torsion.minimumWall": "0.01 mm", "mission.latitude": 15 }],
  ["starter", { "wing.taper": 0.3, "torsion.aileronSpan": 0.25 }],
  ["starter", { "torsion.axisOffset": 0.12, "torsion.aileronSpan": 0.65 }],
])("reversal and divergence of %s with %j agree with a fine integration", (name, settings) => {
  const result = size(withSettings(example(name), settings));
  const { reversal, divergence, held } = elasticWing(result);
  expectRelative(result.variables["torsion.reversalPressure"], reversal, 0.1);
  expectRelative(result.variables["torsion.divergencePressure"], divergence, 0.1);
  expect(held(divePressure(result), 1).roll / held(1e-9, 1).roll).toBeGreaterThan(0.4);
});

test("the twist in the dive comes from the polars' moment, or from the default where they have none", () => {
  const config = withSettings(example("starter"), {
    "mission.latitude": 10,
    "torsion.maxTwist": 0.04,
    "torsion.axisOffset": 0.001,
  });
  const result = size(config);
  expectRelative(-elasticWing(result).held(divePressure(result), 0, 0.094).tipTwist, 0.04, 0.05);
  expect(size(withSettings(config, { "torsion.defaultMoment": 0.2 })).design.mass).toBe(result.design.mass);

  const polar = readJson(ROOT, "test", "fixtures", "polar-fit-v1.json");
  const [plain, cambered] = [0.05, 0.1].map(
    (moment) =>
      size(withSettings(config, { "wing.polar": polar, "torsion.defaultMoment": moment })).design.mass,
  );
  expect(cambered).toBeGreaterThan(1.02 * plain);
});
