import { describe, expect } from "vitest";
import paperWind from "../../data/tr-2017-1-wind.json";
import { EXAMPLES } from "../../src/design/experiments/paper.js";
import { fitPolynomial, polynomialAt, recentre } from "../../src/fitting/polynomial.js";
import { solve } from "../../src/problem/solve.js";
import { seededRandom } from "../../src/random.js";
import { expectRelative, range } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const [one, two, three, four] = EXAMPLES;

function randomStarts({ ranges }, seed) {
  const random = seededRandom(seed);
  // Half are in the paper's ranges, and half anywhere over four decades.
  const draw = ([low, high], at) => (at % 2 ? high - (high - low) * random() : 10 ** (4 * random() - 2));
  return range(100).map((at) =>
    Object.fromEntries(Object.entries(ranges).map(([name, ends]) => [name, draw(ends, at)])),
  );
}

describe("auto", () => {
  test.each([one, two, four])("reaches the optimum of $title from 100 of 100 random starts", (example) => {
    for (const start of randomStarts(example, 1)) {
      const result = solve({ ...example.problem, start });
      expectRelative(result.objective, example.optimum, 1e-6);
      expect(result.solver.maxViolation).toBeLessThan(1e-8);
    }
  });

  test("always converges on Example 3, and finds its global optimum with more starts", LONG, () => {
    for (const start of randomStarts(three, 2)) {
      const result = solve({ ...three.problem, start });
      expect(
        Math.min(
          ...[three.optimum, 0.388082, 0.374614].map((optimum) => Math.abs(result.objective - optimum)),
        ),
      ).toBeLessThan(3e-5);
      expectRelative(solve({ ...three.problem, start }, { starts: 8 }).objective, three.optimum, 1e-6);
    }
  });

  test.each(["x1^2*(1 + x1) + 100 = x2*(1 + x1)", "x2*(1 + x1) = x1^2*(1 + x1) + 100"])(
    "falls back on %s, and says so",
    (equality) => {
      const problem = { minimize: "x2", constraints: [equality, "x1 >= 0.001", "x1 <= 100"] };
      expect(solve(problem, { method: "C" }).status).toBe("not-converged");
      const {
        objective,
        variables: { x1, x2 },
        solver,
        warnings,
      } = solve(problem);
      expect(objective).toBeCloseTo(33.99386, 5);
      expectRelative(x1 ** 2 * (1 + x1) + 100, x2 * (1 + x1), 1e-8);
      expect([solver.method, solver.fallback]).toEqual(["B", "Method C cycled"]);
      expect(warnings.join()).toMatch(/fallback/);
    },
  );

  test.each([
    ["p", ["p + b <= 2", "p + b >= 2", "b >= 0.2", "p >= 0.1"], 0.1],
    ["p", ["p + b <= 2", "3*b*z + 3*p*z >= 6*z", "b >= 0.2", "p >= 0.1", "z = 2"], 0.1],
    ["1/x", ["x >= y + y^2 - y^3", "x <= y^0.5", "y <= 0.5"], Math.SQRT2],
    ["(x + 0.25)^2 + (y - 0.5)^2", ["x^2 + x = y"], 0.2669355288761918],
    ["(x - 3)^2 - 5", [], -5],
    ["x - y", ["x >= 1", "y <= 4"], -3],
    ["x^2 - 2000*x", [], -1e6],
    ["x^2 - 0.002*x", [], -1e-6],
    ["x - 1000", ["x >= 2"], -998],
    ["-x^2 - y^2", ["x + y <= 2", "x >= 0.1", "y >= 0.1"], -3.62],
  ])("minimises %s", (minimize, constraints, optimum) => {
    expectRelative(solve({ minimize, constraints }).objective, optimum, 1e-6);
    expectRelative(solve({ maximize: `-(${minimize})`, constraints }).objective, -optimum, 1e-6);
  });

  test("a start that flings a variable far out is not taken for a runaway", () => {
    expectRelative(
      solve({ ...two.problem, start: { t: 0.03, x1: 0.016, x2: 35 } }).objective,
      two.optimum,
      1e-6,
    );
  });

  test("finds an optimum of exactly zero", () => {
    expect(solve({ minimize: "(x - 2)^2" }).objective).toBeCloseTo(0, 8);
  });

  test.each([
    ["x", ["x + y = 1"], "x", "zero"],
    ["1/x", ["x = y + 1"], "x", "infinity"],
    ["x - y", ["x >= 1"], "y", "infinity"],
    ["1 + x", ["x = y + z"], "x", "zero"],
  ])("names the runaway in minimising %s", (minimize, constraints, variable, towards) => {
    expect(solve({ minimize, constraints }).diagnosis.runaway).toContainEqual({ variable, towards });
  });

  test("says whether infeasibility is proved", () => {
    expect(solve({ minimize: "x", constraints: ["x + y = 1", "x >= 2"] }).diagnosis).toMatchObject({
      proved: true,
      conflict: ["x + y = 1", "x >= 2"],
    });
    const { status, diagnosis } = solve({ minimize: "x", constraints: ["x + y >= 3", "x <= 1", "y <= 1"] });
    expect([status, diagnosis.proved, diagnosis.conflict.length]).toEqual(["infeasible", false, 3]);
  });

  test.each([4, 6, 8, 10])("does not crawl on a polynomial of degree %i whose terms cancel", (degree) => {
    const polynomial = fitPolynomial(paperWind.altitudes, paperWind.speeds, degree);
    const terms = recentre(polynomial, 0, 1e4).coefficients.map((value, power) => `${value}*h^${power}`);
    const result = solve({
      minimize: "V",
      constraints: [`V >= ${terms.join(" + ")}`, "h >= 1.2", "h <= 1.85"],
      start: { h: 1.3, V: 45 },
    });
    expectRelative(
      result.objective,
      Math.min(...range(6501).map((at) => polynomialAt(polynomial, 12000 + at))),
      1e-6,
    );
    expect(result.solver.iterations).toBeLessThanOrEqual(30);
  });
});

