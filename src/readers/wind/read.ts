import { InputError } from "../../errors.js";
import { formatList } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { Archives } from "../archive.js";
import { CUT_SHORT, isNetcdf } from "../netcdf/dataset.js";
import { checkMemory, checkSize, inFile, originOf, readBytes, startsWith, type Source } from "../source.js";
import { isText, readText } from "../text/text.js";
import type { TextConsumer, WindConsumer } from "./consumer.js";
import { GridFiles } from "./grid/files.js";
import { WHAT_TO_DOWNLOAD } from "./grid/variables.js";
import { openMeteoTable } from "./open-meteo/json.js";
import { isOpenMeteoJson } from "./open-meteo/recognise.js";
import type { WindFileOptions } from "./options.js";
import { repeatsWarning, SeenAscents } from "./seen-ascents.js";
import { readSoundings } from "./soundings/read.js";
import { memoryForTable, readWindTable } from "./table/read.js";
import { findWindTable, NoWindTable } from "./table/find.js";

const LEFT_OUT = "Rows with no wind or no level were left out";

/** The one way in: gives the consumer the winds of every file, whatever its format and however it is packed. */
export async function readWinds(
  sources: readonly Source[],
  options: WindFileOptions,
  consumer: WindConsumer,
): Promise<void> {
  const seen = new SeenAscents();
  let [filesWithGaps, done, reading] = [0, 0, sources[0]];
  const sink: WindConsumer & TextConsumer = {
    isRecord: consumer.isRecord,
    series: (samples) => consumer.series(samples),
    ascents: (ascents) => consumer.ascents(seen.newAmong(ascents)),
    grid: (dataset, layout) =>
      consumer.grid(dataset, layout, (share) =>
        options.onProgress?.(Math.min(1, (done + share) / sources.length)),
      ),
    warn: (warning) => consumer.warn(warning),
    // Nearly every sounding has such rows, so a folder of them must not give a warning each.
    skipped(lines) {
      if (lines.length === 0) return;
      consumer.warn(
        ++filesWithGaps > 2
          ? `${LEFT_OUT} of further files too.`
          : `${LEFT_OUT}${sources.length > 1 || reading !== sources[0] ? ` of ${originOf([reading])}` : ""}: line ${formatList(lines.map(String), 5)}.`,
      );
    },
  };
  const grids = new GridFiles(options, sink);
  const archives = new Archives();
  try {
    for (const source of sources) {
      checkSize(source, LIMITS.netcdfBytes);
      // An archive may hold notes and other variables beside its winds.
      const files = await archives.open(source);
      const refusals = new Map<Source, InputError>();
      for (const file of files) {
        reading = file;
        const refusal = isNetcdf(readBytes(file, 8))
          ? await grids.add(file)
          : inFile(file.name, () => readWindText(file, files.length > 1, options, sink));
        if (refusal) refusals.set(file, refusal);
      }
      if (refusals.size === files.length) throw [...refusals.values()][0];
      if (refusals.size > 0)
        sink.warn(
          `There is no wind to read in ${formatList(
            Array.from(refusals.keys(), ({ name }) => name),
            4,
          )}.`,
        );
      done++;
    }
    await grids.pairComponents();
  } finally {
    archives.close();
  }
  if (seen.repeats > 0) sink.warn(repeatsWarning(seen.repeats));
}

/** Returns the refusal for a file that has nothing of use. */
function readWindText(
  file: Source,
  hasOthers: boolean,
  options: WindFileOptions,
  consumer: TextConsumer,
): InputError | undefined {
  const refusal = (reason: string): InputError => new InputError(`${file.name}: ${reason}`);
  if (startsWith(readBytes(file, 4), "GRIB"))
    throw refusal(`This is a GRIB file, which cannot be read. ${WHAT_TO_DOWNLOAD}`);
  if (hasOthers && !isText(file)) return refusal("This is not a text file. Check that it is the right one.");
  const text = readText(file, LIMITS.tableBytes);
  if (/\.nc4?$/i.test(file.name) && !/[,;\t]/.test(text.slice(0, 2000)))
    throw refusal(`This is not NetCDF, whatever its name. ${CUT_SHORT}`);
  if (readSoundings(text, options, consumer)) return undefined;
  checkMemory(file, memoryForTable(text));
  try {
    readWindTable(
      isOpenMeteoJson(text) ? openMeteoTable(text) : findWindTable(text, options),
      options,
      consumer,
    );
    return undefined;
  } catch (error) {
    if (error instanceof NoWindTable) return refusal(error.message);
    throw error;
  }
}
