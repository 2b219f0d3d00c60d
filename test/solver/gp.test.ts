import { describe, expect } from "vitest";
import { compileProblem } from "../../src/problem/compile.js";
import { solve } from "../../src/problem/solve.js";
import { expectRelative, range } from "../support/check.js";
import { plantedProblem } from "../support/planted.js";
import { LONG, test } from "../support/suite.js";

describe.each([
  ["ordinary", {}],
  ["badly scaled", { spread: 30 }],
  ["steep", { steepness: 20 }],
  ["degenerate", { degenerate: true }],
  ["all of those", { spread: 30, steepness: 10, degenerate: true }],
])("random GPs with planted optima: %s", (_, options) => {
  test("are solved to 1e-6, with a proof", LONG, () => {
    for (const seed of range(100)) {
      const { problem, objective } = plantedProblem(seed, { ...options, size: [2, 5, 12, 40][seed % 4] });
      const result = solve(problem);
      expect([result.status, result.solver.optimality], `seed ${seed}`).toEqual(["optimal", "global"]);
      expectRelative(result.objective, objective, 1e-6);
      expect(result.solver.maxViolation).toBeLessThan(1e-7);
    }
  });

  test("are proved infeasible when asked to beat the optimum", () => {
    for (const seed of range(40)) {
      const { problem, objective } = plantedProblem(seed, options);
      const demand = `${problem.minimize} <= ${0.99 * objective}`;
      const { status, diagnosis } = solve({ ...problem, constraints: [...problem.constraints, demand] });
      expect([status, diagnosis.proved], `seed ${seed}`).toEqual(["infeasible", true]);
      expect(diagnosis.conflict).toContain(demand);
    }
  });
});

test("a posynomial of 3,000 terms is solved", () => {
  const names = range(3000).map((at) => `x${at}`);
  const result = solve({
    minimize: names.join(" + "),
    constraints: [`${names.map((name) => `1/${name}`).join(" + ")} <= 1`],
  });
  expectRelative(result.objective, 3000 ** 2, 1e-7);
});

test("a single feasible point, and redundant equalities, are no trouble", () => {
  expectRelative(
    solve({ minimize: "z", constraints: ["x + 100 <= z", "x + y <= 1", "x*y >= 0.25"] }).objective,
    100.5,
    1e-5,
  );
  expectRelative(
    solve({ minimize: "x + y", constraints: ["x*y = 4", "x^2*y^2 = 16", "y*x = 4"] }).objective,
    4,
    1e-7,
  );
});

test("a conflict is cut down to the constraints that make it", () => {
  const constraints = ["L <= 10", "L*W >= 10", "2*L + 2*W <= P"];
  expect(solve({ minimize: "12/(W*L^3)", constants: { P: 12.6 }, constraints }).diagnosis.conflict).toEqual(
    constraints.slice(1),
  );
  expect(solve({ minimize: "12/(W*L^3)", constants: { P: 12.65 }, constraints }).status).toBe("optimal");
  expect(
    solve({ minimize: "z", constraints: ["x = 2*y", "z >= x", "y = 3", "x = 5"] }).diagnosis.conflict,
  ).toEqual(["x = 2*y", "y = 3", "x = 5"]);
  expect(solve({ minimize: "x", constraints: ["x >= 1", "x >= 1 + 2*x"] }).diagnosis.conflict).toEqual([
    "x >= 1 + 2*x",
  ]);
});

test("a problem that is both infeasible and without a bound is infeasible", () => {
  expect(solve({ minimize: "z", constraints: ["x >= 2", "x <= 1"] }).status).toBe("infeasible");
});

test.each([
  ["1/x", ["x >= 1", "y >= 2"], [["x", "infinity"]]],
  [
    "x*y",
    ["x*y >= 2 + 10*x"],
    [
      ["x", "zero"],
      ["y", "infinity"],
    ],
  ],
  ["x", [], [["x", "zero"]]],
  ["x/z", ["z + 1/z <= 1e5"], [["x", "zero"]]],
  ["1 + x", [], [["x", "zero"]]],
])("minimising %s names the runaway variables", (minimize, constraints, runaway) => {
  const { status, diagnosis } = solve({ minimize, constraints });
  expect(status).toBe("unbounded");
  expect(diagnosis.runaway.map(({ variable, towards }) => [variable, towards]).sort()).toEqual(runaway);
});

test("a tiny term that is truly there is no runaway", () => {
  expect(solve({ minimize: "1 + x", constraints: ["x >= 1e-12"] }).status).toBe("optimal");
});

test("only the undetermined variables are warned of", () => {
  expect(solve({ minimize: "x*y + z", constraints: ["x*y >= 12", "z >= 1"] }).warnings).toEqual([
    expect.stringMatching(/^x and y are not determined/),
  ]);
  expect(solve({ minimize: "x + 1/x" }).warnings).toEqual([]);
});

test("roots of sums and division by sums stay a GP where they can", () => {
  const result = solve({ minimize: "(1 + x)^0.5 / x^0.25" });
  expect([result.solver.method, Object.keys(result.variables)]).toEqual(["GP", ["x"]]);
  expectRelative(result.objective, Math.SQRT2, 1e-7);
  expectRelative(solve({ minimize: "1/(1 + x) + x/9" }).objective, 5 / 9, 1e-7);
});

test("constants change without compiling again, even through a change of sign", () => {
  const { formulation, constants, expander } = compileProblem({
    minimize: "W",
    constants: { f: 0.5 },
    constraints: ["W >= 10 + f*W"],
  });
  const at = (fraction) => {
    expander.tape.evaluate([[constants.get("f"), fraction]]);
    return formulation.load().solver.solve({ warm: true });
  };
  expectRelative(at(0.5).objective, 20, 1e-7);
  expect(at(1.5).status).toBe("infeasible");
  expectRelative(at(0.75).objective, 40, 1e-7);
  expectRelative(at(0).objective, 10, 1e-7);
});
