import type { Velocity } from "../../environment/wind-record.js";
import { chargeRate } from "../battery.js";
import type { Envelope } from "../envelope.js";
import { motorPower } from "../performance.js";

export interface State {
  /** In seconds of solar time after some midnight. */
  readonly time: number;
  readonly altitude: number;
  /** From the station. */
  readonly east: number;
  readonly north: number;
  readonly stateOfCharge: number;
  /** The electrical load in the step that led here, and the cells' power. */
  readonly load: number;
  readonly solarPower: number;
}

/** The weather at the aircraft, which holds `until` some time. */
export interface LocalWeather {
  readonly until: number;
  readonly solarPower: number;
  /** Where it depends on the heading: at one in degrees from north. `solarPower` is then that of circling. */
  readonly solarPowerAt?: (heading: number) => number;
  /** The heading of the way of survival, where that does not circle. */
  readonly sunward?: number;
  /** What the payload takes beyond its load by day. */
  readonly nightLoad: number;
  readonly wind: Velocity;
}

export interface Command {
  readonly airspeed: number;
  readonly climbRate: number;
  /** The mean velocity through the air, which gives the heading. It is less than the airspeed while it circles. */
  readonly east: number;
  readonly north: number;
}

/** What the cells gain by pointing along a velocity through the air, over circling. */
export function headingGain({ solarPower, solarPowerAt }: LocalWeather, east: number, north: number): number {
  return solarPowerAt ? solarPowerAt((Math.atan2(east, north) * 180) / Math.PI) - solarPower : 0;
}

/** The physics of one step. The state of charge falls below zero where the battery could not have paid for it. */
export function step(envelope: Envelope, state: State, weather: LocalWeather, command: Command): State {
  const duration = weather.until - state.time;
  const performance = envelope.at(envelope.placeOf(state.altitude), command.airspeed);
  const load = performance.systemsPower + weather.nightLoad + motorPower(performance, command.climbRate);
  const pointed = Math.sqrt(command.east ** 2 + command.north ** 2) / command.airspeed;
  const solarPower = weather.solarPower + pointed * headingGain(weather, command.east, command.north);
  const charged = duration * chargeRate(solarPower - load, envelope.battery);
  return {
    time: weather.until,
    altitude: state.altitude + duration * command.climbRate,
    east: state.east + duration * (weather.wind.east + command.east),
    north: state.north + duration * (weather.wind.north + command.north),
    stateOfCharge: Math.min(1, Math.max(0, state.stateOfCharge) + charged),
    load,
    solarPower,
  };
}
