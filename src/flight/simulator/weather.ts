import type { Wind } from "../../environment/wind-record.js";
import type { Daylight } from "../daylight.js";
import type { Envelope } from "../envelope.js";
import type { LocalWeather, State } from "./step.js";

/** One day's sun and one profile of the wind. */
export interface Conditions {
  readonly daylight: Daylight;
  readonly wind: Wind;
  /** Where the cells follow the heading of each step: the turns of the way of survival. The daylight is then that of circling. */
  readonly turns?: Daylight["turns"];
  /** The lowest and the highest level to choose from on that day. */
  readonly levels: readonly [number, number];
}

/** The conditions at a time. They are the same object for as long as they hold. */
export type Weather = (time: number) => Conditions;

/** Until the end of the step of the day in which a state lies, or until the flight's `end`. */
export function weatherAt(
  envelope: Envelope,
  { daylight, wind, turns }: Conditions,
  { time, altitude }: State,
  end: number,
): LocalWeather {
  const { steps, stepTime, nightLoad } = daylight;
  const count = Math.floor(time / stepTime);
  const until = Math.min(end, (count + 1) * stepTime);
  const sunIn = (at: number, heading?: number): number =>
    daylight.solarPower(at - steps * Math.floor(at / steps), altitude, envelope.home.altitude, heading);
  // A part of a step has the sun of its own middle.
  const offset = (time + until) / 2 / stepTime - count - 0.5;
  const sunAt = (heading?: number): number => {
    const power = sunIn(count, heading);
    return power + (offset && Math.abs(offset) * (sunIn(count + Math.sign(offset), heading) - power));
  };
  const [solarPower, ofDay] = [sunAt(), count - steps * Math.floor(count / steps)];
  return {
    until,
    solarPower,
    solarPowerAt: turns && solarPower > 0 ? sunAt : undefined,
    sunward: turns?.[ofDay],
    nightLoad: nightLoad[ofDay],
    wind: wind.velocity(altitude),
  };
}
