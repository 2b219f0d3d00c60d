import { InputError } from "../../../errors.js";
import type { WindCell, WindSamples, WindTable } from "../../../study/types.js";
import type { Coverage } from "./coverage.js";
import { doubts } from "./doubts.js";
import type { Level } from "./level.js";
import type { SplitPool } from "./split-pool.js";
import type { WindData } from "./read.js";

/** The data in the form that a config holds: every whole percentile from 50 up, and those `wanted`. */
export function toWindTable(data: WindData, wanted: readonly number[]): WindTable {
  const { origin, levels, warnings, coverage, isSingleProfile: single } = data;
  const usable = usableLevels(levels);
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
  return {
    kind: "wind-table",
    origin,
    ...profilesOf(levels, percentiles),
    percentiles,
    samples: samplesOf(levels, coverage),
    warnings,
  };
}

/** The same, with a table for each place and month. What is doubtful about its own samples goes with each. */
export function toSplitTable(data: WindData, pool: SplitPool, wanted: readonly number[]): WindTable {
  const table = toWindTable(data, wanted);
  const cells = pool.cells().flatMap(({ place, month, pool: own }): WindCell[] => {
    const levels = own.levels();
    const profiles = profilesOf(levels, table.percentiles);
    if (profiles.altitudes.length < 2 || profiles.speeds.flat().some(Number.isNaN)) return [];
    if (place === null && month === null) own.coverage.ascents = pool.coverage.ascents;
    return [{ place, month, samples: samplesOf(levels, own.coverage), ...profiles, warnings: doubts(own) }];
  });
  if (cells.length < 2) return table;
  const ofWhole = doubts(pool);
  return { ...table, warnings: data.warnings.filter((warning) => !ofWhole.includes(warning)), cells };
}

/** The fits work in the logarithm of altitude, and need it to rise. */
function usableLevels(levels: readonly Level[]): { level: Level; altitude: number }[] {
  return levels
    .filter((level) => level.trustedAltitude >= 0)
    .map((level) => ({ level, altitude: Math.max(1, level.trustedAltitude) }))
    .sort((first, second) => first.altitude - second.altitude)
    .filter(({ altitude }, at, all) => at === 0 || altitude > all[at - 1].altitude + 0.01);
}

function profilesOf(
  levels: readonly Level[],
  percentiles: readonly number[],
): Pick<WindTable, "altitudes" | "speeds"> {
  const usable = usableLevels(levels);
  return {
    altitudes: usable.map(({ altitude }) => altitude),
    speeds: (percentiles.length > 0 ? percentiles : [50]).map((percent) =>
      usable.map(({ level }) => Number(level.percentile(percent)?.toPrecision(8))),
    ),
  };
}

export function samplesOf(levels: readonly Level[], { months, days, area }: Coverage): WindSamples {
  const counts = levels.map((level) => level.count).sort((first, second) => first - second);
  return {
    count: counts.at(counts.length >> 1) ?? 0,
    days: days.size,
    months: [...months].sort((first, second) => first - second),
    area,
  };
}
