import type { Layout } from "../aircraft/layout/layout.js";
import type { Comparison } from "../design/compare.js";
import { hasFlutterCheck, type Grounded } from "../design/evaluate.js";
import type { Flown } from "../design/flown.js";
import { valueAt } from "../documents/tree.js";
import { checkVersion, validate } from "../documents/validate.js";
import type { WindLevel } from "../environment/wind-data.js";
import type { PolarFit } from "../fitting/polar-fit.js";
import { heading, warnings, type Block, type Report } from "./blocks.js";
import type { Display } from "./display.js";
import { comparisonBlocks, methodBlocks } from "./sections/comparison.js";
import { differenceBlocks } from "./sections/difference.js";
import { evaluationBlocks } from "./sections/evaluation.js";
import { failureBlocks } from "./sections/failure.js";
import { flutterDetails } from "./sections/flutter.js";
import { methodsReport } from "./sections/methods.js";
import { polarBlocks } from "./sections/polar.js";
import { replayBlocks } from "./sections/replay.js";
import { riskBlocks } from "./sections/risk.js";
import { solveBlocks } from "./sections/solver.js";
import { balanceFigures } from "./sections/three-view.js";
import { levelTable, windChart, windFitTable } from "./sections/wind.js";
import type { WindFit } from "../study/types.js";

type Drawing = readonly [title: string, blocks: (saved: never, display: Display) => Block[]];

const DRAWINGS = {
  risk: ["Risk", riskBlocks],
  replay: ["Replay", replayBlocks],
  evaluation: [
    "Energy balance",
    (flown: Flown, display) => [
      ...evaluationBlocks(flown, display),
      ...(hasFlutterCheck(flown) ? flutterDetails(flown, display) : []),
    ],
  ],
  grounded: [
    "No aircraft",
    ({ status, diagnosis, remedies }: Grounded, display) =>
      failureBlocks(status, diagnosis, remedies, display),
  ],
  comparison: [
    "The fits of the wind, compared",
    (saved: Comparison, display) => [
      ...comparisonBlocks(saved, display),
      heading("Method C beside the search"),
      ...methodBlocks(saved.regimes, display),
    ],
  ],
  difference: ["What differs", differenceBlocks],
  levels: [
    "Wind percentiles",
    ({ levels }: { levels: WindLevel[] }, display) => [levelTable(levels, display)],
  ],
  "wind-fit": [
    "Fits of the wind",
    (saved: unknown, display) =>
      [windFitTable, windChart].map((draw) => draw(validate("windFit", saved) as WindFit, display)),
  ],
  "polar-fit": [
    "Fit of the polars",
    (saved: unknown) => polarBlocks(validate("polarFit", saved) as PolarFit),
  ],
  solution: ["Solution", solveBlocks],
  layout: [
    "Layout and balance",
    ({ layout }: { layout: Layout }, display) => [balanceFigures(layout, display)],
  ],
  methods: [
    "The methods, compared",
    (saved: Parameters<typeof methodsReport>[0]) =>
      methodsReport(saved).sections.flatMap(({ title, blocks }) => [heading(title), ...blocks]),
  ],
} satisfies Record<string, Drawing>;

/** The report of any saved result but those of sizing and of a sweep. */
export function savedReport(
  kind: keyof typeof DRAWINGS,
  saved: unknown,
  name: string,
  display: Display,
): Report {
  const [title, blocksOf]: Drawing = DRAWINGS[kind];
  checkVersion(saved);
  const notes = [valueAt(saved, ["warnings"])]
    .flat()
    .flatMap((warning) => (typeof warning === "string" ? display.message(warning) : []));
  return {
    title,
    subtitle: `The figures are those saved in ${name}. Nothing was solved again.`,
    sections: [{ id: kind, title, blocks: [...warnings(notes), ...blocksOf(saved as never, display)] }],
  };
}
