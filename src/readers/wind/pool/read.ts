import { InputError } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { originOf, type Source } from "../../source.js";
import type { WindFileOptions } from "../options.js";
import { readWinds } from "../read.js";
import { Pooling } from "./consumer.js";
import type { Coverage } from "./coverage.js";
import { doubts, isSingleProfile } from "./doubts.js";
import { LevelPool, type Level } from "./level.js";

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
  sources: readonly Source[],
  options: WindFileOptions,
  pool = new LevelPool(),
): Promise<WindData> {
  const pooling = new Pooling(pool, options);
  await readWinds(sources, options, pooling);
  pooling.finish();
  const levels = pool.levels();
  const names = formatList(
    sources.map(({ name }) => name),
    4,
  );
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
    origin: originOf(sources),
    levels,
    isSingleProfile: isSingleProfile(pool),
    coverage: pool.coverage,
    warnings: [...pool.warnings, ...doubts(pool)],
  };
}
