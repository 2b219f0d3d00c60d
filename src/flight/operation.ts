import { DAY, SunPath } from "../../models/physics/sunlight.js";
import { MARGIN } from "../../models/row-names.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import type { Airframe } from "../aircraft/airframe.js";
import { airframeOf, mostIrradiance } from "../aircraft/as-built.js";
import { sumOf } from "../aircraft/figures.js";
import type { Model } from "../algebra/model.js";
import type { Range } from "../environment/band.js";
import { floorAt } from "../environment/environment.js";
import { sunPathAt } from "../environment/sun.js";
import { windCurve } from "../environment/wind.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import type { Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import { energyUse, stepThroughDays, type Cycle, type Storage } from "./charge.js";
import { LevelFlight, merit, type FlightState } from "./level-flight.js";

/** Flying day after day at one site, at the best altitude and speed. */
export interface Station {
  readonly site?: Site;
  readonly state: FlightState;
  readonly windSpeed: number;
  readonly supply: Float64Array;
  readonly cycle: Cycle;
  /** Whether it could fly there at all, were its energy endless. */
  readonly flies: boolean;
  readonly closes: boolean;
}

interface Option {
  readonly state: FlightState;
  /** Lower is better. Below `RANKS.short` it closes. */
  readonly rank: number;
}

/** What is added to the rank of an option that gives a warning, is short of energy, or cannot fly at all. */
const RANKS = { warned: 1e3, short: 2e3, grounded: 3e3 };
/** In metres. */
const ALTITUDE_STEP = 500;
const FINEST_STEP = 10;
/** No altitude between two steps makes up for a shortage of energy beyond this logarithm. */
const HOPELESS = 0.2;
export const STEPS = { search: 288, flight: 1440 };

/** An aircraft under the unfitted sun and wind. It serves for any site. */
export class Operation {
  readonly flight: LevelFlight;
  readonly storage: Storage;
  /** By how much its parts, less the margin that it keeps for them, outweigh it. */
  readonly overweight: number;
  private readonly effectiveArea: number;
  private readonly mostIrradiance: number;
  private readonly altitudes: readonly number[];

  constructor(
    readonly airframe: Airframe,
    private readonly range: Range,
  ) {
    this.flight = new LevelFlight(airframe);
    this.storage = {
      capacity: airframe.value("battery.energy") * airframe.value("battery.endOfLife", 1),
      chargeEfficiency: airframe.value("battery.chargeEfficiency", 1),
      dischargeEfficiency: airframe.value("battery.dischargeEfficiency", 1),
      floor: 1 - airframe.value("battery.depthOfDischarge", 1),
    };
    this.effectiveArea = airframe.value(
      "solarCells.effectiveArea",
      airframe.value("solarCells.area") * airframe.value("solarCells.efficiency"),
    );
    this.mostIrradiance = mostIrradiance(airframe);
    const parts = airframe.parts("mass").filter(({ label }) => label !== MARGIN);
    this.overweight = Math.max(0, sumOf(parts) - (1 + 1e-6) * airframe.value("aircraft.mass"));
    const [low, high] = range;
    const planned = airframe.aircraft.plan.map(({ altitude }) => Math.max(low, Math.min(high, altitude)));
    this.altitudes = [
      ...new Set([...planned, ...evenlySpaced(low, high, Math.ceil((high - low) / ALTITUDE_STEP) + 1)]),
    ];
  }

