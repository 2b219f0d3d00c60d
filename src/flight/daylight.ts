import { CIRCLING, type Pointing } from "../../models/physics/panel.js";
import { mix } from "../fitting/interpolation.js";
import type { Sky } from "./sky.js";

/** In metres: sunlight is computed at heights this far apart, and is linear between them. */
const SPACING = 1000;

/** What one aircraft's cells give under a sky, as it is pointed. */
export class Daylight {
  readonly steps: number;
  readonly stepTime: number;
  readonly nightLoad: Float64Array;
  /** For each step in which one of the `choices` catches more than the pointing, the best. */
  readonly turns: readonly (number | undefined)[];
  private readonly caught: Float64Array;
  /** The height that was last read, which most steps read again. */
  private lower?: { readonly altitude: number; readonly beam: Float64Array; above?: Float64Array };

  constructor(
    readonly sky: Sky,
    readonly pointing: Pointing = CIRCLING,
    choices: readonly number[] = [],
  ) {
    ({ steps: this.steps, stepTime: this.stepTime, nightLoad: this.nightLoad } = sky);
    this.caught = new Float64Array(sky.steps);
    for (const [heading, share] of pointing) {
      const shares = sky.caughtAllDay(heading);
      for (let step = 0; step < shares.length; step++) this.caught[step] += share * shares[step];
    }
    const turns: number[] = (this.turns = []);
    for (const heading of choices)
      sky.caughtAllDay(heading).forEach((share, step) => {
        if (share > this.caught[step]) [this.caught[step], turns[step]] = [share, heading];
      });
  }

  /** The mean power of the cells in a step, at a heading if one is given. It is exact at the altitude `home`. */
  solarPower(step: number, altitude: number, home: number, heading?: number): number {
    const { sky } = this;
    const below = home + SPACING * Math.floor((altitude - home) / SPACING);
    if (below !== this.lower?.altitude) this.lower = { altitude: below, beam: sky.beam(below) };
    let beam = this.lower.beam[step];
    if (below !== altitude)
      beam = mix(beam, (this.lower.above ??= sky.beam(below + SPACING))[step], (altitude - below) / SPACING);
    return Math.min(
      sky.mostPower,
      beam * (heading === undefined ? this.caught[step] : sky.caught(step, heading)),
    );
  }

  /** The surplus of power in each step of level flight, whose load by day is `power`. */
  balance(altitude: number, power: number, home = altitude): Float64Array {
    const { sky, caught, nightLoad, steps } = this;
    const balance = sky.beam(home).slice();
    for (let step = 0; step < steps; step++) {
      const supply =
        altitude === home
          ? Math.min(sky.mostPower, balance[step] * caught[step])
          : this.solarPower(step, altitude, home);
      balance[step] = supply - power - nightLoad[step];
    }
    return balance;
  }
}
