import type { Daylight } from "../daylight.js";
import type { Envelope } from "../envelope.js";
import { climbRate, motorPower } from "../performance.js";
import { energyUse } from "./energy.js";

/**
 * A day of altitude cycling. From the step `start` until midnight, the motors take all the spare sun that they can. So the
 * aircraft climbs to `top`, sinks as the sun fades, and glides.
 */
export interface Cycle {
  readonly start: number;
  readonly top: number;
  /** At the start of each step. */
  readonly altitudes: Float64Array;
  readonly balance: Float64Array;
  readonly peakAltitude: number;
  /** The time for which the descent stands in for the motors, in seconds. */
  readonly glideTime: number;
}

/** The cycle that starts as late as `isEnough`, or later if the battery needs the sun first. */
export function latestCycle(
  envelope: Envelope,
  daylight: Daylight,
  windAt: (altitude: number) => number,
  range: readonly [number, number],
  isEnough: (cycle: Cycle) => boolean,
): Cycle {
  const from = (start: number): Cycle => cycleFrom(start, envelope, daylight, windAt, range);
  const useOf = ({ balance }: Cycle): { night: number; day: number } => energyUse(balance, envelope.battery);
  let [early, late] = [0, daylight.steps];
  let enough: Cycle | undefined;
  while (late - early > 1) {
    const cycle = from(Math.floor((early + late) / 2));
    const refills = useOf(cycle).day <= 1;
    if (refills && isEnough(cycle)) enough = cycle;
    if (refills && enough !== cycle) late = cycle.start;
    else early = cycle.start;
  }
  const next = from(late);
  return enough && useOf(enough).night <= useOf(next).night ? enough : next;
}

function cycleFrom(
  start: number,
  envelope: Envelope,
  daylight: Daylight,
  windAt: (altitude: number) => number,
  [foot, top]: readonly [number, number],
): Cycle {
  const { steps, stepTime, nightLoad } = daylight;
  const [altitudes, balance] = [new Float64Array(steps), new Float64Array(steps)];
  let [altitude, peakAltitude, glideTime] = [foot, foot, 0];
  for (let turn = start; turn < start + steps; turn++) {
    const step = turn % steps;
    const place = envelope.placeOf(altitude);
    const performance = envelope.at(place, windAt(altitude));
    const solarPower = daylight.solarPower(step, altitude, envelope.home.altitude);
    const spare = solarPower - nightLoad[step] - performance.systemsPower;
    const reach = altitude + stepTime * climbRate(performance, turn < steps ? spare : 0);
    const next = Math.max(foot, Math.min(top, reach));
    const motors = motorPower(performance, (next - altitude) / stepTime);
    if (next < altitude) glideTime += stepTime * (1 - motors / performance.levelPower);
    altitudes[step] = altitude;
    balance[step] = spare - motors;
    peakAltitude = Math.max(peakAltitude, (altitude = next));
  }
  return { start, top, altitudes, balance, peakAltitude, glideTime };
}
