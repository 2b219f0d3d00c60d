import { expect } from "vitest";
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { size } from "../../src/design/size.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative } from "../support/check.js";
import { test } from "../support/suite.js";

const STEP = 5;

/** Climbs at one equivalent airspeed, with all the torque or all the power of the motors, by momentum theory or with the blades' losses in each air. */
function climbTime({ design, variables, config: { propulsion, motors } }) {
  const [power, radius] = [variables["propulsion.installedPower"], variables["propulsion.diameter"] / 2];
  const motorMass = power / parseFloat(propulsion.specificPower) / propulsion.propellers;
  const torque =
    propulsion.propellers * (motorMass / parseFloat(motors.torqueMass)) ** (1 / motors.torquePower);
  const discArea = propulsion.propellers * Math.PI * radius ** 2;
  const blades = variables["propeller.tipSpeedRatio"];
  let time = 0;
  for (let altitude = 0; altitude < design.altitude; time += STEP) {
    const { density, viscosity } = airAt(STANDARD_LAYERS, altitude);
    const speed = design.airspeed * Math.sqrt(design.airDensity / density);
    const shaftPower = Math.min(
      power,
      (torque * motors.gearRatio * (blades ?? motors.tipSpeedRatio) * speed) / radius,
    );
    const efficiency = (thrust) => {
      const loading = thrust / (0.5 * density * speed ** 2 * discArea);
      if (!blades) return (2 * propulsion.viscousEfficiency) / (1 + Math.sqrt(1 + loading));
      const reynolds = (density * speed * 2 * radius) / viscosity;
      const profile = 0.0137 * blades ** 1.33 * ((loading * reynolds) / 1e5) ** -0.526;
      return 1 / (1 + loading * (0.234 + 2.86 / blades ** 2) + profile);
    };
    let thrust = shaftPower / speed;
    for (let pass = 0; pass < 30; pass++) thrust = (efficiency(thrust) * shaftPower) / speed;
    altitude += STEP * speed * (thrust / design.weight - 1 / design.liftToDrag);
    expect(time).toBeLessThan(2e5);
  }
  return time;
}

test("the motors of a low flyer keep up a climb, however long the launch may take", () => {
  const { design } = size(withSettings(example("low-altitude"), { "launch.maxTime": "100 h" }));
  expect(design.altitude / design.climbTime).toBeGreaterThan(0.195);
});

test.each([
  ["starter", {}],
  ["starter", { "launch.maxTime": "5 h", "mission.latitude": 10 }],
  ["starter", { "mission.altitude.min": "20 km", "mission.latitude": 5, "propulsion.propellers": 4 }],
  ["starter", { "effects.propeller": false }],
  ["starter", { "motors.gearRatio": 4, "launch.maxTime": "6 h" }],
  ["validation/dawn", {}],
  ["low-altitude", {}],
])("the climb of %s with %j agrees with a time-stepped one", (name, settings) => {
  const result = size(withSettings(example(name), settings));
  expectRelative(result.design.climbTime, climbTime(result), 0.1);
  expect(result.design.climbTime).toBeLessThanOrEqual(3600.01 * parseFloat(result.config.launch.maxTime));
});
