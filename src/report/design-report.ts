import type { Design } from "../aircraft/figures.js";
import type { Dossier } from "../design/dossier.js";
import type { SizeResult } from "../results/types.js";
import { warnings, type Block, type Report, type Section } from "./blocks.js";
import type { Display } from "./display.js";
import { breakdownBlocks, sensitivityBlocks, sparBlocks } from "./sections/aircraft.js";
import { answerBlocks } from "./sections/answer.js";
import { designName, missionLine } from "./sections/mission.js";
import { assumptionBlocks } from "./sections/assumptions.js";
import { calendarBlocks } from "./sections/calendar.js";
import { altitudeChart, comparisonBlocks, siteWindChart } from "./sections/comparison.js";
import { cyclingSentence, dayCharts, flownBlocks } from "./sections/energy.js";
import { envelopeBlocks } from "./sections/envelope.js";
import { flutterDetails, flutterFigures } from "./sections/flutter.js";
import { launchBlocks } from "./sections/launch.js";
import { creditBlocks, equationBlocks, inputBlocks } from "./sections/model.js";
import { opinionBlocks } from "./sections/opinions.js";
import { sizingSolverBlocks } from "./sections/solver.js";
import { threeViewBlocks } from "./sections/three-view.js";

export interface Part {
  readonly id: string;
  readonly title: string;
  /** How long it takes to make: a live page shows the quick parts first, and never remakes the fixed ones. */
  readonly pace: "quick" | "slow" | "fixed";
  /** Nothing, when it does not apply. */
  readonly blocks: (dossier: Dossier, display: Display) => Block[];
}

export function answerSection(result: SizeResult, display: Display, baseline?: Design): Section {
  const [first, ...rest] = answerBlocks(result, display, baseline);
  return {
    id: "answer",
    title: "Summary",
    blocks: [first, ...warnings(result.warnings.map((warning) => display.message(warning))), ...rest],
  };
}

/** Those that the answer does not already give. */
function furtherWarnings(all: readonly string[], { quickResult }: Dossier, display: Display): Block[] {
  return warnings(
    all
      .filter((warning) => !quickResult.warnings.includes(warning))
      .map((warning) => display.message(warning)),
  );
}

function regimeBlocks(dossier: Dossier, display: Display): Block[] {
  return dossier.study.wind ? comparisonBlocks(dossier.comparison(), display) : [];
}

/** The report after its answer, in order. */
export const PARTS: readonly Part[] = [
  {
    id: "opinions",
    title: "A second opinion on the wind",
    pace: "slow",
    blocks: (dossier, display) => opinionBlocks(dossier.opinions(), dossier.quickResult.design, display),
  },
  { id: "plan", title: "Layout", pace: "quick", blocks: threeViewBlocks },
  { id: "envelope", title: "Speeds and loads", pace: "quick", blocks: envelopeBlocks },
  {
    id: "breakdowns",
    title: "Breakdowns",
    pace: "quick",
    blocks: (dossier, display) => breakdownBlocks(dossier.quickResult, display),
  },
  {
    id: "wind",
    title: "Wind and altitude",
    pace: "slow",
    blocks: (dossier, display) => [
      ...siteWindChart(dossier, display),
      ...(dossier.held ? [] : [...altitudeChart(dossier, display), ...regimeBlocks(dossier, display)]),
    ],
  },
  {
    id: "energy",
    title: "Day and night",
    pace: "quick",
    blocks(dossier: Dossier, display: Display): Block[] {
      const flown = dossier.flight?.flown;
      if (!flown) return [];
      return [
        ...flownBlocks(flown, display),
        ...furtherWarnings(flown.warnings, dossier, display),
        ...dayCharts(flown, display),
      ];
    },
  },
  {
    id: "cycling",
    title: "Altitude cycling",
    pace: "slow",
    blocks(dossier: Dossier, display: Display): Block[] {
      const gain = dossier.cyclingGain();
      return gain ? [cyclingSentence(gain, display)] : [];
    },
  },
  {
    id: "launch",
    title: "Launch",
    pace: "slow",
    blocks(dossier: Dossier, display: Display): Block[] {
      const { launch, flight } = dossier;
      if (!launch || !flight) return [];
      return [
        ...furtherWarnings(launch.warnings, dossier, display),
        ...launchBlocks(launch, flight.flown, display),
      ];
    },
  },
  {
    id: "calendar",
    title: "Calendar",
    pace: "slow",
    blocks(dossier: Dossier): Block[] {
      const calendar = dossier.flight?.calendar();
      return calendar ? calendarBlocks(calendar) : [];
    },
  },
  {
    id: "sensitivities",
    title: "Sensitivities",
    pace: "quick",
    blocks: (dossier) => sensitivityBlocks(dossier.quickResult),
  },
  { id: "spar", title: "Spar loads", pace: "quick", blocks: sparBlocks },
  {
    id: "flutter",
    title: "Flutter and divergence",
    pace: "slow",
    blocks(dossier: Dossier, display: Display): Block[] {
      const check = dossier.flutter;
      if (!check) return [];
      return [
        flutterFigures(check, display),
        ...furtherWarnings(check.warnings, dossier, display),
        ...flutterDetails(check, display),
      ];
    },
  },
  {
    id: "solver",
    title: "Solver",
    pace: "quick",
    blocks: (dossier, display) => sizingSolverBlocks(dossier.quickResult, display),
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
  { id: "equations", title: "Equations", pace: "fixed", blocks: ({ study }) => equationBlocks(study) },
  { id: "credits", title: "Credits", pace: "fixed", blocks: ({ study }) => creditBlocks(study) },
];

export function sectionOf({ id, title, blocks }: Part, dossier: Dossier, display: Display): Section {
  return { id, title, blocks: blocks(dossier, display) };
}

/** `notes` are further warnings for the top of the report. */
export function designReport(dossier: Dossier, display: Display, notes: readonly string[] = []): Report {
  const { result, study } = dossier;
  const answer = answerSection({ ...result, warnings: [...notes, ...result.warnings] }, display);
  return {
    title: designName(study),
    subtitle: missionLine(study, dossier.held, display),
    sections: [answer, ...PARTS.map((part) => sectionOf(part, dossier, display))],
  };
}
