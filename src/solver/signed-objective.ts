import { isCancelled, reviewCancelled } from "./cancelled.js";
import { Evaluation, type SignomialProgram } from "./program.js";
import { findEndlessRay, Ray } from "./ray.js";
import { constraintsOf, Rearranged, sideTerms, type RowSource } from "./rearrange.js";
import type { Iteration, Solution, SolveOptions } from "./solution.js";

export type Solve = (program: SignomialProgram, options: SolveOptions) => Solution;

/** The bound t on the shifted objective is kept above this fraction of the shift. */
const FLOOR = 1e-2;
const MOST_SHIFTS = 24;
const LARGEST_LOG_SHIFT = 700;
/** A cap with a smaller multiplier holds nothing back. */
const IDLE_CAP = 1e-7;

/** Minimises p − q, which may be of either sign, through programs whose objective is a posynomial. */
export function solveSignedObjective(
  program: SignomialProgram,
  options: SolveOptions,
  solve: Solve,
): Solution {
  const varies = (term: number): boolean => hasVariable(program, term);
  const gains = sideTerms(program, 1);
  const costs = sideTerms(program, 0);

  if (!gains.some(varies)) {
    // Taking a constant away does not move the optimum.
    const kept = costs.filter(varies);
    const rearranged = new Rearranged(program, [
      { left: kept.length > 0 ? kept : ["one"], right: [], isEquality: false },
      ...constraintsOf(program),
    ]);
    const inner = solve(rearranged.program, options);
    const offset = constantPart(program);
    const history = inner.history.map((line) => ({
      ...line,
      objective: (kept.length > 0 ? line.objective : 0) + offset,
    }));
    return restoreObjective(
      program,
      inner,
      changes(rearranged, inner, kept.length > 0 ? inner.objective : 0),
      history,
    );
  }

  const bound = program.variableCount;
  const t = { variable: bound, exponent: 1 };
  const inverse = { variable: bound, exponent: -1 };
  if (!costs.some(varies)) {
    // Maximising q is minimising 1 / t with t ≤ q: a GP when q is a monomial.
    const kept = gains.filter(varies);
    const rearranged = withBound(program, [
      { left: [inverse], right: [], isEquality: false },
      { left: [t], right: kept, isEquality: false },
    ]);
    const inner = solve(rearranged.program, { ...options, start: extend(options.start, bound) });
    const offset = constantPart(program);
    const history = inner.history.map((line) => ({ ...line, objective: offset - 1 / line.objective }));
    return restoreObjective(program, inner, changes(rearranged, inner, 1 / inner.objective), history);
  }

  const found = solveShifted(program, options, solve);
  return reviewCancelled(program, options, found, (logCap) => solveShifted(program, options, solve, logCap));
}

/**
 * Xu's shift: minimise t with p + M ≤ q + t, for an M found here. With a `logCap`, q may grow only so far, and an
 * optimum that the cap holds back counts as unbounded.
 */
