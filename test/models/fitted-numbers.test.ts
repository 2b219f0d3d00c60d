import { expect } from "vitest";
import { SCALE_HEIGHT_PER_KELVIN, TOP_COST } from "../../models/detailed/cycling.js";
import { DENSITY_PROFILE } from "../../models/detailed/launch.js";
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { evenlySpaced } from "../../src/fitting/interpolation.js";
import { test } from "../support/suite.js";

const density = (altitude) => airAt(STANDARD_LAYERS, altitude).density;

test("the power at the top of a climb is within 1.5 % up to twice the airspeed", () => {
  for (const ratio of evenlySpaced(1.01, 2, 30)) {
    const fitted = TOP_COST.factor * (1 - 1 / ratio) * ratio ** TOP_COST.power;
    expect(Math.abs(fitted / (ratio ** 1.35 - 1) - 1)).toBeLessThan(0.015);
  }
});

test("the scale height is never more than the standard atmosphere's, and nearly that of its warming layer", () => {
  const ratios = evenlySpaced(100, 31_000, 60).map((altitude) => {
    const height = 1 / Math.log(density(altitude) / density(altitude + 1));
    return (SCALE_HEIGHT_PER_KELVIN * airAt(STANDARD_LAYERS, altitude).temperature) / height;
  });
  expect(Math.max(...ratios)).toBeLessThanOrEqual(1);
  expect(ratios.at(-1)).toBeGreaterThan(0.995);
});

test("each stage of the launch has its true airspeed to within 4 %", () => {
  for (const station of evenlySpaced(500, 24_000, 48)) {
    for (const share of [1 / 6, 1 / 2, 5 / 6]) {
      const fitted = density(0) * (density(station) / density(0)) ** (share ** DENSITY_PROFILE);
      expect(Math.abs(Math.sqrt(density(share * station) / fitted) - 1)).toBeLessThan(0.04);
    }
  }
});
