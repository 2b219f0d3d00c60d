import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { coarseGrid, fineGrid, siteKey } from "../environment/region.js";
import type { Region, Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { seasonOf } from "../study/wind-samples.js";
import type { Variant } from "./assembly.js";
import type { Candidate } from "./candidate.js";
import { pinnedSolver, searchPinned } from "./pinned.js";

/** A site whose limits the design overshoots by more than this must become a case to size for. */
const OVERSHOOT = 2e-4;

/** Checks an airframe at the sites of a band and a season. */
export class Survey {
  private readonly environments = new Map<string, Environment>();
  /** The best place found so far at each site, where the next check begins. */
  private readonly places = new Map<Environment, FlightPlace>();
  /** Sites that some earlier design failed. They are checked first. */
  private readonly hard = new Set<Environment>();
  private readonly airframes = new WeakMap<Candidate, Variant>();

  constructor(
    private readonly study: Study,
    private readonly region: Region,
    private readonly variant: Variant,
  ) {}

  get size(): number {
    return this.environments.size;
  }

  at(site: Site): Environment {
    const key = siteKey(site);
    let environment = this.environments.get(key);
    if (!environment) this.environments.set(key, (environment = new Environment(this.study, site)));
    return environment;
  }

  /** The site that the design fails by most, of the coarse grid or else near the design's own cases. */
  worst(candidate: Candidate): Environment | undefined {
    const cases = candidate.task.environments;
    const checked = new Set(cases);
    const groups = [
      (): Environment[] => [...this.hard],
      (): Environment[] =>
        coarseGrid(this.region, seasonOf(this.study.wind) === "monthly").map((site) => this.at(site)),
      (): Environment[] =>
        cases.flatMap(({ site }) => (site ? fineGrid(this.region, site) : [])).map((site) => this.at(site)),
    ];
    for (const group of groups) {
      let worst: Environment | undefined;
      let most = OVERSHOOT;
      for (const environment of group()) {
        if (checked.has(environment)) continue;
        checked.add(environment);
        const overshoot = this.overshoot(candidate, environment, most);
        if (overshoot > OVERSHOOT) this.hard.add(environment);
        else this.hard.delete(environment);
        if (overshoot > most) [worst, most] = [environment, overshoot];
      }
      if (worst) return worst;
    }
    return undefined;
  }

  /** Where this airframe comes nearest to meeting the site's limits, or has most to spare. */
  bestPlace(candidate: Candidate, environment: Environment): FlightPlace {
    this.overshoot(candidate, environment, -Infinity);
    return this.places.get(environment) ?? environment.likelyPlace();
  }

  /** The logarithm of the factor by which the limits are broken; once below `goodEnough` it is not made exact. */
  private overshoot(candidate: Candidate, environment: Environment, goodEnough: number): number {
    let variant = this.airframes.get(candidate);
    if (!variant)
      this.airframes.set(candidate, (variant = { ...this.variant, held: candidate.variables(-1) }));
    const environments = [environment];
    const known = this.places.get(environment);
    const { trial } = searchPinned(
      pinnedSolver({ study: this.study, environments, variant }, "overshoot"),
      environments,
      {
        goodEnough,
        start: known === undefined ? undefined : [known],
      },
    );
    if (trial.status !== "optimal") return Infinity;
    this.places.set(environment, trial.places[0]);
    return trial.logObjective;
  }
}
