import { basename } from "node:path";
import { InputError } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { admit, inFile, readStart } from "../../../io/files.js";
import { Unzipper } from "../../archive.js";
import { CUT_SHORT } from "../../netcdf/dataset.js";
import { isNetcdf } from "../../netcdf/open.js";
import { readText, startsWith } from "../../text/text.js";
import { addWaitingAscents } from "./ascents.js";
import type { Coverage } from "./coverage.js";
import { doubts, isSingleProfile } from "./doubts.js";
import { GridFiles, type WindReader } from "../grid/files.js";
import { poolWindGrid } from "./grid.js";
import { WHAT_TO_DOWNLOAD } from "../grid/variables.js";
import { LevelPool, type Level } from "./level.js";
import type { WindFileOptions } from "../options.js";
import { poolWindTable } from "../table/read.js";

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
  await visitWindFiles(paths, options, {
    grid: (dataset, layout, onProgress) => poolWindGrid(dataset, layout, options, pool, onProgress),
    text: (text) => poolWindTable(text, options, pool),
    warn: (warning) => pool.warnings.push(warning),
  });
  addWaitingAscents(pool);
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

export async function visitWindFiles(
  paths: readonly string[],
  options: WindFileOptions,
  reader: WindReader,
): Promise<void> {
  const grids = new GridFiles(options, reader);
  const unzipper = new Unzipper();
  try {
    for (const path of paths) {
      const size = admit(path, LIMITS.netcdfBytes);
      const start = readStart(path, 8);
      const archive = startsWith(start, "PK\x03\x04") ? await unzipper.unpack(path) : undefined;
      if (isNetcdf(start)) await grids.add([{ path, size, label: path }]);
      else if (archive?.files.length) await grids.add(archive.files);
      else if (startsWith(start, "GRIB") || archive?.names.some((name) => /\.gri?b2?$/i.test(name)))
        throw new InputError(`${path}: This is a GRIB file, which cannot be read. ${WHAT_TO_DOWNLOAD}`);
      else inFile(path, () => reader.text(readTable(path)));
    }
    await grids.pairComponents();
  } finally {
    unzipper.removeFiles();
  }
}

function readTable(path: string): string {
  const text = readText(path, LIMITS.tableBytes);
  if (/\.nc4?$/i.test(path) && !/[,;\t]/.test(text.slice(0, 2000)))
    throw new InputError(`This is not NetCDF, whatever its name. ${CUT_SHORT}`);
  return text;
}
