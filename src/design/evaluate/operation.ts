import { DAY, SunPath } from "../../../models/physics/sunlight.js";
import type { Site } from "../config/site.js";
import type { Candidate } from "../sizing/candidate.js";
import { stepThroughDays, type Cycle, type Storage } from "./charge.js";
import { Flight, type FlightState } from "./flight.js";

/** Flying day after day at one site and altitude. */
export interface Station {
  readonly state: FlightState;
  readonly windSpeed: number;
  readonly supply: Float64Array;
  readonly cycle: Cycle;
  readonly closes: boolean;
}

/** A finished aircraft under the unfitted sun. */
export class Operation {
  readonly flight: Flight;
  readonly storage: Storage;
  private readonly effectiveArea: number;

  constructor(candidate: Candidate, flightCase: number) {
    const flight = (this.flight = new Flight(candidate, flightCase));
    this.storage = {
      capacity: flight.value("battery.energy"),
      chargeEfficiency: flight.value("battery.chargeEfficiency", 1),
      dischargeEfficiency: flight.value("battery.dischargeEfficiency", 1),
      floor: 1 - flight.value("battery.depthOfDischarge", 1),
    };
    this.effectiveArea = flight.value(
      "solarCells.effectiveArea",
      flight.value("solarCells.area") * flight.value("solarCells.efficiency"),
    );
  }

  station(site: Site | undefined, state: FlightState, windSpeed: number, steps: number): Station {
    const supply = site ? this.sunlight(site, state.altitude, steps) : this.constantSunlight(steps);
    const cycle = stepThroughDays(supply, state.power, this.storage);
    return {
      state,
      windSpeed,
      supply,
      cycle,
      closes: cycle.closes && state.withinMotors && state.airspeed >= windSpeed,
    };
  }

  /** The highest airspeed that it can keep up day and night, or zero if there is none. */
  sustainableSpeed({ state: { altitude }, supply }: Station): number {
    const lasts = (airspeed: number): boolean => {
      const state = this.flight.at(altitude, airspeed);
      return state.withinMotors && stepThroughDays(supply, state.power, this.storage).closes;
    };
    let low = this.flight.economicalSpeed(altitude);
    if (!lasts(low)) return 0;
    for (let high = 8 * low; high - low > 1e-3;) {
      if (lasts((low + high) / 2)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return low;
  }

  private sunlight({ latitude, day }: Site, altitude: number, steps: number): Float64Array {
    const path = new SunPath(latitude, day);
    const { pressure } = this.flight.air(altitude);
    const supply = new Float64Array(steps);
    for (let step = 0; step < steps / 2; step++) {
      supply[step] = supply[steps - 1 - step] =
        this.effectiveArea * path.irradiance(((step + 0.5) * DAY) / steps, pressure);
    }
    return supply;
  }

  /** The paper's sun: evenly bright all day, and then dark. */
  private constantSunlight(steps: number): Float64Array {
    const daylight = DAY - this.flight.value("sun.night");
    const power = (this.effectiveArea * this.flight.value("sun.dailyEnergy")) / daylight;
    const lit = (step: number): number =>
      (daylight / 2 / DAY) * steps - Math.abs(step + 0.5 - steps / 2) + 0.5;
    return new Float64Array(steps).map((_, step) => power * Math.max(0, Math.min(1, lit(step))));
  }
}
