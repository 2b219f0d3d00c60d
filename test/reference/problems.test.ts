import { describe, expect, test } from "vitest";
import { solve } from "../../src/problem/solve.js";
import { expectRelative, readJson } from "../support/check.js";
import { reference } from "./shared.js";

/** The value of a side of a constraint, by plain arithmetic that shares nothing with the solver. */
function sideValue(side, variables) {
  const factor = (text) => {
    const [base, power = "1"] = text.split("^");
    return (variables[base] ?? Number(base)) ** Number(power);
  };
  return side
    .split(" + ")
    .reduce((sum, term) => sum + term.split("*").reduce((product, text) => product * factor(text), 1), 0);
}

describe.each(["small", "aircraft", "published"])("%s", (folder) => {
  test.each(Object.entries(readJson(reference("problems", folder, "expected.json"))))(
    "%s",
    (name, expected) => {
      const problem = readJson(reference("problems", folder, name));
      const result = solve(problem);
      expect(result.status).toBe(expected.status);
      if (expected.status !== "optimal") return;
      if (expected.kind === "sp")
        expect(result.objective).toBeLessThanOrEqual(expected.objective * (1 + 1e-4));
      else
        expectRelative(
          result.objective,
          expected.objective,
          expected.tolerance ?? (folder === "published" ? 1e-5 : 1e-6),
        );
      expect(result.solver.maxViolation).toBeLessThan(1e-7);
      for (const [key, value] of Object.entries(expected.variables?.x ? expected.variables : {}))
        expectRelative(result.variables[key], value, 1e-5);
      for (const [key, value] of Object.entries(expected.sensitivities ?? {}))
        expect(result.sensitivities[key]).toBeCloseTo(value, 4);
      for (const constraint of folder === "aircraft" ? problem.constraints : []) {
        const [left, right] = constraint.split(/ <?= /).map((side) => sideValue(side, result.variables));
        expect(
          constraint.includes("<=") ? left / right - 1 : Math.abs(left / right - 1),
          constraint,
        ).toBeLessThan(1e-7);
      }
    },
  );
});
