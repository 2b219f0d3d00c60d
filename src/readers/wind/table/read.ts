import { InputError } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { poolAscents } from "../pool/ascents.js";
import type { LevelPool } from "../pool/level.js";
import type { WindFileOptions } from "../options.js";
import { cellOf, checkLevelCount, isChosen, levelOf, warnOfSkipped } from "../samples.js";
import { poolSoundings } from "../soundings/read.js";
import { findAscents, isMonthly } from "./kinds.js";
import { WindSheet, type WindRow } from "./sheet.js";

/** A wind that could be real, but is more often a mark for a missing one. */
const NINES = /^(-99([.,][09]+)?|99[.,]9+0*)$/;
const MONTHLY = /monthly[ _-]?(mean|average|avg)|(mean|average)[ _-]?monthly/i;

/** Pools a table or a sounding. Ascents reach their levels when the pool is finished. */
export function poolWindTable(text: string, options: WindFileOptions, pool: LevelPool): void {
  if (poolSoundings(text, options, pool)) return;
  const sheet = new WindSheet(text, options);
  const rows = rowsWithWind(sheet, options, pool);
  pool.warnings.push(...sheet.origins.warnings);
  const isReady = rows.some(({ percentiles }) => percentiles.length > 0);
  const { preamble, header } = sheet.table;
  if (!isReady && (MONTHLY.test(preamble + header.cells.join()) || isMonthly(rows)))
    pool.warnings.push(
      "These look like monthly means, whose percentiles are not those of the wind: a mean hides the strong days. Give daily or hourly winds.",
    );
  const ascents = isReady ? undefined : findAscents(rows);
  if (ascents)
    poolAscents(
      ascents.filter(({ launch }) => isChosen(launch, options)),
      options.bin,
      pool,
    );
  else for (const row of rows) if (isChosen(row.origin, options)) poolRow(row, options.bin, pool);
}

function rowsWithWind(sheet: WindSheet, options: WindFileOptions, pool: LevelPool): WindRow[] {
  const { speed, u, v, percentiles } = sheet.columns;
  const winds = [speed, u, v, ...percentiles].filter((column) => column !== undefined);
  const rows: WindRow[] = [];
  const skipped: number[] = [];
  const suspect: string[] = [];
  for (const row of sheet.rows()) {
    const { line, cells } = row.source;
    const isEmpty =
      (Number.isNaN(row.speed) && row.percentiles.length === 0) ||
      (Number.isNaN(row.altitude) && Number.isNaN(row.pressure));
    if (!isEmpty) rows.push(row);
    if (!isChosen(row.origin, options)) continue;
    if (isEmpty) skipped.push(line);
    else if (winds.some(({ index }) => NINES.test(cells[index]))) suspect.push(String(line));
  }
  if (suspect.length > 0)
    pool.warnings.push(
      `Values like 99.9 were read as winds: line ${formatList(suspect, 5)}. If they stand for missing ones, leave those cells empty.`,
    );
  warnOfSkipped(skipped, pool);
  return rows;
}

function poolRow(row: WindRow, bin: number | undefined, pool: LevelPool): void {
  const cell = cellOf(pool, row.origin);
  const level = levelOf(cell, row.altitude, row.pressure, bin);
  checkLevelCount(cell.size);
  if (!Number.isNaN(row.speed)) level.addSpeed(row.speed);
  for (const [percentile, value] of row.percentiles) {
    if ((level.ready.get(percentile) ?? value) !== value) {
      throw new InputError(
        `Line ${row.source.line} gives percentile ${percentile} of a level again. Percentiles cannot be pooled: choose one set with --months and --area, or give samples.`,
      );
    }
    level.ready.set(percentile, value);
  }
}
