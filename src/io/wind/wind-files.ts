import { basename } from "node:path";
import type { WindTable } from "../../study/types.js";
import { InputError } from "../../errors.js";
import { formatList, formatNumber } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { admit, inFile, readStart } from "../files.js";
import { openClassic } from "../netcdf/classic.js";
import { CUT_SHORT } from "../netcdf/dataset.js";
import { openHdf5 } from "../netcdf/hdf5.js";
import { readText, startsWith } from "../text.js";
import { WHAT_TO_DOWNLOAD } from "./grid-layout.js";
import { poolWindGrid } from "./grid-source.js";
import { LevelPool, type Level } from "./level.js";
import type { WindFileOptions } from "./options.js";
import { poolWindTable } from "./table-source.js";

export interface WindData {
  readonly origin: string;
  /** Lowest first. */
  readonly levels: readonly Level[];
  readonly warnings: readonly string[];
}

/** With fewer samples a level than this, a high percentile means little. */
const FEW_SAMPLES = 20;

/** Pools the winds of NetCDF and text files, level by level. */
export async function readWindFiles(paths: readonly string[], options: WindFileOptions): Promise<WindData> {
  const pool = new LevelPool();
  for (const path of paths) await poolFile(path, options, pool);
  const levels = pool.levels();
  const names = formatList(paths, 4);
  if (levels.length === 0) {
    const chosen = options.months ?? options.area;
    throw new InputError(
      `${names}: ${chosen ? "No wind lies in the chosen months and area. Choose others." : "There is no wind in it: every value is missing. Check the file."}`,
    );
  }
  if (levels.some((level) => level.count > 0) && levels.some((level) => level.ready.size > 0)) {
    throw new InputError(
      `${names}: Ready percentiles cannot be pooled with samples. Give one kind or the other.`,
    );
  }
  return {
    origin: formatList(
      paths.map((path) => basename(path)),
      4,
    ),
    levels,
    warnings: [...pool.warnings, ...doubts(levels)],
  };
}

async function poolFile(path: string, options: WindFileOptions, pool: LevelPool): Promise<void> {
  const size = admit(path, LIMITS.netcdfBytes);
  const start = readStart(path, 8);
  const isClassic = startsWith(start, "CDF") && start[3] < 10;
  if (startsWith(start, "GRIB"))
    throw new InputError(`${path}: This is a GRIB file, which cannot be read. ${WHAT_TO_DOWNLOAD}`);
  if (!isClassic && !startsWith(start, "\x89HDF")) {
    return inFile(path, () => {
      const text = readText(path, LIMITS.tableBytes);
      if (/\.nc4?$/i.test(path) && !/[,;\t]/.test(text.slice(0, 2000)))
        throw new InputError(`This is not NetCDF, whatever its name. ${CUT_SHORT}`);
      poolWindTable(text, options, pool);
    });
  }
  const dataset = isClassic
    ? inFile(path, () => openClassic(path, size))
    : await openHdf5(path).catch((error: unknown) =>
        inFile(path, () => {
          throw error;
        }),
      );
  try {
    inFile(path, () => poolWindGrid(dataset, options, pool, (share) => options.onProgress?.(path, share)));
  } finally {
    dataset.close();
  }
}

function doubts(levels: readonly Level[]): string[] {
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

/** The data in the form that a config holds: every whole percentile from 50 up, and those `wanted`. */
export function toWindTable({ origin, levels, warnings }: WindData, wanted: readonly number[]): WindTable {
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

  const single = levels.filter((level) => level.count === 1).length > levels.length / 2;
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
