import { InputError } from "../../errors.js";
import type { WindTable } from "../../study/types.js";
import type { WindData } from "./wind-files.js";

/** The data in the form that a config holds: every whole percentile from 50 up, and those `wanted`. */
export function toWindTable(
  { origin, levels, warnings, isSingleProfile: single }: WindData,
  wanted: readonly number[],
): WindTable {
  // The fits work in the logarithm of altitude, and need it to rise.
  const usable = levels
    .filter((level) => level.trustedAltitude >= 0)
    .map((level) => ({ level, altitude: Math.max(1, level.trustedAltitude) }))
    .sort((first, second) => first.altitude - second.altitude)
    .filter(({ altitude }, at, all) => at === 0 || altitude > all[at - 1].altitude + 0.01);
  if (usable.length < 2)
    throw new InputError(
      `${origin}: A wind profile needs two or more levels above sea level, and this has ${usable.length}. Add levels.`,
    );

  const offered =
    levels[0].count > 0
      ? [...Array.from({ length: 51 }, (_, at) => 50 + at), ...wanted]
      : levels.flatMap((level) => [...level.ready.keys()]);
  const percentiles = single
    ? []
    : [...new Set(offered)].filter((percent) =>
        usable.every(({ level }) => level.percentile(percent) !== undefined),
      );
  if (!single && percentiles.length === 0)
    throw new InputError(`${origin}: No percentile is given at every level. Fill in the gaps.`);
  percentiles.sort((first, second) => first - second);
  const speeds = (single ? [50] : percentiles).map((percent) =>
    usable.map(({ level }) => Number(level.percentile(percent)?.toPrecision(8))),
  );
  return {
    kind: "wind-table",
    origin,
    altitudes: usable.map(({ altitude }) => altitude),
    percentiles,
    speeds,
    warnings,
  };
}
