import { dayName } from "../../../models/physics/calendar.js";
import { readDay } from "../../study/site.js";
import type { Aircraft } from "../../aircraft/aircraft.js";
import type { Design } from "../../aircraft/figures.js";
import { differenceOf } from "../../design/diff.js";
import { DesignAnalysis } from "../../design/analysis.js";
import type { Question } from "../../design/question.js";
import { formatSigned } from "../../format.js";
import type { Setting, SizeResult } from "../../results/types.js";
import type { Block, Figure, Section } from "../../report/blocks.js";
import { answerSection, PARTS, sectionOf, type Part } from "../../report/design-report.js";
import { Display } from "../../report/display.js";
import { limitBlocks, proofSentence, spreadSentences } from "../../report/sections/answer.js";
import { differenceBlocks } from "../../report/sections/difference.js";
import { remedyChange, settingText } from "../../report/sections/failure.js";
import { headlineFigures } from "../../report/sections/headline.js";
import { missionLine } from "../../report/sections/mission.js";
import { isOnlyFlown } from "../../report/sections/objective.js";
import { threeViewBlocks } from "../../report/sections/three-view.js";
import { analysisOf, subjectFor, type Asked } from "./analyses.js";
import { formOf, type Form } from "./form.js";
import { meshOf, type Mesh } from "./mesh.js";

/** What the application shows as soon as it is known. */
export interface Answer extends Verdict {
  readonly mission: string;
  readonly design?: Design;
  readonly figures: readonly Figure[];
  /** A word or two on what the design is, and then the whole claim. */
  readonly badge: string;
  readonly claim: string;
  readonly limits: readonly string[];
  readonly warnings: readonly string[];
  readonly aircraft?: Aircraft;
  readonly mesh?: Mesh;
  readonly form: Form;
  readonly seconds: number;
}

interface Verdict {
  readonly cause: string;
  readonly conflict: readonly string[];
}

/** What takes longer: the likely range of a design, or the remedies where there is none. */
export interface Advice extends Verdict {
  readonly spread: readonly string[];
  readonly remedies: readonly {
    readonly path: string;
    readonly setting: Setting;
    readonly label: string;
    readonly outcome: string;
  }[];
  readonly nextStep: string;
}

function verdictOf({ diagnosis }: SizeResult, display: Display): Verdict {
  return { cause: display.message(diagnosis?.message ?? ""), conflict: diagnosis?.conflict ?? [] };
}

function badgeOf(result: SizeResult): string {
  const { status, solver, confidence, design } = result;
  if (status !== "optimal") return status.replace("-", " ");
  if (isOnlyFlown(result)) return "closes as built";
  if (confidence) return "sized for a confidence";
  return design?.endurance === null
    ? "perpetual"
    : solver.optimality === "global"
      ? "proved optimal"
      : "local optimum";
}

export function answer({ question, units, baseline }: Asked & { baseline?: Design }): Answer {
  const { quickResult: result, study, held, aircraft } = analysisOf(question);
  const { design, layout } = result;
  const display = new Display(units);
  return {
    ...verdictOf(result, display),
    mission: missionLine(study, held, display),
    design,
    figures: design ? headlineFigures(result, design, display, baseline, "pinned design") : [],
    badge: badgeOf(result),
    claim: design ? proofSentence(result, display) : "",
    limits: result.limits.map(({ name }) => name),
    warnings: result.warnings.map((warning) => display.message(warning)),
    aircraft,
    mesh: design && layout && meshOf(layout, design, study),
    form: formOf(study),
    seconds: result.solver.seconds,
  };
}

export function advice({ question, units }: Asked): Advice {
  const { result } = analysisOf(question);
  const display = new Display(units);
  return {
    ...verdictOf(result, display),
    spread: result.design ? spreadSentences(result, display) : [],
    remedies: result.remedies.flatMap((remedy) => {
      const { path, setting, mass, span, plausibleSetting: better } = remedy;
      const outcome = `gives ${display.quantity(mass, "kg", 3)} and a span of ${display.quantity(span, "m", 3)}`;
      return [
        {
          path,
          setting,
          label: remedyChange(remedy).replace(/\b\d\d-\d\d\b/g, (date) => dayName(readDay(date))),
          outcome,
        },
        ...(better === undefined
          ? []
          : [
              {
                path,
                setting: better,
                label: `${path} of ${settingText(better)}`,
                outcome: "gives an aircraft of plausible size",
              },
            ]),
      ];
    }),
    nextStep: result.diagnosis?.nextStep ?? "",
  };
}

/** Sizes for nothing, so that the solver is optimised before a slider is first moved. */
export function warmUp(question: Question): number {
  return new DesignAnalysis(subjectFor(question)).quickResult.solver.seconds;
}

/** The first section of a report, and a line to keep beside its sliders. */
export function reportAnswer({
  question,
  units,
  baseline,
  isThorough,
}: Asked & { baseline?: Design; isThorough: boolean }): {
  section: Section;
  subtitle: string;
  summary: string;
} {
  const analysis = analysisOf(question);
  const display = new Display(units);
  const { design, status } = analysis.quickResult;
  const change = design && baseline ? ` (${formatSigned(100 * (design.mass / baseline.mass - 1), 1)} %)` : "";
  return {
    section: answerSection(analysis, isThorough ? analysis.result : analysis.quickResult, display, baseline),
    subtitle: missionLine(analysis.study, analysis.held, display),
    summary: design
      ? `${display.quantity(design.mass, "kg")}${change}, span ${display.quantity(design.span, "m")}`
      : `${status[0].toUpperCase()}${status.slice(1)}: the summary says why.`,
  };
}

/** The report has these two in its summary. */
const OF_THE_SUMMARY: readonly Part[] = [
  { id: "three-view", title: "Three-view", pace: "quick", blocks: threeViewBlocks },
  {
    id: "limits",
    title: "Active constraints",
    pace: "quick",
    blocks: ({ quickResult }, display) =>
      quickResult.design ? limitBlocks(quickResult, display).filter(({ kind }) => kind !== "heading") : [],
  },
];

/** One of the report's. It has no blocks where it does not apply. */
export function section({ question, units, id }: Asked & { id: string }): Section {
  const [part] = [...PARTS, ...OF_THE_SUMMARY].filter((one) => one.id === id);
  return sectionOf(part, analysisOf(question), new Display(units));
}

export function difference({ question, pinned, units }: Asked & { pinned: Question }): Block[] {
  const [a, b] = [pinned, question]
    .map(analysisOf)
    .map(({ study, quickResult }) => ({ study, result: quickResult }));
  return differenceBlocks(differenceOf(a, b), new Display(units));
}
