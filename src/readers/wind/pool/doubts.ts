import { formatCount, formatList, formatNumber } from "../../../format.js";
import type { LevelPool } from "./level.js";

/** With fewer samples a level than this, a high percentile means little. */
const FEW_SAMPLES = 20;
/** The wind aloft changes over days, so many samples from fewer days than this are still few. */
const FEW_DAYS = 20;

/** Whether the data is one profile, such as one ascent, and so has no percentiles. */
export function isSingleProfile(pool: LevelPool): boolean {
  const levels = pool.levels();
  return isOneAscent(pool) || levels.filter((level) => level.count === 1).length > levels.length / 2;
}

/** An ascent can cross midnight. More days than that are from other data, pooled with it. */
function isOneAscent({ coverage }: LevelPool): boolean {
  return coverage.ascents === 1 && coverage.days.size <= 2;
}

/** What a user must know before trusting these percentiles. */
export function doubts(pool: LevelPool): string[] {
  const levels = pool.levels();
  const warnings: string[] = [];
  const damaged = levels
    .filter((level) => level.impossibleHeights > 0)
    .map((level) => formatNumber((level.pressure ?? 0) / 100));
  if (damaged.length > 0) {
    warnings.push(
      `Some heights at ${formatList(damaged, 6)} hPa are impossible, so the file may be damaged, and its winds too. ` +
        "Packed values overflow when files are merged and saved again; give the original downloads instead.",
    );
  }
  const typical = levels.map((level) => level.count).sort((first, second) => first - second)[
    levels.length >> 1
  ];
  const days = pool.coverage.days.size;
  if (typical === 1)
    warnings.push(
      "There is one sample a level, as in one ascent, which gives no real percentile. It is taken as the wind to design for. Add the winds of more days.",
    );
  else if (typical > 1 && isOneAscent(pool))
    warnings.push(
      "This is one ascent, which gives no real percentile, however many samples a level has. Its median is taken as the wind to design for. Add the ascents of more days.",
    );
  else if (days > 0 && days < FEW_DAYS && typical > days)
    warnings.push(
      `The samples come from only ${formatCount(days, "day")}, too few for a high percentile, however many there are. Add more days.`,
    );
  else if (typical > 1 && typical < FEW_SAMPLES)
    warnings.push(
      `There are only about ${typical} samples a level, too few for a high percentile. Add more days.`,
    );
  if (
    levels.some(({ ready }) =>
      [...ready].some(([low, slow]) => [...ready].some(([high, fast]) => high > low && fast < slow)),
    )
  ) {
    warnings.push("At some levels a higher percentile has a lower speed. Check the columns.");
  }
  return warnings;
}
