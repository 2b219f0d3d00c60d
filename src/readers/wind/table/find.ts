import { InputError } from "../../../errors.js";
import { findTable, type Table } from "../../text/table.js";
import { openMeteoCsv } from "../open-meteo/csv.js";
import type { WindFileOptions } from "../options.js";
import { wgrib2Table } from "../wgrib2/csv.js";
import { byRow, isByLevel } from "./by-level.js";
import { explainHeader, isWindHeader } from "./columns.js";

/** A text that has no table of winds at all, unlike one whose table has a fault. */
export class NoWindTable extends InputError {}

/** The table of winds in a text, with a row for each time and level however the text has them. */
export function findWindTable(text: string, options: WindFileOptions): Table {
  const special = openMeteoCsv(text) ?? wgrib2Table(text);
  if (special) return special;
  const table = findTable(text, (cells) => isWindHeader(cells, options) || isByLevel(cells));
  if (table) return isWindHeader(table.header.cells, options) ? table : byRow(table);
  const headings = findTable(text, (cells) => cells.filter(Boolean).length > 1)?.header.cells;
  throw new NoWindTable(explainHeader(headings ?? [text.trim().split("\n", 1)[0]], options));
}
