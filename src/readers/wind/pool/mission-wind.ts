import type { SampleChoice } from "../../../study/types.js";
import type { WindTable } from "../../../study/types.js";
import type { Source } from "../../source.js";
import { SplitPool, type Wanted } from "./split-pool.js";
import { readWindFiles } from "./read.js";
import { toSplitTable } from "./wind-table.js";

/** Files of fewer bytes than this, in all, keep up to `SPARE` places beside those that the mission needs. */
const SMALL = 50e6;
const SPARE = 16;

/** Reads wind files for the missions at some places, so that each can take its own month and place from the table. */
export async function readMissionWind(
  sources: readonly Source[],
  choice: SampleChoice,
  places: Pick<Wanted, "latitudes" | "longitudes">,
  percentiles: readonly number[],
): Promise<WindTable> {
  const { months, area } = choice;
  const bytes = sources.reduce((sum, { size }) => sum + size, 0);
  const pool = new SplitPool({
    ...(area === undefined ? places : { latitudes: [], longitudes: [] }),
    byMonth: months === undefined,
    spare: bytes < SMALL ? SPARE : 0,
  });
  const options = { months: months === "all" ? undefined : months, area: area === "all" ? undefined : area };
  const table = toSplitTable(await readWindFiles(sources, options, pool), pool, percentiles);
  return months === undefined && area === undefined ? table : { ...table, chosen: choice };
}
