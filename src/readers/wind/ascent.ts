import { heightOf, levelKey, type Origin } from "./samples.js";

/** The winds of one balloon, in SI. Arrays of numbers, since a station's file has millions. */
export class Ascent {
  readonly altitudes: number[] = [];
  readonly pressures: number[] = [];
  readonly speeds: number[] = [];

  constructor(public launch: Origin) {}

  /** False for a sample with no wind or no level, which is not kept. */
  add(altitude: number, pressure: number, speed: number): boolean {
    if (Number.isNaN(speed) || (Number.isNaN(altitude) && Number.isNaN(pressure))) return false;
    this.altitudes.push(altitude);
    this.pressures.push(pressure);
    this.speeds.push(speed);
    return true;
  }

  keys(): number[] {
    return this.altitudes.map((altitude, at) => levelKey(altitude, this.pressures[at]));
  }

  heights(): number[] {
    return this.altitudes.map((altitude, at) => heightOf(altitude, this.pressures[at]));
  }
}
