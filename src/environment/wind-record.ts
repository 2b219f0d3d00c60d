import { MonotoneCubic, placeAmong, valueAtPlace } from "../fitting/interpolation.js";

/** The winds over one place, in time order. Each time has a profile, whose samples rise in altitude. */
export interface WindRecord {
  readonly origin: string;
  /** NaN where the files do not say. */
  readonly latitude: number;
  readonly longitude: number;
  /** In days since 1970, in UTC. */
  readonly times: Float64Array;
  /** Where each time's samples begin, and then where the last one's end. */
  readonly starts: Uint32Array;
  readonly altitudes: Float32Array;
  readonly east: Float32Array;
  readonly north: Float32Array;
  /** The median time between profiles, in days. */
  readonly interval: number;
  /** Of all its samples. */
  readonly range: readonly [number, number];
  readonly warnings: readonly string[];
}

/** In m/s, towards the east and the north. */
export interface Velocity {
  readonly speed: number;
  readonly east: number;
  readonly north: number;
}

/** The wind at one time, by altitude. */
export interface Wind {
  readonly speed: (altitude: number) => number;
  velocity(altitude: number): Velocity;
}

/** One time of a record. Its speed is interpolated as in sizing, and is level beyond the ends. */
export function recordedWind(record: WindRecord, at: number): Wind {
  const { starts, east, north } = record;
  const [heights, measured]: number[][] = [[], []];
  for (let sample = starts[at]; sample < starts[at + 1]; sample++) {
    heights.push(record.altitudes[sample]);
    measured.push(Math.sqrt(east[sample] ** 2 + north[sample] ** 2));
  }
  const curve = new MonotoneCubic(heights, measured);
  const top = heights.length - 1;
  const speed = (altitude: number): number =>
    altitude <= heights[0] ? measured[0] : altitude >= heights[top] ? measured[top] : curve.at(altitude);
  let last = { altitude: NaN, speed: 0, east: 0, north: 0 };
  const velocity = (altitude: number): Velocity => {
    if (altitude === last.altitude) return last;
    const place = starts[at] + placeAmong(heights, altitude);
    const [eastward, northward] = [valueAtPlace(east, place), valueAtPlace(north, place)];
    const [size, length] = [speed(altitude), Math.sqrt(eastward ** 2 + northward ** 2)];
    // Opposite winds can cancel between two levels, and leave no direction.
    const [toEast, toNorth] = length > 0 ? [eastward / length, northward / length] : [1, 0];
    last = { altitude, speed: size, east: size * toEast, north: size * toNorth };
    return last;
  };
  return { speed, velocity };
}
