import { DesignAnalysis } from "../../design/analysis.js";
import { subjectOf, type Question } from "../../design/question.js";
import type { Subject } from "../../design/subject.js";
import { validate } from "../../documents/validate.js";
import type { UnitSystem } from "../../report/display.js";
import type { Options } from "../../study/components.js";

/** What most jobs are given. */
export interface Asked {
  readonly question: Question;
  readonly units: UnitSystem;
}

/** The design in hand and the pinned one. */
const KEPT = 2;
/** In ms. */
const PROGRESS_INTERVAL = 200;

const analyses = new Map<string, DesignAnalysis>();
/** Kept, since what is compiled is kept by the identity of its components. A page has one set. */
let options: Options | undefined;

/** It is checked like a file, since a link can hold anything. */
export function subjectFor(question: Question): Subject {
  if (question.aircraft) validate("aircraft", question.aircraft, ["aircraft"]);
  const subject = subjectOf(question, (options ??= { components: question.components }));
  let told = performance.now();
  const onSpend = (progress: number): void => {
    if (performance.now() - told < PROGRESS_INTERVAL) return;
    told = performance.now();
    self.postMessage({ progress });
  };
  return { ...subject, study: { ...subject.study, observer: { onSpend, onVerdict: () => undefined } } };
}

export function analysisOf(question: Question): DesignAnalysis {
  const key = JSON.stringify(question);
  const analysis = analyses.get(key) ?? new DesignAnalysis(subjectFor(question));
  analyses.delete(key);
  analyses.set(key, analysis);
  for (const old of [...analyses.keys()].slice(0, -KEPT)) analyses.delete(old);
  return analysis;
}
