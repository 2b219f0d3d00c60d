import { expect } from "vitest";
import { savedAircraft } from "../../src/aircraft/aircraft.js";
import { sampleAt } from "../../src/design/risk/samples.js";
import { Trials } from "../../src/design/risk/trials.js";
import { size } from "../../src/index.js";
import { readStudy } from "../../src/study/study.js";
import { widenedFor } from "../../src/study/uncertainty.js";
import { example, range } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

test.each([
  ["the relay", example("starter")],
  ["a multi-day flyer", example("multi-day")],
  [
    "a northern summer",
    { mission: { latitude: 50, date: "06-21" }, payload: { mass: "20 kg", power: "300 W" } },
  ],
  ["the least span", { minimize: "span", mission: { latitude: 10, date: "03-21" } }],
  ["a season", { mission: { latitude: 20, date: ["10-01", "12-31"] } }],
  ["cycling", { mission: { latitude: 33, date: "07-01", cycling: true } }],
])("%s, sized for 0.9, closes in 0.87 to 0.93 of 2,000 fresh samples", LONG, (_, config) => {
  const result = size({ ...config, confidence: 0.9 });
  const plain = size(config);
  const study = widenedFor(readStudy(result), plain.design.mass);
  const trials = new Trials(savedAircraft(result), study);
  const closed = range(2000).filter(
    (index) => trials.use(sampleAt(study.uncertainties, 99, index)) <= 1,
  ).length;
  expect(closed / 2000).toBeGreaterThanOrEqual(0.87);
  expect(closed / 2000).toBeLessThanOrEqual(0.93);
  expect(result.variables[result.objective]).toBeGreaterThan(plain.variables[result.objective]);
  expect(result.solver.optimality).toBe("local");
});
