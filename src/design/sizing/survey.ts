import type { Region, Site } from "../config/site.js";
import type { Study } from "../config/study.js";
import { Environment } from "../environment/environment.js";
import { searchPinned } from "../proof/pinned.js";
import type { Candidate } from "./candidate.js";
import { coarseGrid, fineGrid } from "./region.js";

/** A site whose limits the design overshoots by more than this must become a case to size for. */
const OVERSHOOT = 2e-4;

/** Checks an airframe at the sites of a band and a season. */
export class Survey {
  private readonly environments = new Map<string, Environment>();
  /** The best altitude found so far at each site, where the next check begins. */
  private readonly altitudes = new Map<Environment, number>();
  /** Sites that some earlier design failed. They are checked first. */
  private readonly hard = new Set<Environment>();
  private holding?: Candidate;

  constructor(
    private readonly study: Study,
    private readonly region: Region,
  ) {}

  get size(): number {
    return this.environments.size;
  }

  at(site: Site): Environment {
    const key = `${site.latitude.toFixed(6)} ${site.day}`;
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
      (): Environment[] => coarseGrid(this.region).map((site) => this.at(site)),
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
  bestAltitude(candidate: Candidate, environment: Environment): number {
    this.overshoot(candidate, environment, -Infinity);
    return this.altitudes.get(environment) ?? environment.likelyAltitude();
  }

  /** The logarithm of the factor by which the limits are broken; once below `goodEnough` it is not made exact. */
  private overshoot(candidate: Candidate, environment: Environment, goodEnough: number): number {
    const { assembly, logValues } = candidate;
    if (this.holding !== candidate) {
      for (const [index, { name, flightCase }] of assembly.model.symbols.variables) {
        if (flightCase < 0) assembly.formula(`held.${name}`).set(Math.exp(logValues.get(index) ?? 0));
      }
      this.holding = candidate;
    }
    const known = this.altitudes.get(environment);
    const { trial } = searchPinned(assembly, assembly.overshoot(this.study), [environment], {
      goodEnough,
      start: known === undefined ? undefined : [known],
    });
    if (trial.status !== "optimal") return Infinity;
    this.altitudes.set(environment, trial.spots[0].altitude);
    return trial.logObjective;
  }
}
