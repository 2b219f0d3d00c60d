import type { Risk } from "../../design/risk/risk.js";
import { formatNumber, formatPercent } from "../../format.js";
import { chart, heading, table, text, type Block } from "../blocks.js";
import { Display } from "../display.js";

const MOST_DRIVERS = 8;

export function riskBlocks(risk: Risk, display: Display): Block[] {
  const { probability, mass, error, drivers, samples, infeasible, builtMass } = risk;
  const kilograms = (value: number | null): string =>
    value === null ? "no aircraft" : display.plain(value, "kg");
  // With no failure among n draws, a rate of 3 / n is ruled out at 95 %.
  const doubt =
    probability === 1
      ? `. So many cannot rule out a failure in ${formatPercent(3 / samples, 2)} of cases.`
      : `${probability > 0 ? `, give or take ${formatNumber(100 * error.probability, 2)} points` : ""}. To size for more, set "confidence".`;
  const top = drivers.slice(0, MOST_DRIVERS).filter(({ share }) => share >= 0.005);
  return [
    text(
      `As built, at ${display.quantity(builtMass, "kg")}, it closes in ${formatPercent(probability)} of ${formatNumber(samples)} draws${doubt}`,
    ),
    heading("Sized anew for each draw"),
    table(
      ["Percentile", display.label("Mass", "kg"), "95 % interval of the sampling"],
      "lr",
      (["p10", "p50", "p90"] as const).map((key) => [
        key.slice(1),
        kilograms(mass[key]),
        [...new Set(error[key].map(kilograms))].join(" to "),
      ]),
    ),
    ...(infeasible > 0
      ? [text(`For ${formatPercent(infeasible, 2)} of the draws there is no aircraft at all.`)]
      : []),
    heading("What causes it"),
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
      `The draws vary the parameters${drivers.some(({ path }) => path === "wind.factor") ? " and the error of the wind's source" : " alone"}. Winds beyond the design percentile, and what the model leaves out, are further risks.`,
    ),
  ];
}
