import type { MissionKind } from "../../models/mission-kind.js";
import { darkestLight, sortiesOf, type Sortie } from "../../models/physics/deficit.js";
import { airAt, airIn, SEA_LEVEL_PRESSURE, type Layer } from "../../models/physics/standard-atmosphere.js";
import { DAY, SunPath, type Afternoon } from "../../models/physics/sunlight.js";
import { evenlySpaced, intervalOf } from "../fitting/interpolation.js";
import type { Site } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";
import { pressureCurve } from "./air.js";
import { ordered, productRange, type Band, type Curve, type Range } from "./band.js";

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

/** The sun as a study's cells take it. */
export function sunPathAt({ parameters }: Study, { latitude, day }: Site): SunPath {
  return new SunPath(latitude, day, parameters.get("solarCells.coverIndex"), parameters.get("sun.clearness"));
}

function edgesOf({ base, top }: Layer): number[] {
  return evenlySpaced(base, top, Math.ceil((top - base) / BAND_HEIGHT) + 1);
}

/** An altitude, as the pressures at the edges of its band and its share of the way between their logarithms. */
export interface InBand {
  readonly pressures: Range;
  readonly share: number;
}

export function inBand(layers: readonly Layer[], altitude: number): InBand {
  const layer = layers.find(({ top }) => altitude <= top) ?? layers[layers.length - 1];
  const edges = edgesOf(layer);
  const at = intervalOf(edges, altitude);
  const [foot, here, top] = [edges[at], altitude, edges[at + 1]].map(
    (height) => airIn(layer, height).pressure,
  );
  return { pressures: [foot, top], share: Math.log(here / foot) / Math.log(top / foot) };
}

/** The sun at one site, in the terms that the models use. */
export class SiteSun {
  readonly path: SunPath;
  readonly night: number;
  readonly roundTrip?: number;
  /** The launches to choose from, where the flight ends. */
  readonly sorties: readonly Sortie[];
  private readonly kind: MissionKind;
  private madePowers?: Range;
  private readonly atEdges = new Map<number, Record<string, number>>();
  private readonly mostIrradiance?: number;

  constructor(
    study: Study,
    site: Site,
    private readonly layers: readonly Layer[],
  ) {
    this.path = sunPathAt(study, site);
    this.mostIrradiance = study.mostIrradiance;
    this.kind = study.choices;
    this.sorties = sortiesOf(study.parameters.get("mission.endurance") ?? DAY, study.launch, isSteady(study));
    const detailed = study.choices.model === "detailed";
    this.night = Math.max(detailed ? 1 : SHORTEST_NIGHT, DAY - this.path.daylight);
    if (detailed)
      this.roundTrip =
        parameter(study, "battery.chargeEfficiency") * parameter(study, "battery.dischargeEfficiency");
  }

  /** Irradiance at noon, above the air and any cloud. */
  get noon(): number {
    return Math.max(DARK, this.path.irradiance(DAY / 2, 0) / this.path.clearness);
  }

  afternoon(altitude: number): Afternoon {
    return this.under(airAt(this.layers, altitude).pressure);
  }

  under(pressure: number): Afternoon {
    return this.path.under(pressure, this.mostIrradiance);
  }

  /** The day's energy in the simple model, and the sustainable load in the detailed one. */
  supply(afternoon: Afternoon): number {
    return Math.max(
      DARK,
      this.roundTrip === undefined ? afternoon.energy : afternoon.sustainableLoad(this.roundTrip),
    );
  }

  /** Within each band every quantity is a power of pressure that is exact at both ends. The bands never move. */
  bands([low, high]: Range): Band[] {
    return this.layers.flatMap((layer) => {
      if (layer.top < low || layer.base > high) return [];
      const edges = edgesOf(layer);
      const needed = edges.filter(
        (_, at) => (edges.at(at + 1) ?? Infinity) >= low && (at === 0 || edges[at - 1] <= high),
      );
      const pressures = needed.map((edge) => airIn(layer, edge).pressure);
      const values = pressures.map((pressure) => this.atEdge(pressure));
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

  /** The logarithm of a quantity as its band has it, without making the band. */
  logAt(path: string, { pressures, share }: InBand): number {
    return (
      (1 - share) * Math.log(this.atEdge(pressures[0])[path]) +
      share * Math.log(this.atEdge(pressures[1])[path])
    );
  }

  private atEdge(pressure: number): Record<string, number> {
    let known = this.atEdges.get(pressure);
    if (!known) this.atEdges.set(pressure, (known = this.quantities(pressure)));
    return known;
  }

  /** The inputs that hold at every altitude. */
  get inputs(): Readonly<Record<string, number>> {
    if (this.roundTrip === undefined) return { "sun.night": this.night };
    const [gentle, steep] = this.powers;
    return { "sun.night": this.night, "sun.noon": this.noon, "sun.gentle": gentle, "sun.steep": steep };
  }

  private get powers(): Range {
    if (this.madePowers) return this.madePowers;
    const [low, high] = ordered(this.twilight(SEA_LEVEL_PRESSURE).power, this.twilight(0).power);
    return (this.madePowers = [low / SPREAD, high * SPREAD]);
  }

  private quantities(pressure: number): Record<string, number> {
    if (this.roundTrip === undefined) return { "sun.dailyEnergy": this.supply(this.under(pressure)) };
    const { load, time, power, afternoon } = this.twilight(pressure);
    const { flight, hasNightLoad, hasBattery } = this.kind;
    const peak = Math.max(DARK, afternoon.at(0));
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
        "sun.peak": peak,
        "sun.fade": Math.max(DARK, peak - load) / Math.max(1, afternoon.carries(load)),
      }),
      ...(!hasBattery && {
        "sun.darkest": Math.max(DARK, ...this.sorties.map((sortie) => darkestLight(sortie, afternoon))),
      }),
    };
  }

  /** The twilight at the sustainable load, and the power of the load that it goes with there. */
  private twilight(pressure: number): { load: number; time: number; power: number; afternoon: Afternoon } {
    const afternoon = this.under(pressure);
    const load = this.supply(afternoon);
    const [time, less] = [1, 0.99].map((share) => afternoon.twilight(share * load) + SHORTEST_TWILIGHT);
    return {
      load,
      time,
      afternoon,
      power: Math.max(0.1, Math.min(STEEPEST, Math.log(less / time) / Math.log(0.99))),
    };
  }
}

/** Whether the load is the same for all of a flight. With no battery, none of it is by night. */
export function isSteady({ choices, parameters, objective }: Study): boolean {
  if (!choices.hasNightLoad || !choices.hasBattery) return true;
  return (
    objective !== "payload.power" && parameters.get("payload.nightPower") === parameters.get("payload.power")
  );
}
