import { Dossier } from "../../design/dossier.js";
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

const dossiers = new Map<string, Dossier>();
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

export function dossierOf(question: Question): Dossier {
  const key = JSON.stringify(question);
  const dossier = dossiers.get(key) ?? new Dossier(subjectFor(question));
  dossiers.delete(key);
  dossiers.set(key, dossier);
  for (const old of [...dossiers.keys()].slice(0, -KEPT)) dossiers.delete(old);
  return dossier;
}
