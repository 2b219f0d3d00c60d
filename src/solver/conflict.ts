import { rowDuals, type SignomialProgram } from "./program.js";
import { Rearranged, rowSource } from "./rearrange.js";
import type { Solution } from "./solution.js";
import { Solver } from "./solver.js";

/** Bounds the time spent on a large conflict; what is returned is then still a conflict, but not the least. */
const MOST_TERMS_SOLVED = 200_000;

/**
 * The rows to blame for an infeasible program, weightiest first. Where infeasibility is proved they conflict by
 * themselves, and none can be left out. Otherwise they are the rows that resisted the search for a point.
 */
export function findConflict(program: SignomialProgram, solution: Solution, onStep?: () => void): number[] {
  const weight = rowDuals(program, solution.termDual).map(Math.abs);
  const all = Array.from(weight.keys())
    .slice(1)
    .sort((first, second) => weight[second] - weight[first]);
  const above = (fraction: number): number[] => all.filter((row) => weight[row] > fraction * weight[all[0]]);
  // Rows that meet in a limit have no certificate with a margin, which cutting them down would need.
  if (!solution.proved || solution.ray) return above(1e-3);

  let budget = MOST_TERMS_SOLVED;
  const conflicts = (rows: readonly number[]): boolean => {
    const subset = new Rearranged(program, [
      { left: ["one"], right: [], isEquality: false },
      ...rows.map((row) => rowSource(program, row)),
    ]);
    budget -= subset.program.logCoefficient.length + program.variableCount / 10;
    onStep?.();
    return new Solver(subset.program).isProvedInfeasible();
  };
  let rows = [above(1e-6), all].find(conflicts) ?? above(1e-6);
  // Drop the lightest rows first, in blocks that halve.
  for (
    let block = Math.ceil(rows.length / 2);
    block >= 1 && budget > 0;
    block = block > 1 ? Math.ceil(block / 2) : 0
  ) {
    for (let end = rows.length; end > 0 && budget > 0; end -= block) {
      const rest = [...rows.slice(0, Math.max(0, end - block)), ...rows.slice(end)];
      if (rest.length > 0 && conflicts(rest)) rows = rest;
    }
  }
  return rows;
}
