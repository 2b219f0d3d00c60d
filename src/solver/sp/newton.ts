import { compiledKernel } from "../gp/compiled.js";
import { BarrierNewton } from "../kernel/barrier-newton.js";
import { Sides } from "../kernel/sides.js";
import { OuterProductPattern } from "../linear/outer-products.js";
import { RowsWithSums } from "../linear/row-sums.js";
import { rowDuals, termCount, type SignomialProgram } from "../program.js";
import type { Run } from "./run.js";

/** What the error is taken to be at a start with no multipliers. It sets the first barrier. */
const START_RESIDUAL = 1e-3;

const plans = new WeakMap<SignomialProgram, NewtonPlan>();

/**
 * Tries to finish a run by Newton's method on the original problem. The run moves only if that converges, to a
 * point no worse than its own.
 *
 * A GP subproblem leaves out the curvature of each approximated side. Where two sides nearly cancel, what it
 * keeps is far too much, and every step is tiny. Newton's method sees the curvature of their difference.
 */
export function polish(run: Run): boolean {
  return polishFrom(run, rowDuals(run.program, run.termDual), run.residual);
}

/** The same from a start that is all but optimal, where no multiplier is known yet. One that breaks a row is not. */
export function polishStart(run: Run): boolean {
  if (!(run.violation() < START_RESIDUAL)) return false;
  return polishFrom(run, new Float64Array(run.program.isEquality.length).fill(1), START_RESIDUAL);
}

function polishFrom(run: Run, rowDual: Float64Array, startResidual: number): boolean {
  const { program, point, termDual, residual, evaluation } = run;
  let plan = plans.get(program);
  if (!plan) plans.set(program, (plan = new NewtonPlan(program)));
  // What repairing the violations could fairly cost.
  const ceiling = rowDual.reduce(
    (sum, dual, row) => (row > 0 ? sum + 10 * Math.abs(dual) * evaluation.violation(row) : sum),
    evaluation.logObjective + 1e-6,
  );
  const reached = point.slice();
  if (!plan.solve(reached, rowDual, startResidual)) return false;

  run.moveTo(reached);
  run.termDual = evaluation.termDuals(rowDual, new Float64Array(termDual.length));
  run.residual = run.measureResidual();
  if (run.converged && evaluation.logObjective <= ceiling) {
    run.record("newton");
    return true;
  }
  run.moveTo(point);
  run.termDual = termDual;
  run.residual = residual;
  return false;
}

/** The pattern of one program's Newton system. */
class NewtonPlan {
  private readonly isEquality: Int32Array;
  /** The terms, the gradient of each side that is a sum, then the gradient of each row. */
  private readonly vectors: RowsWithSums;
  private readonly pattern: OuterProductPattern;

  constructor(private readonly program: SignomialProgram) {
    const { sideStart, isEquality, exponents, variableCount } = program;
    const runs: number[] = [];
    for (let side = 0; side < sideStart.length - 1; side++)
      if (termCount(program, side) > 1) runs.push(sideStart[side], sideStart[side + 1]);
    for (let row = 0; row < isEquality.length; row++) runs.push(sideStart[2 * row], sideStart[2 * row + 2]);
    this.isEquality = new Int32Array(isEquality);
    this.vectors = new RowsWithSums(exponents, variableCount, runs);
    this.pattern = new OuterProductPattern(variableCount, this.vectors.rows);
  }

  /** Moves the point and the rows' multipliers, and says whether they converged. */
  solve(point: Float64Array, dual: Float64Array, residual: number): boolean {
    const { program, isEquality, vectors, pattern } = this;
    const kernel = compiledKernel();
    if (kernel) return kernel.polish(program, isEquality, vectors, pattern, point, dual, residual);
    const sides = new Sides(program.sideStart, program.exponents, program.logCoefficient);
    const { runs, places } = vectors;
    return new BarrierNewton(sides, isEquality, runs, places, pattern.system(), point, dual).solve(residual);
  }
}
