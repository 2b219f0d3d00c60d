import { writeQuantity } from "../../algebra/quantity.js";
import { InputError } from "../../errors.js";
import { changedStudy, type Study } from "../config/study.js";
import { Environment } from "../environment/environment.js";
import { sizeMission } from "../sizing/mission.js";
import { prove, type Outcome } from "../sizing/optimise.js";
import type { Lever } from "./levers.js";
import type { Remedy } from "./types.js";
import { isPlausible, PLAUSIBLE } from "./warnings.js";

const MOST_REMEDIES = 6;
const MOST_CONFIRMATIONS = 6;
const PLAUSIBLE_LIMITS = [`wing.span <= ${PLAUSIBLE.span} m`, `aircraft.mass <= ${PLAUSIBLE.mass} kg`];

/** For each lever, the least change that makes the mission feasible, rounded outwards and confirmed by sizing. */
export function findRemedies(outcome: Outcome, levers: readonly Lever[]): Remedy[] {
  const { study } = outcome.task;
  const remedies: Remedy[] = [];
  let parameters = 0;
  for (const lever of levers) {
    const ofSite = /^(mission|wind)\./.test(lever.path);
    const found = ofSite || parameters < MOST_REMEDIES ? confirmedEdge(outcome, study, lever) : undefined;
    if (!found) continue;
    if (!ofSite) parameters++;
    const { setting, mass, span } = found;
    const plausible = isPlausible(found)
      ? undefined
      : confirmedEdge(
          outcome,
          changedStudy(study, { constraints: [...study.constraints, ...PLAUSIBLE_LIMITS] }),
          { ...lever, from: setting },
        );
    remedies.push({
      path: lever.path,
      value: setting * lever.scale,
      bound: lever.to > lever.from ? "at least" : "at most",
      setting: writeQuantity(setting, lever.unit),
      mass,
      span,
      ...(plausible && { plausibleSetting: writeQuantity(plausible.setting, lever.unit) }),
    });
  }
  return remedies;
}

function confirmedEdge(
  outcome: Outcome,
  study: Study,
  lever: Lever,
): { setting: number; mass: number; span: number } | undefined {
  const { path, unit, to } = lever;
  const studyAt = (setting: number): Study => changedStudy(study, { [path]: writeQuantity(setting, unit) });
  let sites = outcome.task.environments.map(({ site }) => site);
  /** The altitudes of the last design found. Near the edge few others will do. */
  let start: number[] | undefined;
  const isFeasible = (setting: number): boolean => {
    const changed = studyAt(setting);
    const environments = sites.map(
      (site) =>
        new Environment(changed, site && path === "mission.latitude" ? { ...site, latitude: setting } : site),
    );
    const { trial } = prove(
      { study: changed, environments, variant: {} },
      { start, firstDesign: true, hasty: true },
    );
    if (trial.status === "optimal") start = trial.spots.map(({ altitude }) => altitude);
    return trial.status === "optimal";
  };

  try {
    for (let { from } = lever, attempt = 0; attempt < MOST_CONFIRMATIONS && isFeasible(to); attempt++) {
      const setting = bisect(from, to, isFeasible);
      // The search knows only some sites and the convex constraints, so the whole sizing has the last word.
      const { status, candidate, task } = sizeMission(studyAt(setting), {}, true);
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

/** The number of three significant digits nearest to `from` at which `holds`, which it does at `to`. */
function bisect(from: number, to: number, holds: (value: number) => boolean): number {
  let [bad, good] = [from, to];
  for (let step = 0; step < 16; step++) {
    const middle = Number(((bad + good) / 2).toPrecision(3));
    if ((middle - bad) * (good - middle) <= 0) break;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return Number(good.toPrecision(10));
}
