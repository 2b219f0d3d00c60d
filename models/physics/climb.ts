import { interpolate } from "../../src/fitting/interpolation.js";
import { airAt, SEA_LEVEL_DENSITY, type Layer } from "./standard-atmosphere.js";

/** In metres. */
const SPACING = 100;
/** In kg/m/s. */
export const SEA_LEVEL_VISCOSITY = 1.789e-5;
/**
 * A climb's power is planned to go with the true airspeed, and to fall as the Reynolds number to this power. The true power
 * is convex in the logarithms, so a plan that covers it at both ends covers it between. Small aircraft have about 0.17.
 */
export const CLIMB_REYNOLDS_POWER = 0.14;

/**
 * Heights above some ground, for an aircraft at one equivalent airspeed and one angle of climb or descent. Its true rate grows
 * as the air thins, so the time between two heights is their equivalent distance over its equivalent rate.
 */
export class ClimbPath {
  private readonly altitudes: number[] = [];
  private readonly distances: number[] = [];
  private readonly ratios: number[] = [];
  private readonly powers: number[] = [];

  constructor(
    layers: readonly Layer[],
    readonly ground: number,
  ) {
    const { top } = layers[layers.length - 1];
    for (let at = 0, distance = 0; ground + (at - 1) * SPACING < top; at++) {
      const altitude = ground + at * SPACING;
      const { density, viscosity } = airAt(layers, Math.min(top, altitude));
      const ratio = Math.sqrt(SEA_LEVEL_DENSITY / density);
      if (at > 0) distance += (2 * SPACING) / (ratio + this.ratios[at - 1]);
      this.altitudes.push(altitude);
      this.distances.push(distance);
      this.ratios.push(ratio);
      this.powers.push(ratio * ((ratio * viscosity) / SEA_LEVEL_VISCOSITY) ** CLIMB_REYNOLDS_POWER);
    }
  }

  /** The equivalent distance from the ground. */
  distanceTo(altitude: number): number {
    return interpolate(this.altitudes, this.distances, Math.max(this.ground, altitude));
  }

  altitudeAt(distance: number): number {
    return interpolate(this.distances, this.altitudes, distance);
  }

  /** The planned power of the climb, over that at sea level. */
  powerRatio(altitude: number): number {
    return interpolate(this.altitudes, this.powers, altitude);
  }

  /** A true speed over the equivalent one. */
  speedRatio(altitude: number): number {
    return interpolate(this.altitudes, this.ratios, altitude);
  }
}
