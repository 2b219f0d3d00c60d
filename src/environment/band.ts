export type Range = readonly [number, number];

/** A positive quantity as a smooth function of altitude. The proof needs no more of it than this. */
export interface Curve {
  log(altitude: number): number;
  /** Bounds on the slope of `log` between two altitudes. */
  slope(low: number, high: number): Range;
}

export type Inputs = Readonly<Record<string, number | readonly number[]>>;

/** A range of altitude over which one set of equations holds. */
export interface Band {
  readonly range: Range;
  /** The alternative that holds, by component. */
  readonly alternatives: Readonly<Record<string, string>>;
  readonly inputs: Inputs;
  /** What those equations make of each variable that is set by altitude. */
  readonly curves: Readonly<Record<string, Curve>>;
}

/** Where two meet, the lower. */
export function bandAt(bands: readonly Band[], position: number): Band {
  return bands.find(({ range }) => position <= range[1]) ?? bands[bands.length - 1];
}

export function ordered(first: number, second: number): Range {
  return first < second ? [first, second] : [second, first];
}

/** Bounds on a product of two numbers, from bounds on each. */
export function productRange([low, high]: Range, [least, most]: Range): Range {
  return [
    Math.min(low * least, low * most, high * least, high * most),
    Math.max(low * least, low * most, high * least, high * most),
  ];
}

/** A curve whose slope only rises or only falls. */
export function steadyCurve(log: (altitude: number) => number, slopeAt: (altitude: number) => number): Curve {
  return { log, slope: (low, high) => ordered(slopeAt(low), slopeAt(high)) };
}

/** The parts of `range` that lie in one band of each list, with what those bands say put together. */
export function overlay(range: Range, lists: readonly (readonly Band[])[]): Band[] {
  const altitude = steadyCurve(Math.log, (at) => 1 / at);
  let result: Band[] = [{ range, alternatives: {}, inputs: {}, curves: { "flight.altitude": altitude } }];
  for (const bands of lists) {
    const next: Band[] = [];
    for (const first of result) {
      for (const second of bands) {
        const low = Math.max(first.range[0], second.range[0]);
        const high = Math.min(first.range[1], second.range[1]);
        // Bands that only touch count when the whole range is that one altitude.
        if (low > high || (low === high && range[0] < range[1])) continue;
        next.push({
          range: [low, high],
          alternatives: { ...first.alternatives, ...second.alternatives },
          inputs: { ...first.inputs, ...second.inputs },
          curves: { ...first.curves, ...second.curves },
        });
      }
    }
    result = next;
  }
  return result;
}
