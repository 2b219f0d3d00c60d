import type { Ascent } from "../ascent.js";
import { formatCount, formatNumber } from "../../../format.js";
import { commonLevels, type CommonLevel } from "./common-levels.js";
import type { LevelPool } from "./level.js";
import { cellOf, checkLevelCount, levelOf } from "../samples.js";

/** Winds farther apart than this, in metres, say nothing of those between them. */
const WIDEST_GAP = 5000;
const waiting = new WeakMap<LevelPool, Ascent[]>();

/** Without bins, the ascents wait for the last file: only then is it known which levels they share. */
export function poolAscents(ascents: readonly Ascent[], bin: number | undefined, pool: LevelPool): void {
  pool.coverage.ascents += ascents.length;
  const queue = waiting.get(pool) ?? [];
  waiting.set(pool, queue);
  for (const ascent of ascents) {
    if (bin === undefined) {
      checkLevelCount(new Set(ascent.keys()).size);
      queue.push(ascent);
    } else checkLevelCount(addWhole(ascent, pool, bin).size);
  }
}

/** Called once every file is read. */
export function addWaitingAscents(pool: LevelPool): void {
  addTogether(waiting.get(pool) ?? [], pool);
  waiting.delete(pool);
}

function addWhole(
  { launch, altitudes, pressures, speeds }: Ascent,
  pool: LevelPool,
  bin?: number,
): LevelPool {
  const cell = cellOf(pool, launch);
  speeds.forEach((speed, at) => levelOf(cell, altitudes[at], pressures[at], bin).addSpeed(speed));
  return cell;
}

function addTogether(ascents: readonly Ascent[], pool: LevelPool): void {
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
    const between = isApart ? speedsAt(ascent, levels) : [];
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
  pool.warnings.push(
    `The ${formatCount(ascents.length, "ascent")} ${how} To pool every sample in bands instead, give --bin "500 m".`,
  );
}

/** Linear in height, and NaN outside the ascent or in a wide gap. The levels are lowest first. */
function speedsAt(ascent: Ascent, levels: readonly CommonLevel[]): number[] {
  const points = ascent
    .heights()
    .map((height, at) => ({ height, speed: ascent.speeds[at] }))
    .sort((first, second) => first.height - second.height);
  let next = 0;
  return levels.map(({ height }) => {
    while (next < points.length && points[next].height < height) next++;
    if (next === points.length) return NaN;
    const above = points[next];
    if (above.height === height) return above.speed;
    if (next === 0) return NaN;
    const below = points[next - 1];
    const gap = above.height - below.height;
    return gap > WIDEST_GAP
      ? NaN
      : below.speed + ((above.speed - below.speed) * (height - below.height)) / gap;
  });
}
