import type { Layout } from "../algebra/formulation.js";
import { OPERATIONS, type Budget } from "../budget.js";
import { Environment } from "../environment/environment.js";
import type { FlightPlace } from "../environment/plan.js";
import { coarseGrid, fineGrid, siteKey } from "../environment/region.js";
import { firstBelow } from "../proof/search.js";
import type { Region, Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { seasonOf } from "../study/wind-samples.js";
import type { Variant } from "./assembly.js";
import { logValuesOf, type Candidate } from "./candidate.js";
import { FeasiblePoints, type FeasiblePoint } from "./feasible-points.js";
import { pinnedSolver, searchPinned } from "./pinned.js";

/** A site whose limits the design violates by more than this must become a case to size for. */
const TOLERANCE = 2e-4;
/** A larger violation is wanted only to within this share, to rank the sites. */
const ROUGHLY = 0.2;
/** In operations, for one site. It need not be proved to fail, since a case too many does no harm. */
const SITE_BUDGET = 6e6;

/** A site that an airframe fails, and where it comes nearest to flying there. */
export interface Failure {
  readonly environment: Environment;
  readonly place: FlightPlace;
  /** The logarithm of the factor by which it must violate its limits. */
  readonly violation: number;
}

/** An airframe held, and the ways to fly it that have been found. */
interface Airframe {
  readonly design: Candidate;
  readonly variant: Variant;
  readonly points: FeasiblePoints;
  readonly found: FeasiblePoint[];
}

/** Checks an airframe at the sites of a band and a season. */
export class Survey {
  private readonly environments = new Map<string, Environment>();
  /** Where a site flew when it was last a case. */
  private readonly places = new Map<Environment, FlightPlace>();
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

  /** The site that a design fails by most, of the coarse grid or else near the design's own cases. */
  worst(design: Candidate): Failure | undefined {
    const { study, region } = this;
    const cases = design.task.environments;
    cases.forEach((environment, at) => this.places.set(environment, design.places[at]));
    const points = (this.points ??= new FeasiblePoints(study, this.variant, cases[0]));
    const airframe = {
      design,
      points,
      variant: { ...this.variant, held: sharedVariables(design) },
      found: design.places.map((place, at) => points.of(design.logValues, at, place, 0)),
    };
    const checked = new Set(cases);
    const worstOf = (sites: readonly Site[], known?: Failure): Failure | undefined => {
      const fresh = sites.map((site) => this.at(site)).filter((one) => !checked.has(one) && checked.add(one));
      return this.worstOf(airframe, fresh, known);
    };
    const around = (centres: readonly Environment[]): Site[] =>
      centres.flatMap(({ site }) => (site ? fineGrid(region, site) : []));
    const worst = worstOf(coarseGrid(region, seasonOf(study.wind) === "monthly")) ?? worstOf(around(cases));
    // The worst of its neighbours would otherwise take a round of its own.
    return worst && worstOf(around([worst.environment]), worst);
  }

  /** It solves for the site that may be worst by the known flights, which gives one more, until no site may be worse. */
  private worstOf(airframe: Airframe, sites: readonly Environment[], known?: Failure): Failure | undefined {
    const { found, points } = airframe;
    let open = sites.map((environment) => ({ environment, atMost: Infinity, tried: 0, nearest: found[0] }));
    let worst = known;
    for (;;) {
      const most = worst?.violation ?? TOLERANCE;
      for (const site of open) {
        for (; site.tried < found.length && site.atMost > most; site.tried++) {
          this.budget.spend(OPERATIONS.siteCheck);
          const violation = points.violation(found[site.tried], site.environment);
          if (violation <= site.atMost) [site.atMost, site.nearest] = [violation, found[site.tried]];
        }
      }
      open = open.filter(({ atMost }) => atMost > most);
      if (open.length === 0) return worst;
      // A flight at the highest floor is allowed at all the others.
      const next = open.reduce((best, site) =>
        site.atMost > best.atMost ||
        (site.atMost === best.atMost && site.environment.floor > best.environment.floor)
          ? site
          : best,
      );
      open.splice(open.indexOf(next), 1);
      const failure = this.flyAt(airframe, next.environment, next.nearest.place, most);
      if (failure.violation > most) worst = failure;
    }
  }

  /** The least violation at a site, or the first that is `enough`. */
  private flyAt(
    { design, variant, points, found }: Airframe,
    environment: Environment,
    near: FlightPlace,
    enough: number,
  ): Failure {
    const environments = [environment];
    const { trial } = searchPinned(
      pinnedSolver({ study: this.study, environments, variant }, this.budget, "violation", this.solved),
      environments,
      {
        budget: this.budget.atLeast(SITE_BUDGET).part(1, SITE_BUDGET),
        goal: firstBelow(enough, (least) => least - Math.max(TOLERANCE / 2, Math.min(0.1, ROUGHLY * least))),
        isNear: true,
        start: [this.places.get(environment) ?? near],
      },
    );
    const [place] = trial.places;
    if (trial.status !== "optimal") return { environment, place, violation: Infinity };
    const logValues = new Map([...design.logValues, ...logValuesOf(trial.layout, trial.solution)]);
    found.push(points.of(logValues, 0, place, trial.logObjective));
    return { environment, place, violation: trial.logObjective };
  }
}

/** The variables that all of a design's cases share. */
export function sharedVariables({ task, logValues }: Candidate): Record<string, number> {
  const { variables } = task.study.model.symbols;
  const shared: Record<string, number> = {};
  for (const [index, log] of logValues) {
    const variable = variables.get(index);
    if (variable && variable.flightCase < 0) shared[variable.name] = Math.exp(log);
  }
  return shared;
}
