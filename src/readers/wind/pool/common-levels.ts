import type { Ascent } from "../ascent.js";
import { levelKey } from "../samples.js";

export interface CommonLevel {
  readonly key: number;
  readonly height: number;
  /** NaN for a level of height. */
  readonly pressure: number;
}

interface Tally {
  readonly key: number;
  readonly pressure: number;
  height: number;
  count: number;
  lastAscent: number;
}

type Span = readonly [low: number, high: number];

/** The pressures that every station must report. */
const STANDARD = new Set(
  [1000, 925, 850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10].map((hectopascals) =>
    levelKey(NaN, 100 * hectopascals),
  ),
);
/** Between the levels of ascents that share none, in metres. */
const STEP = 500;

/**
 * Where to pool several ascents, lowest first: at the levels they share or, failing those, at every `step` metres.
 * Nothing, if they are best pooled as they are.
 */
export function commonLevels(
  ascents: readonly Ascent[],
  widestGap: number,
): { levels: CommonLevel[]; step?: number } | undefined {
  const tallies = new Map<number, Tally>();
  const spans = ascents.map((ascent, index): Span => {
    const heights = ascent.heights();
    let [low, high] = [Infinity, -Infinity];
    ascent.keys().forEach((key, at) => {
      const height = heights[at];
      low = Math.min(low, height);
      high = Math.max(high, height);
      let tally = tallies.get(key);
      if (!tally)
        tallies.set(key, (tally = { key, pressure: ascent.pressures[at], height, count: 0, lastAscent: -1 }));
      if (tally.lastAscent === index) return;
      tally.lastAscent = index;
      tally.height += (height - tally.height) / ++tally.count;
    });
    return [low, high];
  });
  const [lows, highs] = [0, 1].map((end) => Float64Array.from(spans, (span) => span[end]).sort());
  const passing = (height: number): number => countUpTo(lows, height) - countUpTo(highs, height - 1e-6);
  // A level that only the few highest balloons reach has no percentile.
  const fewest = Math.max(2, Math.min(20, ascents.length / 4));
  const shared = [...tallies.values()]
    .filter(
      ({ key, count, height }) => count >= fewest && (STANDARD.has(key) || count > 0.7 * passing(height)),
    )
    .sort((first, second) => first.height - second.height);
  if (shared.length === tallies.size) return undefined;

  const [low, high] = [lows[lows.length >> 1], highs[(highs.length - 1) >> 1]];
  // Levels of pressure and of height come from different ascents, and would zigzag if mixed.
  for (const byHeight of [false, true]) {
    const levels = shared.filter(({ pressure }) => Number.isNaN(pressure) === byHeight);
    if (levels.length < 2) continue;
    const reach = Math.min(high, levels[levels.length - 1].height) - Math.max(low, levels[0].height);
    const hasGap = levels.some(({ height }, at) => at > 0 && height - levels[at - 1].height > widestGap);
    const isMost = levels.length >= tallies.size / 2;
    if (reach >= 0.7 * (high - low) && (isMost || !hasGap)) return { levels };
  }
  const levels: CommonLevel[] = [];
  for (let height = STEP * Math.ceil(lows[0] / STEP); height <= highs[highs.length - 1]; height += STEP)
    if (passing(height) >= fewest) levels.push({ key: levelKey(height, NaN), height, pressure: NaN });
  // Profiles of different layers are pieces of one, and sparse ones have nothing to interpolate between.
  const overlap = levels.length * STEP > (highs[highs.length - 1] - lows[0]) / 4;
  const isDense = ascents.some(
    ({ speeds }, at) => spans[at][1] - spans[at][0] < widestGap * (speeds.length - 1),
  );
  return levels.length >= 2 && overlap && isDense ? { levels, step: STEP } : undefined;
}

function countUpTo(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
