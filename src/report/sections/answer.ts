import type { Design } from "../../aircraft/figures.js";
import { formatNumber, formatPercent } from "../../format.js";
import type { SizeResult } from "../../results/types.js";
import { siteName } from "../../study/site.js";
import { heading, table, text, type Block } from "../blocks.js";
import type { Display } from "../display.js";

import { failureBlocks } from "./failure.js";
import { headlineFigures } from "./headline.js";
import { isMaximised, isOnlyFlown, objectiveName } from "./objective.js";

const MOST_LIMITS = 6;

export function proofSentence(result: SizeResult, display: Display): string {
  if (isOnlyFlown(result))
    return `This is the aircraft as built. It was flown, with nothing sized, and it ${result.design?.launchTime === undefined ? "stays up" : "lasts the flight"}.`;
  if (result.confidence) {
    const { asked, probability, error, samples, shifts } = result.confidence;
    const how = Object.values(shifts).every((shift) => shift === 0)
      ? "the design for the nominal values already reaches that, thanks to its reserves"
      : "it was sized with pessimistic values of the uncertain parameters, and its figures are those at their nominal values";
    const found =
      probability === null
        ? "The baseline's pessimistic values were kept, and no samples were flown."
        : `It closed in ${formatPercent(probability)} of ${formatNumber(samples)} fresh samples, give or take ${formatNumber(100 * (error ?? 0), 1)} points.`;
    return `Sized to close with a probability of ${formatPercent(asked)}: ${how}. ${found}`;
  }
  if (result.design?.endurance === null)
    return "It can fly perpetually, with every day like this one. This is the lightest aircraft found that does.";
  const { optimality, gap, lowerBound, upperBound = null } = result.solver;
  const bound = lowerBound ?? upperBound;
  const { name, unit } = objectiveName(result);
  if (optimality !== "global" || gap === null || bound === null)
    return "This is a local optimum: it has not been proved the best.";
  const within = gap < 1e-5 ? "0.001 %" : formatPercent(gap, 2);
  const { fit, fitRange, source } = result.config.wind ?? {};
  const isSaved = typeof source === "object" && source.kind === "wind-fit";
  const under =
    fit === "sp" && !fitRange && !isSaved ? ", under the polynomial fitted to these altitudes" : "";
  return `Proved the best to within ${within}${under}: ${result.asBuilt ? "on this airframe, with its reserves of energy kept, " : ""}at no allowed altitude is the ${name} ${isMaximised(result) ? "above" : "below"} ${display.quantity(bound, unit, 5)}.`;
}

/** What the proof does not say, in one line, and then the growth factor. */
export function spreadSentences(result: SizeResult, display: Display): string[] {
  const { design, likelyRange: range, likelyInfeasible: lost, solver } = result;
  if (isOnlyFlown(result)) return [];
  const { name, unit } = objectiveName(result);
  const [low = 0, high] = range ?? [];
  const spread =
    lost === undefined
      ? `${display.plain(low, unit, 2)} to ${display.quantity(high ?? 0, unit, 2)} (8 times in 10)`
      : `${high === null ? `at least ${display.quantity(low, unit, 2)}` : `at most ${display.quantity(high ?? 0, unit, 2)}`}, with no aircraft at all about ${Math.round(10 * lost)} time${lost < 0.15 ? "" : "s"} in 10`;
  const [each, growth] = [display.unit("kg"), design?.growthFactor];
  return [
    range
      ? `That holds for the model. With uncertain inputs the ${name} is likely ${spread}.`
      : solver.optimality === "global" && "That holds for the model, whose inputs are uncertain.",
    growth !== undefined &&
      `The growth factor is ${formatNumber(growth, 2)}: 1 ${each} more payload adds ${formatNumber(growth, 2)} ${each} to the aircraft.`,
  ].filter((sentence) => typeof sentence === "string");
}

export function limitBlocks(result: SizeResult, display: Display): Block[] {
  const { limits, cases, solver } = result;
  if (isOnlyFlown(result)) {
    const hardest =
      solver.sitesChecked > 1
        ? ` Of ${formatNumber(solver.sitesChecked)} places and days, the hardest is ${siteName(cases[0])}.`
        : "";
    return [text(`Its tightest constraint is "${limits[0].name}".${hardest}`)];
  }
  const rows = limits
    .slice(0, MOST_LIMITS)
    .map(({ name, sensitivity }) => [name, `${sensitivity.toFixed(2)} %`]);
  const blocks =
    rows.length > 0
      ? [
          heading("Active constraints"),
          table(
            [
              "Constraint",
              `${isMaximised(result) ? "Gain" : "Saving"} in ${objectiveName(result).name} if it is relaxed by 1 %`,
            ],
            "lr",
            rows,
          ),
        ]
      : [];
  if (result.solver.sitesChecked === 1) return blocks;
  const header = [
    "Sized for",
    display.label("Altitude", "m"),
    display.label("Wind", "m/s"),
    "Power (W)",
    "Minimum state of charge",
  ];
  const sized = cases.map((one) => [
    siteName(one),
    display.plain(one.altitude, "m"),
    display.plain(one.windSpeed, "m/s"),
    formatNumber(one.power),
    formatPercent(one.minimumCharge, 2),
  ]);
  return [
    ...blocks,
    text(
      `${siteName(cases[0])} drives the design. It was checked at ${formatNumber(result.solver.sitesChecked)} places and days.`,
    ),
    table(header, "lr", sized),
  ];
}

export function answerBlocks(result: SizeResult, display: Display, baseline?: Design): Block[] {
  const { design, status, diagnosis, remedies } = result;
  if (!design) return failureBlocks(status, diagnosis, remedies, display);
  return [
    { kind: "figures", items: headlineFigures(result, design, display, baseline) },
    text(proofSentence(result, display)),
    ...spreadSentences(result, display).map(text),
    ...limitBlocks(result, display),
  ];
}
