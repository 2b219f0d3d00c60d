import { DAY, SunPath } from "../../models/physics/sunlight.js";
import { mostIrradiance } from "../aircraft/as-built.js";
import { LevelFlight, type FlightState } from "./level-flight.js";

/** One day in equal steps from midnight. Powers are each step's mean, and electrical. */
export interface Day {
  readonly supply: Float64Array;
  readonly load: Float64Array;
  readonly balance: Float64Array;
  /** Only where it cycles in altitude. */
  readonly climb?: Climb;
}

export interface Climb {
  /** At the start of each step. */
  readonly altitudes: Float64Array;
  readonly peakAltitude: number;
  /** The time for which the descent stands in for the motors, in seconds. */
  readonly glideTime: number;
}

export function dayOf(supply: Float64Array, load: Float64Array, climb?: Climb): Day {
  const balance = new Float64Array(supply.length);
  for (let step = 0; step < balance.length; step++) balance[step] = supply[step] - load[step];
  return { supply, load, balance, climb };
}

/** What one aircraft's cells give, and its payload takes, through the day at one site. */
export class Daylight {
  private readonly effectiveArea: number;
  private readonly mostIrradiance: number;
  private readonly daylight: number;
  private readonly supplies = new Map<string, Float64Array>();

  /** With no `sun`, it is the paper's: evenly bright all day, and then dark. */
  constructor(
    private readonly flight: LevelFlight,
    private readonly sun: SunPath | undefined,
  ) {
    const { airframe } = flight;
    this.effectiveArea = airframe.value(
      "solarCells.effectiveArea",
      airframe.value("solarCells.area") * airframe.value("solarCells.efficiency"),
    );
    this.mostIrradiance = mostIrradiance(airframe);
    this.daylight = sun?.daylight ?? DAY - airframe.value("sun.night");
  }

  level({ altitude, power }: Pick<FlightState, "altitude" | "power">, steps: number): Day {
    return dayOf(this.supply(altitude, steps), this.load(power, steps));
  }

  /** `power` is that by day. */
  load(power: number, steps: number): Float64Array {
    const { airframe } = this.flight;
    const byNight = airframe.value("payload.nightPower") - airframe.value("payload.power") || 0;
    const load = new Float64Array(steps).fill(power);
    return byNight === 0 ? load : load.map((_, step) => power + byNight * (1 - this.lit(step, steps)));
  }

  supply(altitude: number, steps: number): Float64Array {
    const key = `${altitude} ${steps}`;
    let supply = this.supplies.get(key);
    if (!supply) this.supplies.set(key, (supply = this.sunlight(altitude, steps)));
    return supply;
  }

  /** The share of a step in which the sun is up. */
  lit(step: number, steps: number): number {
    return Math.max(
      0,
      Math.min(1, (this.daylight / 2 / DAY) * steps - Math.abs(step + 0.5 - steps / 2) + 0.5),
    );
  }

  private sunlight(altitude: number, steps: number): Float64Array {
    const { sun, flight, effectiveArea } = this;
    const supply = new Float64Array(steps);
    if (!sun) {
      const power = (effectiveArea * flight.airframe.value("sun.dailyEnergy")) / this.daylight;
      return supply.map((_, step) => power * this.lit(step, steps));
    }
    const { pressure } = flight.air(altitude);
    for (let step = 0; step < steps / 2; step++) {
      const irradiance = sun.irradiance(((step + 0.5) * DAY) / steps, pressure);
      supply[step] = supply[steps - 1 - step] = effectiveArea * Math.min(this.mostIrradiance, irradiance);
    }
    return supply;
  }
}
