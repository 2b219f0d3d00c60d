import { expect, test } from "vitest";
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { size } from "../../src/design/size.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative } from "../support/check.js";

const STEP = 5;

/** Climbs at one equivalent airspeed, with all the torque or all the power of the motors, by momentum theory. */
function climbTime({ design, variables, config: { propulsion, motors } }) {
  const [power, radius] = [variables["propulsion.installedPower"], variables["propulsion.diameter"] / 2];
  const motorMass = power / parseFloat(propulsion.specificPower) / propulsion.propellers;
  const torque =
    propulsion.propellers * (motorMass / parseFloat(motors.torqueMass)) ** (1 / motors.torquePower);
  const discArea = propulsion.propellers * Math.PI * radius ** 2;
  let time = 0;
  for (let altitude = 0; altitude < design.altitude; time += STEP) {
    const { density } = airAt(STANDARD_LAYERS, altitude);
    const speed = design.airspeed * Math.sqrt(design.airDensity / density);
    const shaftPower = Math.min(power, (torque * motors.gearRatio * motors.tipSpeedRatio * speed) / radius);
    let thrust = 0;
    for (let pass = 0; pass < 30; pass++) {
      const throughDisc = (speed + Math.sqrt(speed ** 2 + (2 * thrust) / (density * discArea))) / 2;
      thrust = (propulsion.viscousEfficiency * shaftPower) / throughDisc;
    }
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
  ["starter", { "mission.altitude.min": "21 km", "mission.latitude": 5, "propulsion.propellers": 4 }],
  ["starter", { "motors.gearRatio": 4, "launch.maxTime": "6 h" }],
  ["validation/dawn", {}],
  ["low-altitude", {}],
])("the climb of %s with %j agrees with a time-stepped one", (name, settings) => {
  const result = size(withSettings(example(name), settings));
  expectRelative(result.design.climbTime, climbTime(result), 0.1);
  expect(result.design.climbTime).toBeLessThanOrEqual(3600.01 * parseFloat(result.config.launch.maxTime));
});
