import { formatPercent } from "../format.js";
import {
  explainNotConverged,
  explainUnbounded,
  methodWarnings,
  summarise,
  type Diagnosis,
} from "../problem/summary.js";
import type { Options } from "./config/components.js";
import { siteName } from "./config/site.js";
import { filledConfig, readStudy, type Study } from "./config/study.js";
import type { Config } from "./config/types.js";
import { explainInfeasible } from "./result/conflict.js";
import { breakdownOf, caseOrder, casesOf, designOf, limitsOf, variablesOf } from "./result/figures.js";
import { leversOf } from "./result/levers.js";
import { findRemedies } from "./result/remedies.js";
import { sensitivitiesOf } from "./result/sensitivities.js";
import type { SizeResult } from "./result/types.js";
import { designWarnings, studyWarnings } from "./result/warnings.js";
import { Assembly } from "./sizing/assembly.js";
import { sizeMission, type MissionOutcome } from "./sizing/mission.js";
import { PROMISED_GAP } from "./sizing/optimise.js";

/** Sizes the aircraft of a config. Throws `InputError` if the config cannot be read. */
export function size(config: Config | SizeResult, options: Options = {}): SizeResult {
  return sizeStudy(readStudy(config, options), true);
}

/** Without `withRemedies`, an infeasible mission gets only its quick explanation. */
export function sizeStudy(study: Study, withRemedies: boolean): SizeResult {
  const began = performance.now();
  return resultOf(sizeMission(study), began, withRemedies);
}

export function resultOf(outcome: MissionOutcome, began: number, withRemedies: boolean): SizeResult {
  const { status, task, candidate, proof, boundSolves, sitesChecked } = outcome;
  const { study } = task;
  const solution = candidate?.solution ?? proof.trial.solution;
  const seconds = (performance.now() - began) / 1000;
  const lowerBound = Number.isFinite(proof.lowerBound) ? Math.exp(proof.lowerBound) : null;
  const solver = {
    ...summarise(solution, seconds),
    optimality: null,
    gap: null,
    lowerBound,
    boundSolves,
    sitesChecked,
  };
  const empty = {
    version: 1 as const,
    status,
    objective: study.objective,
    variables: {},
    limits: [],
    cases: [],
    sensitivities: {},
    remedies: [],
  };
  const config = filledConfig(study);

  if (status !== "optimal" || !candidate) {
    // The levers are read from the model's numbers, which explaining the conflict changes.
    const levers = status === "infeasible" && withRemedies ? leversOf(outcome) : [];
    const diagnosis = diagnose(outcome, withRemedies);
    const remedies = findRemedies(outcome, levers);
    const nextStep =
      remedies.length > 0 ? "Apply one of the remedies, or a share of several." : diagnosis.nextStep;
    const warnings = [...studyWarnings(study), ...task.environments[0].warnings];
    return {
      ...empty,
      solver: { ...solver, maxViolation: null },
      diagnosis: { ...diagnosis, nextStep },
      remedies,
      warnings,
      config,
    };
  }

  const order = caseOrder(candidate);
  const design = designOf(candidate, order[0]);
  const relaxed = methodWarnings(solution);
  const gap = gapOf(outcome);
  const isGlobal = gap !== null && gap <= PROMISED_GAP;
  const unproved =
    gap !== null && !isGlobal
      ? [
          `This is a local optimum: a design up to ${formatPercent(gap / (1 + gap), 2)} better has not been ruled out.`,
        ]
      : [];
  const { version, objective } = empty;
  return {
    version,
    status,
    objective,
    design,
    variables: variablesOf(candidate, order[0]),
    breakdown: breakdownOf(candidate, order[0]),
    limits: limitsOf(candidate),
    cases: casesOf(candidate, order),
    sensitivities: sensitivitiesOf(candidate),
    solver: { ...solver, optimality: isGlobal ? "global" : "local", gap },
    remedies: [],
    warnings: [
      ...designWarnings(candidate, design, order[0]),
      ...relaxed,
      ...unproved,
      ...studyWarnings(study),
    ],
    config,
  };
}

/** The distance of a design above the proved bound. A design that breaks its constraints has none. */
export function gapOf({ task, candidate, proof }: MissionOutcome): number | null {
  if (!candidate || !Number.isFinite(proof.lowerBound) || candidate.solution.maxViolation > 1e-7) return null;
  return Math.max(0, candidate.value(task.study.objective) / Math.exp(proof.lowerBound) - 1);
}

export function diagnose(outcome: MissionOutcome, thorough: boolean): Diagnosis {
  const { status, task, unmet } = outcome;
  const { layout, solution } = outcome.candidate ?? outcome.proof.trial;
  if (status === "infeasible") return explainInfeasible(outcome, thorough);
  if (status === "unbounded")
    return explainUnbounded(layout, Assembly.of(task.study).model.symbols.expander.variableNames, solution);
  if (unmet)
    return {
      message: `The design kept failing other sites of the mission, last ${siteName(unmet)}.`,
      nextStep: "Narrow the band or the season.",
    };
  return explainNotConverged(solution, task.study.solver.method);
}
