import type { MissionKind } from "../../models/mission-kind.js";
import { darkestLight, sortiesOf, type Sortie } from "../../models/physics/deficit.js";
import { airAt, airIn, SEA_LEVEL_PRESSURE, type Layer } from "../../models/physics/standard-atmosphere.js";
import { CIRCLING, Panel, type Pointing } from "../../models/physics/panel.js";
import { litUntil, type SolarDay } from "../../models/physics/solar-day.js";
import { DAY, SunPath } from "../../models/physics/sunlight.js";
import { evenlySpaced, intervalOf } from "../fitting/interpolation.js";
import type { Site } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";
import { pressureCurve } from "./air.js";
import { productRange, type Band, type Curve, type Range } from "./band.js";
import { DIRECTION_SPACING, followsWind, hasMirroredSun, Headings } from "./heading.js";

/** Logarithms need a floor: the polar night gives this much, in J/m² a day or W/m². */
const DARK = 1e-3;
/** Without some night a battery has no size, so the simple model's midnight sun is given a minute of it. */
const SHORTEST_NIGHT = 60;
const BAND_HEIGHT = 3000;
/** In seconds, likewise: over the pole in summer there is no twilight. */
const SHORTEST_TWILIGHT = 1;
/** The twilight's two powers lie this far outside those at sea level and above the air. */
const SPREAD = 1.25;
const STEEPEST = 100;
/** Between them they span the twilights of every heading. */
const ANY_POINTING: readonly Pointing[] = [CIRCLING, [[0, 1]], [[90, 1]], [[180, 1]]];

/** The sun as a study's cells take it. */
export function sunPathAt({ parameters }: Study, { latitude, day }: Site): SunPath {
  const panel = new Panel(parameters.get("solarCells.coverIndex"), parameters.get("heading.cellTilt"));
  return new SunPath(latitude, day, panel, parameters.get("sun.clearness"));
}

/** An altitude, as the edges of its band and its share of the way between the logarithms of their pressures. */
export interface InBand {
  readonly edges: Range;
  readonly share: number;
}

/** The sun at one site, in the terms that the models use. Each quantity is that of the worst heading for it. */
export class SiteSun {
  readonly path: SunPath;
  readonly headings: Headings;
  readonly night: number;
  readonly roundTrip?: number;
  /** The launches to choose from, where the flight ends. */
  readonly sorties: readonly Sortie[];
  /** Some that stand for all, where one figure must serve every altitude. */
  readonly typicalPointings: readonly Pointing[];
  private readonly kind: MissionKind;
  private readonly isNightCheaper: boolean;
  private readonly isTilted: boolean;
  private readonly bandHeight: number;
  private madePowers?: Range;
  private readonly atEdges = new Map<number, Record<string, number>>();
  private readonly mostIrradiance?: number;

  constructor(
    study: Study,
    site: Site,
    private readonly layers: readonly Layer[],
  ) {
    this.path = sunPathAt(study, site);
    this.headings = new Headings(study, site);
    this.typicalPointings = followsWind(study) ? ANY_POINTING : this.headings.at(0);
    this.bandHeight = followsWind(study) ? DIRECTION_SPACING : BAND_HEIGHT;
    this.mostIrradiance = study.mostIrradiance;
    this.kind = study.choices;
    this.isNightCheaper = isNightCheaper(study);
    this.isTilted = study.choices.effects.includes("heading");
    this.sorties = sortiesFor(study, study.parameters.get("mission.endurance") ?? DAY, study.launch);
    const detailed = study.choices.model === "detailed";
    this.night = Math.max(detailed ? 1 : SHORTEST_NIGHT, DAY - this.path.daylight);
    if (detailed)
      this.roundTrip =
        parameter(study, "battery.chargeEfficiency") * parameter(study, "battery.dischargeEfficiency");
  }

  /** One for each of the headings there. */
  daysAt(altitude: number): SolarDay[] {
    const { pressure } = airAt(this.layers, altitude);
    const days: SolarDay[] = [];
    this.headings.at(altitude).forEach((pointing, at, all) => {
      days.push(pointing === all[at - 1] ? days[at - 1] : this.under(pressure, [pointing]));
    });
    return days;
  }

  under(pressure: number, pointings: readonly Pointing[]): SolarDay {
    return this.path.under(pressure, pointings, this.mostIrradiance);
  }

  /** The battery's help while the sun is up, as time at a load. */
  twilightAt(altitude: number, load: number): number {
    return Math.max(...this.daysAt(altitude).map((day) => day.twilight(load)));
  }

