import { InputError, quote } from "../../../errors.js";
import { isMissing } from "../../text/numbers.js";
import { cellAt, type Table, type TableRow } from "../../text/table.js";
import type { WindFileOptions } from "../options.js";
import type { Origin } from "../samples.js";
import type { WindColumns } from "./columns.js";
import { RowTimes } from "./row-times.js";

/** Reads where and when the rows of a table are from. A place that cannot be read is an error only if it is chosen by. */
export class RowOrigins {
  private readonly times: RowTimes;
  private last?: Origin;

  constructor(
    private readonly table: Table,
    private readonly plain: WindColumns["plain"],
    private readonly options: WindFileOptions,
    private readonly isRecord: boolean,
  ) {
    this.times = new RowTimes(table, plain, options, isRecord);
    if (options.area && plain.latitude < 0)
      throw new InputError("There is no latitude column to choose by. Add one, or leave the area out.");
    if (options.area && plain.longitude < 0)
      this.warnings.add("No longitude column was found, so the area was chosen by latitude alone.");
  }

  get warnings(): Set<string> {
    return this.times.warnings;
  }

  read(row: TableRow): Origin {
    const moment = this.times.read(row);
    const latitude = this.degrees(row, this.plain.latitude, 90);
    const longitude = this.degrees(row, this.plain.longitude, 360);
    const { last } = this;
    // The levels of one time share it, which saves memory.
    if (last?.moment === moment && Object.is(last.latitude, latitude) && Object.is(last.longitude, longitude))
      return last;
    return (this.last = { latitude, longitude, moment });
  }

  private degrees(row: TableRow, index: number, most: number): number {
    const cell = cellAt(row, index);
    if (isMissing(cell)) return NaN;
    const parts = /^([+-]?\d*[.,]?\d+(?:e[+-]?\d+)?)\.? ?°? ?([NSEW]?)$/i.exec(cell);
    const value = parts ? Number(parts[1].replace(",", ".")) * (/[SW]/i.test(parts[2]) ? -1 : 1) : NaN;
    if (Math.abs(value) <= most) return value;
    if (!this.options.area && !this.isRecord) return NaN;
    throw new InputError(
      `Line ${row.line}, column ${quote(this.table.header.cells[index])}: ${quote(cell)} is not a place in degrees. Write it like -16.5${this.isRecord ? "" : ", or leave the area out"}.`,
    );
  }
}
