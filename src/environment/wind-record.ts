import { MonotoneCubic } from "../fitting/interpolation.js";
import { polynomialAt } from "../fitting/polynomial.js";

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

/** One time of a record at a time, read at some rising altitudes. */
export class RecordedWind {
  readonly speeds: Float64Array;
  private at = -1;

  constructor(
    private readonly record: WindRecord,
    private readonly altitudes: readonly number[],
  ) {
    this.speeds = new Float64Array(altitudes.length);
  }

  /** The speed is interpolated as in sizing, and is level beyond the ends. */
  load(at: number): void {
    const { starts, east, north } = this.record;
    const [heights, speeds]: number[][] = [[], []];
    for (let sample = starts[at]; sample < starts[at + 1]; sample++) {
      heights.push(this.record.altitudes[sample]);
      speeds.push(Math.sqrt(east[sample] ** 2 + north[sample] ** 2));
    }
    this.at = at;
    const curve = new MonotoneCubic(heights, speeds);
    let node = 0;
    for (; this.altitudes[node] <= heights[0]; node++) this.speeds[node] = speeds[0];
    for (let level = 1; level < heights.length; level++) {
      if (!(this.altitudes[node] <= heights[level])) continue;
      const piece = curve.piece(level - 1);
      for (; this.altitudes[node] <= heights[level]; node++)
        this.speeds[node] = polynomialAt(piece, this.altitudes[node]);
    }
    this.speeds.fill(speeds[speeds.length - 1], node);
  }

  /** Where it blows to, in radians from the east towards the north. */
  direction(altitude: number): number {
    const { starts, altitudes, east, north } = this.record;
    let below = starts[this.at];
    const last = starts[this.at + 1] - 1;
    while (below < last && altitudes[below + 1] <= altitude) below++;
    const above = Math.min(last, below + 1);
    const share =
      above === below
        ? 0
        : Math.max(0, (altitude - altitudes[below]) / (altitudes[above] - altitudes[below]));
    return Math.atan2(
      north[below] + share * (north[above] - north[below]),
      east[below] + share * (east[above] - east[below]),
    );
  }
}
