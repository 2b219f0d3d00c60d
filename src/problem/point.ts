import type { Layout } from "../algebra/formulation.js";
import { parseExpression, type Expression } from "../algebra/parser.js";
import { Evaluation } from "../solver/program.js";
import { Ray } from "../solver/ray.js";
import type { Solution } from "../solver/solution.js";
import { SYNTAX, type CompiledProblem, type Problem } from "./compile.js";
import { runawayOf, type Limit } from "./summary.js";

/** An objective this much smaller than its own terms has lost digits to them. */
const CANCELLED = 1e-4;

/** The named variables. One that is in no term is 1. */
export function valuesAt(
  { expander }: CompiledProblem,
  layout: Layout,
  point: Float64Array,
): Record<string, number> {
  const logValues = new Map(layout.variables.map((index, at) => [index, point[at]]));
  return Object.fromEntries(
    expander.variableNames.flatMap((name, index) =>
      name === "" ? [] : [[name, Math.exp(logValues.get(index) ?? 0)]],
    ),
  );
}

/** The objective at an optimum. Where its expansion cancels, as that of (x - 1e5)^2 does, it is taken as written. */
export function objectiveAt(
  problem: Problem,
  compiled: CompiledProblem,
  layout: Layout,
  solution: Solution,
): number {
  const expanded = compiled.direction * solution.objective + 0;
  const size = Math.exp(new Evaluation(layout.program).at(solution.point).logObjective);
  if (Math.abs(expanded) >= CANCELLED * size) return expanded;
  const values = new Map(
    Object.entries({ ...problem.constants, ...valuesAt(compiled, layout, solution.point) }),
  );
  const written = evaluate(parseExpression(problem.minimize ?? problem.maximize ?? "", SYNTAX), values);
  return Math.abs(written - expanded) <= 1e-12 * size ? written + 0 : expanded;
}

/** Where an unbounded solution leads, if its best value is finite. */
export function limitOf(compiled: CompiledProblem, layout: Layout, solution: Solution): Limit | undefined {
  const reached = approached(layout, solution);
  if (!reached) return undefined;
  const variables: Record<string, number | null> = valuesAt(compiled, layout, reached.point);
  for (const { variable, towards } of runawayOf(layout, compiled.expander.variableNames, solution))
    variables[variable] = towards === "zero" ? 0 : null;
  return { objective: compiled.direction * reached.objective + 0, variables };
}

/** The same in the solver's terms. The variables that run away are left where they were. */
export function approached(
  { program }: Layout,
  solution: Solution,
): Pick<Solution, "objective" | "point"> | undefined {
  const { ray, limit } = solution;
  if (!ray) return undefined;
  const point = new Ray(program, solution.point, ray).settledPoint() ?? solution.point;
  const objective = limit ?? new Ray(program, point, ray).limit();
  return Number.isFinite(objective) ? { objective, point } : undefined;
}

function evaluate(expression: Expression, values: ReadonlyMap<string, number>): number {
  const of = (part: Expression): number => evaluate(part, values);
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "name":
      return values.get(expression.name) ?? NaN;
    case "sum":
      return expression.operands.reduce(
        (sum, part) => sum + (part.inverse ? -1 : 1) * of(part.expression),
        0,
      );
    case "product":
      return expression.operands.reduce(
        (product, part) => (part.inverse ? product / of(part.expression) : product * of(part.expression)),
        1,
      );
    case "sqrt":
      return Math.sqrt(of(expression.argument));
    case "power":
      return of(expression.base) ** of(expression.exponent);
    case "series":
      return NaN;
  }
}
