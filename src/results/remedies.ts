import { wrapDay } from "../../models/physics/calendar.js";
import { laysCells } from "../aircraft/layout/cells.js";
import { isPlausible, PLAUSIBLE } from "../aircraft/plausibility.js";
import type { Layout } from "../algebra/formulation.js";
import { writeQuantity } from "../algebra/quantity.js";
import { MORE_BUDGET, OPERATIONS, type Budget } from "../budget.js";
import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { isInside, isSingleSite, siteKey } from "../environment/region.js";
import { InputError, quote } from "../errors.js";
import { formatNumber } from "../format.js";
import type { Diagnosis } from "../problem/summary.js";
import { sizeForFigures, type MissionOutcome } from "../sizing/mission.js";
import { findAny } from "../sizing/optimise.js";
import { readDay, type Site } from "../study/site.js";
import { changedStudy, type Study } from "../study/study.js";
import { edgeOf } from "./edge.js";
import { leversOf, type Lever } from "./levers.js";
import type { Remedy, Setting } from "./types.js";

/**
 * At the very edge of feasibility nearly every site of a band or season binds, and sizing is slow. So there the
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

function effortFor({ region }: Study): typeof EFFORTS.site {
  return region && !isSingleSite(region) ? EFFORTS.region : EFFORTS.site;
}

function settingOf({ unit, write }: Lever, value: number): Setting {
  return write ? write(value) : writeQuantity(value, unit);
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
    const edge = confirmedEdge(study, lever, known, budget);
    isComplete &&= edge !== undefined || !budget.isSpent;
    if (!edge) continue;
    if (!isChoice(lever)) parameters--;
    const { setting, mass, span } = edge;
    const limited = (): Study =>
      changedStudy(study, { constraints: [...study.constraints, ...PLAUSIBLE_LIMITS] });
    const plausible = isPlausible(edge)
      ? undefined
      : confirmedEdge(limited(), { ...lever, from: setting }, known, budget);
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

/** What the search of one lever leaves for the next: the programs that have been solved, and the sites that matter. */
interface Known {
  readonly solved: Set<Layout>;
  sites: readonly (Site | undefined)[];
}

function confirmedEdge(
  study: Study,
  lever: Lever,
  known: Known,
  budget: Budget,
): { setting: number; mass: number; span: number } | undefined {
  const { path, to } = lever;
  const { confirmations, margin } = effortFor(study);
  const studyAt = (setting: number): Study => {
    budget.spend(OPERATIONS.study);
    return changedStudy(study, { [path]: settingOf(lever, setting) });
  };
  let sites = known.sites;
  /** The places of the last design found. Near the edge few others will do. */
  let start: readonly FlightPlace[] | undefined;
  /** The quick search cuts cells to fit. Once that has misled it, each design that it finds is sized with whole ones. */
  let needsLayout = false;
  const violationAt = (setting: number): number => {
    if (budget.isSpent) return Infinity;
    const changed = studyAt(setting);
    const moved = sites.map((site) => site && movedInto(changed, site));
    const distinct = [...new Map(moved.map((site) => [site && siteKey(site), site])).values()];
    const environments = distinct.map((site) => new Environment(changed, site));
    budget.spend(OPERATIONS.site * environments.length);
    const { trial } = findAny(
      { study: changed, environments, variant: {} },
      { start: start?.length === distinct.length ? start : undefined, budget },
      known.solved,
    );
    if (trial.status !== "optimal") return Infinity;
    start = trial.places;
    if (trial.logObjective > 0 || !needsLayout) return trial.logObjective;
    return sizeForFigures(changed, { budget, skipsProof: true }).status === "optimal"
      ? trial.logObjective
      : Infinity;
  };

  try {
    for (let { from } = lever, attempt = 0; attempt < confirmations; attempt++) {
      const atEnd = violationAt(to);
      if (atEnd > 0) break;
      const setting = edgeOf(from, lever, margin * (1 + attempt / 2), violationAt, atEnd);
      if (budget.isSpent) break;
      // The search knows only some sites and the convex constraints, so the whole sizing has the last word.
      const { status, candidate, task } = sizeForFigures(studyAt(setting), { budget, skipsProof: true });
      if (status === "optimal" && candidate)
        return { setting, mass: candidate.value("aircraft.mass"), span: candidate.value("wing.span") };
      // With no new site to explain the failure, the edge itself was too near to solve at.
      const isNew = task.environments.some(
        ({ site }) => !sites.some((known) => known?.latitude === site?.latitude && known?.day === site?.day),
      );
      sites = task.environments.map(({ site }) => site);
      if (!/^mission\.(date|latitude)/.test(path)) known.sites = sites;
      start = undefined;
      const isMisled: boolean = !needsLayout && laysCells(study);
      needsLayout ||= isMisled;
      from = setting + (isNew || isMisled ? 0 : (to - setting) * 0.005 * 3 ** attempt);
    }
  } catch (error) {
    // A setting that the config would refuse is simply no remedy.
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

/** The nearest site of the study. */
function movedInto({ region }: Study, site: Site): Site {
  if (!region) return site;
  const { latitudes, days } = region;
  const latitude = Math.min(latitudes[1], Math.max(latitudes[0], site.latitude));
  if (isInside(region, { latitude, day: site.day })) return { ...site, latitude };
  const isEarly = wrapDay(days[0] - site.day) < wrapDay(site.day - days[1]);
  return { latitude, day: wrapDay(days[isEarly ? 0 : 1]) };
}
