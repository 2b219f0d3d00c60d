import type { Risk } from "../../design/risk/risk.js";
import { formatNumber, formatPercent } from "../../format.js";
import { chart, heading, table, text, type Block } from "../blocks.js";
import { INK, type Point } from "../charts/chart.js";
import type { Display } from "../display.js";

const MOST_DRIVERS = 8;

/** One that was saved by Solstice 0.2 lacks the last two. */
export type SavedRisk = Omit<Risk, "failures" | "histogram"> & Partial<Risk>;

export function riskBlocks(risk: SavedRisk, display: Display): Block[] {
  const { probability, mass, error, drivers, samples, infeasible, builtMass, failures = [] } = risk;
  const kilograms = (value: number | null): string =>
    value === null ? "no aircraft" : display.plain(value, "kg");
  // With no failure among n samples, a rate of 3 / n is ruled out at 95 %.
  const doubt =
    probability === 1
      ? `. So many cannot rule out a failure in ${formatPercent(3 / samples, 2)} of cases.`
      : `${probability > 0 ? `, with a standard error of ${formatNumber(100 * error.probability, 2)} points` : ""}. To size for a higher probability, set "confidence".`;
  const top = drivers.slice(0, MOST_DRIVERS).filter(({ share }) => share >= 0.005);
  return [
    text(
      `As built, at ${display.quantity(builtMass, "kg")}, it closes in ${formatPercent(probability)} of ${formatNumber(samples)} Monte Carlo samples${doubt}`,
    ),
    ...(failures.length > 0
      ? [
          heading("Why the samples fail"),
          table(
            ["Violated constraint", "Share of all samples"],
            "lr",
            failures.map(({ cause, share }) => [cause, formatPercent(share, 2)]),
          ),
        ]
      : []),
    heading("Sized anew for each sample"),
    table(
      ["Percentile", display.label("Take-off mass", "kg"), "95 % interval of the sampling"],
      "lr",
      (["p10", "p50", "p90"] as const).map((key) => [
        key.slice(1),
        kilograms(mass[key]),
        [...new Set(error[key].map(kilograms))].join(" to "),
      ]),
    ),
    ...(infeasible > 0
      ? [text(`For ${formatPercent(infeasible, 2)} of the samples there is no aircraft at all.`)]
      : []),
    ...histogramBlocks(risk, display),
    heading("Where the uncertainty comes from"),
    table(
      ["Parameter", "Standard deviation", "Share of the variance"],
      "lr",
      top.map(({ path, share, deviation }) => [
        path,
        formatPercent(deviation, 2),
        `${(100 * share).toFixed(0)} %`,
      ]),
    ),
    chart({
      type: "bars",
      id: "drivers",
      title: "Share of the variance",
      axis: "Share (%)",
      bars: top.map(({ path, share }) => ({
        label: path,
        value: 100 * share,
        text: `${(100 * share).toFixed(0)} %`,
      })),
    }),
    text(
      `The samples vary the parameters${drivers.some(({ path }) => path === "wind.factor") ? " and the error of the wind's source" : " alone"}. Winds beyond the design percentile, and what the model leaves out, are further risks.`,
    ),
  ];
}

function histogramBlocks({ histogram, samples, builtMass }: SavedRisk, display: Display): Block[] {
  if (!histogram || histogram.counts.length === 0) return [];
  const { edges, counts, heavier } = histogram;
  const point = (mass: number, count: number): Point => [display.number(mass, "kg"), (100 * count) / samples];
  const bars = counts.flatMap((count, at) => [
    point(edges[at], 0),
    point(edges[at], count),
    point(edges[at + 1], count),
    point(edges[at + 1], 0),
  ]);
  const beyond = heavier > 0 ? `; ${formatPercent(heavier / samples, 2)} lie further right` : "";
  return [
    chart({
      type: "lines",
      id: "histogram",
      title: `Histogram of the take-off mass${beyond}`,
      x: { label: display.label("Take-off mass", "kg") },
      y: { label: "Share of the samples (%)" },
      series: [
        { name: "Sized anew", points: bars, style: "band", colour: 0 },
        {
          name: "As built",
          points: [point(builtMass, 0), point(builtMass, Math.max(...counts))],
          style: "dashed",
          colour: INK,
        },
      ],
    }),
  ];
}
