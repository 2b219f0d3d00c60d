import { WIDEST_GAP, type Ascent } from "../ascent.js";
import { formatCount, formatNumber } from "../../../format.js";
import { commonLevels } from "./common-levels.js";
import type { LevelPool } from "./level.js";
import { cellOf, levelOf } from "./cells.js";

export function addWhole(
  { launch, altitudes, pressures, speeds }: Ascent,
  pool: LevelPool,
  bin?: number,
): LevelPool {
  const cell = cellOf(pool, launch);
  speeds.forEach((speed, at) => levelOf(cell, altitudes[at], pressures[at], bin).addSpeed(speed));
  return cell;
}

/** Pools ascents at the levels that they share. */
export function addTogether(ascents: readonly Ascent[], pool: LevelPool): void {
  const common = ascents.length > 1 ? commonLevels(ascents, WIDEST_GAP) : undefined;
  if (!common) {
    for (const ascent of ascents) addWhole(ascent, pool);
    return;
  }
  const { levels, step } = common;
  let interpolated = 0;
  for (const ascent of ascents) {
    const keys = ascent.keys();
    const found = levels.map(({ key }) => (step ? -1 : keys.indexOf(key)));
    // An ascent by height alone has none of the pressures that the others share.
    const isApart = found.filter((at) => at >= 0).length < 2;
    const between = isApart ? ascent.speedsAt(levels.map(({ height }) => height)) : [];
    if (between.some((speed, at) => found[at] < 0 && !Number.isNaN(speed))) interpolated++;
    let cell: LevelPool | undefined;
    levels.forEach(({ height, pressure }, index) => {
      const at = found[index];
      const speed = at < 0 ? (between.at(index) ?? NaN) : ascent.speeds[at];
      if (Number.isNaN(speed)) return;
      cell ??= cellOf(pool, ascent.launch);
      const unstated = Number.isNaN(pressure) ? height : NaN;
      levelOf(cell, at < 0 ? unstated : ascent.altitudes[at], pressure).addSpeed(speed);
    });
  }
  const how = step
    ? `share too few levels, so each was interpolated every ${formatNumber(step)} m and they were pooled there.`
    : `were pooled at the ${levels.length} levels that they share, and their other levels were left out.` +
      (interpolated > 0 ? ` Those levels were interpolated in ${formatCount(interpolated, "ascent")}.` : "");
  pool.warnings.add(
    `The ${formatCount(ascents.length, "ascent")} ${how} To pool every sample in bands instead, give --bin "500 m".`,
  );
}
