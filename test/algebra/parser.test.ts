import fc from "fast-check";
import { expect } from "vitest";
import { Numbers } from "../../src/algebra/numbers.js";
import { InputError } from "../../src/errors.js";
import { compileProblem } from "../../src/problem/compile.js";
import { solve } from "../../src/problem/solve.js";
import { expectRelative, range } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const VALUES = { x: 1.3, y: 0.7, k: 2.5 };

function valueOf(text) {
  const { formulation, expander, constants } = compileProblem({ minimize: text, constants: { k: VALUES.k } });
  return new Numbers([[constants.get("k"), VALUES.k]]).evaluate(formulation.rows[0].terms, (index) =>
    Math.log(VALUES[expander.variableNames[index]]),
  );
}

const leaf = fc.oneof(
  fc.constantFrom(...Object.entries(VALUES)),
  fc.integer({ min: 1, max: 40 }).map((count) => [String(count / 8), count / 8]),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    leaf,
    fc.tuple(tie("tree"), tie("tree")).map(([a, b]) => [`(${a[0]} + ${b[0]})`, a[1] + b[1]]),
    fc.tuple(tie("tree"), tie("tree")).map(([a, b]) => [`(${a[0]}-${b[0]})`, a[1] - b[1]]),
    fc.tuple(tie("tree"), tie("tree")).map(([a, b]) => [`${a[0]} * ${b[0]}`, a[1] * b[1]]),
    fc
      .tuple(tie("tree"), leaf, leaf)
      .map(([a, b, c]) => [`${a[0]}/${b[0]}^k/${c[0]}^-0.5`, (a[1] / b[1] ** VALUES.k) * Math.sqrt(c[1])]),
    tie("tree").map((a) => [`(-(${a[0]})^2)`, -(a[1] ** 2)]),
  ),
}));

test("an expression multiplied out has the value that it had", () => {
  fc.assert(
    fc.property(tree, ([text, value]) => {
      expect(Math.abs(valueOf(text) - value)).toBeLessThan(1e-7 * (1 + Math.abs(value)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["2^3^2", 512],
  ["-2^2", -4],
  ["8/4/2", 1],
  ["1 - 2 - 3", -4],
  ["2**-1", 0.5],
  ["1.5e3 × x²", 1500 * 1.69],
  ["3 − sqrt(4)", 1],
])("%s is %f", (text, value) => {
  expectRelative(valueOf(text), value, 1e-12);
});

test("any text gives a result or an input error", LONG, () => {
  const piece = fc.constantFrom(
    "x",
    "y",
    "k",
    "0",
    "1",
    "2.5",
    "1e308",
    "1e-300",
    "+",
    "-",
    "*",
    "/",
    "^",
    "(",
    ")",
    "<=",
    ">=",
    "=",
    " ",
    "sqrt(",
    "__proto__",
    "é",
    "\n",
    "[",
    ".",
  );
  const text = fc.oneof(
    fc.array(piece, { maxLength: 9 }).map((pieces) => pieces.join("")),
    fc.string({ unit: "binary" }),
  );
  const side = fc.oneof(
    text,
    tree.map(([written]) => written),
    tree.map(([written]) => written),
  );
  fc.assert(
    fc.property(side, side, fc.constantFrom("<=", "=", ">="), side, (minimize, left, comparison, right) => {
      try {
        const { status, solver, objective } = solve(
          { minimize, constants: { k: 2.5 }, constraints: [`${left} ${comparison} ${right}`] },
          { starts: 1 },
        );
        if (status === "optimal")
          expect([solver.maxViolation < 1e-6, Number.isFinite(objective)]).toEqual([true, true]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 2, numRuns: 1500 },
  );
});

test.each([
  ["x < 1", /Write "<="/],
  ["2x >= 1", /Write "\*" for a product \(at character 2/],
  ["1 <= x <= 2", /One comparison too many/],
  ["x^y >= 1", /exponent has a variable/],
  ["log(x) >= 1", /"log" is not a function/],
  ["x >= 1/0", /divides by zero/],
  ["x >= (-2)^0.5", /not a usable number/],
  ["x >= 1,5", /decimal point/],
  ["x + 1", /needs "<="/],
  ["(a + b + c)^1000 <= x", /limit of 20000 terms/],
  [
    `${range(40)
      .map((at) => `(a${at} + b${at})`)
      .join("*")} <= x`,
    /limit of 20000 terms/,
  ],
  [`${"(".repeat(5000)}x${")".repeat(5000)} >= 1`, /more than 100 deep/],
  [`${"-".repeat(5000)}x >= 1`, /more than 100 deep/],
  [
    `${range(100_001)
      .map((at) => `v${at}`)
      .join("*")} >= 1`,
    /more than 100000 variables/,
  ],
])("bad constraint %# is refused with its cause", (constraint, message) => {
  expect(() => solve({ minimize: "x", constraints: [constraint] })).toThrow(message);
});

test("names from Object.prototype are ordinary names", () => {
  const result = solve(
    JSON.parse(
      '{"minimize": "__proto__ + toString", "constants": {"constructor": 4}, "constraints": ["__proto__*toString >= constructor"]}',
    ),
  );
  expect(Object.keys(result.variables)).toEqual(["__proto__", "toString"]);
  expectRelative(result.objective, 4, 1e-7);
  expect(result.sensitivities.constructor).toBeCloseTo(0.5, 6);
});
