import type { Published } from "../../design/experiments/paper.js";
import type { ExperimentResult, Measured, MethodsResult } from "../../design/experiments/run.js";
import { formatNumber } from "../../format.js";
import { chart, table, type Report, type Section } from "../blocks.js";

function setupName({ method, alpha, weight }: Measured): string {
  if (method === "xu") return weight === undefined ? "Xu" : `Xu ${weight}, ${alpha}`;
  return alpha === undefined ? method : `${method} ${alpha}`;
}

function experimentSection({ tables, title, runs, rows }: ExperimentResult, at: number): Section {
  const cells = rows.map((row) => {
    const both = (key: keyof Published, show: (value: number) => string): string => {
      const [ours, theirs] = [row.measured[key], row.published?.[key]];
      return `${ours === undefined ? "-" : show(ours)}${theirs === undefined ? "" : ` (${show(theirs)})`}`;
    };
    const error = (value: number): string =>
      value === 0 ? "0" : value >= 0.1 ? formatNumber(value, 2) : value.toExponential(0);
    return [
      setupName(row),
      both("success", (share) => (runs > 1 ? `${Math.round(100 * share)}` : share > 0 ? "yes" : "no")),
      both("gpSolves", (count) => formatNumber(count, count < 10 ? 2 : 3)),
      both("objective", (value) => formatNumber(value, 5)),
      both("objectiveError", error),
      both("constraintError", error),
      both("seconds", (seconds) => formatNumber(1000 * seconds, 2)),
    ];
  });
  const header = [
    "Method",
    runs > 1 ? "Success, %" : "Success",
    "GP solves",
    "Objective",
    "Its error",
    "Constraint error",
    "Time, ms",
  ];
  const bars = (
    id: string,
    axis: string,
    key: "success" | "gpSolves",
    scale: number,
  ): ReturnType<typeof chart> =>
    chart({
      type: "bars",
      id: `${id}-${at + 1}`,
      title: `${axis}, with the paper's in brackets`,
      axis,
      bars: rows.map((row, place) => ({
        label: setupName(row),
        value: scale * (row.measured[key] ?? 0),
        text: cells[place][key === "success" ? 1 : 2],
      })),
    });
  const charts =
    runs > 1
      ? [bars("success", "Success (%)", "success", 100), bars("solves", "GP solves", "gpSolves", 1)]
      : [];
  return {
    id: `experiment-${at + 1}`,
    title: `${tables}: ${title}`,
    blocks: [table(header, "lr", cells), ...charts],
  };
}

export function methodsReport({ experiments }: MethodsResult): Report {
  return {
    title: "The paper's comparison of methods",
    subtitle:
      "Our figures, with those of Opgenoord, Cohen and Hoburg (2017) in brackets. A number after B or D is alpha; those after Xu are the first weight and its growth. " +
      "Figures are means over the runs that succeeded. The paper's methods stop by its rule, a small change of cost, so a success can be a wrong answer: see its error. " +
      "docs/solver.md explains where the figures differ.",
    sections: experiments.map(experimentSection),
  };
}
