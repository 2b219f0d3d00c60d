import { isStepped } from "../../models/detailed/endurance.js";
import { wrapDay } from "../../models/physics/calendar.js";
import { laysCells } from "../aircraft/layout/cells.js";
import type { Layout } from "../algebra/formulation.js";
import { OPERATIONS, type Budget } from "../budget.js";
import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { isInside, siteKey } from "../environment/region.js";
import { InputError } from "../errors.js";
import { sizeForFigures, type MissionOutcome } from "../sizing/mission.js";
import { findAny } from "../sizing/optimise.js";
import type { Site } from "../study/site.js";
import { changedStudy, type Study } from "../study/study.js";
import { edgeOf } from "./edge.js";
import { settingOf, type Lever } from "./levers.js";

/** A remedy's own aircraft is shown to three digits, and a flight in steps is slow to size more closely. */
const ROUGH_GAP = 0.01;

/** What the search of one lever leaves for the next: the programs that have been solved, and the sites that matter. */
export interface Known {
  readonly solved: Set<Layout>;
  sites: readonly (Site | undefined)[];
}

/** The setting of a lever nearest to its start at which there is a design, with a `margin` as `edgeOf` takes it. */
export function confirmedEdge(
  study: Study,
  lever: Lever,
  { confirmations, margin }: { readonly confirmations: number; readonly margin: number },
  known: Known,
  budget: Budget,
): { setting: number; outcome: MissionOutcome } | undefined {
  const { path, to } = lever;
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
      const outcome = sizeForFigures(studyAt(setting), {
        budget,
        skipsProof: true,
        ...(study.choices.hasEndurance &&
          isStepped(study.choices) &&
          !laysCells(study) && { start: sites.length === 1 ? start : undefined, gap: ROUGH_GAP }),
      });
      if (outcome.status === "optimal") return { setting, outcome };
      const { task } = outcome;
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
