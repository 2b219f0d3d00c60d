import { MonotoneCubic, placeAmong, valueAtPlace } from "../fitting/interpolation.js";
import { formatCount } from "../format.js";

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

/** A profile that ends this far short of an altitude, in metres, says nothing of the wind there. */
const SHORT = 1500;

/** The record without the profiles that stop short of an altitude which others reach, as when a balloon bursts early. */
export function reaching(record: WindRecord, altitude: number): WindRecord {
  const { times, starts, altitudes, range } = record;
  const wanted = Math.max(range[0], Math.min(range[1], altitude));
  const kept = Array.from(times.keys()).filter(
    (at) => altitudes[starts[at]] < wanted + SHORT && altitudes[starts[at + 1] - 1] > wanted - SHORT,
  );
  if (kept.length === times.length || kept.length < 2) return record;
  const ends = new Uint32Array(kept.length + 1);
  kept.forEach((time, at) => (ends[at + 1] = ends[at] + starts[time + 1] - starts[time]));
  const gather = (values: Float32Array): Float32Array => {
    const gathered = new Float32Array(ends[kept.length]);
    kept.forEach((time, at) => gathered.set(values.subarray(starts[time], starts[time + 1]), ends[at]));
    return gathered;
  };
  return {
    ...record,
    times: Float64Array.from(kept, (at) => times[at]),
    starts: ends,
    altitudes: gather(altitudes),
    east: gather(record.east),
    north: gather(record.north),
    warnings: [
      ...record.warnings,
      `${formatCount(times.length - kept.length, "profile")} with no wind near the flight's altitude had to be left out.`,
    ],
  };
}
