import { checkAlpha } from "../solver/sp/published.js";
import { validate } from "../documents/validate.js";
import { faultAt, InputError, quote, suggestion } from "../errors.js";
import { formatList } from "../format.js";
import { LIMITS } from "../limits.js";
import type { Layout } from "../algebra/formulation.js";
import { findConflict } from "../solver/conflict.js";
import { METHODS, type MethodChoice, type Solution, type Status } from "../solver/solution.js";
import { compileProblem, type CompiledProblem, type Problem } from "./compile.js";
import { limitOf, objectiveAt, valuesAt } from "./point.js";
import { solveThroughRoots } from "./roots.js";
import {
  describeRunaway,
  explainNotConverged,
  explainUnbounded,
  methodWarnings,
  movers,
  runawayOf,
  summarise,
  type Diagnosis,
  type SolverSummary,
} from "./summary.js";

export interface SolveOptions {
  readonly method?: MethodChoice;
  /** Method B's relaxation (0.99), Method D's trust region (0.5), or the growth of Xu's weights (1.1). */
  readonly alpha?: number;
  /** How many starts an SP gets. Left out, `auto` gives a small problem without a `start` up to 8. */
  readonly starts?: number;
}

export interface SolveResult {
  readonly version: 1;
  readonly status: Status;
  /** Null unless optimal. */
  readonly objective: number | null;
  readonly variables: Readonly<Record<string, number>>;
  /** d ln(objective) / d ln(constant) */
  readonly sensitivities: Readonly<Record<string, number>>;
  readonly solver: SolverSummary;
  readonly diagnosis?: Diagnosis;
  readonly warnings: readonly string[];
}

/** Starts times terms that `auto` spends unasked: a few milliseconds' worth. */
const FREE_EFFORT = 1000;

/** Solves a geometric or signomial program. Throws `InputError` if it cannot be read. */
export function solve(document: Problem, options: SolveOptions = {}): SolveResult {
  return solveStepwise(document, options, undefined);
}

/** The same, with `onStep` called after each GP solve. */
export function solveStepwise(
  document: Problem,
  options: SolveOptions,
  onStep: (() => void) | undefined,
): SolveResult {
  const problem = validate("problem", document) as Problem;
  const { method = "auto", alpha } = options;
  checkOptions(options);
  if ((problem.minimize === undefined) === (problem.maximize === undefined)) {
    throw new InputError(
      'A problem needs one objective: either "minimize" or "maximize", as in "minimize": "x + y".',
    );
  }
  const compiled = compileProblem(problem);
  const layout = compiled.formulation.load();
  const start = startOf(problem, compiled, layout);
  const free =
    method === "auto" ? Math.min(8, Math.floor(FREE_EFFORT / layout.program.logCoefficient.length)) : 0;
  const nudge = free > 0 || start !== undefined;
  const settings = {
    method,
    alpha,
    start,
    starts: options.starts ?? (start ? 1 : free),
    nudge,
    thorough: true,
    onStep,
  };
  const names = compiled.expander.variableNames;
  const began = performance.now();
  const solution = solveThroughRoots(compiled, layout, settings);
  const { status, proved } = solution;
  const optimal = status === "optimal";
  const solver: SolverSummary = {
    ...summarise(solution, (performance.now() - began) / 1000, compiled.direction),
    optimality: optimal ? (proved ? "global" : "local") : null,
    gap: optimal && proved ? Math.abs(Math.expm1(solution.gap)) : null,
  };
  const warnings = [
    ...methodWarnings(solution),
    ...compiled.unusedConstants.map((name) => `The constant ${quote(name)} is never used.`),
  ];
  if (!optimal)
    return {
      version: 1,
      status,
      objective: null,
      variables: {},
      sensitivities: {},
      solver,
      diagnosis: diagnose(compiled, layout, solution, settings),
      warnings,
    };

  const present = new Set(layout.variables);
  const undetermined = [
    ...(solution.free ? movers(layout, names, solution.free, 1e-5).map(({ variable }) => variable) : []),
    ...names.filter((name, index) => name !== "" && !present.has(index)),
  ].sort();
  if (undetermined.length > 0) {
    warnings.push(
      `${formatList(undetermined, 8)} ${undetermined.length > 1 ? "are" : "is"} not determined: other values give the same objective.`,
    );
  }
  const gradient = compiled.expander.tape.differentiate(() =>
    layout.seedSensitivities(solution.termDual, solution.point),
  );
  return {
    version: 1,
    status,
    objective: objectiveAt(problem, compiled, layout, solution),
    variables: valuesAt(compiled, layout, solution.point),
    sensitivities: Object.fromEntries(
      [...compiled.constants].map(([name, formula]) => [name, gradient(formula)]),
    ),
    solver,
    warnings,
  };
}

export function checkOptions({ method = "auto", alpha, starts = 1 }: SolveOptions): void {
  if (!METHODS.includes(method))
    throw new InputError(`${quote(method)} is not a method. Choose ${formatList(METHODS, Infinity, "or")}.`);
  if (!Number.isInteger(starts) || starts < 1 || starts > LIMITS.starts)
    throw new InputError(`starts must be a whole number from 1 to ${LIMITS.starts}.`);
  checkAlpha(method, alpha);
}

export function startOf(
  { start = {} }: Problem,
  { expander }: CompiledProblem,
  layout: Layout,
): Float64Array | undefined {
  const given = new Map(Object.entries(start));
  if (given.size === 0) return undefined;
  const names = new Set(expander.variableNames);
  for (const name of given.keys()) {
    if (!names.has(name))
      throw faultAt(["start", name], `No variable has this name.${suggestion(name, names) || " Remove it."}`);
  }
  return Float64Array.from(layout.variables, (index) =>
    Math.log(given.get(expander.variableNames[index]) ?? NaN),
  );
}

function diagnose(
  compiled: CompiledProblem,
  layout: Layout,
  solution: Solution,
  { method, onStep }: { method: MethodChoice; onStep?: () => void },
): Diagnosis {
  const names = compiled.expander.variableNames;
  if (solution.status === "unbounded") {
    const limit = limitOf(compiled, layout, solution);
    return { ...explainUnbounded(layout, names, solution), ...(limit && { limit }) };
  }
  if (solution.status !== "infeasible") return explainNotConverged(solution, method);
  const rows = findConflict(layout.program, solution, onStep);
  const conflict = [
    ...new Set(
      (solution.proved ? rows.sort((first, second) => first - second) : rows.slice(0, 8)).map(
        (row) => layout.rows[row].name,
      ),
    ),
  ];
  const moves = describeRunaway(runawayOf(layout, names, solution));
  const inLimit = moves && ` The constraints meet only in a limit, as ${moves}.`;
  if (solution.proved)
    return {
      message: `No point meets all the constraints. This is proved.${inLimit}`,
      nextStep: "Loosen one of the constraints in conflict.",
      proved: true,
      conflict,
    };
  return {
    message: `No feasible point was found. This is not a proof that there is none, since the problem is not convex.${inLimit}`,
    nextStep: 'Loosen one of the constraints in conflict, give a "start", or try more starts.',
    proved: false,
    conflict,
  };
}
