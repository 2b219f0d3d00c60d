import { ROWS } from "../../../models/row-names.js";
import type { Aircraft } from "../../aircraft/aircraft.js";
import { airframeOf, studyAsSized } from "../../aircraft/as-built.js";
import { isInside, siteKey } from "../../environment/region.js";
import { evenlySpaced } from "../../fitting/interpolation.js";
import { Flight } from "../flown.js";
import { LevelFlight } from "../../flight/level-flight.js";
import { Operation } from "../../flight/operation.js";
import { ALTITUDE_STEPS, SitePlanner } from "../../flight/planning/site-planner.js";
import { shortestOf } from "../../flight/verdict.js";
import { readDay, type Site } from "../../study/site.js";
import type { Study } from "../../study/study.js";
import { shiftedStudy, type Shifts } from "../../study/uncertainty.js";

/** A site of a mission, and the altitudes from which to look for its best. */
interface Checkpoint {
  readonly site?: Site;
  readonly altitudes: readonly number[];
}

/** Another valley of the wind may come first for other parameters, if it is within this factor of the best. */
const RUNNER_UP = 1.15;

/** Where a mission is hardest for an aircraft: the sites that it was sized for, and those of its least margins. */
function checkpointsOf({ operation, flown, hardest }: Flight): Checkpoint[] {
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

/** One aircraft as built, ready to be weighed in closed form under many sets of parameters. */
export class Trials {
  readonly study: Study;
  private readonly nominal: Operation;
  private readonly checkpoints: readonly Checkpoint[];

  constructor(
    private readonly aircraft: Aircraft,
    study: Study,
  ) {
    this.study = studyAsSized(aircraft, study);
    const flight = new Flight(aircraft, this.study);
    this.nominal = flight.operation;
    this.checkpoints = checkpointsOf(flight);
  }

  use(shifts: Shifts): number {
    return this.weigh(shifts).use;
  }

  /**
   * The most of its energy that it takes at any checkpoint. It closes up to 1, and each search ends once that is settled.
   * Beyond 1, `cause` names the constraint that it violates.
   */
  weigh(shifts: Shifts): { use: number; cause?: () => string } {
    const study = shiftedStudy(this.study, shifts);
    const flight = new LevelFlight(airframeOf(this.aircraft, study));
    const operation = new Operation(flight, study, this.nominal.range, this.nominal.ceiling);
    if (operation.overweight > 0)
      return {
        use: 2 + operation.overweight / operation.airframe.value("aircraft.mass"),
        cause: () => ROWS.ownParts,
      };
    let most = 0;
    for (const { site, altitudes } of this.checkpoints) {
      const search = new SitePlanner(operation, site);
      let best = search.descend(altitudes[0]);
      for (let at = 1; at < altitudes.length && best.use > 1; at++) {
        const other = search.descend(altitudes[at]);
        if (other.use < best.use) best = other;
      }
      const { use, state } = best;
      if (use > 1)
        return {
          use,
          cause: () => shortestOf(study, state, search.plan(state).plan, search.planner.battery),
        };
      most = Math.max(most, use);
    }
    return { use: most };
  }
}
