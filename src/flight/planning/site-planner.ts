import { DAY } from "../../../models/physics/sunlight.js";
import type { Range } from "../../environment/band.js";
import { followsWind, Headings } from "../../environment/heading.js";
import { evenlySpaced, valueAtPlace } from "../../fitting/interpolation.js";
import { bisect } from "../../fitting/roots.js";
import type { Site } from "../../study/site.js";
import { Daylight } from "../daylight.js";
import type { Envelope } from "../envelope.js";
import { merit, type FlightState } from "../level-flight.js";
import type { Operation } from "../operation.js";
import { Sky } from "../sky.js";
import type { PointedDay } from "./energy.js";
import type { DayPlan, Planner } from "./planner.js";

/** A plan, with all that the simulator needs to fly it. */
export interface SitePlan {
  readonly envelope: Envelope;
  readonly daylight: Daylight;
  readonly windAt: (altitude: number) => number;
  readonly plan: DayPlan;
  /** At every heading, the hardest included. */
  readonly days: readonly PointedDay[];
}

interface Option {
  readonly state: FlightState;
  /** Lower is better. Below `RANKS.short` it closes. */
  readonly rank: number;
}

/** What is added to the rank of an option that gives a warning, is short of energy, or cannot fly at all. */
const RANKS = { warned: 1e3, short: 2e3, grounded: 3e3 };
/** In metres. */
export const ALTITUDE_STEPS = { scan: 500, descent: 250, finest: 10 };
/** No altitude between two of the scan makes up for a shortage of energy beyond this logarithm. */
const HOPELESS = 0.2;
/** The steps of a day in a search. */
const STEPS = 288;

/** Searches for the best altitude and speed at one site, under the design wind. */
export class SitePlanner {
  readonly planner: Planner;
  readonly windAt: (altitude: number) => number;
  readonly range: Range;
  readonly headings: Headings;
  private readonly sky: Sky;

  constructor(
    readonly operation: Operation,
    readonly site: Site | undefined,
  ) {
    this.planner = operation.plannerAt(site);
    this.windAt = operation.windsAt(site);
    this.range = operation.rangeAt(site);
    this.headings = new Headings(operation.study, site);
    this.sky = new Sky(operation.flight, site, STEPS);
  }

  /** The days that go with one flight by night, at its hardest heading. `gale` is added to every wind. */
  plan(night: FlightState, sky = this.sky, gale = 0): SitePlan {
    const envelope = this.operation.envelopeAbove(night, this.planner.sizedClimb);
    const windSpeeds = envelope.altitudes.map((altitude, at) =>
      Math.min(this.windAt(altitude) + gale, at === 0 ? night.airspeed : Infinity),
    );
    const windAt = (altitude: number): number => valueAtPlace(windSpeeds, envelope.placeOf(altitude));
    const daylights = this.daylightsAt(night.altitude, sky);
    const planner = this.planner.forNight(night, daylights);
    const plans = daylights.map((daylight) => ({
      daylight,
      plan: planner.best(envelope, daylight, 0, windAt),
    }));
    const hardest = plans.reduce((worst, next) => (next.plan.use > worst.plan.use ? next : worst));
    return {
      ...hardest,
      envelope,
      windAt,
      days: plans.map(({ daylight, plan: { balance } }) => ({ daylight, balance })),
    };
  }

  /** The flight at one altitude that takes the least share of its energy. Where it cannot fly at all, that is over 2. */
  cheapestAt(altitude: number): { state: FlightState; use: number } {
    return this.operation.flight
      .cheapest(altitude, this.windAt(altitude))
      .map((state) => ({
        state,
        use: state.grounding.length > 0 ? 2 + state.hardExcess : this.plan(state).plan.use,
      }))
      .reduce((best, next) => (best.use <= 1 || best.use <= next.use ? best : next));
  }

  /** The flight by night that closes for least power, within every limit if it can. With `roughly`, any that closes will do. */
  bestNight(roughly: boolean): FlightState {
    const { flight, study, airframe } = this.operation;
    const [low, high] = this.range;
    const inside = (altitudes: number[]): number[] => altitudes.filter((one) => one > low && one < high);
    const sized = airframe.aircraft.plan.map(({ altitude }) => Math.max(low, Math.min(high, altitude)));
    const scan = evenlySpaced(
      ...this.operation.range,
      Math.ceil((high - this.operation.range[0]) / ALTITUDE_STEPS.scan) + 1,
    );
    let best = this.bestLevel([...new Set([low, ...sized, ...inside(scan), high])]);
    const isSettled = (): boolean =>
      roughly &&
      (best.rank < RANKS.short || (best.rank > RANKS.short + HOPELESS && best.rank < RANKS.grounded));
    for (let step = ALTITUDE_STEPS.scan / 2; step > ALTITUDE_STEPS.finest && !isSettled(); step /= 2)
      best = this.bestLevel(inside([best.state.altitude - step, best.state.altitude + step]), best);

    const isBrief = (study.parameters.get("mission.endurance") ?? Infinity) <= DAY;
    const night =
      study.mayCycle && !(isBrief && best.rank < RANKS.short)
        ? this.bestForCycling(best.state, sized)
        : best.state;
    return flight.at(night.altitude, night.airspeed, this.windAt(night.altitude));
  }

