import { interpolate, intervalOf } from "../../src/fitting/interpolation.js";

export const DAY = 86400;

/** Irradiance from sunrise to sunset. Times are in seconds after noon, and loads in W per m² of a perfect cell. */
export class SolarDay {
  /** In J/m². */
  readonly energy: number;
  /** From noon to sunset, and from sunrise to noon. */
  readonly halfLength: number;
  private readonly peakNode: number;
  private sums?: Float64Array;

  constructor(
    private readonly times: Float64Array,
    private readonly irradiance: Float64Array,
  ) {
    let [energy, peak] = [0, (times.length - 1) / 2];
    for (let node = 1; node < times.length; node++) {
      energy += ((times[node] - times[node - 1]) * (irradiance[node - 1] + irradiance[node])) / 2;
      if (irradiance[node - 1] > irradiance[peak]) peak = node - 1;
    }
    [this.energy, this.peakNode, this.halfLength] = [energy, peak, -times[0]];
  }

  get peak(): number {
    return this.irradiance[this.peakNode];
  }

  get peakTime(): number {
    return this.times[this.peakNode];
  }

  /**
   * The nearest day that only brightens until its peak and only fades after it, from `side` below (-1) or above (1). Nearly
   * every day is one already, but tilted cells under the midnight sun have their darkest moment away from midnight.
   */
  withOnePeak(side: -1 | 1): SolarDay {
    const { times, peakNode } = this;
    const light = this.irradiance.slice();
    const last = light.length - 1;
    if (side < 0) {
      for (let node = peakNode - 1; node >= 0; node--) light[node] = Math.min(light[node], light[node + 1]);
      for (let node = peakNode + 1; node <= last; node++)
        light[node] = Math.min(light[node], light[node - 1]);
    } else {
      for (let node = 1; node <= peakNode; node++) light[node] = Math.max(light[node], light[node - 1]);
      for (let node = last - 1; node >= peakNode; node--)
        light[node] = Math.max(light[node], light[node + 1]);
    }
    return new SolarDay(times, light);
  }

  at(time: number): number {
    return Math.abs(time) > this.halfLength ? 0 : interpolate(this.times, this.irradiance, time) || 0;
  }

  /** The times about the peak between which the sun alone carries a load. */
  carries(load: number): readonly [number, number] {
    const { times, irradiance, peakNode } = this;
    const end = (way: number): number => {
      let node = peakNode;
      if (irradiance[node] < load) return times[node];
      while (irradiance[node + way] >= load) node += way;
      if (node + way < 0 || node + way === times.length) return times[node];
      const share = (irradiance[node] - load) / (irradiance[node] - irradiance[node + way]);
      return times[node] + share * (times[node + way] - times[node]);
    };
    return [end(-1), end(1)];
  }

  /** The light from sunrise until a time, in J/m². */
  gathered(time: number): number {
    const { times, irradiance } = this;
    if (Math.abs(time) >= this.halfLength) return time > 0 ? this.energy : 0;
    let sum = 0;
    this.sums ??= times.map((end, node) =>
      node === 0 ? 0 : (sum += ((end - times[node - 1]) * (irradiance[node - 1] + irradiance[node])) / 2),
    );
    const node = intervalOf(times, time);
    const since = time - times[node];
    const slope = (irradiance[node + 1] - irradiance[node]) / (times[node + 1] - times[node]);
    return this.sums[node] + since * (irradiance[node] + (slope * since) / 2);
  }

  /** The light between any two times, with every day like this one. */
  lightBetween(from: number, to: number): number {
    return this.lightUntil(to) - this.lightUntil(from);
  }

  private lightUntil(time: number): number {
    const days = Math.round(time / DAY);
    return days * this.energy + this.gathered(time - days * DAY);
  }

  /** While the sun is up but gives too little, the battery helps: for this long, in seconds at the full load. */
  twilight(load: number): number {
    const { times, irradiance } = this;
    let shortfall = 0;
    for (let node = 1; node < times.length; node++) {
      const most = load - Math.min(irradiance[node - 1], irradiance[node]);
      if (most <= 0) continue;
      const least = load - Math.max(irradiance[node - 1], irradiance[node]);
      shortfall +=
        (times[node] - times[node - 1]) * (least >= 0 ? least + most : (most * most) / (most - least));
    }
    return shortfall / (2 * load);
  }

  /** The largest load for which the day's surplus, stored with this round-trip efficiency, covers the rest. */
  sustainableLoad(efficiency: number): number {
    const night = DAY - 2 * this.halfLength;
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

/** The time for which the sun has been up until any time after a noon, less a constant. */
export function litUntil(time: number, halfLength: number): number {
  const days = Math.round(time / DAY);
  return 2 * days * halfLength + Math.max(-halfLength, Math.min(halfLength, time - days * DAY));
}
