import { DAY } from "../../models/physics/sunlight.js";
import { evenlySpaced } from "../fitting/interpolation.js";
import { energyUse, type Storage } from "./charge.js";
import { dayOf, type Day, type Daylight } from "./day.js";
import { climbRate, Ladder, rungOf } from "./ladder.js";
import { LevelFlight, type FlightState } from "./level-flight.js";

/** In metres. */
const RUNG_STEP = 250;
const LEAST_RUNGS = 4;

/** The night's flight, and the heights above it up to `top` at which the aircraft can hold station. */
export function ladderOf(
  flight: LevelFlight,
  night: FlightState,
  top: number,
  windAt: (altitude: number) => number,
): Ladder {
  const count = Math.max(LEAST_RUNGS, Math.ceil((top - night.altitude) / RUNG_STEP));
  const calm = Math.min(night.airspeed, flight.against(night.altitude, 0)[0].airspeed);
  const { density } = flight.air(night.altitude);
  const rungs = [rungOf(night)];
  for (const altitude of evenlySpaced(night.altitude, top, count + 1).slice(1)) {
    const speed = calm * Math.sqrt(density / flight.air(altitude).density);
    const wind = windAt(altitude);
    const state = flight.at(altitude, Math.max(speed, wind, flight.slowest(altitude)), wind);
    // A constraint of the user's is about the night's flight.
    if (state.grounding.some(({ kind }) => kind === "failure")) break;
    rungs.push(rungOf(state));
  }
  return new Ladder(rungs);
}

/**
 * A day of altitude cycling. From some time on, the motors take all the spare sun that they can. The aircraft climbs to
 * the ladder's top, sinks as the sun fades, and glides. That time is as late as reaches the top, or later if the battery
 * needs the sun first.
 */
export function cyclingDay(
  ladder: Ladder,
  daylight: Daylight,
  weight: number,
  storage: Storage,
  steps: number,
): Day {
  const dayFrom = (start: number): Day => flyDay(ladder, daylight, weight, start, steps);
  let [early, late] = [0, steps];
  let best: Day | undefined;
  while (late - early > 1) {
    const middle = Math.floor((early + late) / 2);
    const day = dayFrom(middle);
    const refills = energyUse(day.balance, storage).day <= 1;
    const reaches = (day.climb?.peakAltitude ?? 0) >= ladder.top;
    if (refills && reaches) best = day;
    if (refills && !reaches) late = middle;
    else early = middle;
  }
  const highest = dayFrom(late);
  return best && energyUse(best.balance, storage).night <= energyUse(highest.balance, storage).night
    ? best
    : highest;
}

function flyDay(ladder: Ladder, daylight: Daylight, weight: number, start: number, steps: number): Day {
  const { foot, top } = ladder;
  const [lower, upper] = [daylight.supply(foot, steps), daylight.supply(top, steps)];
  const [supply, load] = [lower.slice(), daylight.load(0, steps)];
  const altitudes = new Float64Array(steps);
  const span = DAY / steps;
  let [altitude, peakAltitude, glideTime] = [foot, foot, 0];
  for (let turn = start; turn < start + steps; turn++) {
    const step = turn % steps;
    const rung = ladder.at(altitude);
    altitudes[step] = altitude;
    if (altitude > foot) supply[step] += ((upper[step] - lower[step]) * (altitude - foot)) / (top - foot);
    load[step] += rung.others;
    // After midnight it only comes down, so that it is at the foot again for the next climb.
    const spare = turn < steps ? Math.max(0, Math.min(rung.most, supply[step] - load[step])) : 0;
    if (altitude === foot && spare <= rung.level) {
      load[step] += rung.level;
      continue;
    }
    const wanted = altitude + span * climbRate(rung, spare, weight);
    const next = Math.max(foot, Math.min(top, wanted));
    // For what is left of the step at the top or at the foot, it flies level.
    const share = next === wanted ? 1 : (next - altitude) / (wanted - altitude);
    load[step] += share * spare + (1 - share) * rung.level;
    if (next < altitude) glideTime += share * span * (1 - spare / rung.level);
    peakAltitude = Math.max(peakAltitude, (altitude = next));
  }
  return dayOf(supply, load, { altitudes, peakAltitude, glideTime });
}