  /** Which of the headings at an altitude asks most of the cells and the battery together, at a load. */
  hardestAt(altitude: number, load: number): number {
    const needs = this.daysAt(altitude).map((day) =>
      this.kind.hasBattery
        ? (this.night + day.twilight(load)) / this.supply([day])
        : -this.brightestSortie([day]).darkest,
    );
    return Math.max(0, needs.indexOf(Math.max(...needs)));
  }

  /** The launch whose darkest moment is brightest, and the irradiance then. */
  brightestSortie(days: readonly SolarDay[]): { sortie: Sortie; darkest: number } {
    const peaked = days.map((day) => day.withOnePeak(-1));
    return this.sorties
      .map((sortie) => ({ sortie, darkest: Math.min(...peaked.map((day) => darkestLight(sortie, day))) }))
      .reduce((best, next) => (next.darkest > best.darkest ? next : best));
  }

  /** With no cells: the launch that has most of the cheaper of day and night, and the share of its flight that is dark. */
  get cheapestSortie(): { sortie: Sortie; darkShare: number } {
    const sign = this.isNightCheaper ? -1 : 1;
    return this.sorties
      .map((sortie) => ({ sortie, darkShare: darkShareOf(sortie, this.path.daylight) }))
      .reduce((best, next) => (sign * (next.darkShare - best.darkShare) < -1e-9 ? next : best));
  }

  /** The day's energy in the simple model, and the sustainable load in the detailed one. */
  supply(days: readonly SolarDay[]): number {
    const { roundTrip } = this;
    const each = days.map((day) => (roundTrip === undefined ? day.energy : day.sustainableLoad(roundTrip)));
    return Math.max(DARK, Math.min(...each));
  }

  /** Within each band every quantity is a power of pressure that is exact at both ends. The bands never move. */
  bands([low, high]: Range): Band[] {
    return this.layers.flatMap((layer) => {
      if (layer.top < low || layer.base > high) return [];
      const edges = this.edgesOf(layer);
      const needed = edges.filter(
        (_, at) => (edges.at(at + 1) ?? Infinity) >= low && (at === 0 || edges[at - 1] <= high),
      );
      const pressures = needed.map((edge) => airIn(layer, edge).pressure);
      const values = needed.map((edge) => this.atEdge(edge));
      const pressure = pressureCurve(layer);
      return needed.slice(1).map((top, at): Band => {
        const inputs: Record<string, number> = { "sun.bandPressure": pressures[at] };
        const curves: Record<string, Curve> = {};
        for (const [path, value] of Object.entries(values[at])) {
          const exponent =
            Math.log(values[at + 1][path] / value) / Math.log(pressures[at + 1] / pressures[at]);
          const offset = Math.log(value) - exponent * Math.log(pressures[at]);
          inputs[`${path}AtFoot`] = value;
          inputs[`${path}Power`] = exponent;
          curves[path] = {
            log: (altitude) => offset + exponent * pressure.log(altitude),
            slope: (from, to) => productRange(pressure.slope(from, to), [exponent, exponent]),
          };
        }
        return { range: [needed[at], top], alternatives: { sun: "band" }, inputs, curves };
      });
    });
  }

  inBand(altitude: number): InBand {
    const { layers } = this;
    const layer = layers.find(({ top }) => altitude <= top) ?? layers[layers.length - 1];
    const edges = this.edgesOf(layer);
    const at = intervalOf(edges, altitude);
    const [foot, here, top] = [edges[at], altitude, edges[at + 1]].map(
      (height) => airIn(layer, height).pressure,
    );
    return { edges: [edges[at], edges[at + 1]], share: Math.log(here / foot) / Math.log(top / foot) };
  }

  /** The logarithm of a quantity as its band has it, without making the band. */
  logAt(path: string, { edges, share }: InBand): number {
    return (
      (1 - share) * Math.log(this.atEdge(edges[0])[path]) + share * Math.log(this.atEdge(edges[1])[path])
    );
  }

  /** The inputs that hold at every altitude. */
  get inputs(): Readonly<Record<string, number>> {
    if (this.roundTrip === undefined) return { "sun.night": this.night };
    const [gentle, steep] = this.powers;
    const noon = Math.max(DARK, this.path.onLevelAtNoon / this.path.clearness);
    return {
      "sun.night": this.night,
      "sun.noon": noon,
      "sun.gentle": gentle,
      "sun.steep": steep,
      ...(!this.kind.hasCells && { "sun.darkShare": this.cheapestSortie.darkShare }),
    };
  }

  private edgesOf({ base, top }: Layer): number[] {
    return evenlySpaced(base, top, Math.ceil((top - base) / this.bandHeight) + 1);
  }

