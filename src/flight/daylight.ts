import { DAY, type SunPath } from "../../models/physics/sunlight.js";
import { mostIrradiance } from "../aircraft/as-built.js";
import { sunPathAt } from "../environment/sun.js";
import { mix } from "../fitting/interpolation.js";
import type { Site } from "../study/site.js";
import type { LevelFlight } from "./level-flight.js";

/** In metres: sunlight is computed at heights this far apart, and is linear between them. */
const SPACING = 1000;

/** What one aircraft's cells give at one site, in equal steps of a day from midnight. */
export class Daylight {
  /** In seconds. */
  readonly stepTime: number;
  /** What the payload takes in each step beyond its load by day. */
  readonly nightLoad: Float64Array;
  private readonly sun?: SunPath;
  private readonly dayLength: number;
  private readonly supplies = new Map<number, Float64Array>();
  /** The height that was last read, which most steps read again. */
  private lower: { altitude: number; supply: Float64Array; above?: Float64Array };

  /** With no site, the sun is the paper's: evenly bright all day, and then dark. */
  constructor(
    private readonly flight: LevelFlight,
    readonly site: Site | undefined,
    readonly steps: number,
  ) {
    const { airframe } = flight;
    this.stepTime = DAY / steps;
    this.sun = site && sunPathAt(airframe.study, site);
    this.dayLength = this.sun?.daylight ?? DAY - airframe.value("sun.night");
    const byNight = airframe.value("payload.nightPower") - airframe.value("payload.power");
    const none = new Float64Array(steps);
    this.lower = { altitude: NaN, supply: none };
    this.nightLoad = byNight ? none.map((_, step) => byNight * (1 - this.litShare(step))) : none;
  }

  /** The mean power of the cells in a step. It is exact at the altitude `home`. */
  solarPower(step: number, altitude: number, home: number): number {
    const below = home + SPACING * Math.floor((altitude - home) / SPACING);
    if (below !== this.lower.altitude) this.lower = { altitude: below, supply: this.supply(below) };
    const power = this.lower.supply[step];
    if (below === altitude) return power;
    return mix(
      power,
      (this.lower.above ??= this.supply(below + SPACING))[step],
      (altitude - below) / SPACING,
    );
  }

  /** The surplus of power in each step of level flight, whose load by day is `power`. */
  balance(altitude: number, power: number, home = altitude): Float64Array {
    const balance = this.supply(home).slice();
    for (let step = 0; step < this.steps; step++) {
      if (altitude !== home) balance[step] = this.solarPower(step, altitude, home);
      balance[step] -= power + this.nightLoad[step];
    }
    return balance;
  }

  private litShare(step: number): number {
    const fromNoon = Math.abs(step + 0.5 - this.steps / 2);
    return Math.max(0, Math.min(1, this.dayLength / 2 / this.stepTime - fromNoon + 0.5));
  }

  private supply(altitude: number): Float64Array {
    let supply = this.supplies.get(altitude);
    if (!supply) this.supplies.set(altitude, (supply = this.sunlight(altitude)));
    return supply;
  }

  private sunlight(altitude: number): Float64Array {
    const { sun, flight, steps } = this;
    const { airframe } = flight;
    const perfect = airframe.value("solarCells.area") * airframe.value("solarCells.efficiency");
    const area = airframe.value("solarCells.effectiveArea", perfect);
    const supply = new Float64Array(steps);
    if (!sun) {
      const power = (area * airframe.value("sun.dailyEnergy")) / this.dayLength;
      return supply.map((_, step) => power * this.litShare(step));
    }
    const [{ pressure }, most] = [flight.air(altitude), mostIrradiance(airframe)];
    for (let step = 0; step < steps / 2; step++) {
      const irradiance = sun.irradiance((step + 0.5) * this.stepTime, pressure);
      supply[step] = supply[steps - 1 - step] = area * Math.min(most, irradiance);
    }
    return supply;
  }
}
