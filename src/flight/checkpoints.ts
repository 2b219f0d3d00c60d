import { airframeOf } from "../aircraft/as-built.js";
import { isInside, siteKey } from "../environment/region.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { readDay, type Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import type { Flight } from "./fly.js";
import { LevelFlight } from "./level-flight.js";
import { Operation } from "./operation.js";
import { ALTITUDE_STEPS, SitePlanner } from "./planning/site-planner.js";

/** A site of a mission, and the altitudes from which to look for its best. */
export interface Checkpoint {
  readonly site?: Site;
  readonly altitudes: readonly number[];
}

/** Another valley of the wind may come first for other parameters, if it is within this factor of the best. */
const RUNNER_UP = 1.15;

/** Where a mission is hardest for an aircraft: the sites that it was sized for, and those of its least margins. */
export function checkpointsOf({ operation, flown, hardest }: Flight): Checkpoint[] {
  const [{ aircraft }, { region }] = [operation.airframe, operation.study];
  const hard = [
    hardest.site,
    ...aircraft.plan,
    ...Object.values(flown.margins).map(({ latitude, date }) => ({
      latitude: latitude ?? undefined,
      day: date === null ? undefined : readDay(date),
    })),
  ].flatMap(({ latitude = NaN, day = NaN }: Partial<Site> = {}) =>
    region && isInside(region, { latitude, day }) ? { latitude, day } : [],
  );
  const sites =
    hard.length > 0 ? [...new Map(hard.map((site) => [siteKey(site), site])).values()] : [hardest.site];
  return sites.map((site) => {
    const search = new SitePlanner(operation, site);
    const [low, high] = search.range;
    const heights = evenlySpaced(low, high, Math.ceil((high - low) / ALTITUDE_STEPS.descent) + 1);
    const flownAt = search.bestNight(false).altitude;
    const uses = heights.map((altitude) => search.cheapestAt(altitude).use);
    const least = Math.min(...uses);
    const valleys = heights.filter(
      (_, at) => uses[at] <= RUNNER_UP * least && !(uses[at - 1] <= uses[at]) && !(uses[at + 1] < uses[at]),
    );
    return {
      site,
      altitudes: [
        flownAt,
        ...valleys.filter((altitude) => Math.abs(altitude - flownAt) > ALTITUDE_STEPS.descent),
      ],
    };
  });
}

/**
 * The most of its energy that an aircraft takes at any checkpoint, under other parameters than `nominal` has. It closes
 * up to 1. The search for each best altitude ends once that is settled.
 */
export function useUnder(nominal: Operation, study: Study, checkpoints: readonly Checkpoint[]): number {
  const flight = new LevelFlight(airframeOf(nominal.airframe.aircraft, study));
  const operation = new Operation(flight, study, nominal.range, nominal.ceiling);
  if (operation.overweight > 0) return 2 + operation.overweight / operation.airframe.value("aircraft.mass");
  let most = 0;
  for (const { site, altitudes } of checkpoints) {
    const search = new SitePlanner(operation, site);
    let least = Infinity;
    for (const altitude of altitudes) if ((least = Math.min(least, search.descend(altitude).use)) <= 1) break;
    if ((most = Math.max(most, least)) > 1) break;
  }
  return most;
}
