import { isConvexRow, termCount, type SignomialProgram } from "../program.js";
import { Rearranged, rowSource, sideTerms } from "../rearrange.js";
import type { Solution } from "../solution.js";
import { Subproblems } from "./run.js";

/**
 * Solves with each pair `p ≤ q`, `q ≤ p` made the equality that it is. Left as a pair it would be Method A,
 * whose subproblems have a single feasible point.
 */
export function joinOpposedRows(
  subproblems: Subproblems,
  solve: (subproblems: Subproblems) => Solution,
): Solution {
  const { program } = subproblems;
  const rows = Array.from(program.isEquality.keys());
  const shapes = new Set<string>();
  const shape = (row: number, flip: number): string =>
    `${termCount(program, 2 * row + flip)} ${termCount(program, 2 * row + 1 - flip)}`;
  const byKey = new Map<string, number>();
  for (const row of rows) {
    if (program.isEquality[row] || isConvexRow(program, row)) continue;
    shapes.add(shape(row, 1));
    byKey.set(rowKey(program, row, 1), row);
  }

  const joined = new Set<number>();
  const dropped = new Set<number>();
  for (const row of shapes.size > 0 ? rows : []) {
    if (row === 0 || dropped.has(row) || !shapes.has(shape(row, 0))) continue;
    const opposite = byKey.get(rowKey(program, row, 0));
    if (opposite === undefined || joined.has(opposite)) continue;
    joined.add(row);
    dropped.add(opposite);
  }
  if (joined.size === 0) return solve(subproblems);

  const kept = rows.filter((row) => !dropped.has(row));
  const rearranged = new Rearranged(
    program,
    kept.map((row) => ({
      ...rowSource(program, row),
      isEquality: program.isEquality[row] === 1 || joined.has(row),
    })),
  );
  const solution = solve(new Subproblems(rearranged.program));
  return { ...solution, termDual: rearranged.restore(solution.termDual) };
}

/** A text that is the same for rows that differ only by a monomial factor and the order of their terms. */
function rowKey(program: SignomialProgram, row: number, flip: number): string {
  const { start, index, value } = program.exponents;
  const sides = [sideTerms(program, 2 * row + flip), sideTerms(program, 2 * row + 1 - flip)];
  const terms = sides.flat();
  // Terms are taken relative to their geometric mean. The key -1 holds the coefficient.
  const entries = (term: number): Map<number, number> => {
    const result = new Map([[-1, program.logCoefficient[term]]]);
    for (let at = start[term]; at < start[term + 1]; at++) result.set(index[at], value[at]);
    return result;
  };
  const mean = new Map<number, number>();
  for (const term of terms)
    entries(term).forEach((entry, key) => mean.set(key, (mean.get(key) ?? 0) + entry / terms.length));
  if (mean.size * terms.length > 1e4) return `${row} ${flip}`;
  const keys = [...mean.keys()].sort((first, second) => first - second);
  const describe = (term: number): string => {
    const own = entries(term);
    const relative = keys.map((key) => Math.round(1e9 * ((own.get(key) ?? 0) - (mean.get(key) ?? 0))));
    return keys.flatMap((key, at) => (relative[at] === 0 ? [] : `${key}^${relative[at]}`)).join();
  };
  return sides.map((side) => side.map(describe).sort().join(" ")).join("|");
}