describe("the published methods", () => {
  test.each([
    [0.9, [4.5, 1.1099, 0.46618, 33.994]],
    [0.99, [4.95, 1.3645, 0.39686, 33.994]],
  ])("Method B with alpha %f gives the paper's figures", (alpha, figures) => {
    EXAMPLES.forEach(({ problem }, at) =>
      expectRelative(solve(problem, { method: "B", alpha }).objective, figures[at], 1e-4),
    );
  });

  test("Method B owns up to the equality that it breaks", () => {
    const { solver, warnings } = solve(one.problem, { method: "B", alpha: 0.9 });
    expect(solver.maxViolation).toBeCloseTo(0.1, 6);
    expect(warnings.join()).toMatch(/breaks a constraint by 10/);
  });

  test.each(["C", "D", "xu"])(
    "Method %s solves the examples that the paper has it solve exactly",
    (method) => {
      for (const { problem, optimum } of method === "xu" ? [one, two] : [one, two, three])
        expectRelative(solve(problem, { method }).objective, optimum, 1e-5);
    },
  );

  test("Method A cannot leave a feasible point, and that is not called an optimum", () => {
    expect(solve({ ...one.problem, start: { x1: 11, x2: 10 } }, { method: "A" }).status).toBe(
      "not-converged",
    );
  });

  test("on Example 4 Method D fails, and Xu's succeeds", () => {
    expect(solve(four.problem, { method: "D" }).status).toBe("not-converged");
    expectRelative(solve(four.problem, { method: "xu" }).objective, four.optimum, 1e-6);
  });
});

test.each([
  ["y - x", ["y = x + 1"], 1],
  ["y - x", ["y = x + z + 1/z"], 2],
  ["a + b - c", ["a + b = c + d", "d >= 2", "a >= 1"], 2],
  ["y - x", ["y = x + 1/x"], null],
  ["y - 2*x", ["y = x + 1"], null],
])("%s under %j is unbounded only if it truly keeps falling", (minimize, constraints, best) => {
  expect(solve({ minimize, constraints })).toMatchObject(
    best === null ? { status: "unbounded" } : { status: "optimal", objective: expect.closeTo(best, 7) },
  );
});

test("no problem in a box is unbounded, whatever the sign of its objective", () => {
  const random = seededRandom(7);
  const whole = (low, high) => low + Math.floor(random() * (high - low + 1));
  const box = ["x >= 0.1", "x <= 10", "y >= 0.1", "y <= 10"];
  for (const trial of range(60)) {
    const terms = range(4).map(() => [(random() < 0.5 ? -1 : 1) * whole(1, 9), whole(-2, 3), whole(-2, 3)]);
    const at = (x, y) => terms.reduce((sum, [factor, ofX, ofY]) => sum + factor * x ** ofX * y ** ofY, 0);
    const minimize = terms.map(([factor, ofX, ofY]) => `(${factor}) * x^(${ofX}) * y^(${ofY})`).join(" + ");
    const { status, objective, variables } = solve({ minimize, constraints: box });
    expect(status, `${trial}: ${minimize}`).toBe("optimal");
    const inBox = (value) => Math.min(10, Math.max(0.1, value));
    for (const [alongX, alongY] of [
      [1.01, 1],
      [0.99, 1],
      [1, 1.01],
      [1, 0.99],
    ])
      expect(at(inBox(alongX * variables.x), inBox(alongY * variables.y)), minimize).toBeGreaterThan(
        objective - 1e-6 * (1 + Math.abs(objective)),
      );
  }
});

test.each([
  ["a gain that dwarfs the cost", { minimize: "x - x^4", constraints: ["x >= 0.5", "x <= 10"] }, -9990],
  [
    "a start on a maximum",
    { minimize: "x*y", constraints: ["x + y = 2", "x >= 0.1", "y >= 0.1"], start: { x: 1, y: 1 } },
    0.19,
  ],
  ["a point of inflection", { minimize: "(x - 1)^3", constraints: ["x >= 0.5"], start: { x: 2 } }, -0.125],
  ["a root that ends at zero", { minimize: "x", constraints: ["sqrt(x - 1) <= 2", "x >= 1"] }, 1],
  ["curved constraints that only touch", { minimize: "x", constraints: ["x + y <= 2", "x*y >= 1"] }, 1],
])("%s does not hide the optimum", (_, problem, best) => {
  expectRelative(solve(problem).objective, best, 1e-5);
});
