import { examineGeometric, examineSignomial } from "../examine.js";
import type { GpStatus } from "../gp/problem.js";
import { addTransposed, largestMagnitude } from "../kernel/vectors.js";
import { Evaluation, isConvexRow, rowDuals, type SignomialProgram } from "../program.js";
import { findEndlessRay, Ray } from "../ray.js";
import type { Iteration, Solution, SolveOptions } from "../solution.js";
import { FAR, recallIdle } from "./lift.js";
import type { Recipe } from "./plan.js";
import { Subproblem, type Tuning } from "./subproblem.js";

export const VIOLATION_TOLERANCE = 1e-8;
export const RESIDUAL_TOLERANCE = 1e-6;

/** A point, or a source of weights for the terms of each side. A GP needs neither. */
export type Start = Float64Array | (() => number) | undefined;

/** The subproblems of one program, each built when first needed. */
export class Subproblems {
  private readonly built = new Map<string, Subproblem>();

  constructor(readonly program: SignomialProgram) {}

  get(recipe: Recipe): Subproblem {
    const key = recipe.method + recipe.slacks;
    let subproblem = this.built.get(key);
    if (!subproblem) this.built.set(key, (subproblem = new Subproblem(this.program, recipe)));
    return subproblem;
  }
}

/** The state that every method shares: the present point, its multipliers, and the history. */
export class Run {
  readonly program: SignomialProgram;
  readonly evaluation: Evaluation;
  readonly history: Iteration[] = [];
  point: Float64Array;
  /** Whether no step has been taken from the start. */
  atStart = true;
  termDual: Float64Array;
  /** The error in the original problem's optimality conditions at `point`. */
  residual = Infinity;
  method: Solution["method"] = "C";
  fallback?: string;
  /** The subproblem that was solved last. */
  last?: Subproblem;
  private readonly solved = new Set<Subproblem>();

  constructor(
    readonly subproblems: Subproblems,
    readonly start: Start,
    readonly options: SolveOptions,
  ) {
    this.program = subproblems.program;
    this.evaluation = new Evaluation(this.program);
    this.termDual = new Float64Array(this.program.logCoefficient.length);
    this.point = new Float64Array(this.program.variableCount);
    if (start) this.restart();
  }

  restart(): void {
    const { start, point } = this;
    if (start instanceof Float64Array) this.moveTo(start);
    else if (start) this.evaluation.withShares((this.point = point.map(() => 0)), start);
    this.atStart = true;
  }

  /** Solves one GP, and moves to its optimum if it has one. */
  step(recipe: Recipe, tuning: Tuning): GpStatus {
    const subproblem = (this.last = this.subproblems.get(recipe));
    const warm = this.options.warm === true || this.solved.has(subproblem);
    const isNear =
      this.options.startIsNear === true &&
      this.atStart &&
      this.start instanceof Float64Array &&
      recipe.slacks === "none";
    const status = subproblem.solve(this.point, this.evaluation, tuning, {
      warm,
      rough: this.options.onlyBound,
      isNear,
    });
    this.solved.add(subproblem);
    this.options.onStep?.();
    if (status === "optimal") this.moveTo(subproblem.optimum());
    if (status === "optimal" || status === "infeasible")
      this.termDual = subproblem.termDuals(this.evaluation);
    const relaxed =
      recipe.slacks === "all" ||
      (recipe.slacks === "nonconvex" && (status !== "optimal" || subproblem.totalSlack() > 1e-6));
    this.residual =
      status === "optimal" && !relaxed
        ? this.measureResidual(recipe.method === "B" ? tuning.alpha : 1)
        : Infinity;
    const step = recipe.method === "relaxation" ? "GP" : recipe.method;
    this.record(relaxed ? "feasibility" : step, status === "optimal");
    return status;
  }

  moveTo(point: Float64Array): void {
    this.point = point;
    this.atStart = false;
    this.evaluation.at(point);
  }

  record(step: Iteration["step"], moved = true): void {
    const { evaluation, residual } = this;
    const failed = { objective: NaN, violation: NaN };
    const reached = moved
      ? { objective: Math.exp(evaluation.logObjective), violation: evaluation.maxViolation() }
      : failed;
    this.history.push({ step, ...reached, residual: residual < Infinity ? residual : NaN });
  }

  /** The largest violation, with each signomial equality widened to Method B's band for `alpha`. */
  violation(alpha = 1): number {
    let worst = 0;
    for (let row = 1; row < this.program.isEquality.length; row++) {
      const excess = this.evaluation.excess(row);
      const floor = !this.program.isEquality[row]
        ? -Infinity
        : isConvexRow(this.program, row)
          ? 0
          : Math.log(alpha);
      worst = Math.max(worst, excess, floor - excess);
    }
    return worst;
  }

