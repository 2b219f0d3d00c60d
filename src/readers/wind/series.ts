import type { Origin, Sample } from "./samples.js";

const WIDTH = 6;
const NONE: Sample["percentiles"] = [];

/** The samples of a table. They are packed, since it may have millions, and each is made again when it is asked for. */
export class Series {
  private readonly numbers: Float64Array;
  private readonly origins: Origin[] = [];
  private readonly percentiles = new Map<number, Sample["percentiles"]>();

  constructor(capacity: number) {
    this.numbers = new Float64Array(WIDTH * capacity);
  }

  get length(): number {
    return this.origins.length;
  }

  add({ origin, line, altitude, pressure, speed, east, north, percentiles }: Sample): void {
    if (percentiles.length > 0) this.percentiles.set(this.length, percentiles);
    this.numbers.set([line, altitude, pressure, speed, east, north], WIDTH * this.length);
    this.origins.push(origin);
  }

  at(index: number): Sample {
    const { numbers } = this;
    const first = WIDTH * index;
    return {
      origin: this.origins[index],
      line: numbers[first],
      altitude: numbers[first + 1],
      pressure: numbers[first + 2],
      speed: numbers[first + 3],
      east: numbers[first + 4],
      north: numbers[first + 5],
      percentiles: this.percentiles.get(index) ?? NONE,
    };
  }

  *[Symbol.iterator](): Generator<Sample> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  /** Itself, if it keeps them all. */
  filter(keeps: (sample: Sample, index: number) => boolean): Series {
    if (this.origins.every((_, index) => keeps(this.at(index), index))) return this;
    const kept = new Series(this.length);
    for (let index = 0; index < this.length; index++)
      if (keeps(this.at(index), index)) kept.add(this.at(index));
    return kept;
  }
}
