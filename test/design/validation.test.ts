import { expect } from "vitest";
import { evaluate } from "../../src/design/evaluate.js";
import { size } from "../../src/design/size.js";
import { example, expectRelative } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

test("Dawn's mission gives its span and mass", () => {
  const { design, solver } = size(example("validation/dawn"));
  expectRelative(design.span, 39.9, 0.1);
  expectRelative(design.mass, 375, 0.1);
  expect(solver.optimality).toBe("global");
});

test("Dawn itself has its L/D", LONG, () => {
  const fixed = {
    "aircraft.mass": "375 kg",
    "wing.span": "39.9 m",
    "wing.area": "67.9 m^2",
    "flight.airspeed": "30.4 m/s",
    "wing.liftCoefficient": 1.11,
  };
  const flown = evaluate({
    ...example("validation/dawn"),
    mission: { latitude: 28, date: "07-15" },
    wind: { source: "none" },
    fixed,
  });
  expectRelative(flown.liftToDrag, 30.8, 0.1);
});

test.each([
  ["fbhale", 90.9],
  ["hap-alpha", 36],
])("%s has its structure", (name, published) => {
  expectRelative(evaluate(example(`validation/${name}`)).design.structureMass, published, 0.1);
});

test("Zephyr's mission gives a Zephyr", () => {
  const { design } = size(example("validation/zephyr-s"));
  expect(design.mass).toBeGreaterThan(60);
  expect(design.mass).toBeLessThan(78);
  expectRelative(design.span, 25, 0.1);
});

test("AtlantikSolar stays up, with its power and charge", LONG, () => {
  const { closes, propulsionPower, minimumCharge } = evaluate(example("validation/atlantik-solar"));
  expect(closes).toBe(true);
  expectRelative(propulsionPower, 35.8, 0.1);
  expect(Math.abs(minimumCharge - 0.39)).toBeLessThan(0.08);
});
