import type { Design } from "../aircraft/figures.js";
import type { DesignAnalysis } from "../design/analysis.js";
import type { SizeResult } from "../results/types.js";
import { warnings, type Block, type Report, type Section } from "./blocks.js";
import type { Display } from "./display.js";
import { breakdownBlocks, sensitivityBlocks, sparBlocks } from "./sections/aircraft.js";
import { answerBlocks } from "./sections/answer.js";
import { designName, missionLine } from "./sections/mission.js";
import { assumptionBlocks } from "./sections/assumptions.js";
import { calendarBlocks } from "./sections/calendar.js";
import { altitudeChart, comparisonBlocks, methodBlocks, siteWindChart } from "./sections/comparison.js";
import { cyclingSentence, dayCharts, flownBlocks } from "./sections/energy.js";
import { envelopeBlocks } from "./sections/envelope.js";
import { flutterDetails, flutterFigures } from "./sections/flutter.js";
import { launchBlocks } from "./sections/launch.js";
import { creditBlocks, equationBlocks, inputBlocks } from "./sections/model.js";
import { opinionBlocks } from "./sections/opinions.js";
import { sizingSolverBlocks } from "./sections/solver.js";
import { layoutBlocks, threeViewBlocks } from "./sections/three-view.js";

export interface Part {
  readonly id: string;
  readonly title: string;
  /** How long it takes to make: a live page shows the quick parts first, and never remakes the fixed ones. */
  readonly pace: "quick" | "slow" | "fixed";
  readonly isAppendix?: boolean;
  /** Nothing, when it does not apply. */
  readonly blocks: (analysis: DesignAnalysis, display: Display) => Block[];
}

/** It opens with the aircraft, beside its figures. */
export function answerSection(
  analysis: DesignAnalysis,
  result: SizeResult,
  display: Display,
  baseline?: Design,
): Section {
  const [first, ...rest] = answerBlocks(result, display, baseline);
  return {
    id: "answer",
    title: "Summary",
    blocks: [
      ...threeViewBlocks(analysis, display),
      first,
      ...warnings(result.warnings.map((warning) => display.message(warning))),
      ...rest,
    ],
  };
}

/** Those that the answer does not already give. */
function furtherWarnings(all: readonly string[], { quickResult }: DesignAnalysis, display: Display): Block[] {
  return warnings(
    all
      .filter((warning) => !quickResult.warnings.includes(warning))
      .map((warning) => display.message(warning)),
  );
}

function regimeBlocks(analysis: DesignAnalysis, display: Display): Block[] {
  return analysis.study.wind ? comparisonBlocks(analysis.comparison(), display) : [];
}

/** The report after its answer, in order. */
export const PARTS: readonly Part[] = [
  {
    id: "energy",
    title: "Energy balance",
    pace: "quick",
    blocks(analysis: DesignAnalysis, display: Display): Block[] {
      const flown = analysis.flight?.flown;
      if (!flown) return [];
      return [
        ...flownBlocks(flown, display),
        ...furtherWarnings(flown.warnings, analysis, display),
        ...dayCharts(flown, display),
      ];
    },
  },
  {
    id: "cycling",
    title: "Altitude cycling",
    pace: "slow",
    blocks(analysis: DesignAnalysis, display: Display): Block[] {
      const gain = analysis.cyclingGain();
      return gain ? [cyclingSentence(gain, display)] : [];
    },
  },
  {
    id: "launch",
    title: "Launch",
    pace: "slow",
    blocks(analysis: DesignAnalysis, display: Display): Block[] {
      const { launch, flight } = analysis;
      if (!launch || !flight) return [];
      return [
        ...furtherWarnings(launch.warnings, analysis, display),
        ...launchBlocks(launch, flight.flown, display),
      ];
    },
  },
  {
    id: "calendar",
    title: "Calendar",
    pace: "slow",
    blocks(analysis: DesignAnalysis): Block[] {
      const calendar = analysis.flight?.calendar();
      return calendar ? calendarBlocks(calendar) : [];
    },
  },
  {
    id: "wind",
    title: "Wind and altitude",
    pace: "slow",
    blocks: (analysis, display) => [
      ...siteWindChart(analysis, display),
      ...(analysis.held ? [] : [...altitudeChart(analysis, display), ...regimeBlocks(analysis, display)]),
    ],
  },
  {
    id: "opinions",
    title: "A second opinion on the wind",
    pace: "slow",
    blocks: (analysis, display) => opinionBlocks(analysis.opinions(), analysis.quickResult.design, display),
  },
  {
    id: "breakdowns",
    title: "Breakdowns",
    pace: "quick",
    blocks: (analysis, display) => breakdownBlocks(analysis.quickResult, display),
  },
  { id: "plan", title: "Layout and balance", pace: "quick", blocks: layoutBlocks },
  { id: "envelope", title: "Speeds and loads", pace: "quick", blocks: envelopeBlocks },
  { id: "spar", title: "Spar loads", pace: "quick", blocks: sparBlocks },
  {
    id: "flutter",
    title: "Flutter and divergence",
    pace: "slow",
    blocks(analysis: DesignAnalysis, display: Display): Block[] {
      const check = analysis.flutter;
      if (!check) return [];
      return [
        flutterFigures(check, display),
        ...furtherWarnings(check.warnings, analysis, display),
        ...flutterDetails(check, display),
      ];
    },
  },
  {
    id: "sensitivities",
    title: "Sensitivities",
    pace: "quick",
    blocks: (analysis) => sensitivityBlocks(analysis.quickResult),
  },
  {
    id: "assumptions",
    title: "Assumptions",
    pace: "quick",
    blocks: ({ study }, display) => assumptionBlocks(study, display),
  },
  {
    id: "inputs",
    title: "Inputs",
    pace: "quick",
    blocks: ({ study }, display) => inputBlocks(study, display),
  },
  { id: "credits", title: "Credits", pace: "fixed", blocks: ({ study }) => creditBlocks(study) },
  {
    id: "solver",
    title: "Solver",
    isAppendix: true,
    pace: "quick",
    blocks: (analysis, display) => sizingSolverBlocks(analysis.quickResult, display),
  },
  {
    id: "methods",
    title: "Method C beside the search",
    pace: "slow",
    isAppendix: true,
    blocks: (analysis, display) =>
      analysis.study.wind && !analysis.held ? methodBlocks(analysis.comparison().regimes, display) : [],
  },
  {
    id: "equations",
    title: "Equations",
    isAppendix: true,
    pace: "fixed",
    blocks: ({ study }) => equationBlocks(study),
  },
];

export function sectionOf(
  { id, title, isAppendix, blocks }: Part,
  analysis: DesignAnalysis,
  display: Display,
): Section {
  return { id, title, isAppendix, blocks: blocks(analysis, display) };
}

/** `notes` are further warnings for the top of the report. */
export function designReport(
  analysis: DesignAnalysis,
  display: Display,
  notes: readonly string[] = [],
): Report {
  const { result, study } = analysis;
  const answer = answerSection(analysis, { ...result, warnings: [...notes, ...result.warnings] }, display);
  return {
    title: designName(study),
    subtitle: missionLine(study, analysis.held, display),
    sections: [answer, ...PARTS.map((part) => sectionOf(part, analysis, display))],
  };
}
