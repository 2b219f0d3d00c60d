import { basename } from "node:path";
import { DAY } from "../../../../models/physics/sunlight.js";
import type { WindRecord } from "../../../environment/wind-record.js";
import { InputError, quote } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { product } from "../../netcdf/dataset.js";
import { readUnpacked } from "../../netcdf/unpack.js";
import { extentOf, forEachIndex, positionIn } from "../grid/axes.js";
import type { GridLayout } from "../grid/layout.js";
import { WHAT_TO_DOWNLOAD } from "../grid/variables.js";
import type { WindFileOptions } from "../options.js";
import { RecordSamples, type Whereabouts } from "./samples.js";
import { heightOf } from "../samples.js";
import { visitWindFiles } from "../pool/read.js";
import { WindSheet } from "../table/sheet.js";

const NO_DIRECTION =
  "The record has no directions, so every wind is taken to blow from the west. That is the worst case for the drift.";
/** Times read at once. */
const BLOCK = 4096;

/** Reads the winds in time order, at the point of some NetCDF files or timed tables that is nearest to a place. */
export async function readWindRecord(
  paths: readonly string[],
  place: Whereabouts,
  options: WindFileOptions = {},
): Promise<WindRecord> {
  if (paths.length === 0) throw new InputError("Name at least one file of recorded winds.");
  const samples = new RecordSamples(place);
  await visitWindFiles(paths, options, {
    grid: (_, layout) => addGrid(layout, samples),
    text: (text) => addTable(text, options, samples),
    warn: (warning) => samples.warnings.add(warning),
  });
  return samples.finish(
    formatList(
      paths.map((path) => basename(path)),
      4,
    ),
  );
}

function addGrid(layout: GridLayout, samples: RecordSamples): void {
  const { winds, height, vertical, latitude, longitude, month, times } = layout;
  if (!times || vertical.kind === "ascents")
    throw new InputError(
      `A replay needs winds on fixed levels, at times that can be read. ${WHAT_TO_DOWNLOAD}`,
    );
  const { shape } = winds[0].variable;
  if (product(shape) === 0) return;
  if (winds.length === 1) samples.warnings.add(NO_DIRECTION);
  const places = extentOf(shape, latitude, longitude);
  const indexOf = (flat: number): number[] =>
    places.map((length, axis) => Math.floor(flat / product(places.slice(axis + 1))) % length);
  const nearest = indexOf(
    samples.chooseNearest(product(places), (flat) => {
      const index = indexOf(flat);
      return {
        latitude: latitude.values[positionIn(latitude, index)],
        longitude: longitude.values[positionIn(longitude, index)],
      };
    }),
  );
  // Any further axis, such as an ensemble's members, is read whole, and its first value that is not missing counts.
  const block = shape.map((length, axis) =>
    places[axis] > 1 ? 1 : month.strides[axis] > 0 ? Math.min(length, BLOCK) : length,
  );
  const fields = [...winds, ...(height ? [height] : [])];
  const buffers = fields.map(() => new Float64Array(product(block)));
  const [east, north, heights] = [buffers[0], buffers.slice(1, winds.length).at(0), buffers.at(winds.length)];
  const pieces = shape.map((length, axis) => (places[axis] > 1 ? 1 : Math.ceil(length / block[axis])));
  forEachIndex(pieces, (piece) => {
    const start = piece.map((at, axis) => nearest[axis] + at * block[axis]);
    const count = shape.map((length, axis) => Math.min(block[axis], length - start[axis]));
    fields.forEach(({ variable, scale }, at) => readUnpacked(variable, start, count, buffers[at], scale));
    const [firstTime, firstLevel] = [positionIn(month, start), positionIn(vertical.levels, start)];
    let [at, date, midnight] = [0, NaN, NaN];
    forEachIndex(count, (offset) => {
      const when = firstTime + positionIn(month, offset);
      const level = vertical.levels.values[firstLevel + positionIn(vertical.levels, offset)];
      if (times.days[when] !== date) {
        date = times.days[when];
        midnight = Date.UTC(date / 1e4, ((date / 100) % 100) - 1, date % 100) / 864e5;
      }
      samples.add(
        midnight + times.seconds[when] / DAY,
        vertical.kind === "altitude" ? level : (heights?.[at] ?? NaN),
        vertical.kind === "pressure" ? level : NaN,
        east[at],
        north?.[at] ?? 0,
      );
      at++;
    });
  });
}

function addTable(text: string, options: WindFileOptions, samples: RecordSamples): void {
  const sheet = new WindSheet(text, options, true);
  const { columns, table, origins } = sheet;
  const example = 'under a header like "time,altitude (m),u (m/s),v (m/s)", with times like 2027-12-21 06:00';
  if (columns.percentiles.length > 0 || columns.plain.percentile >= 0)
    throw new InputError(
      `This table has percentiles, and a replay needs the winds themselves. Give them ${example}.`,
    );
  if (origins.warnings.length > 0) throw new InputError(`Line ${table.header.line}: ${origins.warnings[0]}`);
  if (columns.speed && columns.plain.direction < 0) samples.warnings.add(NO_DIRECTION);

  const keyOf = ({ latitude, longitude }: Whereabouts): string => `${latitude} ${longitude}`;
  const spots = new Map<string, Whereabouts>();
  if (columns.plain.latitude >= 0 || columns.plain.longitude >= 0)
    for (const { origin } of sheet.rows()) spots.set(keyOf(origin), origin);
  const places = spots.size > 0 ? [...spots.values()] : [{ latitude: NaN, longitude: NaN }];
  const nearest = keyOf(places[samples.chooseNearest(places.length, (index) => places[index])]);
  const skipped: string[] = [];
  for (const { source, origin, altitude, pressure, east, north } of sheet.rows()) {
    if (places.length > 1 && keyOf(origin) !== nearest) continue;
    if (Number.isNaN(east + north) || Number.isNaN(heightOf(altitude, pressure)))
      skipped.push(String(source.line));
    else if (Number.isNaN(origin.moment.time))
      throw new InputError(
        `Line ${source.line}: no date can be read in ${quote(source.cells.join(", "))}. Give the winds ${example}.`,
      );
    else samples.add(origin.moment.time, altitude, pressure, east, north);
  }
  if (skipped.length > 0)
    samples.warnings.add(`Rows with no wind or no level were left out: line ${formatList(skipped, 5)}.`);
}
