import { InputError } from "../../../errors.js";
import { formatList } from "../../../format.js";
import type { Table } from "../../text/table.js";
import { NO_DIRECTION, type TextConsumer } from "../consumer.js";
import type { WindFileOptions } from "../options.js";
import { heightOf, isChosen } from "../samples.js";
import { repeatsWarning } from "../seen-ascents.js";
import { Series } from "../series.js";
import { findAscents, isMonthly, withoutRepeats } from "./kinds.js";
import { WindSheet } from "./sheet.js";

const MONTHLY = /monthly[ _-]?(mean|average|avg)|(mean|average)[ _-]?monthly/i;
const TIMED = 'under a header like "time,altitude (m),u (m/s),v (m/s)", with times like 2027-12-21 06:00';
/** The most memory that reading took, in bytes, over tables of 4 to 20 columns. */
const MEMORY = { row: 500, letter: 8 };

export function memoryForTable(text: string): number {
  let rows = 0;
  for (let at = 0; (at = text.indexOf("\n", at) + 1) > 0;) rows++;
  return MEMORY.row * rows + MEMORY.letter * text.length;
}

/** Gives the consumer a table's rows, as ascents if they are a balloon's. */
export function readWindTable(table: Table, options: WindFileOptions, consumer: TextConsumer): void {
  const { isRecord } = consumer;
  const sheet = new WindSheet(table, options, isRecord);
  const { columns, origins, suspectLines } = sheet;
  const isReady =
    columns.percentiles.length > 0 || (columns.plain.percentile >= 0 && columns.speed !== undefined);
  if (isRecord && isReady)
    throw new InputError(
      `This table has percentiles, and a replay needs the winds themselves. Give them ${TIMED}.`,
    );
  if (isRecord && columns.speed && columns.plain.direction < 0) consumer.warn(NO_DIRECTION);

  const samples = new Series(table.rows.length);
  const skipped = new Set<number>();
  for (const sample of sheet.rows()) {
    const { line, origin, speed, east, percentiles, altitude, pressure } = sample;
    const isEmpty =
      (Number.isNaN(speed + east) && percentiles.length === 0) || Number.isNaN(heightOf(altitude, pressure));
    const isWanted = isChosen(origin, options);
    if (isEmpty || !isWanted) suspectLines.delete(line);
    if (isEmpty && isWanted) skipped.add(line);
    if (isEmpty) continue;
    if (isRecord && Number.isNaN(origin.moment.time))
      throw new InputError(`Line ${line}: no date can be read in this row. Give the winds ${TIMED}.`);
    samples.add(sample);
  }
  if (suspectLines.size > 0)
    consumer.warn(
      `Values like 99.9 were read as winds: line ${formatList(Array.from(suspectLines, String), 5)}. If they stand for missing ones, leave those cells empty.`,
    );
  consumer.skipped([...skipped]);
  for (const warning of origins.warnings) consumer.warn(warning);
  if (!isReady && (MONTHLY.test(table.preamble + table.header.cells.join()) || isMonthly(samples)))
    consumer.warn(
      "These look like monthly means, whose percentiles are not those of the wind: a mean hides the strong days. Give daily or hourly winds.",
    );
  const { distinct, repeats } = isReady ? { distinct: samples, repeats: 0 } : withoutRepeats(samples);
  if (repeats > 0) consumer.warn(repeatsWarning(repeats));
  const ascents = isReady ? undefined : findAscents(distinct);
  if (ascents) consumer.ascents(ascents.filter(({ launch }) => isChosen(launch, options)));
  else consumer.series(distinct.filter(({ origin }) => isChosen(origin, options)));
}
