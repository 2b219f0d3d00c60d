import { expect } from "vitest";
import { solve } from "../../src/problem/solve.js";
import { seededRandom } from "../../src/random.js";
import { range } from "../support/check.js";
import { test } from "../support/suite.js";

test.each([
  ["a GP with merged constants", { minimize: "61.3*W^d", constraints: ["W >= a + b/4*W + a*c"] }],
  [
    "constants in exponents and equalities",
    { minimize: "x + y/a", constraints: ["x^b * y^(c/2) = d + a", "x <= 40"] },
  ],
  [
    "an SP with an equality",
    { minimize: "y", constraints: ["a*x^2*(1 + x) + 100*b = y*(c + x^d)", "x >= 0.001", "x <= 100"] },
  ],
  ["an objective of either sign", { maximize: "3*a*x - b*x^2 - c*y", constraints: ["y >= d*x"] }],
  ["a posynomial to maximise", { maximize: "a*x + b*y - c", constraints: ["x^2 + y^2 <= 9*d"] }],
])("sensitivities of %s match finite differences", (_, problem) => {
  for (const seed of range(15)) {
    const random = seededRandom(seed);
    const constants = Object.fromEntries(["a", "b", "c", "d"].map((name) => [name, 1 + 0.4 * random()]));
    const { sensitivities } = solve({ ...problem, constants });
    for (const name in constants) {
      const at = (step) =>
        solve({ ...problem, constants: { ...constants, [name]: constants[name] * Math.exp(step) } })
          .objective;
      expect(sensitivities[name], `${name}, seed ${seed}`).toBeCloseTo(
        Math.log(at(1e-3) / at(-1e-3)) / 2e-3,
        3,
      );
    }
  }
});