  /** Walks down a valley from an altitude until it closes, or until the valley's own slopes show that it cannot. */
  descend(from: number): { state: FlightState; use: number } {
    const [low, high] = this.range;
    let [best, way] = [this.cheapestAt(Math.max(low, Math.min(high, from))), 1];
    for (let step = ALTITUDE_STEPS.descent; best.use > 1 && step > ALTITUDE_STEPS.finest;) {
      const { state, use } = best;
      let rise = 0;
      for (const side of [way, -way]) {
        const altitude = Math.max(low, Math.min(high, state.altitude + side * step));
        const next = altitude === state.altitude ? best : this.cheapestAt(altitude);
        if (next.use < use) {
          [best, way] = [next, side];
          break;
        }
        rise = Math.max(rise, next.use - use);
      }
      const isInside = state.altitude > low && state.altitude < high;
      if (best.use === use && use - rise > (use >= 2 ? 2 : 1) && isInside) break;
      // At an end of the range, one small step shows whether the valley goes on falling.
      step =
        best.use < use ? 1.5 * step : isInside ? step / 2 : Math.min(step / 2, 1.5 * ALTITUDE_STEPS.finest);
    }
    return best;
  }

  /** The highest airspeed that it can keep up for the mission at the altitude of a flight, or zero if there is none. */
  sustainableSpeed(night: FlightState, closes: boolean, sky: Sky): number {
    const { flight, overweight, study } = this.operation;
    const { altitude } = night;
    const lasts = (airspeed: number): boolean => {
      const faster = flight.at(altitude, airspeed, 0);
      const gale = Math.max(0, airspeed - this.windAt(altitude));
      return (
        faster.grounding.every(({ kind }) => kind === "rule") &&
        this.plan(faster, study.mayCycle ? this.sky : sky, gale).plan.use <= 1
      );
    };
    const slowest = closes ? night.airspeed : (flight.against(altitude, 0).at(-1)?.airspeed ?? NaN);
    if (!closes && (overweight > 0 || !lasts(slowest))) return 0;
    return bisect(slowest, flight.speedLimit(altitude), 1e-3, lasts);
  }

  private daylightsAt(altitude: number, sky = this.sky): Daylight[] {
    return Array.from(new Set(this.headings.at(altitude)), (pointing) => new Daylight(sky, pointing));
  }

  private levelUse(state: FlightState): number {
    const { altitude, power } = state;
    const daylights = this.daylightsAt(altitude);
    const planner = this.planner.forNight(state, daylights);
    return Math.max(...daylights.map((daylight) => planner.level(daylight, altitude, power).use));
  }

  private bestLevel(altitudes: readonly number[], known?: Option): Option {
    const penalty = ({ grounding, warnings }: FlightState): number =>
      grounding.length > 0 ? RANKS.grounded : warnings.length > 0 ? RANKS.warned : 0;
    const options = altitudes
      .flatMap((altitude) => this.operation.flight.against(altitude, this.windAt(altitude)))
      .map((state) => ({ state, rank: merit(state) + penalty(state) }))
      .sort((first, second) => first.rank - second.rank);
    let best = known;
    const tried: FlightState[] = [];
    for (const { state, rank } of options) {
      const { altitude, power, grounding } = state;
      if (best && rank >= best.rank) break;
      // More power under less sun cannot do better, unless the heading changes with altitude or the climb to it is paid for.
      if (tried.some((other) => other.altitude >= altitude && other.power <= power)) continue;
      if (!followsWind(this.operation.study) && !this.operation.study.choices.hasGround) tried.push(state);
      const use = grounding.length > 0 ? 0 : this.levelUse(state);
      const option = { state, rank: use > 1 ? RANKS.short + Math.log(use) : rank };
      if (!best || option.rank < best.rank) best = option;
    }
    return best as Option;
  }

  /** An altitude that it was sized for, that of its best `level` flight, or else the bottom of the better one's valley. */
  private bestForCycling(level: FlightState, sized: readonly number[]): FlightState {
    let best = { state: level, use: Infinity };
    for (const altitude of new Set([...sized, level.altitude])) {
      const next = this.cheapestAt(altitude);
      if (next.use <= 1 && next.state.warnings.length <= level.warnings.length) return next.state;
      if (next.use < best.use) best = next;
    }
    return best.use <= 1 ? best.state : this.descend(best.state.altitude).state;
  }
}
