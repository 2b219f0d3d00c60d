import { interpolate, intervalOf } from "../../src/fitting/interpolation.js";
import { SEA_LEVEL_PRESSURE } from "./standard-atmosphere.js";

const SOLAR_CONSTANT = 1361;
export const DAY = 86400;
export const YEAR = 365;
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
  private readonly level: number;
  private readonly swing: number;
  private samples?: { times: Float64Array; heights: Float64Array; paths: Float64Array };

  /**
   * Light is counted as it gets through a cover of this refractive index, beside light that falls square on it.
   * Cloud lets the share `clearness` of it through.
   */
  constructor(
    latitude: number,
    day: number,
    private readonly coverIndex = 1,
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
    this.level = Math.sin(radians) * Math.sin(declination);
    this.swing = Math.cos(radians) * Math.cos(declination);
    this.daylight = (DAY / Math.PI) * Math.acos(Math.max(-1, Math.min(1, -this.level / this.swing)));
  }

  /** On a level panel, in W/m², at a time after midnight and under air of a given pressure. */
  irradiance(time: number, pressure: number): number {
    const height = this.height(time - DAY / 2);
    return this.strength * this.caught(height) * transmittance(pathLength(height), pressure);
  }

  /** The afternoon's irradiance, cut off at `most`, and sampled closely enough to integrate. */
  under(pressure: number, most = Infinity): Afternoon {
    if (!this.samples) {
      // Nodes crowd towards sunset, where the light changes fastest.
      const times = new Float64Array(NODES + 1).map(
        (_, node) => (this.daylight / 2) * (1 - (1 - node / NODES) ** 1.4),
      );
      const heights = times.map((time) => this.height(time));
      this.samples = {
        times,
        heights: heights.map((height) => this.caught(height)),
        paths: heights.map(pathLength),
      };
    }
    const { times, heights, paths } = this.samples;
    return new Afternoon(
      times,
      heights.map((height, node) =>
        Math.min(most, this.strength * height * transmittance(paths[node], pressure)),
      ),
    );
  }

  /** The share of the light facing the sun that gets into a level cell. */
  private caught(height: number): number {
    return this.coverIndex === 1
      ? height
      : (height * entering(height, this.coverIndex)) / entering(1, this.coverIndex);
  }

  /** The sine of the sun's elevation, or zero at night. */
  private height(afterNoon: number): number {
    return Math.max(0, this.level + this.swing * Math.cos((2 * Math.PI * afterNoon) / DAY));
  }
}

/** Fresnel's law for unpolarised light: the share that enters a medium, by the cosine of its angle to the normal. */
function entering(cosine: number, index: number): number {
  const inside = Math.sqrt(1 - (1 - cosine ** 2) / index ** 2);
  const across = (cosine - index * inside) / (cosine + index * inside);
  const along = (index * cosine - inside) / (index * cosine + inside);
  return 1 - (across ** 2 + along ** 2) / 2;
}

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

/** Irradiance from noon to sunset; the morning mirrors it. Loads are in W per m² of a perfect cell. */
export class Afternoon {
  /** The whole day's, in J/m². */
  readonly energy: number;
  private sums?: Float64Array;

  constructor(
    private readonly times: Float64Array,
    private readonly irradiance: Float64Array,
  ) {
    let energy = 0;
    for (let node = 0; node < NODES; node++)
      energy += (times[node + 1] - times[node]) * (irradiance[node] + irradiance[node + 1]);
    this.energy = energy;
  }

  /** From noon to sunset, in seconds. */
  get length(): number {
    return this.times[NODES];
  }

  /** The irradiance so long after noon. */
  at(time: number): number {
    return time > this.length ? 0 : interpolate(this.times, this.irradiance, time) || 0;
  }

  /** The time after noon for which the sun alone carries a load. */
  carries(load: number): number {
    const { times, irradiance } = this;
    const node = irradiance.findIndex((value) => value < load);
    if (node <= 0) return node < 0 ? this.length : 0;
    const share = (irradiance[node - 1] - load) / (irradiance[node - 1] - irradiance[node]);
    return times[node - 1] + share * (times[node] - times[node - 1]);
  }

  /** The light from noon until so long after it, in J/m². */
  gathered(time: number): number {
    const { times, irradiance } = this;
    if (time >= this.length) return this.energy / 2;
    let sum = 0;
    this.sums ??= times.map((end, node) =>
      node === 0 ? 0 : (sum += ((end - times[node - 1]) * (irradiance[node - 1] + irradiance[node])) / 2),
    );
    const node = intervalOf(times, time);
    const since = time - times[node];
    const slope = (irradiance[node + 1] - irradiance[node]) / (times[node + 1] - times[node]);
    return this.sums[node] + since * (irradiance[node] + (slope * since) / 2);
  }

  /** While the sun is up but too low, the battery helps: for this long, in seconds at the full load. */
  twilight(load: number): number {
    const { times, irradiance } = this;
    let shortfall = 0;
    for (let node = NODES; node > 0 && irradiance[node] < load; node--) {
      const late = load - irradiance[node];
      const early = load - irradiance[node - 1];
      shortfall +=
        (times[node] - times[node - 1]) * (early >= 0 ? early + late : (late * late) / (late - early));
    }
    return shortfall / load;
  }

  /** The largest load for which the day's surplus, stored with this round-trip efficiency, covers the rest. */
  sustainableLoad(efficiency: number): number {
    const night = DAY - 2 * this.times[NODES];
    // Secant steps on load · (day + losses · stored time) = energy, which is nearly linear.
    const miss = (load: number): number =>
      load * (DAY + (1 / efficiency - 1) * (night + this.twilight(load))) - this.energy;
    let [before, load] = [this.energy / DAY, (efficiency * this.energy) / DAY];
    for (let step = 0, missed = miss(before); step < 30 && Math.abs(load - before) > 1e-12 * load; step++) {
      const now = miss(load);
      const next = load - (now * (load - before)) / (now - missed);
      before = load;
      missed = now;
      load = next;
    }
    return load;
  }
}
