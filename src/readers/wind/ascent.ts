import { heightOf, levelKey, type Origin } from "./samples.js";

/** Winds farther apart than this, in metres, say nothing of those between them. */
export const WIDEST_GAP = 5000;

/** The winds of one balloon, in SI. Arrays of numbers, since a station's file has millions. */
export class Ascent {
  readonly altitudes: number[] = [];
  readonly pressures: number[] = [];
  readonly speeds: number[] = [];
  /** In degrees, whence the wind blows. */
  readonly directions: number[] = [];

  constructor(public launch: Origin) {}

  /** False for a sample with no wind or no level, which is not kept. */
  add(altitude: number, pressure: number, speed: number, direction: number): boolean {
    if (Number.isNaN(speed) || (Number.isNaN(altitude) && Number.isNaN(pressure))) return false;
    this.altitudes.push(altitude);
    this.pressures.push(pressure);
    this.speeds.push(speed);
    this.directions.push(direction);
    return true;
  }

  keys(): number[] {
    return this.altitudes.map((altitude, at) => levelKey(altitude, this.pressures[at]));
  }

  heights(): number[] {
    return this.altitudes.map((altitude, at) => heightOf(altitude, this.pressures[at]));
  }

  /** Linear in height, and NaN outside the ascent or in a wide gap. The heights are lowest first. */
  speedsAt(heights: readonly number[]): number[] {
    const points = this.heights()
      .map((height, at) => ({ height, speed: this.speeds[at] }))
      .sort((first, second) => first.height - second.height);
    let next = 0;
    return heights.map((height) => {
      while (next < points.length && points[next].height < height) next++;
      if (next === points.length) return NaN;
      const above = points[next];
      if (above.height === height) return above.speed;
      if (next === 0) return NaN;
      const below = points[next - 1];
      const gap = above.height - below.height;
      return gap > WIDEST_GAP
        ? NaN
        : below.speed + ((above.speed - below.speed) * (height - below.height)) / gap;
    });
  }
}
