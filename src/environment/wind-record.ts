import { intervalOf, MonotoneCubic, valueAtPlace } from "../fitting/interpolation.js";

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

/** The wind at one time. */
export interface Wind {
  /** At some rising altitudes. */
  readonly speeds: ArrayLike<number>;
  /** Where it blows to: a unit vector, east and north. */
  direction(altitude: number): readonly [number, number];
}

/** One time of a record. Its speed is interpolated as in sizing, and is level beyond the ends. */
export function recordedWind(record: WindRecord, at: number, altitudes: readonly number[]): Wind {
  const { starts, east, north } = record;
  const [heights, measured]: number[][] = [[], []];
  for (let sample = starts[at]; sample < starts[at + 1]; sample++) {
    heights.push(record.altitudes[sample]);
    measured.push(Math.sqrt(east[sample] ** 2 + north[sample] ** 2));
  }
  const [curve, last] = [new MonotoneCubic(heights, measured), heights.length - 1];
  const speeds = altitudes.map((altitude) =>
    altitude <= heights[0] ? measured[0] : altitude >= heights[last] ? measured[last] : curve.at(altitude),
  );
  const direction = (altitude: number): readonly [number, number] => {
    const below = last > 0 ? intervalOf(heights, altitude) : 0;
    const share =
      Math.max(0, Math.min(1, (altitude - heights[below]) / (heights[below + 1] - heights[below]))) || 0;
    const toEast = valueAtPlace(east, starts[at] + below + share);
    const toNorth = valueAtPlace(north, starts[at] + below + share);
    const length = Math.sqrt(toEast ** 2 + toNorth ** 2);
    return length > 0 ? [toEast / length, toNorth / length] : [1, 0];
  };
  return { speeds, direction };
}