function solveShifted(
  program: SignomialProgram,
  options: SolveOptions,
  solve: Solve,
  logCap?: number,
): Solution {
  const bound = program.variableCount;
  const t = { variable: bound, exponent: 1 };
  const gains = sideTerms(program, 1);
  const rearranged = withBound(program, [
    { left: [t], right: [], isEquality: false },
    { left: [...sideTerms(program, 0), "one"], right: [...gains, t], isEquality: false },
    { left: ["one"], right: [t], isEquality: false },
    ...(logCap !== undefined ? [{ left: gains, right: ["one" as const], isEquality: false }] : []),
  ]);
  const { logCoefficient, sideStart } = rearranged.program;
  const evaluation = new Evaluation(program);
  const history: Iteration[] = [];
  let from = extend(options.start, bound);
  let logShift = evaluation.at(from.map((value) => value || 0)).logSide[1];
  for (let reductions = 0; ;) {
    logCoefficient[sideStart[3] - 1] = logShift;
    logCoefficient[sideStart[4]] = logShift + Math.log(FLOOR);
    if (logCap !== undefined) logCoefficient[sideStart[7]] = logCap;
    from[bound] = logShift;
    const inner = solve(rearranged.program, { ...options, start: from });
    for (const line of inner.history)
      history.push({ ...line, objective: line.objective - Math.exp(logShift) });
    const termDual = changes(rearranged, inner, inner.objective);
    const end = (details: Partial<Solution>): Solution =>
      restoreObjective(program, { ...inner, ...details }, termDual, history);
    if (inner.status !== "optimal" && inner.status !== "unbounded") return end({});

    const point = inner.point.slice(0, bound);
    const logSize = Math.max(...evaluation.at(point).logSide.subarray(0, 2));
    const onFloor = inner.point[bound] < logShift + Math.log(2 * FLOOR);
    const ray = onFloor && logCap === undefined ? findEndlessRay(program, point) : undefined;
    if (ray) return end({ status: "unbounded", ray });
    // A shift much larger than the objective's own terms would drown them, unless they all fade.
    const limit = inner.ray && new Ray(program, point, inner.ray.slice(0, bound)).limit();
    const drowned = logShift > logSize + Math.log(20) && limit !== 0;
    if (!onFloor && (!drowned || ++reductions >= MOST_SHIFTS)) {
      const isCapped = logCap !== undefined && Math.abs(inner.termDual[sideStart[7]]) > IDLE_CAP;
      return end({ proved: false, ...(isCapped && { status: "unbounded", ray: undefined }) });
    }
    // On the floor with the objective lost in rounding, a larger shift only chases that rounding.
    if (onFloor && (logShift > LARGEST_LOG_SHIFT || isCancelled(program, point))) {
      const failure = "the objective kept falling, but along no ray that holds in the constraints";
      return end({ status: "not-converged", failure, proved: false, ray: undefined });
    }
    // Twice the size keeps this point well off the floor, or the shift would swing between the two for ever.
    logShift = onFloor ? logShift + Math.log(100) : logSize + Math.LN2;
    from = inner.point.slice();
  }
}

export function hasVariable({ exponents: { start } }: SignomialProgram, term: number): boolean {
  return start[term + 1] > start[term];
}

/** These rows and then the program's constraints, with one more variable. */
function withBound(program: SignomialProgram, rows: readonly RowSource[]): Rearranged {
  return new Rearranged(program, [...rows, ...constraintsOf(program)], program.variableCount + 1);
}

/** The duals of the original's terms; at an optimum, times `scale`, which makes them changes of the objective. */
function changes(rearranged: Rearranged, inner: Solution, scale: number): Float64Array {
  return rearranged.restore(inner.termDual).map((dual) => (inner.status === "optimal" ? dual * scale : dual));
}

function extend(start: Float64Array | undefined, size: number): Float64Array {
  const result = new Float64Array(size + 1).fill(NaN);
  if (start) result.set(start);
  return result;
}

function constantPart({ sideStart, exponents, logCoefficient }: SignomialProgram): number {
  let sum = 0;
  for (let term = 0; term < sideStart[2]; term++) {
    if (exponents.start[term + 1] === exponents.start[term])
      sum += (term < sideStart[1] ? 1 : -1) * Math.exp(logCoefficient[term]);
  }
  return sum;
}

/** `change` holds d objective / d ln(coefficient) for the terms of the constraints. */
export function restoreObjective(
  program: SignomialProgram,
  inner: Solution,
  change: Float64Array,
  history: readonly Iteration[],
): Solution {
  const size = program.variableCount;
  const point = inner.point.slice(0, size);
  const evaluation = new Evaluation(program).at(point);
  const sides = [Math.exp(evaluation.logSide[0]), -Math.exp(evaluation.logSide[1])];
  const objective = sides[0] + sides[1];
  const optimal = inner.status === "optimal";
  for (let term = 0; term < program.sideStart[2]; term++) {
    change[term] = optimal ? evaluation.share[term] * sides[term < program.sideStart[1] ? 0 : 1] : 0;
  }
  return {
    ...inner,
    point,
    objective,
    termDual: optimal ? change.map((value) => (objective === 0 ? 0 : value / objective)) : change,
    history,
    maxViolation: evaluation.maxViolation(),
    ray: inner.ray?.slice(0, size),
    free: inner.free?.slice(0, size),
  };
}
