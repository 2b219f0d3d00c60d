import { expect } from "vitest";
import { compare } from "../../src/design/compare.js";
import { withSettings } from "../../src/study/paths.js";
import { runExperiments } from "../../src/design/experiments/run.js";
import { size } from "../../src/design/size.js";
import { example, expectRelative, FOOT, LBF } from "../support/check.js";
import { test } from "../support/suite.js";

const paper = (settings = {}) => withSettings(example("paper"), settings);
const polynomial = (degree) => ({ "wind.fit": "sp", "wind.degree": degree });

test.each([
  ["Table 16", {}, [92.845, 86.568, 65617, 22.888]],
  ["the lower piece", { "mission.altitude.max": "11 km" }, [132021, 2965, 15000, 23.765]],
  ["the data", { "wind.fit": "data" }, [93.641, 86.525, 65617, 23]],
  ["degree 4", polynomial(4), [88.906, 77.61, 61828, 22.69]],
  ["degree 6", polynomial(6), [92.036, 86.617, 65617, 22.772]],
  ["degree 7", polynomial(7), [92.598, 86.583, 65617, 22.852]],
  ["degree 8", polynomial(8), [89.113, 82.65, 63976, 22.506]],
  ["isa", { "atmosphere.model": "isa" }, [93.957, 90.485, 65617, 22.888]],
  [
    "Table 16's SP column",
    { "wind.source": "none", "fixed.flight.altitude": "59,130 ft", "fixed.flight.airspeed": "24.82 m/s" },
    [102.3, 71.44, 59130, 24.82],
  ],
])("the reference optimum of %s", (_, settings, expected) => {
  const { design, solver } = size(paper(settings));
  [design.weight / LBF, design.span / FOOT, design.altitude / FOOT, design.airspeed].forEach((value, at) =>
    expectRelative(value, expected[at], 2e-4),
  );
  expect(solver).toMatchObject({ method: "C", optimality: "global" });
  expect(solver.gap).toBeLessThanOrEqual(1e-3);
  expect(solver.maxViolation).toBeLessThan(1e-8);
});

test("the paper's case has its sensitivities, and takes at most 5 GP solves with its proof", () => {
  const { sensitivities, solver, warnings } = size(paper());
  const expected = {
    "battery.specificEnergy": -1.463,
    "airframe.massFraction": 1.107,
    "solarCells.efficiency": -0.405,
    "payload.mass": 0.398,
    "wing.aspectRatio": -0.385,
  };
  for (const path in expected) expect(Math.abs(sensitivities[path] - expected[path])).toBeLessThan(0.001);
  expect(solver.iterations + solver.boundSolves).toBeLessThanOrEqual(5);
  expect(warnings).toEqual([]);
});

test.each([3, 4, 5, 6, 7, 8, 9, 10])("a polynomial of degree %i takes at most 30 GP solves", (degree) => {
  const { solver } = size(paper(polynomial(degree)));
  expect(solver.optimality).toBe("global");
  expect(solver.iterations + solver.boundSolves).toBeLessThanOrEqual(30);
});

test("an absurd aircraft, and a fit that undercuts the wind, are warned of", () => {
  expect(size(paper({ "mission.altitude.max": "11 km" })).warnings.join()).toMatch(
    /far outside what the model can speak for/,
  );
  expect(size(paper(polynomial(4))).warnings.join()).toMatch(
    /below the data's 24 m\/s, so this aircraft cannot keep station/,
  );
});

test("compare gives each piece, the polynomial and the data, and each can be run again", () => {
  const { regimes, winner } = compare(paper({ "wind.fit": "gp", "wind.fitRange": undefined }));
  expect(regimes.map(({ fit, altitudeRange }) => [fit, ...altitudeRange])).toEqual([
    ["gp", 4572, 11000],
    ["gp", 11000, 20000],
    ["sp", 4572, 20000],
    ["data", 4572, 20000],
  ]);
  expect(winner).toBe(1);
  expectRelative(regimes[1].result.design.mass, size({ model: "simple" }).design.mass, 1e-6);
  for (const { result } of regimes) expectRelative(size(result.config).design.mass, result.design.mass, 1e-9);
});

test("a latitude and a date replace the constant sun", () => {
  const at = (latitude, date) =>
    size({ model: "simple", mission: { latitude, date }, sun: { night: "16 h" } });
  expectRelative(at(30, "12-21").variables["sun.dailyEnergy"], 0.92 * 5.46 * 3.6e6, 0.03);
  expect(at(-30, "12-21").design.mass).toBeLessThan(0.7 * at(30, "12-21").design.mass);
  expect(at(80, "06-21").design.batteryMass).toBeLessThan(0.05);
  expect(at(80, "12-21").diagnosis.message).toMatch(/sun does not rise/);
  expect(at(30, "12-21").warnings.join()).toMatch(/real sun is used/);
});

test("the experiments run every method, Xu's on the UAV too, and auto never fails", () => {
  const { experiments } = runExperiments(5, 1);
  for (const { rows } of experiments)
    expect(rows.find(({ method }) => method === "auto").measured.success).toBe(1);
  const uav = Object.fromEntries(experiments.at(-2).rows.map(({ method, measured }) => [method, measured]));
  for (const method of ["C", "xu", "auto"]) expectRelative(uav[method].objective, 92.845, 1e-4);
  expect(uav.auto.gpSolves).toBeLessThanOrEqual(5);
});