  get converged(): boolean {
    return this.residual <= RESIDUAL_TOLERANCE && this.violation() <= VIOLATION_TOLERANCE;
  }

  /** Stationarity and complementarity of the original problem. It first scales the duals to its objective. */
  measureResidual(alpha = 1): number {
    const { program, termDual, evaluation } = this;
    const rowDual = rowDuals(program, termDual);
    const scale = 1 / rowDual[0];
    for (let term = 0; term < termDual.length; term++) termDual[term] *= scale;
    const gradient = new Float64Array(program.variableCount);
    addTransposed(program.exponents, termDual, 1, gradient);
    // Large multipliers bring their rounding with them, but a crawl must not pass for convergence.
    let worst = largestMagnitude(gradient) / Math.max(1, 1e-6 * largestMagnitude(termDual));
    for (let row = 1; row < rowDual.length; row++) {
      if (isConvexRow(program, row)) continue;
      const edge = rowDual[row] < 0 ? Math.log(alpha) : 0;
      worst = Math.max(worst, Math.abs(scale * rowDual[row] * (evaluation.excess(row) - edge)));
    }
    return Number.isNaN(worst) ? Infinity : worst;
  }

  /** Ends at an optimum, unless the best value turns out to be only approached. */
  finishOptimal(): Solution {
    if (this.options.examine === false) return this.finish("optimal");
    const { program } = this;
    const { free, runaway } =
      this.method === "GP" && this.last
        ? examineGeometric(this.last.solver)
        : examineSignomial(program, this.termDual, this.point);
    const ray = runaway?.slice(0, program.variableCount);
    if (this.options.relax !== true) this.recallIdle();
    // Method B's answer is off the equalities by design, so its ray is held only to keeping them as they are.
    const allowance = this.options.method === "B" ? this.violation() : 0;
    return ray && new Ray(program, this.point, ray).isFeasible(allowance)
      ? this.finish("unbounded", { ray })
      : this.finish("optimal", { free: free.slice(0, program.variableCount) });
  }

  /** Brings back the variables that have drifted far out to no purpose. */
  recallIdle(): void {
    const { point } = this;
    const recalled = recallIdle(this.program, point);
    // A warm start would send them further out each time.
    if (largestMagnitude(point) > FAR) this.solved.clear();
    if (recalled === point) return;
    const [violation, cost] = [this.violation(), this.evaluation.logObjective];
    this.moveTo(recalled);
    if (this.violation() > violation + VIOLATION_TOLERANCE || this.evaluation.logObjective > cost + 1e-8)
      this.moveTo(point);
  }

  /** After an unbounded subproblem, ends on its ray if that holds in the program itself. */
  finishUnbounded(): Solution | undefined {
    const { last, program } = this;
    const ray = last?.ray();
    if (this.options.relax === true) return this.finish("unbounded", { objective: 0, ray });
    if (!last || !ray) return undefined;
    const point = recallIdle(program, last.optimum());
    if (!new Ray(program, point, ray).isEndless()) return undefined;
    this.moveTo(point);
    return this.finish("unbounded", { objective: 0, ray });
  }

  /** Ends on a ray from the present point, if it is feasible and one takes the cost to nothing. */
  finishOnRay(): Solution | undefined {
    const ray = this.violation() < 1e-7 ? findEndlessRay(this.program, this.point) : undefined;
    if (!ray) return undefined;
    this.recallIdle();
    return this.finish("unbounded", { objective: 0, ray });
  }

  /** Ends with a proof of infeasibility, if the convex constraints conflict by themselves. */
  proveInfeasible(): Solution | undefined {
    const relaxation = this.subproblems.get({ method: "relaxation", slacks: "none" });
    if (relaxation.solve(this.point, this.evaluation, { alpha: 1, weight: 1 }) !== "infeasible")
      return undefined;
    this.termDual = relaxation.termDuals(this.evaluation);
    this.last = relaxation;
    return this.finish("infeasible", { proved: true });
  }

  finish(status: GpStatus, details: Partial<Solution> = {}): Solution {
    const { point, termDual, history, method, fallback, evaluation } = this;
    const bound = this.last?.solver.bound ?? NaN;
    return {
      status,
      point,
      objective: Math.exp(evaluation.logObjective),
      termDual,
      bound,
      gap: evaluation.logObjective - bound,
      proved: method === "GP" && status !== "not-converged",
      method,
      history,
      maxViolation: evaluation.maxViolation(),
      fallback,
      ...details,
    };
  }
}
