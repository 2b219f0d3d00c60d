import { windPlace, windProfile } from "../environment/wind.js";
import type { Velocity } from "../environment/wind-record.js";
import { valueAtPlace } from "../fitting/interpolation.js";
import { builtInClimatology, isClimatology } from "../study/built-in-climatology.js";
import type { Envelope } from "./envelope.js";
import type { SitePlan, SitePlanner } from "./planning/site-planner.js";
import type { Conditions } from "./simulator/weather.js";

/** What the simulator needs to fly between the ground and a station, under the design wind. */
export interface Ascent {
  /** The ground's elevation, or the station's altitude if that is lower. */
  readonly ground: number;
  readonly envelope: Envelope;
  readonly conditions: Conditions;
  /** The lowest altitude of the wind's data. Below it the wind is taken to be as it is there. */
  readonly lowestWind: number;
}

/** In degrees. With no direction, the wind blows the same way at every height, which carries an aircraft farthest. */
const WESTERLY = 270;

export function ascentTo(search: SitePlanner, { envelope: above, daylight, windAt }: SitePlan): Ascent {
  const { site, operation } = search;
  const { wind, parameters } = operation.study;
  const station = above.home.altitude;
  const ground = Math.min(station, parameters.get("mission.launchAltitude") ?? 0);
  const envelope = above.downTo(ground);
  const lowestWind = wind ? windProfile(wind, site).altitudes[0] : 0;
  const directionAt =
    wind && isClimatology(wind.source)
      ? builtInClimatology(wind.source).direction?.(windPlace(wind, site))
      : undefined;

  const speeds = envelope.altitudes.map((altitude) =>
    altitude < station ? search.windAt(Math.max(lowestWind, altitude)) : windAt(altitude),
  );
  const ways = envelope.altitudes.map((altitude) => {
    const from = ((directionAt?.(Math.max(lowestWind, altitude)).from ?? WESTERLY) * Math.PI) / 180;
    return { east: -Math.sin(from), north: -Math.cos(from) };
  });
  const speed = (altitude: number): number => valueAtPlace(speeds, envelope.placeOf(altitude));
  const velocity = (altitude: number): Velocity => {
    const [size, { east, north }] = [speed(altitude), ways[Math.round(envelope.placeOf(altitude))]];
    return { speed: size, east: size * east, north: size * north };
  };
  const home = envelope.placeOf(station);
  return {
    ground,
    envelope,
    lowestWind,
    conditions: { daylight, levels: [home, home], wind: { speed, velocity } },
  };
}
