import { expect } from "vitest";
import { analyseBeam } from "../../src/aircraft/aeroelastic/analysis.js";
import { eigenvaluesOf } from "../../src/aircraft/aeroelastic/complex-eigenvalues.js";
import { theodorsen } from "../../src/aircraft/aeroelastic/theodorsen.js";
import { Flight } from "../../src/design/flown.js";
import { checkFlutter } from "../../src/design/flutter.js";
import { readSubject } from "../../src/design/subject.js";
import { evaluate, size } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative, range } from "../support/check.js";
import { anyMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

/** A uniform wing, by its mass and its inertia about the elastic axis, each for a metre of span. */
function uniform(
  halfSpan,
  chord,
  [flapStiffness, torsionStiffness],
  mass,
  inertia,
  elasticAxis,
  centreOfMass,
) {
  const section = { chord, flapStiffness, torsionStiffness, edgeStiffness: 200 * flapStiffness };
  return {
    stations: [0, halfSpan].map((y) => ({ y, ...section })),
    arealMass: mass / chord,
    elasticAxis,
    centreOfMass,
    radiusOfGyration: Math.sqrt(inertia / mass / chord ** 2 - (centreOfMass - elasticAxis) ** 2),
    pointMasses: [],
    liftSlope: 2 * Math.PI,
  };
}

const GOLAND = uniform(6.096, 1.8288, [9.77e6, 0.987e6], 35.71, 8.64, 0.33, 0.43);
const PATIL = uniform(16, 1, [2e4, 1e4], 0.75, 0.1, 0.5, 0.5);

test("the Goland wing flutters at its published speed", () => {
  expectRelative(analyseBeam(GOLAND, 1.225, 300, 0).flutterSpeed, 137.2, 0.03);
});

test("the wing of Patil and Hodges has its published flutter, and the modes and divergence of a uniform beam", () => {
  const { flutterSpeed, divergenceSpeed, modes } = analyseBeam(PATIL, 0.0889, 20, 0);
  expectRelative(flutterSpeed * Math.sqrt(1.225 / 0.0889), 32.2, 0.03);
  const pressure = (1e4 * (Math.PI / 32) ** 2) / (2 * Math.PI * 0.25);
  expectRelative(divergenceSpeed, Math.sqrt((2 * pressure) / 1.225), 0.005);
  const rate = (name) => 2 * Math.PI * modes.find((mode) => mode.name === name).frequency;
  expectRelative(rate("first flapwise bending"), 3.516 * Math.sqrt(2e4 / 0.75 / 16 ** 4), 0.005);
  expectRelative(rate("first edgewise bending"), 3.516 * Math.sqrt(4e6 / 0.75 / 16 ** 4), 0.005);
  expectRelative(rate("first torsion"), (Math.PI / 32) * Math.sqrt(1e4 / 0.1), 0.005);
});

test("a speed beyond the search is null", () => {
  expect(analyseBeam(GOLAND, 1.225, 100)).toMatchObject({ flutterSpeed: null, divergenceSpeed: null });
});

test("Theodorsen's function has its tabulated values", () => {
  for (const [k, real, imaginary] of [
    [0.1, 0.8319, -0.1723],
    [0.5, 0.5979, -0.1507],
    [10, 0.5006, -0.0124],
    [20, 0.5002, -0.0062],
  ])
    expect(theodorsen(k)).toEqual({ real: expect.closeTo(real, 3), imaginary: expect.closeTo(imaginary, 3) });
});

test("the eigenvalues of a complex matrix have its trace, and their squares that of its square", () => {
  const random = seededRandom(25);
  for (const order of range(40).map((at) => 1 + (at % 8))) {
    const [real, imaginary] = [0, 1].map(() =>
      range(order).map(() => new Float64Array(order).map(() => random() - 0.5)),
    );
    const values = eigenvaluesOf({ real, imaginary });
    const sum = (term) => range(order).reduce((total, at) => total + term(at), 0);
    expect(sum((at) => values[at].imaginary)).toBeCloseTo(
      sum((at) => imaginary[at][at]),
      9,
    );
    expect(sum((at) => values[at].real ** 2 - values[at].imaginary ** 2)).toBeCloseTo(
      sum((row) => sum((at) => real[row][at] * real[at][row] - imaginary[row][at] * imaginary[at][row])),
      9,
    );
  }
});

test("a wing with no torsion tube gets a warning", LONG, () => {
  const effects = { torsion: false, flutter: false };
  const { flutterSpeed, divergenceSpeed, diveSpeed, warnings } = evaluate({ ...example("starter"), effects });
  expect(Math.min(flutterSpeed ?? Infinity, divergenceSpeed ?? Infinity)).toBeLessThan(diveSpeed);
  expect(warnings.join()).toMatch(/The wing (flutters|diverges) at .* below its dive speed/);
});

test(
  "where the constraint binds, the analysis finds the margin that it asks for, and not much more",
  LONG,
  () => {
    const result = size(withSettings(example("starter"), { "flutter.margin": 2, "mission.latitude": 15 }));
    expect(result.limits.map(({ name }) => name)).toContain("flutter: flutter in the dive");
    const { flutterSpeed, diveSpeed } = evaluate(result, { asBuilt: true });
    expect(flutterSpeed / diveSpeed).toBeGreaterThan(2);
    expect(flutterSpeed / diveSpeed).toBeLessThan(2.6);
  },
);

test(
  "no sized aircraft flutters or diverges short of its dive, and each is stiffer edgewise than flapwise",
  LONG,
  () => {
    const results = range(40)
      .map((at) => size(anyMission(5 * at + (at % 2))))
      .filter(({ design }) => design);
    expect(results.length).toBeGreaterThan(20);
    for (const result of results) {
      const { aircraft, study } = readSubject(result, { asBuilt: true });
      const { diveSpeed, flutterSpeed, divergenceSpeed } = checkFlutter(new Flight(aircraft, study));
      expect(Math.min(flutterSpeed ?? Infinity, divergenceSpeed ?? Infinity)).toBeGreaterThan(
        1.1 * diveSpeed,
      );
      const { stations, span } = result.layout.wing;
      expect([stations[0].y, stations.at(-1).y]).toEqual([0, expect.closeTo(span / 2, 6)]);
      for (const { edgeStiffness, flapStiffness } of stations)
        expect(edgeStiffness).toBeGreaterThanOrEqual(0.999 * flapStiffness);
    }
  },
);
