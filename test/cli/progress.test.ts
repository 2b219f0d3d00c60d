import { afterEach, expect, vi } from "vitest";
import * as print from "../../src/cli/print.js";
import { Progress } from "../../src/cli/progress.js";
import { solveStepwise } from "../../src/problem/solve.js";
import { test } from "../support/suite.js";

afterEach(() => vi.restoreAllMocks());

test("a log gets no line from a short job, and one now and then from a long one", () => {
  const lines = vi.spyOn(print, "printNote").mockImplementation(() => {});
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  const progress = new Progress("Solving");
  for (let second = 0; second <= 8; second++) {
    clock.mockReturnValue(1000 * second);
    progress.tell(`${10 * second} GP solves`);
  }
  expect(lines.mock.calls.flat()).toEqual(["Solving: 20 GP solves in 2 s", "Solving: 70 GP solves in 7 s"]);
});

test("solve tells of each GP that it solves, over all its starts", () => {
  const problem = { minimize: "x", constraints: ["x + y >= 3", "y <= 1", "x * y >= 1"] };
  const [one, five] = [1, 5].map((starts) => {
    let steps = 0;
    solveStepwise(problem, { starts }, () => steps++);
    return steps;
  });
  expect(one).toBeGreaterThan(0);
  expect(five).toBeGreaterThanOrEqual(one + 4);
});
