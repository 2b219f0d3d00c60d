import { basename } from "node:path";
import { InputError } from "../../errors.js";
import { formatList } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { admit, inFile, readStart } from "../files.js";
import { openClassic } from "../netcdf/classic.js";
import { CUT_SHORT } from "../netcdf/dataset.js";
import { openHdf5 } from "../netcdf/hdf5.js";
import { readText, startsWith } from "../text.js";
import type { Coverage } from "./coverage.js";
import { doubts, isSingleProfile } from "./doubts.js";
import { WHAT_TO_DOWNLOAD } from "./grid-layout.js";
import { poolWindGrid } from "./grid-source.js";
import { LevelPool, type Level } from "./level.js";
import type { WindFileOptions } from "./options.js";
import { poolWindTable } from "./table-source.js";

export interface WindData {
  readonly origin: string;
  /** Lowest first. */
  readonly levels: readonly Level[];
  readonly isSingleProfile: boolean;
  readonly coverage: Coverage;
  readonly warnings: readonly string[];
}

/** Pools the winds of NetCDF and text files, level by level. */
export async function readWindFiles(
  paths: readonly string[],
  options: WindFileOptions,
  pool = new LevelPool(),
): Promise<WindData> {
  for (const path of paths) await poolFile(path, options, pool);
  pool.finish();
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
    isSingleProfile: isSingleProfile(pool),
    coverage: pool.coverage,
    warnings: [...pool.warnings, ...doubts(pool)],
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
