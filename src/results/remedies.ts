import { wrapDay } from "../../models/physics/calendar.js";
import { isPlausible, PLAUSIBLE } from "../aircraft/plausibility.js";
import type { Layout } from "../algebra/formulation.js";
import { writeQuantity } from "../algebra/quantity.js";
import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { isInside, isSingleSite, siteKey } from "../environment/region.js";
import { InputError, quote } from "../errors.js";
import { formatNumber } from "../format.js";
import { sizeForFigures } from "../sizing/mission.js";
import { findAny, type Outcome } from "../sizing/optimise.js";
import { readDay, type Site } from "../study/site.js";
import { changedStudy, type Study } from "../study/study.js";
import type { Lever } from "./levers.js";
import type { Remedy, Setting } from "./types.js";

/**
 * At the very edge of feasibility nearly every site of a band or season binds, and sizing is slow. So there the
 * search keeps `margin` from the edge, as a share of the change, and settles for fewer remedies.
 */
const EFFORTS = {
  site: { parameters: 6, confirmations: 6, margin: 0 },
  region: { parameters: 3, confirmations: 5, margin: 0.04 },
};
const MOST_DROPPED = 3;
const PLAUSIBLE_LIMITS = [`wing.span <= ${PLAUSIBLE.span} m`, `aircraft.mass <= ${PLAUSIBLE.mass} kg`];

function effortFor({ region }: Study): typeof EFFORTS.site {
  return region && !isSingleSite(region) ? EFFORTS.region : EFFORTS.site;
}

function settingOf({ unit, narrowed }: Lever, value: number): Setting {
  return narrowed ? narrowed(value) : writeQuantity(value, unit);
}

/** For each lever, the least change that makes the mission feasible, rounded outwards and confirmed by sizing. */
export function findRemedies(outcome: Outcome, levers: readonly Lever[]): Remedy[] {
  const { study } = outcome.task;
  const remedies: Remedy[] = [];
  const solved = new Set<Layout>();
  let parameters = effortFor(study).parameters;
  for (const lever of levers) {
    if (remedies.some(({ path }) => path === lever.path)) continue;
    const isChoice = /^(mission|wind|fixed)\./.test(lever.path);
    const found = isChoice || parameters > 0 ? confirmedEdge(outcome, study, lever, solved) : undefined;
    if (!found) continue;
    if (!isChoice) parameters--;
    const { setting, mass, span } = found;
    const plausible = isPlausible(found)
      ? undefined
      : confirmedEdge(
          outcome,
          changedStudy(study, { constraints: [...study.constraints, ...PLAUSIBLE_LIMITS] }),
          { ...lever, from: setting },
          solved,
        );
    remedies.push({
      path: lever.path,
      ...boundOf(study, lever, setting),
      setting: settingOf(lever, setting),
      mass,
      span,
      ...(plausible && { plausibleSetting: settingOf(lever, plausible.setting) }),
    });
  }
  return remedies;
}

/** What dropping each of the user's own constraints in a conflict would give, in sentences. */
export function withoutConstraints(study: Study, conflict: readonly string[]): string[] {
  const own = study.constraints.filter((text) => conflict.includes(text));
  return own.slice(0, MOST_DROPPED).flatMap((text) => {
    const constraints = study.constraints.filter((other) => other !== text);
    const { status, candidate } = sizeForFigures(changedStudy(study, { constraints }), true);
    if (status !== "optimal" || !candidate) return [];
    const [mass, span] = ["aircraft.mass", "wing.span"].map((name) => formatNumber(candidate.value(name), 3));
    return `Without the constraint ${quote(text)} there is an aircraft of ${mass} kg, with a span of ${span} m.`;
  });
}

function boundOf({ region }: Study, lever: Lever, setting: number): Pick<Remedy, "value" | "bound"> {
  if (lever.path !== "mission.date")
    return { value: setting * lever.scale, bound: lever.to > lever.from ? "at least" : "at most" };
  const [start, end] = (lever.narrowed?.(setting) ?? []).map(readDay);
  return end === wrapDay(region?.days[1] ?? NaN)
    ? { value: start, bound: "at least" }
    : { value: end, bound: "at most" };
}

function confirmedEdge(
  outcome: Outcome,
  study: Study,
  lever: Lever,
  solved: Set<Layout>,
): { setting: number; mass: number; span: number } | undefined {
  const { path, to } = lever;
  const { confirmations, margin } = effortFor(study);
  const studyAt = (setting: number): Study => changedStudy(study, { [path]: settingOf(lever, setting) });
  let sites = outcome.task.environments.map(({ site }) => site);
  /** The places of the last design found. Near the edge few others will do. */
  let start: readonly FlightPlace[] | undefined;
  const isFeasible = (setting: number): boolean => {
    const changed = studyAt(setting);
    const moved = sites.map((site) => site && movedInto(changed, site));
    const distinct = [...new Map(moved.map((site) => [site && siteKey(site), site])).values()];
    const environments = distinct.map((site) => new Environment(changed, site));
    const { trial } = findAny(
      { study: changed, environments, variant: {} },
      { start: start?.length === distinct.length ? start : undefined, hasty: true },
      solved,
    );
    if (trial.status !== "optimal") return false;
    start = trial.places;
    return trial.logObjective <= 0;
  };

  try {
    for (let { from } = lever, attempt = 0; attempt < confirmations && isFeasible(to); attempt++) {
      const setting = bisect(from, lever, margin, isFeasible);
      // The search knows only some sites and the convex constraints, so the whole sizing has the last word.
      const { status, candidate, task } = sizeForFigures(studyAt(setting), true);
      if (status === "optimal" && candidate)
        return { setting, mass: candidate.value("aircraft.mass"), span: candidate.value("wing.span") };
      // With no new site to explain the failure, the edge itself was too near to solve at.
      const isNew = task.environments.some(
        ({ site }) => !sites.some((known) => known?.latitude === site?.latitude && known?.day === site?.day),
      );
      sites = task.environments.map(({ site }) => site);
      start = undefined;
      from = setting + (isNew ? 0 : (to - setting) * 0.005 * 3 ** attempt);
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

/**
 * The number of three significant digits nearest to `from` at which `holds`, which it does at the lever's end.
 * With a `margin`, one that is further by about that share of the change, or of a third of itself if that is less.
 */
function bisect(from: number, lever: Lever, margin: number, holds: (value: number) => boolean): number {
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const room = (value: number): number =>
    margin * Math.min(Math.abs(value - lever.from), Math.abs(value) / 3);
  let [bad, good] = [from, lever.to];
  for (let step = 0; step < 16 && Math.abs(good - bad) > room(good) / 2; step++) {
    const middle = rounded((bad + good) / 2);
    if ((middle - bad) * (good - middle) <= 0) break;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  const further = rounded(good + Math.sign(lever.to - lever.from) * room(good));
  return margin > 0 && (further - good) * (lever.to - further) > 0 ? further : Number(good.toPrecision(10));
}
