import type { SizeResult } from "../../results/types.js";
import { formatCount, formatNumber, formatSigned } from "../../format.js";
import type { SolveResult } from "../../problem/solve.js";
import type { SolverSummary } from "../../problem/summary.js";
import { heading, table, text, type Block } from "../blocks.js";
import { Display } from "../display.js";
import { failureBlocks } from "./failure.js";
import { isOnlyFlown } from "./objective.js";
import { proofSentence } from "./answer.js";

const MOST_LISTED = 40;
const STEP_NAMES: Readonly<Record<string, string>> = {
  GP: "GP",
  xu: "Xu's method",
  feasibility: "Feasibility solve",
  newton: "Newton's method",
};

function stepName(step: string): string {
  return STEP_NAMES[step] ?? `Method ${step}`;
}

export function methodSentence({
  method,
  iterations,
  maxViolation,
  seconds,
  history,
  fallback,
}: SolverSummary): string {
  const polished = history.some(({ step }) => step === "newton") ? " and Newton steps" : "";
  const how =
    method === "GP"
      ? "Solved as one GP"
      : `${fallback ? `${fallback}; then ` : ""}${stepName(method)}: ${formatCount(iterations, "GP solve")}${polished}`;
  return `${how}, in ${formatNumber(1000 * seconds, 2)} ms. Largest violation: ${formatNumber(maxViolation ?? NaN, 1)}.`;
}

export function historyTable({ history }: SolverSummary, withObjective = true): Block {
  const cell = (value: number | null, digits: number): string =>
    value === null ? "-" : formatNumber(value, digits);
  const header = ["Step", "By", ...(withObjective ? ["Objective"] : []), "Violation", "KKT residual"];
  const rows = history.map(({ step, objective, violation, residual }, at) => [
    String(at + 1),
    objective === null ? `${stepName(step)}, with no optimum` : stepName(step),
    ...(withObjective ? [cell(objective, 9)] : []),
    cell(violation, 2),
    cell(residual, 2),
  ]);
  return table(header, "rlr", rows);
}

export function sizingSolverBlocks(result: SizeResult, display: Display): Block[] {
  if (isOnlyFlown(result)) return [];
  const { solver, design } = result;
  const search = `The search over altitude took ${formatCount(solver.boundSolves, "GP solve")}, each of which bounds the design at every altitude`;
  if (!design) return [text(`${search}.`)];
  return [
    text(`${search}, and gave the SP its start. ${proofSentence(result, display)}`),
    text(methodSentence(solver)),
    historyTable(solver, false),
  ];
}

export function solveBlocks({
  status,
  objective,
  variables,
  sensitivities,
  solver,
  diagnosis,
}: SolveResult): Block[] {
  const listed = (title: string, rows: string[][]): Block[] => {
    const more =
      rows.length > MOST_LISTED
        ? [text(`And ${formatNumber(rows.length - MOST_LISTED)} more: --json lists them all.`)]
        : [];
    return rows.length === 0 ? [] : [table(title.split("|"), "lr", rows.slice(0, MOST_LISTED)), ...more];
  };
  if (objective === null) {
    const [verdict, ...advice] = failureBlocks(status, diagnosis, [], new Display());
    if (!diagnosis?.limit) return [verdict, ...advice];
    return [
      verdict,
      heading(`Approached: ${formatNumber(diagnosis.limit.objective, 7)}`),
      ...listed(
        "Variable|In the limit",
        Object.entries(diagnosis.limit.variables).map(([name, value]) => [
          name,
          value === null ? "infinity" : formatNumber(value, 7),
        ]),
      ),
      ...advice,
    ];
  }
  const bySize = Object.entries(sensitivities).sort(
    (first, second) => Math.abs(second[1]) - Math.abs(first[1]),
  );
  return [
    heading(`Optimal: ${formatNumber(objective, 8)}`),
    text(
      solver.optimality === "global"
        ? "This is the global optimum."
        : "This is a local optimum; --starts looks for others.",
    ),
    text(methodSentence(solver)),
    ...listed(
      "Variable|Value",
      Object.entries(variables).map(([name, value]) => [name, formatNumber(value, 7)]),
    ),
    ...listed(
      "Constant|Sensitivity",
      bySize.map(([name, value]) => [name, formatSigned(value, 4)]),
    ),
  ];
}