  /** With `roughly`, the first altitude at which it closes will do. */
  station(site: Site | undefined, roughly = false): Station {
    const { study } = this.airframe;
    const least = study.fixed.get("wind.speed") ?? 0;
    const curve = study.wind && windCurve(study.wind, site);
    const windAt = (altitude: number): number => Math.max(least, curve?.(altitude) ?? 0);
    const sun = site && sunPathAt(study, site);

    const bestOf = (altitudes: readonly number[], known?: Option): Option => {
      const options = altitudes
        .flatMap((altitude) => this.flight.against(altitude, windAt(altitude)))
        .map((state) => ({
          state,
          rank:
            merit(state) +
            (state.grounding.length > 0 ? RANKS.grounded : state.warnings.length > 0 ? RANKS.warned : 0),
        }))
        .sort((first, second) => first.rank - second.rank);
      let best = known;
      const tried: FlightState[] = [];
      for (const { state, rank } of options) {
        if (best && rank >= best.rank) break;
        // More power under less sun cannot do better.
        if (tried.some(({ altitude, power }) => altitude >= state.altitude && power <= state.power)) continue;
        tried.push(state);
        const use =
          state.grounding.length > 0
            ? 0
            : this.use(this.sunlight(sun, state.altitude, STEPS.search), state.power);
        const option = { state, rank: use > 1 ? RANKS.short + Math.log(use) : rank };
        if (!best || option.rank < best.rank) best = option;
      }
      return best as Option;
    };

    const floor = Math.min(this.range[1], Math.max(this.range[0], floorAt(study, site)));
    let best = bestOf([floor, ...this.altitudes.filter((altitude) => altitude > floor)]);
    const isSettled = (): boolean =>
      roughly &&
      (best.rank < RANKS.short || (best.rank > RANKS.short + HOPELESS && best.rank < RANKS.grounded));
    for (let step = ALTITUDE_STEP / 2; step > FINEST_STEP && !isSettled(); step /= 2) {
      const near = [best.state.altitude - step, best.state.altitude + step];
      best = bestOf(
        near.filter((altitude) => altitude > floor && altitude < this.range[1]),
        best,
      );
    }

    const { altitude, airspeed } = best.state;
    const state = this.flight.at(altitude, airspeed, windAt(altitude));
    const supply = this.sunlight(sun, altitude, roughly ? STEPS.search : STEPS.flight);
    const cycle = stepThroughDays(supply, state.power, this.storage);
    const flies = state.grounding.length === 0 && this.overweight === 0;
    return { site, state, windSpeed: windAt(altitude), supply, cycle, flies, closes: flies && cycle.closes };
  }

  /** The highest airspeed that it can keep up day and night at a station's altitude, or zero if there is none. */
  sustainableSpeed({ state: { altitude }, supply, state, closes }: Station): number {
    const lasts = (airspeed: number): boolean => {
      const { grounding, power } = this.flight.at(altitude, airspeed, 0);
      return grounding.every(({ kind }) => kind === "rule") && this.use(supply, power) <= 1;
    };
    let low = closes ? state.airspeed : (this.flight.against(altitude, 0).at(-1)?.airspeed ?? NaN);
    if (!closes && (this.overweight > 0 || !lasts(low))) return 0;
    for (let high = 8 * low; high - low > 1e-3;) {
      if (lasts((low + high) / 2)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return low;
  }

  private use(supply: Float64Array, load: number): number {
    const { night, day } = energyUse(supply, load, this.storage);
    return Math.max(night, day);
  }

  /** The cells' mean power in each equal step of a day. */
  private sunlight(sun: SunPath | undefined, altitude: number, steps: number): Float64Array {
    if (!sun) return this.constantSunlight(steps);
    const { pressure } = this.flight.air(altitude);
    const supply = new Float64Array(steps);
    for (let step = 0; step < steps / 2; step++) {
      const irradiance = sun.irradiance(((step + 0.5) * DAY) / steps, pressure);
      supply[step] = supply[steps - 1 - step] =
        this.effectiveArea * Math.min(this.mostIrradiance, irradiance);
    }
    return supply;
  }

  /** The paper's sun: evenly bright all day, and then dark. */
  private constantSunlight(steps: number): Float64Array {
    const daylight = DAY - this.airframe.value("sun.night");
    const power = (this.effectiveArea * this.airframe.value("sun.dailyEnergy")) / daylight;
    const lit = (step: number): number =>
      (daylight / 2 / DAY) * steps - Math.abs(step + 0.5 - steps / 2) + 0.5;
    return new Float64Array(steps).map((_, step) => power * Math.max(0, Math.min(1, lit(step))));
  }
}

let last:
  { aircraft: Aircraft; model: Model; key: string; data: unknown[]; operation: Operation } | undefined;

/** A map flies one aircraft at thousands of sites, so the last one is kept until more than the site changes. */
export function operationOf(aircraft: Aircraft, study: Study, range: Range): Operation {
  const { model, parameters, fixed, constraints, wind, polar, region } = study;
  const key = JSON.stringify([
    [...parameters.values()],
    [...fixed],
    constraints,
    range,
    wind?.percentile,
    wind?.longitude,
    wind?.choice,
    region !== undefined,
    study.aboveTropopause,
  ]);
  const data = [wind?.source, polar];
  if (
    last?.aircraft !== aircraft ||
    last.model !== model ||
    last.key !== key ||
    last.data.some((one, at) => one !== data[at])
  )
    last = { aircraft, model, key, data, operation: new Operation(airframeOf(aircraft, study), range) };
  return last.operation;
}
