import { logTerms } from "./moves.js";
import { Evaluation, type SignomialProgram } from "./program.js";
import { constraintsOf, Rearranged, sideTerms, type RowSource } from "./rearrange.js";
import { hasVariable, restoreObjective, type Solve } from "./signed-objective.js";
import type { Solution, SolveOptions } from "./solution.js";

/** A term this much smaller than the largest of the objective is solved to few digits, or none. */
const LOST = 1e-5;

/**
 * Accuracy is relative to the largest term of the objective. So constants are taken out of it, and terms that are
 * still lost beside the large ones get a solve of their own, in which the large ones are held.
 */
export function solveAtEveryScale(program: SignomialProgram, options: SolveOptions, solve: Solve): Solution {
  const varying = objectiveTerms(program).filter((term) => hasVariable(program, term));
  if (varying.length === 0) return solve(program, options);
  const whole =
    varying.length === program.sideStart[2]
      ? solve(program, options)
      : solvePart(program, varying, [], options, solve);
  return refine(program, varying, whole, options, solve);
}

function refine(
  program: SignomialProgram,
  terms: readonly number[],
  solution: Solution,
  options: SolveOptions,
  solve: Solve,
): Solution {
  if (solution.status !== "optimal") return solution;
  const logTerm = logTerms(program, solution.point);
  const largest = terms.reduce((most, term) => Math.max(most, logTerm[term]), -Infinity);
  const small = terms.filter((term) => logTerm[term] < largest + Math.log(LOST));
  const { start, index } = program.exponents;
  const variablesOf = (term: number): number[] => Array.from(index.subarray(start[term], start[term + 1]));
  const isSmall = new Set(small);
  const held = new Set(
    objectiveTerms(program)
      .filter((term) => !isSmall.has(term))
      .flatMap(variablesOf),
  );
  const free = small.filter((term) => variablesOf(term).some((variable) => !held.has(variable)));
  if (free.length === 0) return solution;

  const pins = [...held].map((variable) => ({ variable, log: solution.point[variable] }));
  const next = solvePart(
    program,
    free,
    pins,
    { ...options, start: solution.point, starts: 1, brief: true },
    solve,
  );
  const value = (logs: Float64Array): number =>
    free.reduce((sum, term) => sum + (term < program.sideStart[1] ? 1 : -1) * Math.exp(logs[term]), 0);
  if (next.status !== "optimal" || value(logTerms(program, next.point)) >= value(logTerm)) return solution;
  // The multipliers of the whole problem stand, since the large terms have not moved.
  const { point, objective, maxViolation } = next;
  return refine(
    program,
    free,
    { ...solution, point, objective, maxViolation, free: next.free },
    options,
    solve,
  );
}

/** Minimises some terms of the objective, with some variables pinned. */
function solvePart(
  program: SignomialProgram,
  terms: readonly number[],
  pins: readonly { variable: number; log: number }[],
  options: SolveOptions,
  solve: Solve,
): Solution {
  const isCost = (term: number): boolean => term < program.sideStart[1];
  const part = new Rearranged(program, [
    { left: terms.filter(isCost), right: terms.filter((term) => !isCost(term)), isEquality: false },
    ...pins.map(({ variable }): RowSource => ({
      left: [{ variable, exponent: 1 }],
      right: ["one"],
      isEquality: true,
    })),
    ...constraintsOf(program),
  ]);
  const { logCoefficient, sideStart } = part.program;
  pins.forEach(({ log }, at) => (logCoefficient[sideStart[2 * at + 3]] = log));
  const inner = solve(part.program, options);
  const { logSide } = new Evaluation(part.program).at(inner.point);
  const value = Math.exp(logSide[0]) - Math.exp(logSide[1]);
  const isKept = new Set(terms);
  const logTerm = logTerms(program, inner.point);
  const rest = objectiveTerms(program)
    .filter((term) => !isKept.has(term))
    .reduce((sum, term) => sum + (isCost(term) ? 1 : -1) * Math.exp(logTerm[term]), 0);
  return restoreObjective(
    program,
    { ...inner, limit: inner.limit === undefined ? undefined : inner.limit + rest },
    part.restore(inner.termDual).map((dual) => (inner.status === "optimal" ? dual * value : dual)),
    inner.history.map((line) => ({ ...line, objective: line.objective + rest })),
  );
}

function objectiveTerms(program: SignomialProgram): number[] {
  return [...sideTerms(program, 0), ...sideTerms(program, 1)];
}
