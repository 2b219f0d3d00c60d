import { evenlySpaced } from "../fitting/interpolation.js";
import { compareStudy, type Comparison } from "./compare.js";
import type { Site } from "./config/site.js";
import { changedStudy, studyAtSite, type Study } from "./config/study.js";
import type { FitKind } from "./config/types.js";
import { Environment } from "./environment/environment.js";
import { fly, type Flown } from "./evaluate/evaluate.js";
import { pinnedSolver } from "./proof/pinned.js";
import { spotAt } from "./proof/stretch.js";
import { caseOrder } from "./result/figures.js";
import type { SizeResult } from "./result/types.js";
import { resultOf } from "./size.js";
import { Assembly } from "./sizing/assembly.js";
import { sizeMission, type MissionOutcome } from "./sizing/mission.js";

/** The spar at one station, in SI. */
export interface SparStation {
  readonly distance: number;
  readonly manoeuvreMoment: number;
  readonly gustMoment: number;
  readonly capStress: number;
}

/** The best objective at each altitude, under one kind of wind fit. NaN marks a gap. */
export interface AltitudeProfile {
  readonly fit: FitKind;
  readonly points: readonly (readonly [number, number])[];
}

const PROFILE_POINTS = 49;

/** All that a report says about a study. Beyond the sizing, each part is worked out only when asked for. */
export class Dossier {
  private readonly outcome: MissionOutcome;
  private readonly began = performance.now();
  /** Without remedies, which take longer. */
  readonly quickResult: SizeResult;
  private fullResult?: SizeResult;
  private readonly flightCase: number;

  constructor(readonly study: Study) {
    const { candidate, status } = (this.outcome = sizeMission(study));
    this.flightCase = candidate && status === "optimal" ? caseOrder(candidate)[0] : 0;
    this.quickResult = resultOf(this.outcome, this.began, false);
  }

  get result(): SizeResult {
    if (this.quickResult.status !== "infeasible") return this.quickResult;
    // Remedies are read from the model's numbers just after a solve.
    return (this.fullResult ??= resultOf(sizeMission(this.study), performance.now(), true));
  }

  /** That of the case that drives the design. */
  get environment(): Environment {
    return this.outcome.task.environments[this.flightCase];
  }

  /** The values of some names in the design, or nothing if there is no design or it lacks one of them. */
  values(names: readonly string[]): number[] | undefined {
    const { candidate, status } = this.outcome;
    if (!candidate || status !== "optimal") return undefined;
    if (!names.every((name) => candidate.assembly.model.symbols.knows(name.replace(/\[.*/, ""))))
      return undefined;
    candidate.activate();
    return names.map((name) => candidate.value(name, this.flightCase));
  }

  flown(withCalendar: boolean): Flown | undefined {
    const { candidate, status } = this.outcome;
    return candidate && status === "optimal" ? fly(candidate, withCalendar) : undefined;
  }

  spar(): SparStation[] | undefined {
    const count = this.study.choices.stations + 1;
    const names = ["arm", "manoeuvreMoment", "gustMoment", "capArea", "depth"];
    const values = this.values(
      Array.from({ length: count }, (_, station) =>
        names.map((name) => `structure.${name}[${station}]`),
      ).flat(),
    );
    if (!values) return undefined;
    return Array.from({ length: count }, (_, station) => {
      const [arm, manoeuvreMoment, gustMoment, capArea, depth] = values.slice(station * names.length);
      return {
        distance: values[0] - arm,
        manoeuvreMoment,
        gustMoment,
        capStress: Math.max(manoeuvreMoment, gustMoment) / (capArea * depth),
      };
    });
  }

  comparison(): Comparison {
    return {
      ...compareStudy(this.drivingStudy(), false),
      ...(this.outcome.sitesChecked > 1 && { site: this.environment.site }),
    };
  }

  altitudeProfiles(): AltitudeProfile[] {
    const atSite = this.drivingStudy();
    const fits: FitKind[] = !atSite.wind
      ? ["data"]
      : [atSite.wind.fit === "published" ? "published" : "gp", "sp", "data"];
    return fits.map((fit) => ({
      fit,
      points: altitudeProfile(changedStudy(atSite, { "wind.fit": fit }), this.environment.site),
    }));
  }

  private drivingStudy(): Study {
    const { site } = this.environment;
    return site ? studyAtSite(this.study, site) : this.study;
  }
}

function altitudeProfile(study: Study, site: Site | undefined): [number, number][] {
  const environment = new Environment(study, site);
  const assembly = Assembly.of(study);
  assembly.setParameters(study);
  const program = assembly.pinned(study, 1, {});
  const solve = pinnedSolver(assembly, program, [environment]);
  const [low, high] = environment.range;
  return evenlySpaced(low, high, PROFILE_POINTS).map((altitude) => {
    const band = environment.bands.find(({ range }) => altitude <= range[1]) ?? environment.bands[0];
    const { status, logObjective } = solve([spotAt(band, program.paths, altitude)]);
    return [altitude, status === "optimal" ? Math.exp(logObjective) : NaN];
  });
}
