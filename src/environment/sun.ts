import { TWILIGHT_POWERS } from "../../models/detailed/sun.js";
import { airAt, airIn, type Layer } from "../../models/physics/standard-atmosphere.js";
import { DAY, SunPath, type Afternoon } from "../../models/physics/sunlight.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { fitPosynomialAbove } from "../fitting/upper-posynomial.js";
import type { Site } from "../study/site.js";
import { parameter, type Study } from "../study/study.js";
import { pressureCurve } from "./air.js";
import { productRange, type Band, type Inputs, type Range } from "./band.js";

/** Logarithms need a floor: the polar night gives this much, in J/m² a day or W/m². */
const DARK = 1e-3;
/** Without some night a battery has no size, so the simple model's midnight sun is given a minute of it. */
const SHORTEST_NIGHT = 60;
const BAND_HEIGHT = 3000;
const LOAD_SHARES = evenlySpaced(0.04, 1, 25);

/** Where the twilight's fit must be closest: an altitude, and the load as a share of the sustainable one. */
export interface TwilightFocus {
  readonly altitude: number;
  readonly share: number;
}

/** The sun at one site, in the terms that the models use. */
export class SiteSun {
  readonly path: SunPath;
  readonly night: number;
  /** The variable that says how much sunlight there is. */
  readonly variable: string;
  private readonly roundTrip?: number;
  private readonly mostIrradiance?: number;

  constructor(
    study: Study,
    site: Site,
    private readonly layers: readonly Layer[],
  ) {
    this.path = new SunPath(site.latitude, site.day);
    this.mostIrradiance = study.mostIrradiance;
    const detailed = study.choices.model === "detailed";
    this.night = Math.max(detailed ? 1 : SHORTEST_NIGHT, DAY - this.path.daylight);
    this.variable = detailed ? "sun.sustainableLoad" : "sun.dailyEnergy";
    if (detailed)
      this.roundTrip =
        parameter(study, "battery.chargeEfficiency") * parameter(study, "battery.dischargeEfficiency");
  }

  /** Irradiance at noon, above the air. */
  get noon(): number {
    return Math.max(DARK, this.path.irradiance(DAY / 2, 0));
  }

  afternoon(altitude: number): Afternoon {
    return this.under(airAt(this.layers, altitude).pressure);
  }

  private under(pressure: number): Afternoon {
    return this.path.under(pressure, this.mostIrradiance);
  }

  /** The unfitted value of `variable`. */
  supply(afternoon: Afternoon): number {
    return Math.max(
      DARK,
      this.roundTrip === undefined ? afternoon.energy : afternoon.sustainableLoad(this.roundTrip),
    );
  }

  /** Within each band the supply is a power of pressure that is exact at both ends, and a little low between. */
  bands([low, high]: Range): Band[] {
    return this.layers.flatMap((layer) => {
      const edges = evenlySpaced(
        layer.base,
        layer.top,
        Math.ceil((layer.top - layer.base) / BAND_HEIGHT) + 1,
      );
      const needed = edges.filter(
        (_, at) => (edges.at(at + 1) ?? Infinity) >= low && (at === 0 || edges[at - 1] <= high),
      );
      if (layer.top < low || layer.base > high) return [];
      const pressures = needed.map((edge) => airIn(layer, edge).pressure);
      const values = pressures.map((pressure) => this.supply(this.under(pressure)));
      const pressure = pressureCurve(layer);
      return needed.slice(1).map((top, at): Band => {
        const exponent = Math.log(values[at + 1] / values[at]) / Math.log(pressures[at + 1] / pressures[at]);
        const offset = Math.log(values[at]) - exponent * Math.log(pressures[at]);
        return {
          range: [needed[at], top],
          alternatives: { sun: "band" },
          inputs: {
            "sun.bandValue": values[at],
            "sun.bandPressure": pressures[at],
            "sun.bandExponent": exponent,
          },
          curves: {
            [this.variable]: {
              log: (altitude) => offset + exponent * pressure.log(altitude),
              slope: (from, to) => productRange(pressure.slope(from, to), [exponent, exponent]),
            },
          },
        };
      });
    });
  }

  /** The inputs that hold at every altitude. A `sharp` twilight fit cares only for its focus. */
  inputs(focus: TwilightFocus, sharp: boolean): Inputs {
    if (this.roundTrip === undefined) return { "sun.night": this.night };
    const { pressure } = airAt(this.layers, focus.altitude);
    const afternoon = this.under(pressure);
    const supply = this.supply(afternoon);
    const near = sharp ? [0.997, 1.003].map((factor) => Math.min(1, factor * focus.share)) : [];
    const shares = [...LOAD_SHARES, focus.share, ...near];
    const times = shares.map((share) => afternoon.twilight(share * supply));
    const weights = shares.map((share, at) => (!sharp ? share : at < LOAD_SHARES.length ? 0 : 1));
    const powers = TWILIGHT_POWERS.filter((power) => focus.share ** power > 1e-10);
    const coefficients = fitPosynomialAbove(shares, times, weights, powers);
    const used = Array.from(coefficients.keys()).filter((at) => coefficients[at] > 0);

    const lower = this.under(1.3 * pressure);
    const ratio =
      (lower.twilight(focus.share * this.supply(lower)) + SHORTEST_NIGHT) /
      (times[LOAD_SHARES.length] + SHORTEST_NIGHT);
    return {
      "sun.night": this.night,
      "sun.noon": this.noon,
      "sun.twilight": used.map((at) => coefficients[at]),
      "sun.loadPower": used.map((at) => powers[at]),
      "sun.fitPressure": pressure,
      "sun.pressurePower": Math.log(ratio) / Math.log(1.3),
    };
  }
}
