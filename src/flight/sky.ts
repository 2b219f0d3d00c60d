import type { Heading, SunDirection } from "../../models/physics/panel.js";
import { DAY, type SunPath } from "../../models/physics/sunlight.js";
import { mostIrradiance } from "../aircraft/as-built.js";
import { sunPathAt } from "../environment/sun.js";
import type { Site } from "../study/site.js";
import type { LevelFlight } from "./level-flight.js";

/** The sun of one site and day on one aircraft, in equal steps from midnight. It serves for any heading. */
export class Sky {
  /** In seconds. */
  readonly stepTime: number;
  /** What the payload takes in each step beyond its load by day. */
  readonly nightLoad: Float64Array;
  /** All that the MPPTs take. */
  readonly mostPower: number;
  /** From sunrise to sunset, in seconds. */
  readonly dayLength: number;
  private readonly sun?: SunPath;
  private readonly area: number;
  /** In the middle of the part of each step for which the sun is up. */
  private readonly directions: readonly (SunDirection | undefined)[];
  private readonly beams = new Map<number, Float64Array>();
  private readonly shares = new Map<Heading, Float64Array>();

  /** With no site, the sun is the paper's: evenly bright all day, and then dark. */
  constructor(
    private readonly flight: LevelFlight,
    readonly site: Site | undefined,
    readonly steps: number,
  ) {
    const { airframe } = flight;
    const sun = (this.sun = site && sunPathAt(airframe.study, site));
    this.stepTime = DAY / steps;
    this.dayLength = sun?.daylight ?? DAY - airframe.value("sun.night");
    const perfect = airframe.value("solarCells.area") * airframe.value("solarCells.efficiency");
    this.area = airframe.value("solarCells.effectiveArea", perfect);
    this.mostPower = sun && this.area > 0 ? this.area * mostIrradiance(airframe) : Infinity;
    const byNight = airframe.value("payload.nightPower") - airframe.value("payload.power");
    const none = new Float64Array(steps);
    this.nightLoad = byNight ? none.map((_, step) => byNight * (1 - this.litShare(step))) : none;
    this.directions = Array.from(none, (_, step) => {
      const [fromNoon, lit] = [step + 0.5 - steps / 2, this.litShare(step)];
      return lit > 0
        ? sun?.direction((fromNoon - (Math.sign(fromNoon) * (1 - lit)) / 2) * this.stepTime)
        : undefined;
    });
  }

  /** The mean power in each step, were the cells to face the sun. */
  beam(altitude: number): Float64Array {
    let beam = this.beams.get(altitude);
    if (beam) return beam;
    const { sun, steps, flight, directions } = this;
    const { pressure } = flight.air(altitude);
    const even = sun ? 0 : flight.airframe.value("sun.dailyEnergy") / this.dayLength;
    this.beams.set(altitude, (beam = new Float64Array(steps)));
    for (let step = 0; step < steps / 2; step++) {
      const direction = directions[step];
      const irradiance = sun && direction ? sun.beam(direction, pressure) : even;
      beam[step] = beam[steps - 1 - step] = this.area * this.litShare(step) * irradiance;
    }
    return beam;
  }

  /** The share of that which they catch at a heading, in one step. */
  caught(step: number, heading: Heading): number {
    const direction = this.directions[step];
    return this.sun && direction ? this.sun.panel.catches(direction, heading) : 1;
  }

  /** The same in every step. */
  caughtAllDay(heading: Heading): Float64Array {
    let shares = this.shares.get(heading);
    if (shares) return shares;
    const { steps } = this;
    this.shares.set(heading, (shares = new Float64Array(steps)));
    for (let step = 0; step < steps; step++)
      shares[step] =
        heading === "circling" && step >= steps / 2 ? shares[steps - 1 - step] : this.caught(step, heading);
    return shares;
  }

  private litShare(step: number): number {
    const fromNoon = Math.abs(step + 0.5 - this.steps / 2);
    return Math.max(0, Math.min(1, this.dayLength / 2 / this.stepTime - fromNoon + 0.5));
  }
}
