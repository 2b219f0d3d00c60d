import { firstBelow } from "../proof/search.js";
import type { Layout } from "../algebra/formulation.js";
import { OPERATIONS, type Budget } from "../budget.js";
import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { coarseGrid, fineGrid, siteKey } from "../environment/region.js";
import type { Region, Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { seasonOf } from "../study/wind-samples.js";
import type { Variant } from "./assembly.js";
import { logValuesOf } from "./candidate.js";
import { pinnedSolver, searchPinned } from "./pinned.js";
import { sharedVariables, type Sketch } from "./sketch.js";
import { FeasiblePoints, type FeasiblePoint } from "./feasible-points.js";

/** A site whose limits the design overshoots by more than this must become a case to size for. */
const OVERSHOOT = 2e-4;

/** A site that may be worse than the worst so far by no more than this factor is left for a later round. */
const NEARLY = 1.2;

/** In operations, for one site. It need not be proved to fail, since a case too many does no harm. */
const SITE_BUDGET = 6e6;

/** An airframe held, and the ways to fly it that have been found. */
interface Checked {
  readonly variant: Variant;
  readonly points: FeasiblePoints;
  readonly found: FeasiblePoint[];
}

interface Failure {
  readonly environment: Environment;
  readonly overshoot: number;
}

/** Checks an airframe at the sites of a band and a season. */
export class Survey {
  private readonly environments = new Map<string, Environment>();
  private readonly places = new Map<Environment, FlightPlace>();
  /** Where a site flew when it was last a case. */
  private readonly sizedPlaces = new Map<Environment, FlightPlace>();
  /** Sites that some earlier design failed. They are checked first. */
  private readonly hard = new Set<Environment>();
  private readonly airframes = new WeakMap<Sketch, Checked>();
  private readonly solved = new Set<Layout>();
  private points?: FeasiblePoints;

  constructor(
    private readonly study: Study,
    private readonly region: Region,
    private readonly variant: Variant,
    private readonly budget: Budget,
  ) {}

  get size(): number {
    return this.environments.size;
  }

  at(site: Site): Environment {
    const key = siteKey(site);
    const known = this.environments.get(key);
    if (known) return known;
    const environment = new Environment(this.study, site);
    this.budget.spend(OPERATIONS.site);
    this.environments.set(key, environment);
    return environment;
  }

  /** The site that the design fails by most, of the coarse grid or else near the design's own cases. */
  worst(design: Sketch): Environment | undefined {
    const cases = design.task.environments;
    const checked = new Set(cases);
    const hard = [...this.hard];
    cases.forEach((environment, at) => {
      this.hard.add(environment);
      this.sizedPlaces.set(environment, design.places[at]);
    });
    const around = (centres: readonly Environment[]): Environment[] =>
      centres.flatMap(({ site }) => (site ? fineGrid(this.region, site) : [])).map((site) => this.at(site));
    const groups = [
      (): Environment[] => hard,
      (): Environment[] =>
        coarseGrid(this.region, seasonOf(this.study.wind) === "monthly").map((site) => this.at(site)),
      (): Environment[] => around(cases),
    ];
    for (const group of groups) {
      const sites = group().filter((environment) => !checked.has(environment));
      for (const environment of sites) checked.add(environment);
      const worst = this.worstOf(design, sites);
      if (!worst) continue;
      // The worst of its neighbours would otherwise take a round of its own.
      const near = around([worst.environment]).filter((environment) => !checked.has(environment));
      return (this.worstOf(design, near, worst) ?? worst).environment;
    }
    return undefined;
  }

  /** It solves for the site that may be worst by the known flights, which gives one more, until no site may be worse. */
  private worstOf(design: Sketch, sites: readonly Environment[], known?: Failure): Failure | undefined {
    const { found, points } = this.airframe(design);
    let open = Array.from(new Set(sites), (environment) => ({ environment, atMost: Infinity, tried: 0 }));
    let worst = known;
    while (open.length > 0) {
      const most = worst?.overshoot ?? OVERSHOOT;
      const enough = worst === known ? most : NEARLY * most;
      open = open.filter((site) => {
        for (; site.tried < found.length && site.atMost > enough; site.tried++) {
          this.budget.spend(OPERATIONS.siteCheck);
          site.atMost = Math.min(site.atMost, points.overshoot(found[site.tried], site.environment));
        }
        if (site.atMost <= OVERSHOOT) this.hard.delete(site.environment);
        else if (site.atMost <= enough) this.hard.add(site.environment);
        return site.atMost > enough;
      });
      if (open.length === 0) break;
      // A flight at the highest floor is allowed at all the others.
      const next = open.reduce((best, site) =>
        site.atMost > best.atMost ||
        (site.atMost === best.atMost && site.environment.floor > best.environment.floor)
          ? site
          : best,
      );
      open.splice(open.indexOf(next), 1);
      const overshoot = this.overshoot(design, next.environment, most);
      if (overshoot > OVERSHOOT) this.hard.add(next.environment);
      else this.hard.delete(next.environment);
      if (overshoot > most) worst = { environment: next.environment, overshoot };
    }
    return worst;
  }

  private airframe(design: Sketch): Checked {
    let checked = this.airframes.get(design);
    if (checked) return checked;
    const { environments } = design.task;
    const points = (this.points ??= new FeasiblePoints(this.study, this.variant, environments[0]));
    checked = {
      variant: { ...this.variant, held: sharedVariables(design) },
      points,
      found: design.places.map((place, at) => points.of(design.logValues, at, place, 0)),
    };
    this.airframes.set(design, checked);
    return checked;
  }

  /** Where this airframe comes nearest to meeting the site's limits, or has most to spare. */
  bestPlace(design: Sketch, environment: Environment): FlightPlace {
    this.overshoot(design, environment, -Infinity);
    return this.placeAt(environment);
  }

  /** Where the last airframe that was solved for at a site flew. */
  placeAt(environment: Environment): FlightPlace {
    return this.places.get(environment) ?? environment.likelyPlace();
  }

  /** The logarithm of the factor by which the limits are broken; once below `goodEnough` it is not made exact. */
  private overshoot(design: Sketch, environment: Environment, goodEnough: number): number {
    const { variant, found, points } = this.airframe(design);
    const environments = [environment];
    // A site that was never a case begins with the known flight that comes nearest to meeting it.
    const overshoots = found.map((point) => points.overshoot(point, environment));
    const nearest = found[overshoots.lastIndexOf(Math.min(...overshoots))].place;
    const goal = firstBelow(
      goodEnough,
      (least) => least - Math.max(OVERSHOOT / 2, Math.min(0.1, (NEARLY - 1) * least)),
    );
    const { trial } = searchPinned(
      pinnedSolver({ study: this.study, environments, variant }, this.budget, "overshoot", this.solved),
      environments,
      {
        budget: this.budget.atLeast(SITE_BUDGET).part(1, SITE_BUDGET),
        goal,
        isNear: true,
        start: [this.sizedPlaces.get(environment) ?? nearest],
      },
    );
    if (trial.status !== "optimal") return Infinity;
    this.places.set(environment, trial.places[0]);
    const logValues = new Map([...design.logValues, ...logValuesOf(trial.layout, trial.solution)]);
    found.push(points.of(logValues, 0, trial.places[0], trial.logObjective));
    return trial.logObjective;
  }
}
