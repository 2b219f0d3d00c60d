import { wrapDay } from "../../models/physics/calendar.js";
import { isPlausible, PLAUSIBLE } from "../aircraft/plausibility.js";
import { MORE_BUDGET, type Budget } from "../budget.js";
import { isSingleSite } from "../environment/region.js";
import { quote } from "../errors.js";
import { formatNumber } from "../format.js";
import type { Diagnosis } from "../problem/summary.js";
import { sizeForFigures, type MissionOutcome } from "../sizing/mission.js";
import { readDay } from "../study/site.js";
import { changedStudy, type Study } from "../study/study.js";
import { confirmedEdge, type Known } from "./confirmed-edge.js";
import { leversOf, settingOf, type Lever } from "./levers.js";
import type { Remedy } from "./types.js";

/**
 * At the very edge of feasibility nearly every site of a band or season binds, and sizing is slow, as it is from the ground. So there the
 * search keeps `margin` from the edge, as a share of the change, and settles for fewer remedies.
 */
const EFFORTS = {
  site: { parameters: 6, confirmations: 6, margin: 0 },
  region: { parameters: 3, confirmations: 5, margin: 0.04 },
};
/** Of what is left of the budget, one lever may take this share. */
const LEVER_SHARE = 0.5;
const MOST_DROPPED = 3;
const PLAUSIBLE_LIMITS = [`wing.span <= ${PLAUSIBLE.span} m`, `aircraft.mass <= ${PLAUSIBLE.mass} kg`];

function effortFor(study: Study): typeof EFFORTS.site {
  const { region, choices } = study;
  return (region && !isSingleSite(region)) || (choices.hasEndurance && choices.hasGround)
    ? EFFORTS.region
    : EFFORTS.site;
}

/** The remedies of an infeasible mission, as many as its budget allows, and what to do with them. */
export function adviceOn(
  outcome: MissionOutcome,
  diagnosis: Diagnosis,
): { remedies: Remedy[]; nextStep: string } {
  const { task, budget } = outcome;
  const { conflict = [] } = diagnosis;
  const without = withoutConstraints(task.study, conflict, budget.part(LEVER_SHARE / 2));
  const { remedies, isComplete } = findRemedies(outcome, leversOf(outcome, conflict));
  const sentences = [
    remedies.length > 0 ? "Apply one of the remedies, or a share of several." : diagnosis.nextStep,
    ...without,
    ...(remedies.length === 0 && task.study.region
      ? ['"solstice map" shows where and when it can be flown.']
      : []),
    ...(isComplete || diagnosis.nextStep.includes(MORE_BUDGET)
      ? []
      : [`There may be more remedies than the budget allowed for. ${MORE_BUDGET}`]),
  ];
  return { remedies, nextStep: sentences.join(" ") };
}

/** For each lever, the least change that makes the mission feasible, rounded outwards and confirmed by sizing. */
function findRemedies(
  outcome: MissionOutcome,
  levers: readonly Lever[],
): { remedies: Remedy[]; isComplete: boolean } {
  const { study } = outcome.task;
  const found = new Map<string, Remedy>();
  const known: Known = { solved: new Set(), sites: outcome.task.environments.map(({ site }) => site) };
  let [parameters, isComplete] = [effortFor(study).parameters, true];
  for (const lever of levers.toSorted(
    (first, second) => turnOf(study, first, levers) - turnOf(study, second, levers),
  )) {
    if (found.has(lever.path) || (!isChoice(lever) && parameters === 0)) continue;
    const budget = outcome.budget.part(LEVER_SHARE);
    const edge = confirmedEdge(study, lever, effortFor(study), known, budget);
    isComplete &&= edge !== undefined || !budget.isSpent;
    if (!edge) continue;
    if (!isChoice(lever)) parameters--;
    const { setting, outcome: there } = edge;
    const [mass, span] = ["aircraft.mass", "wing.span"].map((name) => there.candidate?.value(name) ?? NaN);
    const limited = (): Study =>
      changedStudy(study, { constraints: [...study.constraints, ...PLAUSIBLE_LIMITS] });
    const plausible = isPlausible({ mass, span })
      ? undefined
      : confirmedEdge(limited(), { ...lever, from: setting }, effortFor(study), known, budget);
    found.set(lever.path, {
      path: lever.path,
      ...boundOf(study, lever, setting),
      setting: settingOf(lever, setting),
      mass,
      span,
      ...(plausible && { plausibleSetting: settingOf(lever, plausible.setting) }),
    });
  }
  return {
    remedies: [...new Set(levers.map(({ path }) => path))].flatMap((path) => found.get(path) ?? []),
    isComplete,
  };
}

function isChoice({ path }: Lever): boolean {
  return /^(mission|wind|fixed|constraints)\./.test(path);
}

/** The budget may not reach every lever, so what the user has stated comes first, with the weightiest parameter. */
function turnOf(study: Study, lever: Lever, levers: readonly Lever[]): number {
  if (lever.path === "mission.endurance") return study.given.has(lever.path) ? 1 : 4;
  if (/^(fixed|constraints)\./.test(lever.path)) return 0;
  if (lever.path === "mission.date") return 1;
  return lever.path === "mission.latitude" || lever === levers.find((one) => !isChoice(one)) ? 2 : 3;
}

/** What dropping each of the user's own constraints in a conflict would give, in sentences. */
function withoutConstraints(study: Study, conflict: readonly string[], budget: Budget): string[] {
  const own = study.constraints.filter((text) => conflict.includes(text));
  return own.slice(0, MOST_DROPPED).flatMap((text) => {
    if (budget.isSpent) return [];
    const constraints = study.constraints.filter((other) => other !== text);
    const { status, candidate } = sizeForFigures(changedStudy(study, { constraints }), {
      budget,
      skipsProof: true,
    });
    if (status !== "optimal" || !candidate) return [];
    const [mass, span] = ["aircraft.mass", "wing.span"].map((name) => formatNumber(candidate.value(name), 3));
    return `Without the constraint ${quote(text)} there is an aircraft of ${mass} kg, with a span of ${span} m.`;
  });
}

function boundOf({ region }: Study, lever: Lever, setting: number): Pick<Remedy, "value" | "bound"> {
  const bound = lever.to > lever.from ? "at least" : "at most";
  if (lever.path !== "mission.date") return { value: setting * lever.scale, bound };
  const written = settingOf(lever, setting);
  if (typeof written !== "object") return { value: readDay(written), bound };
  const [start, end] = written.map(readDay);
  return end === wrapDay(region?.days[1] ?? NaN)
    ? { value: start, bound: "at least" }
    : { value: end, bound: "at most" };
}
