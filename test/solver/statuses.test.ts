import { describe, expect } from "vitest";
import { solve } from "../../src/problem/solve.js";
import { solveBlocks } from "../../src/report/sections/solver.js";
import { expectRelative, range } from "../support/check.js";
import { randomProgram } from "./random-programs.js";
import { test } from "../support/suite.js";

/** Three heat exchangers in series. With the first two gone, the area of 10,000 looks stationary in logarithms. */
function exchangers(copies, floors) {
  const constraints = [
    "100000*x4 - 120*x1*(300 - x4) = 1e7",
    "100000*x5 - 80*x2*(400 - x5) - 100000*x4 = 0",
    "4000*x3 + 100000*x5 = 5e7",
    ...["x1 <= 15834", "x2 <= 36250", "x3 <= 10000", "x4 >= 100", "x4 <= 300", "x5 >= 100", "x5 <= 400"],
    ...(floors ? ["x1 >= 1e-30", "x2 >= 1e-30"] : []),
  ];
  const copied = (texts) =>
    range(copies).flatMap((copy) => texts.map((text) => text.replace(/x\d/g, `$&_${copy}`)));
  return { minimize: copied(["x1 + x2 + x3"]).join(" + "), constraints: copied(constraints) };
}

describe("a collapsed term", () => {
  test("that is idle is not taken for a runaway", () => {
    const constraints = ["y <= 1 + e", "y <= u + v", "u <= 0.001", "v <= 10"];
    expectRelative(solve({ minimize: "1/y + 0.1*e", constraints }).objective, 0.532456, 1e-6);
  });

  test.each([
    [false, undefined],
    [false, 1],
    [true, 1],
  ])("that would help is lifted (floors: %s, starts: %s)", (floors, starts) => {
    expectRelative(solve(exchangers(1, floors), { starts }).objective, 7049.2493, 1e-7);
  });

  test("is lifted among 1,000 variables, too many for more starts", () => {
    expectRelative(solve(exchangers(200, true)).objective, 200 * 7049.2493, 1e-7);
  });

  test.each([405, 3533, 3993, 6311])("leaves no idle variable at zero (random program %i)", (seed) => {
    const { status, variables } = solve(randomProgram(seed).problem, { starts: 1 });
    expect(status).toBe("optimal");
    expect(Math.min(...Object.values(variables))).toBeGreaterThan(0);
  });
});

describe("a best value that is only approached", () => {
  test.each([
    [{ minimize: "1 + x" }, 1, { x: 0 }],
    [{ minimize: "x", constraints: ["x + y = 1"] }, 0, { x: 0, y: 1 }],
    [{ minimize: "x", constraints: ["x = 2 + y + 1/z"] }, 2, { x: 2, y: 0, z: null }],
    [{ minimize: "w", constraints: ["w = 1 + 1/x", "1 <= x + 2/x^2"] }, 1, { w: 1, x: null }],
    [{ maximize: "x", constraints: ["x + y <= 3"] }, 3, { x: 3, y: 0 }],
    [{ minimize: "4 + (x - 1)^2 + 1/y" }, 4, { x: 1, y: null }],
    [{ minimize: "2 + y - x", constraints: ["y = x + 1/x"] }, 2, { x: null, y: null }],
  ])("is given with its point: %j", (problem, objective, variables) => {
    const near = ([name, value]) => [name, value ? expect.closeTo(value, 6) : value];
    expect(solve(problem)).toMatchObject({
      status: "unbounded",
      objective: null,
      diagnosis: {
        limit: {
          objective: expect.closeTo(objective, 6),
          variables: Object.fromEntries(Object.entries(variables).map(near)),
        },
      },
    });
  });

  test("is printed", () => {
    const printed = JSON.stringify(solveBlocks(solve({ minimize: "7 + 1/x" })));
    expect(printed).toMatch(/Approached: 7.*"x","infinity"/);
  });

  test.each([
    ["x - y", ["x >= 1"]],
    ["y - x", ["y = x - x^0.5"]],
  ])("is not given when %s falls without end", (minimize, constraints) => {
    const { status, diagnosis } = solve({ minimize, constraints });
    expect([status, diagnosis.limit]).toEqual(["unbounded", undefined]);
  });
});

test.each([
  ["x", ["x + y <= 1", "x >= 1"], true],
  ["1/y", ["x + y <= 1", "x >= 1"], true],
  ["x - y", ["x + y = 1", "x >= 1"], true],
  ["x", ["x + 1 <= y", "y <= x"], true],
  ["x", ["x + 1/x + y <= 2"], true],
  ["x", ["x + y = z + w", "x >= 2", "z <= 1", "w <= 1"], false],
])("%s under %j, which meet only in a limit, is infeasible", (minimize, constraints, proved) => {
  const { status, diagnosis } = solve({ minimize, constraints });
  expect([status, diagnosis.proved, diagnosis.conflict.toSorted()]).toEqual([
    "infeasible",
    proved,
    constraints.toSorted(),
  ]);
  expect(diagnosis.message).toMatch(/only in a limit/);
});

test("constraints that leave a little room are feasible", () => {
  expect(solve({ minimize: "y", constraints: ["x + y <= 1", "x >= 0.999999"] }).status).toBe("unbounded");
});

test.each([
  ["1e9 + (y - 3)^2", [], 1e9, 3],
  ["1e12 + y + 9/y", [], 1e12 + 6, 3],
  ["1e9*x + (y - 3)^2", ["x >= 1"], 1e9, 3],
  ["(x - 1e5)^2 + (y - 3)^2 + 1", [], 1, 3],
  ["y - y^60", ["y >= 1", "y <= 10"], -1e60, 10],
  ["1 + sqrt(y - 1)", [], 1, 1],
  ["1 + sqrt((x - 2)^2 + (y - 1)^2)", [], 1, 1],
])("%s under %j has its optimum", (minimize, constraints, best, y) => {
  const { objective, variables } = solve({ minimize, constraints });
  expectRelative(objective, best, 1e-6);
  expectRelative(variables.y, y, 1e-5);
});

test.each([
  ["sqrt(x - 1)", [], 0],
  ["sqrt((x - 2)^2 + (y - 1)^2)", [], 0],
  ["(x - y)^2", ["x >= 1e4"], 0],
  ["t", ["t >= (x - 1e5)^2 + 1"], 1],
  ["y", ["y + 1e10*x >= 1e10 + 3", "x <= 1"], 3],
])("%s under %j is not unbounded, though its terms cancel", (minimize, constraints, best) => {
  // Terms of 1e10 are rounded to about 1e-4.
  expect(solve({ minimize, constraints })).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(best, 3),
  });
});

test("a constant taken out of the objective keeps its sensitivity, and scales the others", () => {
  const { sensitivities } = solve({
    minimize: "c + x",
    constants: { c: 30, k: 10 },
    constraints: ["x >= k"],
  });
  expect(sensitivities).toEqual({ c: expect.closeTo(0.75, 6), k: expect.closeTo(0.25, 6) });
});
