import { signedLongitude } from "../../../study/sample-choice.js";
import type { Area } from "../../../study/types.js";

/** Where and when some samples were taken, as far as their files say. */
export class Coverage {
  readonly months = new Set<number>();
  /** Each day by any number that no other day has. */
  readonly days = new Set<number>();
  readonly latitudes = new Set<number>();
  readonly longitudes = new Set<number>();
  /** How many balloon ascents the samples come from, where they come from any. */
  ascents = 0;

  /** NaN stands for what is not known. */
  addPlace(latitude: number, longitude: number): void {
    if (!Number.isNaN(latitude)) this.latitudes.add(latitude);
    if (!Number.isNaN(longitude)) this.longitudes.add(longitude);
  }

  addTime(month: number, day: number): void {
    if (!Number.isNaN(month)) this.months.add(month);
    if (!Number.isNaN(day)) this.days.add(day);
  }

  absorb(other: Coverage): void {
    for (const kind of ["months", "days", "latitudes", "longitudes"] as const)
      for (const value of other[kind]) this[kind].add(value);
  }

  /** The least box that holds every place, or null if none is known. */
  get area(): Area | null {
    if (this.latitudes.size === 0) return null;
    const sorted = (values: Iterable<number>): number[] =>
      Array.from(values, (value) => Number(value.toFixed(4))).sort((first, second) => first - second);
    const latitudes = sorted(this.latitudes);
    const box = { north: latitudes[latitudes.length - 1], south: latitudes[0] };
    if (this.longitudes.size === 0) return { ...box, west: -180, east: 180 };
    // It is what the widest gap between longitudes leaves.
    const around = sorted(Array.from(this.longitudes, signedLongitude));
    const gaps = around.map((longitude, at) => (around.at(at + 1) ?? around[0] + 360) - longitude);
    const widest = gaps.reduce((best, gap, at) => (gap >= gaps[best] ? at : best), 0);
    return { ...box, west: around[(widest + 1) % around.length], east: around[widest] };
  }
}
