import { expect } from "vitest";
import { solve } from "../../src/problem/solve.js";
import { range } from "../support/check.js";
import { bestGain, randomProgram, violationAt } from "./random-programs.js";
import { LONG, test } from "../support/suite.js";

test(
  "of 2,000 random SPs that reach their best value, none is unbounded, and each optimum is a local minimum",
  LONG,
  () => {
    const faults = [];
    let optimal = 0;
    for (const seed of range(2000)) {
      const program = randomProgram(seed);
      const { status, variables } = solve(program.problem, { starts: 1 });
      if (status === "unbounded") faults.push(`${seed}: unbounded`);
      if (status !== "optimal") continue;
      optimal++;
      const point = program.upper.map((_, at) => variables[`x${at}`]);
      if (!(violationAt(program, point) < 1e-7)) faults.push(`${seed}: not feasible`);
      else if (!(bestGain(program, point) < 1e-6)) faults.push(`${seed}: no minimum`);
    }
    expect(faults).toEqual([]);
    // From one start, a problem that is not convex may find no feasible point.
    expect(optimal).toBeGreaterThanOrEqual(1990);
  },
);
