import { examineGeometric, examineSignomial } from "../examine.js";
import { largestMagnitude } from "../kernel/vectors.js";
import { Evaluation, isConvexRow, rowDuals, type SignomialProgram } from "../program.js";
import { Ray } from "../ray.js";
import { constraintsOf, sideTerms, type RowSource } from "../rearrange.js";
import type { Solution } from "../solution.js";
import { Run, type Subproblems } from "./run.js";

/** Rows that leave each other less room than this leave none. */
const NO_ROOM = 1e-10;
/** A row with a smaller multiplier in the feasibility solve is not forced to be tight. */
const FORCED = 1e-3;

/**
 * Infeasibility of constraints that meet only in a limit, like x + y ≤ 1 and x ≥ 1. They miss by as little as
 * one likes, so there is no certificate with a margin. But the feasibility solve has multipliers that force some
 * rows to be tight, and a term of those rows can fade for ever, so it is a term for which there is no room.
 *
 * Among the convex rows that is a proof. With the others approximated at `near`, it holds only there.
 */
export function findLimitOnly(subproblems: Subproblems, near?: Float64Array): Solution | undefined {
  const run = new Run(subproblems, near, {});
  const method = near ? "C" : "relaxation";
  const { program, evaluation } = run;
  if (run.step({ method, slacks: "all" }, { alpha: 1, weight: 1 }) !== "optimal" || !run.last)
    return undefined;
  const rowDual = rowDuals(program, run.termDual);
  const forced = Array.from(rowDual.keys()).filter((row) => Math.abs(rowDual[row]) > FORCED);
  if (forced.length === 0) return undefined;
  const proved = method === "relaxation";
  // The approximation hides what a collapsed term could do for its row.
  const hidesHelp = (row: number): boolean =>
    !isConvexRow(program, row) &&
    sideTerms(program, 2 * row + Number(rowDual[row] > 0)).some((term) => evaluation.share[term] < 1e-6);
  if (!proved && forced.some(hidesHelp)) return undefined;

  const { runaway } = proved
    ? examineGeometric(run.last.solver)
    : examineSignomial(program, run.termDual, run.point);
  const ray = runaway?.slice(0, program.variableCount);
  if (!ray || !(largestMagnitude(ray) > 0)) return undefined;
  // Weighted by the multipliers, the errors of the point cancel, and what remains is the room that the rows leave.
  const along = new Ray(program, run.point, ray);
  const room = forced.reduce((sum, row) => sum - rowDual[row] * along.finalExcess(row), 0);
  if (!(room < NO_ROOM * largestMagnitude(rowDual))) return undefined;
  return run.finish("infeasible", { proved, ray, method: proved ? "GP" : "C" });
}

/** The constraints, with each signomial equality cut to the half that its smallest term at `point` works against. */
export function oneSided(program: SignomialProgram, point: Float64Array): RowSource[] {
  const { share } = new Evaluation(program).at(point);
  const least = (side: number): number =>
    sideTerms(program, side).reduce((smallest, term) => Math.min(smallest, share[term]), 1);
  return constraintsOf(program).map((source, at) => {
    const row = at + 1;
    if (!source.isEquality || isConvexRow(program, row)) return source;
    const { left, right } = source;
    return least(2 * row) <= least(2 * row + 1)
      ? { left, right, isEquality: false }
      : { left: right, right: left, isEquality: false };
  });
}
