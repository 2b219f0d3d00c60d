import { MARGIN } from "../../models/row-names.js";
import { DAY } from "../../models/physics/sunlight.js";
import type { Aircraft } from "../aircraft/aircraft.js";
import type { Airframe } from "../aircraft/airframe.js";
import { airframeOf } from "../aircraft/as-built.js";
import { sumOf } from "../aircraft/figures.js";
import type { Model } from "../algebra/model.js";
import type { Range } from "../environment/band.js";
import { floorAt } from "../environment/environment.js";
import { sunPathAt } from "../environment/sun.js";
import { designWindCurve } from "../environment/wind.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import type { Site } from "../study/site.js";
import type { Study } from "../study/study.js";
import {
  longestFlight,
  stepThroughDays,
  stepThroughFlight,
  type Cycle,
  type Endurance,
  type Storage,
} from "./charge.js";
import { Daylight } from "./day.js";
import { LevelFlight, merit, type FlightState } from "./level-flight.js";
import { Routine, type Attempt } from "./routine.js";

/** Flying day after day at one site, at the best altitude and speed. */
export interface Station {
  readonly site?: Site;
  readonly state: FlightState;
  readonly windSpeed: number;
  readonly routine: Routine;
  readonly attempt: Attempt;
  readonly cycle: Cycle;
  /** Whether it could fly there at all, were its energy endless. */
  readonly flies: boolean;
  readonly closes: boolean;
}

