import { LEAST_HEIGHT } from "../../models/detailed/ground.js";
import { USUAL_MOMENT } from "../../models/detailed/torsion.js";
import { airAt, type Layer } from "../../models/physics/standard-atmosphere.js";
import { faultAt } from "../errors.js";
import { guardOf } from "../fitting/guarded-polar.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import type { PolarFit } from "../fitting/polar-fit.js";
import { rangeOf } from "../fitting/wind-fit.js";
import { formatKilometres, formatNumber } from "../format.js";
import { siteName, type Site } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";
import { windFactor } from "../study/wind-settings.js";
import { airBands, layersOf } from "./air.js";
import { overlay, steadyCurve, type Band, type Inputs, type Range } from "./band.js";
import { CyclingPlan } from "./cycling-plan.js";
import { EndingPlan } from "./ending-plan.js";
import type { FlightPlace, FlightPlan } from "./plan.js";
import { siteWind, type SiteWind } from "./site-wind.js";
import { SiteSun } from "./sun.js";
import { tropopauseAt } from "./tropopause.js";
import { scaledBand } from "./wind-curves.js";
import { designWindCurve, windProfile } from "./wind.js";

/** Altitude is a positive variable, so sea level is taken as this. */
const LOWEST = 1;
/** A typical aircraft of each model: the figures with which a search takes fewest solves. */
const TYPICAL = {
  simple: { points: 13, speed: 7, induced: 1 },
  detailed: { points: 31, speed: 9, induced: 2 },
};
/** Fixing one of these fixes the altitude. */
export const ALTITUDE_FIXERS = ["flight.altitude", "atmosphere.density", "atmosphere.pressure"] as const;

/** The air, wind and sun of one flight case, as functions of altitude. */
export class Environment {
  readonly layers: readonly Layer[];
  /** As its source gives it, before `wind.factor`. */
  readonly wind?: SiteWind;
  readonly sun?: SiteSun;
  /** The altitudes that the mission allows and the data covers. */
  readonly range: Range;
  /** The highest of them, even where the night's altitude is fixed. */
  readonly ceiling: number;
  /** The lowest altitude that the mission allows here. */
  readonly floor: number;
  /** The entry of `fixed` that sets the altitude, if one does. */
  readonly fixedBy?: string;
  readonly warnings: string[] = [];
  private madeBands?: Band[];
  private madeInputs?: Inputs;
  private madePlan?: FlightPlan;

  constructor(
    private readonly study: Study,
    readonly site: Site | undefined,
    only?: Range,
  ) {
    this.layers = layersOf(study);
    this.floor = floorAt(study, site);
    const allowed: Range = [
      Math.max(LOWEST, this.floor),
      Math.max(LOWEST, parameter(study, "mission.altitude.max")),
    ];
    if (site && allowed[0] > allowed[1])
      throw faultAt(
        ["mission", "altitude"],
        `At ${siteName(site)} the tropopause is at ${formatNumber(this.floor / 1000, 3)} km, above max. Raise max.`,
      );
    this.wind = study.wind && siteWind(study.wind, site, allowed);
    this.sun = site && new SiteSun(study, site, this.layers);
    this.range = this.clip(
      allowed,
      [LOWEST, this.layers[this.layers.length - 1].top],
      "atmosphere",
      "Lower the mission.",
    );
    if (this.wind) {
      const [what, cure] = study.wind?.fitRange
        ? ["wind's fitRange", "Widen it"]
        : ["wind data", "Use data that reaches them"];
      this.range = this.clip(
        this.range,
        this.wind.range,
        what,
        `${cure}, or change the mission's altitudes.`,
      );
    }
    this.ceiling = this.range[1];
    this.fixedBy = ALTITUDE_FIXERS.find((path) => study.fixed.has(path));
    if (this.fixedBy) this.range = this.fixAltitude(this.fixedBy);
    if (only) this.range = only;
  }

  /** The same, with only the night's altitudes that are on one side of a border. */
  sideOf(border: number, altitude: number): Environment {
    const [low, high] = this.range;
    return new Environment(this.study, this.site, altitude < border ? [low, border] : [border, high]);
  }

  get bands(): readonly Band[] {
    const { study, range, wind, sun } = this;
    return (this.madeBands ??= overlay(range, [
      airBands(this.layers),
      ...(sun ? [sun.bands(range)] : []),
      ...(study.model.symbols.knows("profile.height")
        ? [[heightBand(parameter(study, "mission.launchAltitude"))]]
        : []),
      ...(wind && study.wind
        ? [wind.bands(study.wind.fit).map((band) => scaledBand(band, windFactor(study)))]
        : []),
    ]));
  }

  /** The design wind, unfitted. */
  windSpeed(altitude: number): number {
    return windFactor(this.study) * (this.wind?.speedAt(altitude) ?? 0);
  }

  /** The logarithm of the fitted design wind, without making every band. */
  logFittedWind(altitude: number): number {
    const { wind, study } = this;
    return Math.log(windFactor(study)) + (wind?.logSpeedAt(study.wind?.fit ?? "gp", altitude) ?? NaN);
  }

  /** The inputs that hold at every altitude. */
  get inputs(): Inputs {
    const { sun, study } = this;
    return (this.madeInputs ??= { ...sun?.inputs, ...(study.polar && polarInputs(study.polar)) });
  }

  /** What there is to choose beside the altitude, if anything. */
  get plan(): FlightPlan | undefined {
    return (this.madePlan ??= this.planUnder(this.study, this.site, this.sun));
  }

