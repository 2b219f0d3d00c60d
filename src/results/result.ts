import { breakdownsOf, type Design } from "../aircraft/figures.js";
import { balanceWarnings, withLayout } from "../aircraft/layout/layout.js";
import { MORE_BUDGET } from "../budget.js";
import { weatherWarnings } from "../environment/tropopause.js";
import { levelsAround } from "../environment/wind.js";
import { formatPercent } from "../format.js";
import {
  explainNotConverged,
  explainUnbounded,
  methodWarnings,
  summarise,
  type Diagnosis,
} from "../problem/summary.js";
import { caseOrder } from "../sizing/cases.js";
import type { MissionOutcome } from "../sizing/mission.js";
import { PROMISED_GAP } from "../sizing/optimise.js";
import { siteName } from "../study/site.js";
import { filledConfig } from "../study/study.js";
import { studyWarnings } from "../study/warnings.js";
import { windUsed } from "../study/wind-samples.js";
import { explainInfeasible } from "./conflict.js";
import { casesOf, limitsOf, plannedDesign } from "./figures.js";
import { growthBySolving } from "./growth.js";
import { likelyRangeOf } from "./likely-range.js";
import { adviceOn } from "./remedies.js";
import { sensitivitiesOf } from "./sensitivities.js";
import type { SizeResult } from "./types.js";
import { designWarnings } from "./warnings.js";

/** Unless it is `thorough`, a design has no likely range, and an infeasible mission only its quick explanation. */
export function resultOf(outcome: MissionOutcome, seconds: number, thorough: boolean): SizeResult {
  const { status, task, candidate, aircraft, proof, boundSolves, sitesChecked } = outcome;
  const { study } = task;
  const bound = Number.isFinite(proof.lowerBound) ? Math.exp(study.sense * proof.lowerBound) : null;
  const solver = {
    ...summarise(candidate?.solution ?? proof.trial.solution, seconds),
    optimality: null,
    gap: null,
    ...(study.sense > 0 ? { lowerBound: bound } : { lowerBound: null, upperBound: bound }),
    boundSolves,
    sitesChecked,
  };
  const head = { version: 1 as const, status, objective: study.objective };
  const config = filledConfig(study);

  if (!aircraft || !candidate) {
    const diagnosis = diagnose(outcome, thorough);
    // A remedy is confirmed by sizing, which an airframe that is held rules out.
    const hasRemedies = status === "infeasible" && thorough && !task.variant.held;
    if (hasRemedies) study.observer?.onVerdict(diagnosis);
    const { remedies, nextStep } = hasRemedies
      ? adviceOn(outcome, diagnosis)
      : { ...diagnosis, remedies: [] };
    return {
      ...head,
      variables: {},
      limits: [],
      cases: [],
      sensitivities: {},
      remedies,
      solver: { ...solver, maxViolation: null },
      diagnosis: { ...diagnosis, nextStep },
      ...windUsed(study),
      warnings: warningsOf(outcome),
      config,
    };
  }

  const order = caseOrder(candidate);
  const planned = plannedDesign(candidate, order[0]);
  const growthFactor = planned.growthFactor ?? growthBySolving(candidate);
  const design = growthFactor === undefined ? planned : { ...planned, growthFactor };
  const sensitivities = sensitivitiesOf(candidate);
  const gap = gapOf(outcome);
  const likely = thorough ? likelyRangeOf(outcome) : {};
  const lacksRange = thorough && !likely.likelyRange && outcome.budget.isSpent;
  return {
    ...head,
    design,
    variables: { ...aircraft.variables },
    breakdown: breakdownsOf(candidate.reading(order[0])),
    ...withLayout(candidate.reading(order[0]), study),
    limits: limitsOf(candidate),
    cases: casesOf(candidate, order),
    sensitivities,
    ...likely,
    solver: { ...solver, optimality: gap !== null && gap <= PROMISED_GAP ? "global" : "local", gap },
    remedies: [],
    ...levelsAround(study.wind, task.environments[order[0]].site, design.altitude),
    ...windUsed(study),
    warnings: [
      ...warningsOf(outcome, design),
      ...(lacksRange ? [`No budget was left for the likely range. ${MORE_BUDGET}`] : []),
    ],
    config,
  };
}

/** All the warnings of a sizing, given its design if it has one. */
export function warningsOf(outcome: MissionOutcome, design?: Design): string[] {
  const { candidate, task } = outcome;
  const gap = gapOf(outcome) ?? 0;
  const ofDesign =
    candidate && design
      ? [
          ...designWarnings(candidate, design),
          ...balanceWarnings(design, task.study),
          ...weatherWarnings(
            task.study,
            task.environments.map(({ site }, at) => ({ site, altitude: candidate.altitude(at) })),
          ),
          ...methodWarnings(candidate.solution),
          ...(gap > PROMISED_GAP
            ? [
                `This is a local optimum: a design up to ${formatPercent(task.study.sense > 0 ? gap / (1 + gap) : gap, 2)} better has not been ruled out.${isSearchLimited(outcome) ? ` ${MORE_BUDGET}` : ""}`,
              ]
            : []),
        ]
      : [];
  return [
    ...new Set([
      ...ofDesign,
      ...task.environments.flatMap(({ warnings }) => warnings),
      ...studyWarnings(task.study),
    ]),
  ];
}

/** Whether the search's own design was as good, so that no constraint that it left out explains a gap. */
function isSearchLimited({ candidate, proof }: MissionOutcome): boolean {
  return candidate !== undefined && candidate.cost <= proof.trial.logObjective + 1e-5;
}

/** The distance of a design from the proved bound. A design that breaks its constraints has none. */
export function gapOf({ candidate, proof }: MissionOutcome): number | null {
  if (!candidate || !Number.isFinite(proof.lowerBound) || candidate.solution.maxViolation > 1e-7) return null;
  return Math.max(0, Math.expm1(candidate.cost - proof.lowerBound));
}

export function diagnose(outcome: MissionOutcome, thorough: boolean): Diagnosis {
  const { status, task, unmet } = outcome;
  const { layout, solution } = outcome.candidate ?? outcome.proof.trial;
  if (status === "infeasible") return explainInfeasible(outcome, thorough);
  if (status === "unbounded")
    return explainUnbounded(layout, task.study.model.symbols.expander.variableNames, solution);
  if (unmet)
    return {
      message: `The design kept failing other sites of the mission, last ${siteName(unmet)}.`,
      nextStep: `Narrow the band or the season. ${MORE_BUDGET}`,
    };
  return explainNotConverged(solution, task.study.solver.method);
}