type Winds = (altitude: number) => number;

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
  private readonly altitudes: readonly number[];

  constructor(
    readonly airframe: Airframe,
    readonly range: Range,
    /** Of the day's climb. */
    readonly ceiling: number,
  ) {
    this.flight = new LevelFlight(airframe);
    this.storage = {
      // With no battery, a second's worth keeps the steps of the day from grounding it.
      capacity:
        airframe.value("battery.energy") * airframe.value("battery.endOfLife", 1) ||
        airframe.value("flight.power"),
      chargeEfficiency: airframe.value("battery.chargeEfficiency", 1),
      dischargeEfficiency: airframe.value("battery.dischargeEfficiency", 1),
      floor: 1 - airframe.value("battery.depthOfDischarge", 1),
    };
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
    const windAt = this.windsAt(site);
    const routine = this.routineAt(site, windAt);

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
        const use = state.grounding.length > 0 ? 0 : routine.level(state, STEPS.search).use;
        const option = { state, rank: use > 1 ? RANKS.short + Math.log(use) : rank };
        if (!best || option.rank < best.rank) best = option;
      }
      return best as Option;
    };

    const [floor] = this.rangeAt(site);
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

    const isBrief = (study.parameters.get("mission.endurance") ?? Infinity) <= DAY;
    const cycles = study.mayCycle && !(isBrief && best.rank < RANKS.short);
    const { altitude, airspeed } = cycles
      ? this.lowerForCycling(routine, best.state, floor, windAt)
      : best.state;
    const state = this.flight.at(altitude, airspeed, windAt(altitude));
    const attempt = routine.best(state, roughly ? STEPS.search : STEPS.flight);
    const cycle = attempt.flight
      ? stepThroughFlight(attempt.day.balance, this.storage, attempt.flight)
      : stepThroughDays(attempt.day.balance, this.storage);
    const flies = state.grounding.length === 0 && this.overweight === 0;
    return {
      site,
      state,
      windSpeed: windAt(altitude),
      routine,
      attempt,
      cycle,
      flies,
      closes: flies && cycle.closes,
    };
  }

  /** The highest airspeed that it can keep up for the mission at a station's altitude, or zero if there is none. */
  sustainableSpeed({ state: { altitude }, routine, attempt, state, windSpeed, closes }: Station): number {
    const steps = this.airframe.study.mayCycle ? STEPS.search : attempt.day.supply.length;
    const lasts = (airspeed: number): boolean => {
      const faster = this.flight.at(altitude, airspeed, 0);
      return (
        faster.grounding.every(({ kind }) => kind === "rule") &&
        routine.best(faster, steps, Math.max(0, airspeed - windSpeed)).use <= 1
      );
    };
    let low = closes ? state.airspeed : (this.flight.against(altitude, 0).at(-1)?.airspeed ?? NaN);
    if (!closes && (this.overweight > 0 || !lasts(low))) return 0;
    for (let high = 8 * low; high - low > 1e-3;) {
      if (lasts((low + high) / 2)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return low;
  }

  /** The longest flight at a station, from the mission's launch or else from the best. */
  longest({ flies, closes, attempt: { day, flight } }: Station): Endurance {
    if (!flies || (closes && !flight)) return { launch: 0, duration: flies ? Infinity : 0 };
    const longest = longestFlight(day.balance, this.storage, this.airframe.study.launch);
    // The mission itself is forgiven its rounding.
    return closes && flight && flight.duration > longest.duration ? flight : longest;
  }

  rangeAt(site: Site | undefined): Range {
    const [low, high] = this.range;
    return [Math.min(high, Math.max(low, floorAt(this.airframe.study, site))), high];
  }

  windsAt(site: Site | undefined): Winds {
    const { study } = this.airframe;
    const [least, curve] = [study.fixed.get("wind.speed") ?? 0, designWindCurve(study, site)];
    return (altitude) => Math.max(least, curve(altitude));
  }

  /** Cycling pays most from lower down, where there is more room to climb. */
  private lowerForCycling(routine: Routine, level: FlightState, floor: number, windAt: Winds): FlightState {
    const tried = (altitude: number): { state: FlightState; use: number } => {
      const state = this.flight.against(altitude, windAt(altitude))[0];
      return { state, use: state.grounding.length > 0 ? Infinity : routine.best(state, STEPS.search).use };
    };
    const planned = this.airframe.aircraft.plan
      .map(({ altitude }) => altitude)
      .filter((altitude) => altitude >= floor && altitude <= this.range[1]);
    let best = { state: level, use: Infinity };
    for (const altitude of new Set([...planned, level.altitude])) {
      const next = tried(altitude);
      if (next.use <= 1 && next.state.warnings.length <= level.warnings.length) return next.state;
      if (next.use < best.use) best = next;
    }
    for (let step = 2 * ALTITUDE_STEP; step > 100 && best.use > 1 && best.use < Math.exp(HOPELESS);) {
      const next = tried(Math.max(floor, best.state.altitude - step));
      if (next.use < best.use) best = next;
      else step /= 2;
    }
    return best.state;
  }

  /** It follows what was planned for this site or, failing that, for the one that drives the design. */
  routineAt(site: Site | undefined, windAt: Winds): Routine {
    const { aircraft, study } = this.airframe;
    const own = aircraft.plan.find(({ latitude, day }) => latitude === site?.latitude && day === site?.day);
    const daylight = new Daylight(this.flight, site && sunPathAt(study, site));
    return new Routine(this.flight, this.storage, daylight, windAt, this.ceiling, own ?? aircraft.plan.at(0));
  }
}

let last:
  { aircraft: Aircraft; model: Model; key: string; data: unknown[]; operation: Operation } | undefined;

/** A map flies one aircraft at thousands of sites, so the last one is kept until more than the site changes. */
export function operationOf(aircraft: Aircraft, study: Study, range: Range, ceiling: number): Operation {
  const { model, parameters, fixed, constraints, wind, polar, region } = study;
  const key = JSON.stringify([
    [...parameters.values()],
    [...fixed],
    constraints,
    range,
    ceiling,
    study.launch,
    study.mayCycle,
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
    last = {
      aircraft,
      model,
      key,
      data,
      operation: new Operation(airframeOf(aircraft, study), range, ceiling),
    };
  return last.operation;
}