  /** The same plan, under the sun and wind of another study and site. */
  planUnder(study: Study, site: Site | undefined, sun: SiteSun | undefined): FlightPlan | undefined {
    const { flight } = study.choices;
    if (!sun || flight === "level") return undefined;
    if (flight === "ending") return new EndingPlan(study, sun, this.layers);
    return new CyclingPlan(
      [this.range[0], this.ceiling],
      sun.night,
      this.layers,
      designWindCurve(study, site),
      this.wind?.profile.altitudes ?? [],
    );
  }

  /** The lowest altitude of any site of the mission: the data's own, where each has its tropopause as its floor. */
  get lowest(): number {
    const { study, site, range } = this;
    if (!study.aboveTropopause || !study.wind) return study.aboveTropopause ? LOWEST : range[0];
    const covered = Math.max(rangeOf(windProfile(study.wind, site))[0], study.wind.fitRange?.[0] ?? LOWEST);
    return Math.min(range[0], covered);
  }

  /** Where a search begins. */
  likelyPlace(altitude = this.likelyAltitude()): FlightPlace {
    return this.plan?.likely(altitude) ?? [altitude];
  }

  /** Where a typical solar aircraft would need least power. It only tells the search where to begin. */
  likelyAltitude(): number {
    const { points, speed: atUnitDensity, induced } = TYPICAL[this.study.choices.model];
    const powers = evenlySpaced(...this.range, points).map((altitude) => {
      const { density } = airAt(this.layers, altitude);
      const loiter = atUnitDensity / Math.sqrt(density);
      const speed = Math.max(loiter, this.windSpeed(altitude));
      return { altitude, power: loiter * ((speed / loiter) ** 3 + (induced * loiter) / speed) };
    });
    return powers.reduce((best, next) => (next.power < best.power ? next : best)).altitude;
  }

  private clip(wanted: Range, covered: Range, what: string, cure: string): Range {
    const range: Range = [Math.max(wanted[0], covered[0]), Math.min(wanted[1], covered[1])];
    const coverage = `The ${what} covers ${formatKilometres(covered)}`;
    if (range[0] > range[1])
      throw faultAt(["mission", "altitude"], `${coverage}, and none of ${formatKilometres(wanted)}. ${cure}`);
    if (range[0] > wanted[0] + 1 || range[1] < wanted[1] - 1)
      this.warnings.push(
        `${coverage}, so only ${formatKilometres(range)} of the mission's altitudes was searched.`,
      );
    return range;
  }

  private fixAltitude(path: string): Range {
    let altitude = this.study.fixed.get(path) ?? NaN;
    if (path !== "flight.altitude") {
      const quantity = path === "atmosphere.density" ? "density" : "pressure";
      let [low, high] = [LOWEST, this.layers[this.layers.length - 1].top + 1];
      while (high - low > 1e-9) {
        if (airAt(this.layers, (low + high) / 2)[quantity] > altitude) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      altitude = low;
    }
    // Half a metre forgives a limit that was rounded in other units, such as 65,617 ft for 20 km.
    const nearest = Math.max(this.range[0], Math.min(this.range[1], altitude));
    if (Math.abs(nearest - altitude) <= 0.5) return [nearest, nearest];
    throw faultAt(
      ["fixed", path],
      `This puts the aircraft at ${formatNumber(altitude / 1000)} km, but the mission and its data allow ${formatKilometres(this.range)}. Change it, or mission.altitude.`,
    );
  }
}

function heightBand(ground: number): Band {
  const height = (altitude: number): number => Math.max(0, altitude - ground) + LEAST_HEIGHT;
  const curve = steadyCurve(
    (altitude) => Math.log(height(altitude)),
    (altitude) => 1 / height(altitude),
  );
  return {
    range: [0, Infinity],
    alternatives: { profile: "band" },
    inputs: {},
    curves: { "profile.height": curve },
  };
}

export function floorAt(study: Study, site: Site | undefined): number {
  return study.aboveTropopause && site ? tropopauseAt(site) : parameter(study, "mission.altitude.min");
}

const inputsOfPolars = new WeakMap<PolarFit, Inputs>();

export function polarInputs(polar: PolarFit): Inputs {
  let inputs = inputsOfPolars.get(polar);
  if (!inputs) inputsOfPolars.set(polar, (inputs = readPolarInputs(polar)));
  return inputs;
}

function readPolarInputs(polar: PolarFit): Inputs {
  const { terms, polars } = polar;
  const { floors, correction } = guardOf(polar);
  return {
    "wing.correction": correction,
    "wing.softness": polar.softness,
    "wing.reference": polar.reference,
    "wing.level": terms.map((term) => Math.exp(term[0])),
    "wing.liftPower": terms.map((term) => term[1]),
    "wing.reynoldsPower": terms.map((term) => term[2]),
    "wing.floor": floors.map((floor) => Math.exp(floor[0])),
    "wing.floorLiftPower": floors.map((floor) => floor[1]),
    "wing.floorReynoldsPower": floors.map((floor) => floor[2]),
    "torsion.polarMoment": Math.abs(polar.moment ?? 0),
    "torsion.lacksMoment": polar.moment === undefined ? 1 : 0,
    "trim.moment": Math.abs(polar.moment ?? USUAL_MOMENT),
    "wing.maxLift": polar.maxLift,
    "wing.maxLiftPower": polar.maxLiftPower,
    "wing.leastLift": polar.leastLift,
    "wing.mostLift": polar.mostLift,
    "wing.leastReynolds": polars[0].reynolds,
    "wing.mostReynolds": polars[polars.length - 1].reynolds,
  };
}
