import { InputError, quote } from "../../../errors.js";
import { isMissing } from "../../text/numbers.js";
import type { Table, TableRow } from "../../text/table.js";
import type { WindColumns } from "./columns.js";
import {
  dateOrder,
  hoursIn,
  momentOf,
  monthOrNaN,
  readMoment,
  serialMoment,
  type DateOrder,
  type Moment,
} from "../times/dates.js";
import type { WindFileOptions } from "../options.js";
import type { Origin } from "../samples.js";

/** Reads where and when the rows of a table are from. What cannot be read is an error only if it is chosen by. */
export class RowOrigins {
  readonly warnings: string[] = [];
  private readonly dateAt: number;
  private readonly order: DateOrder;
  private last?: { written: string; moment: Moment };

  constructor(
    private readonly table: Table,
    private readonly plain: WindColumns["plain"],
    private readonly options: WindFileOptions,
    /** Whether every row must have a date, so that a column of times holds them. */
    private readonly isDated = false,
  ) {
    const { date, time, month, latitude, longitude } = plain;
    this.dateAt = date >= 0 ? date : time;
    if (options.months && month < 0 && this.dateAt < 0)
      throw new InputError(
        "There is no column of months or dates to choose by. Add one, or leave the months out.",
      );
    if (options.area && latitude < 0)
      throw new InputError("There is no latitude column to choose by. Add one, or leave the area out.");
    if (options.area && longitude < 0)
      this.warnings.push("No longitude column was found, so the area was chosen by latitude alone.");
    this.order = this.dateAt < 0 ? "day" : dateOrder(table.rows.map((row) => cellAt(row, this.dateAt)));
    if (this.order === "unclear" && month < 0) {
      const doubt = `The dates in the column ${quote(table.header.cells[this.dateAt])} could have the day or the month first`;
      if (options.months)
        throw new InputError(`Line ${table.header.line}: ${doubt}. Write dates like 2027-12-21.`);
      this.warnings.push(`${doubt}, so their months are unknown. Write dates like 2027-12-21.`);
    }
  }

  read(row: TableRow): Origin {
    const moment = this.moment(row);
    if (this.options.months && Number.isNaN(moment.month)) {
      const cell = cellAt(row, this.plain.month < 0 ? this.dateAt : this.plain.month);
      throw new InputError(
        `Line ${row.line}: the month of ${quote(cell)} cannot be read without doubt. Write dates like 2027-12-21.`,
      );
    }
    return {
      latitude: this.degrees(row, this.plain.latitude, 90),
      longitude: this.degrees(row, this.plain.longitude, 360),
      moment,
    };
  }

  private moment(row: TableRow): Moment {
    const { plain } = this;
    const cells = [this.dateAt, plain.time, plain.year, plain.month, plain.day, plain.hour].map((index) =>
      cellAt(row, index),
    );
    const written = cells.join("|");
    if (this.last?.written === written) return this.last.moment;
    const [date, clock, year, monthCell, day, hour] = cells;
    const hours = hoursIn(date) || hoursIn(clock) || hoursIn(hour) || (Number(hour) < 24 ? Number(hour) : 0);
    // In a column of times, such a number may be seconds.
    let moment =
      (plain.date >= 0 || this.isDated ? serialMoment(date) : undefined) ??
      readMoment(date, this.order, hours);
    if (monthCell !== "") {
      const month = monthOrNaN(monthCell);
      if (Number.isNaN(month))
        moment = Number.isNaN(moment.month) ? readMoment(monthCell, "unclear") : moment;
      else if (Number.isNaN(moment.time))
        moment = momentOf(Number(year || NaN), month, Number(day || NaN), hours);
      else moment = { ...moment, month };
    }
    this.last = { written, moment };
    return moment;
  }

  private degrees(row: TableRow, index: number, most: number): number {
    const cell = cellAt(row, index);
    if (isMissing(cell)) return NaN;
    const parts = /^([+-]?\d*[.,]?\d+(?:e[+-]?\d+)?)\.? ?°? ?([NSEW]?)$/i.exec(cell);
    const value = parts ? Number(parts[1].replace(",", ".")) * (/[SW]/i.test(parts[2]) ? -1 : 1) : NaN;
    if (Math.abs(value) <= most) return value;
    if (!this.options.area) return NaN;
    throw new InputError(
      `Line ${row.line}, column ${quote(this.table.header.cells[index])}: ${quote(cell)} is not a place in degrees. Write it like -16.5, or leave the area out.`,
    );
  }
}

function cellAt({ cells }: TableRow, index: number): string {
  return index < 0 ? "" : (cells.at(index) ?? "");
}
