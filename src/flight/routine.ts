import { launchTime, sortiesOf } from "../../models/physics/deficit.js";
import { DAY } from "../../models/physics/sunlight.js";
import type { PlannedFlight } from "../aircraft/aircraft.js";
import { isSteady } from "../environment/sun.js";
import { energyUse, flightUse, type Endurance, type Storage } from "./charge.js";
import { cyclingDay, ladderOf } from "./cycling.js";
import type { Day, Daylight } from "./day.js";
import { LevelFlight, type FlightState } from "./level-flight.js";

/** A day's flying, and the share of its energy that it takes. Beyond 1 it does not close. */
export interface Attempt {
  readonly day: Day;
  readonly use: number;
  /** Only for a flight that ends. */
  readonly flight?: Endurance;
}

/** No climb makes up for a shortage of energy beyond this. */
const BEYOND_CYCLING = 1.6;

/** The mission's way of spending the days at one site: level or cycling, for ever or for so many hours. */
export class Routine {
  constructor(
    private readonly flight: LevelFlight,
    private readonly storage: Storage,
    private readonly daylight: Daylight,
    private readonly windAt: (altitude: number) => number,
    /** How high the day's climb may go. */
    private readonly ceiling: number,
    private readonly planned: PlannedFlight | undefined,
  ) {}

  level(state: FlightState, steps: number): Attempt {
    const day = this.daylight.level(state, steps);
    const { study } = this.flight.airframe;
    const duration = study.parameters.get("mission.endurance");
    if (duration === undefined) return this.forEver(day);
    const launches = sortiesOf(duration, study.launch, isSteady(study)).map(launchTime);
    // In a tie, the launch that was planned wins.
    return [...launches.filter((launch) => launch === this.planned?.launchTime), ...launches]
      .map((launch) => {
        const flight = { launch, duration };
        return { day, flight, use: flightUse(day.balance, this.storage, flight) };
      })
      .reduce((best, next) => (next.use < best.use - 1e-6 ? next : best));
  }

  /** Cycles as planned where the mission may, and higher if that does not close. `gale` is added to every wind. */
  best(state: FlightState, steps: number, gale = 0): Attempt {
    const { flight, storage, daylight, ceiling, planned } = this;
    let best = this.level(state, steps);
    if (!flight.airframe.study.mayCycle || (best.flight && best.flight.duration <= DAY && best.use <= 1))
      return best;
    const weight = flight.airframe.value("aircraft.weight");
    const climb = planned?.peakAltitude === undefined ? 0 : planned.peakAltitude - planned.altitude;
    for (const top of new Set([climb > 0 ? Math.min(ceiling, state.altitude + climb) : ceiling, ceiling])) {
      if (top <= state.altitude || this.forEver(best.day).use > BEYOND_CYCLING) break;
      const ladder = ladderOf(flight, state, top, (altitude) => this.windAt(altitude) + gale);
      const cycled = this.forEver(cyclingDay(ladder, daylight, weight, storage, steps));
      if (cycled.use <= (best.flight ? best.use : Math.max(1, best.use))) best = cycled;
      if (best.use <= 1) break;
    }
    return best;
  }

  private forEver(day: Day): Attempt {
    return { day, use: Math.max(...Object.values(energyUse(day.balance, this.storage))) };
  }
}
