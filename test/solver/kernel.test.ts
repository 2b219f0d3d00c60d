import { readFileSync } from "node:fs";
import { afterEach, expect, vi } from "vitest";
import { compileKernel, KERNEL_FILE } from "../../scripts/compile-kernel.js";
import * as compiled from "../../src/solver/gp/compiled.js";
import { size, solve } from "../../src/index.js";
import { example, expectRelative, range } from "../support/check.js";
import { plantedProblem } from "../support/planted.js";
import { LONG, test } from "../support/suite.js";

afterEach(() => vi.restoreAllMocks());

test("the committed WebAssembly is what its source compiles to", LONG, async () => {
  expect(readFileSync(KERNEL_FILE, "utf8") === (await compileKernel()), 'Run "npm run generate".').toBe(true);
});

test("where WebAssembly is forbidden, the same source gives the same answers", () => {
  const answers = () => [
    ...range(20).map((seed) => solve(plantedProblem(seed, { spread: 30, size: 12 }).problem).objective),
    size(example("starter")).design.mass,
  ];
  expect(compiled.compiledKernel()).not.toBeNull();
  const fast = answers();
  const forbidden = vi.spyOn(compiled, "compiledKernel").mockReturnValue(null);
  answers().forEach((plain, at) => expectRelative(plain, fast[at], 1e-7));
  expect(forbidden).toHaveBeenCalled();
});