  private atEdge(altitude: number): Record<string, number> {
    let known = this.atEdges.get(altitude);
    if (!known) this.atEdges.set(altitude, (known = this.quantities(altitude)));
    return known;
  }

  private get powers(): Range {
    if (this.madePowers) return this.madePowers;
    const powers = [SEA_LEVEL_PRESSURE, 0].flatMap((pressure) =>
      this.typicalPointings.map((pointing) => this.twilight([this.under(pressure, [pointing])]).power),
    );
    return (this.madePowers = [Math.min(...powers) / SPREAD, Math.max(...powers) * SPREAD]);
  }

  private quantities(altitude: number): Record<string, number> {
    const days = [...new Set(this.daysAt(altitude))];
    if (this.roundTrip === undefined) return { "sun.dailyEnergy": this.supply(days) };
    const { load, time, power } = this.twilight(days);
    const { flight, hasNightLoad, hasBattery } = this.kind;
    const least = (of: (day: SolarDay) => number): number => Math.min(...days.map(of));
    const [gentle, steep] = this.powers;
    const share = Math.max(0.05, Math.min(0.95, (power - gentle) / (steep - gentle)));
    return {
      "sun.sustainableLoad": load,
      "sun.gentleTwilight": (1 - share) * time,
      "sun.steepTwilight": share * time,
      ...((hasNightLoad || flight === "cycling") && {
        "sun.dailyEnergy": load * (DAY + (1 / this.roundTrip - 1) * (this.night + time)),
      }),
      ...(flight === "cycling" && {
        "sun.peak": least((day) => Math.max(DARK, day.peak)),
        "sun.fade": least(
          (day) => Math.max(DARK, day.peak - load) / Math.max(1, day.carries(load)[1] - day.peakTime),
        ),
      }),
      ...(this.isTilted && {
        "sun.brightest": Math.max(
          DARK,
          this.path.under(0, this.headings.at(altitude)).peak / this.path.clearness,
        ),
      }),
      ...(!hasBattery && { "sun.darkest": Math.max(DARK, this.brightestSortie(days).darkest) }),
    };
  }

  /** The longest twilight at the sustainable load, and the lowest power of the load that any goes with there. */
  private twilight(days: readonly SolarDay[]): { load: number; time: number; power: number } {
    const load = this.supply(days);
    const [times, lesser] = [1, 0.99].map((share) =>
      days.map((day) => day.twilight(share * load) + SHORTEST_TWILIGHT),
    );
    const powers = times.map((time, at) => Math.log(lesser[at] / time) / Math.log(0.99));
    return { load, time: Math.max(...times), power: Math.max(0.1, Math.min(STEEPEST, ...powers)) };
  }
}

export function sortiesFor(study: Study, duration: number, launch: number | undefined): Sortie[] {
  return sortiesOf(duration, launch, { isSteady: isSteady(study), isMirrored: hasMirroredSun(study) });
}

/**
 * The origins to choose from where a flight is stepped, since its climb or its charge makes it no longer symmetrical. Each
 * hour is tried as the middle of its time on station, and each half hour where those of `sortiesFor` are already the best.
 */
export function arrivalsFor(study: Study): Sortie[] {
  const duration = parameter(study, "mission.endurance");
  const hourly = sortiesOf(duration, study.launch, { isSteady: false, isMirrored: false });
  if (hourly.length === 1 || duration > DAY || !isSteady(study)) return hourly;
  return hourly.flatMap((sortie) => [sortie, { ...sortie, launch: sortie.launch - 1800 }]);
}

function darkShareOf({ launch, duration }: Sortie, daylight: number): number {
  const share = 1 - (litUntil(launch + duration, daylight / 2) - litUntil(launch, daylight / 2)) / duration;
  // Rounding must not leave a term of the wrong sign.
  return Number(share.toFixed(12)) + 0;
}

/** A power that is maximised is that by day, so its flight keeps to the day. */
function isNightCheaper({ parameters, objective }: Study): boolean {
  const [day = NaN, night = NaN] = ["payload.power", "payload.nightPower"].map((path) =>
    parameters.get(path),
  );
  return objective !== "payload.power" && night < day;
}

/** Whether the load is the same for all of a flight. With no battery, none of it is by night. */
function isSteady({ choices, parameters, objective }: Study): boolean {
  if (!choices.hasNightLoad || !choices.hasBattery) return true;
  return (
    objective !== "payload.power" && parameters.get("payload.nightPower") === parameters.get("payload.power")
  );
}
