import { airframeOf } from "../aircraft/as-built.js";
import { isInside, siteKey } from "../environment/region.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { readDay, type Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { Flight } from "./fly.js";
import { Operation, STEPS } from "./operation.js";
import type { Range } from "../environment/band.js";

/** A site of a mission, and the altitudes from which to look for its best. */
export interface Checkpoint {
  readonly site?: Site;
  readonly altitudes: readonly number[];
}

/** In metres. */
const STEPS_OF_HEIGHT = { scan: 250, finest: 12 };
/** Another valley of the wind may come first for other parameters, if it is within this factor of the best. */
const RIVAL = 1.15;

/** The share of its energy that an aircraft takes at one altitude. Where it cannot fly at all, that is over 2. */
function usesAt(operation: Operation, site: Site | undefined): (altitude: number) => number {
  const windAt = operation.windsAt(site);
  const routine = operation.routineAt(site, windAt);
  return (altitude) =>
    Math.min(
      ...operation.flight
        .cheapest(altitude, windAt(altitude))
        .map((state) =>
          state.grounding.length > 0 ? 2 + state.danger : routine.best(state, STEPS.search).use,
        ),
    );
}

/** Where a mission is hardest for an aircraft: the sites that it was sized for, and those of its least margins. */
export function checkpointsOf({ operation, flown, hardest }: Flight): Checkpoint[] {
  const { aircraft, study } = operation.airframe;
  const { region } = study;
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
    const [low, high] = operation.rangeAt(site);
    const useAt = usesAt(operation, site);
    const heights = evenlySpaced(low, high, Math.ceil((high - low) / STEPS_OF_HEIGHT.scan) + 1);
    const flownAt = operation.station(site).state.altitude;
    const uses = heights.map(useAt);
    const least = Math.min(...uses);
    const valleys = heights.filter(
      (_, at) => uses[at] <= RIVAL * least && !(uses[at - 1] <= uses[at]) && !(uses[at + 1] < uses[at]),
    );
    return {
      site,
      altitudes: [
        flownAt,
        ...valleys.filter((altitude) => Math.abs(altitude - flownAt) > STEPS_OF_HEIGHT.scan),
      ],
    };
  });
}

/**
 * The most of its energy that an aircraft takes at any checkpoint, under other parameters than `nominal` has. It closes
 * up to 1. The search for each best altitude ends once that is settled.
 */
export function useUnder(nominal: Operation, study: Study, checkpoints: readonly Checkpoint[]): number {
  const operation = new Operation(
    airframeOf(nominal.airframe.aircraft, study),
    nominal.range,
    nominal.ceiling,
  );
  if (operation.overweight > 0) return 2 + operation.overweight / operation.airframe.value("aircraft.mass");
  let most = 0;
  for (const { site, altitudes } of checkpoints) {
    const [low, high] = operation.rangeAt(site);
    const useAt = usesAt(operation, site);
    let least = Infinity;
    for (const altitude of altitudes)
      if ((least = Math.min(least, descend(useAt, altitude, [low, high]))) <= 1) break;
    if ((most = Math.max(most, least)) > 1) break;
  }
  return most;
}

/** Walks down a valley from an altitude until it closes, or until the valley's own slopes show that it cannot. */
function descend(useAt: (altitude: number) => number, from: number, [low, high]: Range): number {
  let [altitude, use, way] = [from, useAt(from), 1];
  for (let step = STEPS_OF_HEIGHT.scan; use > 1 && step > STEPS_OF_HEIGHT.finest;) {
    let [rise, hasMoved] = [0, false];
    for (const side of [way, -way]) {
      const next = Math.max(low, Math.min(high, altitude + side * step));
      const there = next === altitude ? use : useAt(next);
      if ((hasMoved = there < use)) {
        [altitude, use, way] = [next, there, side];
        break;
      }
      rise = Math.max(rise, there - use);
    }
    if (!hasMoved && use - rise > (use >= 2 ? 2 : 1) && altitude > low && altitude < high) break;
    step *= hasMoved ? 1.5 : 0.5;
  }
  return use;
}
