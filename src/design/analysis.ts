import { Budget, DEFAULT_BUDGET } from "../budget.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import { studyAsSized } from "../aircraft/as-built.js";
import { Environment } from "../environment/environment.js";
import { darkestSite, isSingleSite } from "../environment/region.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { Flight } from "./flown.js";
import { checkFlutter, type FlutterCheck } from "./flutter.js";
import { checkLaunch, type LaunchCheck } from "./launch.js";
import type { SizeResult } from "../results/types.js";
import { pinnedSolver, searchPinned } from "../sizing/pinned.js";
import type { Site } from "../study/site.js";
import { withSettings } from "../study/paths.js";
import { changedStudy, readStudy, studyAtSite, withoutConfidence, type Study } from "../study/study.js";
import type { FitKind } from "../study/types.js";
import { compareStudy, type Comparison } from "./compare.js";
import { opinionsOn, type Opinion } from "./opinions.js";
import { answer, sizeStudy, type Answer } from "./size.js";
import type { Subject } from "./subject.js";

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

/** A mission sized level and cycling. For a band or a season, at the `site` that drives it. */
export interface CyclingGain {
  readonly level: SizeResult;
  readonly cycling: SizeResult;
  readonly site?: Site;
}

/** With a plan, each point is a search of its own. */
const PROFILE_POINTS = { level: 49, planned: 17 };

/** All that a report says about a subject. Beyond the sizing, each part is worked out only when asked for. */
export class DesignAnalysis {
  readonly study: Study;
  /** The one that is held as built, if any is. */
  readonly held?: Aircraft;
  /** Without remedies or a likely range, which take longer. */
  readonly quickResult: SizeResult;
  /** That of the case that drives the design. */
  readonly environment: Environment;
  private readonly answer: Answer;
  private fullResult?: SizeResult;
  private madeFlight?: Flight;
  private madeFlutter?: FlutterCheck;
  private madeComparison?: Comparison;
  private madeLaunch?: LaunchCheck;

  constructor(subject: Subject) {
    const { region } = (this.study = subject.study);
    this.held = subject.aircraft;
    this.answer = answer(subject);
    this.quickResult = this.answer.result(false);
    const driving = this.quickResult.cases.at(0);
    this.environment = new Environment(
      this.study,
      driving ? { latitude: driving.latitude, day: driving.day } : region && darkestSite(region),
    );
  }

  get result(): SizeResult {
    return (this.fullResult ??= this.answer.result(true));
  }

  /** The one that was sized or that closes as built, if there is one. */
  get aircraft(): Aircraft | undefined {
    return this.answer.aircraft;
  }

  /** An aircraft as built is flown even where it does not close, to show by how much. */
  get flight(): Flight | undefined {
    const aircraft = this.answer.aircraft ?? (this.study.sense > 0 ? this.held : undefined);
    return aircraft && (this.madeFlight ??= new Flight(aircraft, studyAsSized(aircraft, this.study)));
  }

  get flutter(): FlutterCheck | undefined {
    return this.flight && (this.madeFlutter ??= checkFlutter(this.flight));
  }

  get launch(): LaunchCheck | undefined {
    return this.flight && (this.madeLaunch ??= checkLaunch(this.flight));
  }

  /** The values of some names in the aircraft, or nothing if there is none or it lacks one of them. */
  values(names: readonly string[]): number[] | undefined {
    const airframe = this.answer.aircraft && this.flight?.operation.airframe;
    const values = airframe && names.map((name) => airframe.value(name));
    return values?.some(Number.isNaN) ? undefined : values;
  }

  spar(): SparStation[] | undefined {
    const count = this.study.choices.stations + 1;
    const names = ["arm", "manoeuvreMoment", "worstGustMoment", "capArea", "depth"];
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
    return (this.madeComparison ??= {
      ...compareStudy(this.drivingStudy(), false),
      ...(this.quickResult.solver.sitesChecked > 1 && { site: this.environment.site }),
    });
  }

  /** Only for a mission that flies level and perpetually, and has room to climb. */
  cyclingGain(): CyclingGain | undefined {
    const { study, environment, quickResult } = this;
    const { model, hasBattery, hasEndurance } = study.choices;
    const isLevel = model === "detailed" && hasBattery && !hasEndurance && !study.mayCycle;
    // Cycling needs names that a user's own components may lack.
    if (!isLevel || this.held || study.extended || environment.ceiling <= environment.range[0])
      return undefined;
    const isWide = study.region !== undefined && !isSingleSite(study.region);
    const atSite = this.drivingStudy();
    return {
      level: isWide || study.confidence !== undefined ? sizeStudy(atSite, false) : quickResult,
      cycling: sizeStudy(changedStudy(atSite, { "mission.cycling": true }), false),
      site: isWide ? environment.site : undefined,
    };
  }

  /** At the site that drives the mission. */
  opinions(): Opinion[] {
    const { environment, study, quickResult } = this;
    if (!environment.site || !study.wind || study.wind.source === "tr-2017-1") return [];
    const altitude = quickResult.design?.altitude ?? environment.likelyAltitude();
    return opinionsOn(this.drivingStudy(), environment.site, altitude, this.answer.aircraft ?? this.held);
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
    const study = this.study.seeksLongest
      ? readStudy(withSettings(this.quickResult.config, { maximize: undefined }), this.study.options)
      : this.study;
    return withoutConfidence(site ? studyAtSite(study, site) : study);
  }
}

function altitudeProfile(study: Study, site: Site | undefined): [number, number][] {
  const environment = new Environment(study, site);
  const budget = new Budget(DEFAULT_BUDGET);
  const { domain, solve } = pinnedSolver({ study, environments: [environment], variant: {} }, budget);
  const [low, high] = environment.range;
  return evenlySpaced(low, high, environment.plan ? PROFILE_POINTS.planned : PROFILE_POINTS.level).map(
    (altitude) => {
      const { status, logObjective } = environment.plan
        ? searchPinned({ domain: domain.holding(0, altitude), solve }, [environment], {
            start: [[altitude]],
            budget: budget.part(0.1),
          }).trial
        : solve(domain.pointsAt([{ position: altitude }]));
      return [altitude, status === "optimal" ? Math.exp(study.sense * logObjective) : NaN];
    },
  );
}
