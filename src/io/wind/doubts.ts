import { formatList, formatNumber } from "../../format.js";
import type { LevelPool } from "./level.js";

/** With fewer samples a level than this, a high percentile means little. */
const FEW_SAMPLES = 20;

/** Whether the data is one profile, such as one ascent, and so has no percentiles. */
export function isSingleProfile(pool: LevelPool): boolean {
  const levels = pool.levels();
  return levels.filter((level) => level.count === 1).length > levels.length / 2;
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
  if (typical === 1)
    warnings.push(
      'There is one sample a level, which gives no real percentile. It is taken as the wind to design for. To pool several ascents, give --bin "500 m".',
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
