import { CIRCLING, Panel, type Heading, type Pointing, type SunDirection } from "./panel.js";
import { DAY, SolarDay } from "./solar-day.js";
import { SEA_LEVEL_PRESSURE } from "./standard-atmosphere.js";

const SOLAR_CONSTANT = 1361;
export { DAY };
export const YEAR = 365;
/** From noon to sunset. */
const NODES = 32;
/** Spencer's (1971) Fourier series for the declination, in radians, and for the sun's strength over its mean. */
const SPENCER = {
  declination: [0.006918, -0.399912, 0.070257, -0.006758, 0.000907, -0.002697, 0.00148],
  strength: [1.00011, 0.034221, 0.00128, 0.000719, 0.000077],
};
/** Rozenberg's (1966) fit of the air mass. */
const AIR_MASS = { atHorizon: 0.025, decay: 11 };
/** Meinel's (1976) fit of the clear sky's transmittance, and the share that is added as diffuse light. */
const CLEAR_SKY = { overhead: 0.7, power: 0.678, diffuse: 0.1 };

/** The sun's path over one place on one day, in local solar time. Day 1 is 1 January. */
export class SunPath {
  /** The time for which the sun is up, in seconds. */
  readonly daylight: number;
  /** Irradiance facing the sun, above the atmosphere. */
  private readonly strength: number;
  /** The sines and cosines of the latitude and the declination. */
  private readonly angles: readonly [number, number, number, number];
  private samples?: { times: Float64Array; directions: SunDirection[]; paths: Float64Array };
  private readonly catches = new Map<Heading, Float64Array>();

  /** Light is counted as it gets into a panel's cells. Cloud lets the share `clearness` of it through. */
  constructor(
    latitude: number,
    day: number,
    readonly panel = new Panel(),
    readonly clearness = 1,
  ) {
    const angle = (2 * Math.PI * (day - 1)) / YEAR;
    const series = (...terms: number[]): number =>
      terms.reduce(
        (sum, term, at) =>
          sum + term * (at % 2 === 1 || at === 0 ? Math.cos : Math.sin)(Math.ceil(at / 2) * angle),
        0,
      );
    const declination = series(...SPENCER.declination);
    this.strength = clearness * SOLAR_CONSTANT * series(...SPENCER.strength);
    const radians = (latitude * Math.PI) / 180;
    this.angles = [Math.sin(radians), Math.cos(radians), Math.sin(declination), Math.cos(declination)];
    const atSunset = -Math.tan(radians) * Math.tan(declination);
    this.daylight = (DAY / Math.PI) * Math.acos(Math.max(-1, Math.min(1, atSunset)));
  }

  /** On the panel, in W/m², at a time after midnight and under air of a given pressure. */
  irradiance(time: number, pressure: number, heading: Heading = "circling"): number {
    const sun = this.direction(time - DAY / 2);
    return sun.up > 0 ? this.beam(sun, pressure) * this.panel.catches(sun, heading) : 0;
  }

  /** Above the air, and with the panel level. */
  get onLevelAtNoon(): number {
    return this.strength * this.panel.whenLevel(this.direction(0));
  }

  /** Irradiance facing a sun that is up. */
  beam({ up }: SunDirection, pressure: number): number {
    return this.strength * transmittance(pathLength(up), pressure);
  }

  /** By night it is on the horizon. */
  direction(afterNoon: number): SunDirection {
    const [sinLatitude, cosLatitude, sinDeclination, cosDeclination] = this.angles;
    const hourAngle = (2 * Math.PI * afterNoon) / DAY;
    const swing = cosDeclination * Math.cos(hourAngle);
    return {
      east: -cosDeclination * Math.sin(hourAngle),
      north: cosLatitude * sinDeclination - sinLatitude * swing,
      up: Math.max(0, sinLatitude * sinDeclination + cosLatitude * swing),
    };
  }

  /** The day's irradiance, cut off at `most`. Of several pointings, each moment has the best. */
  under(pressure: number, pointings: readonly Pointing[] = [CIRCLING], most = Infinity): SolarDay {
    const { times, paths } = this.sampled();
    const light = new Float64Array(times.length);
    for (const pointing of pointings) {
      const parts = pointing.map(([heading]) => this.caught(heading));
      for (let node = 0; node < light.length; node++) {
        let share = 0;
        for (let part = 0; part < parts.length; part++) share += pointing[part][1] * parts[part][node];
        light[node] = Math.max(light[node], share);
      }
    }
    for (let node = 0; node <= NODES; node++) {
      const beam = this.daylight > 0 ? this.strength * transmittance(paths[node], pressure) : 0;
      const [morning, afternoon] = [light[NODES - node], light[NODES + node]];
      light[NODES - node] = Math.min(most, beam * morning);
      light[NODES + node] = Math.min(most, beam * afternoon);
    }
    return new SolarDay(times, light);
  }

  /** Nodes crowd towards sunrise and sunset, where the light changes fastest. The air masses are the afternoon's. */
  private sampled(): NonNullable<SunPath["samples"]> {
    if (this.samples) return this.samples;
    const times = SHARES_OF_DAYLIGHT.map((share) => share * this.daylight);
    const directions = Array.from(times, (time) => this.direction(time));
    const paths = new Float64Array(NODES + 1).map((_, node) => pathLength(directions[NODES + node].up));
    return (this.samples = { times, directions, paths });
  }

  private caught(heading: Heading): Float64Array {
    let shares = this.catches.get(heading);
    if (shares) return shares;
    const { times, directions } = this.sampled();
    shares = new Float64Array(times.length);
    for (let node = 0; node < shares.length; node++)
      shares[node] =
        heading === "circling" && node > NODES
          ? shares[2 * NODES - node]
          : this.panel.catches(directions[node], heading);
    this.catches.set(heading, shares);
    return shares;
  }
}

const SHARES_OF_DAYLIGHT = new Float64Array(2 * NODES + 1).map(
  (_, node) => (Math.sign(node - NODES) * (1 - (1 - Math.abs(node - NODES) / NODES) ** 1.4)) / 2,
);

/** The air mass, which stays finite at the horizon. */
function pathLength(height: number): number {
  return 1 / (height + AIR_MASS.atHorizon * Math.exp(-AIR_MASS.decay * height));
}

/** The air mass and the diffuse light are scaled by pressure. */
function transmittance(airMass: number, pressure: number): number {
  const depth = pressure / SEA_LEVEL_PRESSURE;
  return (
    Math.exp(Math.log(CLEAR_SKY.overhead) * (airMass * depth) ** CLEAR_SKY.power) *
    (1 + CLEAR_SKY.diffuse * depth)
  );
}
