import { Presolve } from "./presolve.js";
import { Evaluation, isGeometric, termCount, type SignomialProgram } from "./program.js";
import { constraintsOf, Rearranged, sideTerms, type RowSource } from "./rearrange.js";
import { solveSignedObjective } from "./signed-objective.js";
import { solveAtEveryScale } from "./small-terms.js";
import type { Solution, SolveOptions } from "./solution.js";
import { findLimitOnly, oneSided } from "./sp/limit-only.js";
import { joinOpposedRows } from "./sp/opposed-rows.js";
import { Run, Subproblems } from "./sp/run.js";
import { solveFromStarts } from "./sp/starts.js";

const EASINGS = [1e-13, 1e-11, 1e-9];

/** Solves one program as often as wanted. Its numbers may change in between; the analysis of its pattern is kept. */
export class Solver {
  private presolve?: Presolve;
  private subproblems?: Subproblems;
  private evaluation?: Evaluation;

  constructor(private readonly program: SignomialProgram) {}

  solve(options: SolveOptions = {}): Solution {
    if (options.thorough !== true) return this.solveAsWritten(options);
    const { program } = this;
    const solve = (inner: SignomialProgram, settings: SolveOptions): Solution =>
      (inner === program ? this : new Solver(inner)).solveAsWritten({ ...settings, thorough: false });
    const { method = "auto" } = options;
    const solution = method === "auto" ? solveAtEveryScale(program, options, solve) : solve(program, options);
    if (solution.status === "optimal" || (solution.status === "infeasible" && solution.proved))
      return solution;
    const limitOnly = this.findLimitOnly(solution);
    return limitOnly ? { ...limitOnly, history: solution.history } : solution;
  }

  private findLimitOnly({ status, point }: Solution): Solution | undefined {
    const { program } = this;
    const attempt = (rows: readonly RowSource[], near?: Float64Array): Solution | undefined => {
      const constraints = new Rearranged(program, [{ left: ["one"], right: [], isEquality: false }, ...rows]);
      const presolve = new Presolve(constraints.program);
      if (presolve.load()) return undefined;
      const found = findLimitOnly(new Subproblems(presolve.reduced), near && presolve.reducePoint(near));
      const solution = found && this.restore(presolve, found);
      return solution && { ...solution, termDual: constraints.restore(solution.termDual) };
    };
    const isNear = status !== "infeasible" && !isGeometric(program);
    return attempt(constraintsOf(program)) ?? (isNear ? attempt(oneSided(program, point), point) : undefined);
  }

  private solveAsWritten(options: SolveOptions): Solution {
    const { program } = this;
    if (termCount(program, 0) === 0 || termCount(program, 1) > 0) {
      return solveSignedObjective(program, options, (inner, settings) => new Solver(inner).solve(settings));
    }
    const presolve = (this.presolve ??= new Presolve(program));
    const certificate = presolve.load();
    if (certificate) {
      const point = new Float64Array(program.variableCount);
      return {
        status: "infeasible",
        point,
        objective: NaN,
        gap: NaN,
        proved: true,
        method: "GP",
        history: [],
        maxViolation: 1,
        ...certificate,
      };
    }
    const solution = this.restore(presolve, this.solveReduced(presolve, options), options.onlyBound !== true);
    const isStuck = solution.status === "not-converged" && solution.method === "GP" && options.relax !== true;
    return (isStuck && this.solveEased(options)) || solution;
  }

  /** Constraints that only touch have no finite multipliers. Eased by far less than the tolerance, they do. */
  private solveEased(options: SolveOptions): Solution | undefined {
    const { program } = this;
    const easedBy = (easing: number): Solution => {
      const logCoefficient = program.logCoefficient.slice();
      for (let row = 1; row < program.isEquality.length; row++) {
        if (!program.isEquality[row])
          for (const term of sideTerms(program, 2 * row)) logCoefficient[term] -= easing;
      }
      return new Solver({ ...program, logCoefficient }).solve({ ...options, relax: true });
    };
    for (const easing of EASINGS) {
      const solution = easedBy(easing);
      if (solution.status !== "optimal") continue;
      // An optimum that moves with the easing is the easing's own.
      const wider = easedBy(10 * easing);
      if (wider.status === "optimal" && Math.abs(wider.objective / solution.objective - 1) < 1e-3)
        return { ...solution, maxViolation: new Evaluation(program).at(solution.point).maxViolation() };
    }
    return undefined;
  }

  /** Whether the convex constraints conflict by themselves. */
  isProvedInfeasible(): boolean {
    const presolve = (this.presolve ??= new Presolve(this.program));
    if (presolve.load()) return true;
    const { reduced } = presolve;
    this.subproblems ??= new Subproblems(reduced);
    return new Run(this.subproblems, undefined, {}).proveInfeasible() !== undefined;
  }

  private solveReduced(presolve: Presolve, options: SolveOptions): Solution {
    const { reduced } = presolve;
    const { method = "auto" } = options;
    this.subproblems ??= new Subproblems(reduced);
    if (options.relax === true || isGeometric(reduced))
      return solveGeometric(new Run(this.subproblems, undefined, options));
    const given = options.start?.some((value) => !Number.isNaN(value))
      ? presolve.reducePoint(options.start.map((value) => value || 0))
      : undefined;
    if (method !== "auto") return solveFromStarts(this.subproblems, given, options);
    return joinOpposedRows(this.subproblems, (subproblems) => solveFromStarts(subproblems, given, options));
  }

  /** Undoes the presolve, and checks the answer against the program as it was given. */
  private restore(presolve: Presolve, solution: Solution, checks = true): Solution {
    const point = presolve.restorePoint(solution.point);
    const evaluation = checks ? (this.evaluation ??= new Evaluation(this.program)).at(point) : undefined;
    return {
      ...solution,
      point,
      objective: evaluation ? Math.exp(evaluation.logObjective) : solution.objective,
      maxViolation: evaluation?.maxViolation() ?? solution.maxViolation,
      termDual: presolve.restoreDuals(solution.termDual),
      ray: solution.ray && presolve.restoreDirection(solution.ray),
      free: solution.free && presolve.restoreDirection(solution.free),
    };
  }
}

function solveGeometric(run: Run): Solution {
  run.method = "GP";
  const status = run.step({ method: "relaxation", slacks: "none" }, { alpha: 1, weight: 1 });
  if (status === "optimal") return run.finishOptimal();
  if (status === "unbounded")
    return (
      run.finishUnbounded() ??
      run.finish("not-converged", { failure: "a ray did not hold in the constraints" })
    );
  return run.finish(
    status,
    status === "infeasible" ? {} : { failure: "the interior-point method stopped making progress" },
  );
}
