import { InputError, quote } from "../../../errors.js";
import { isMissing } from "../../text/numbers.js";
import { cellAt, type Table, type TableRow } from "../../text/table.js";
import type { WindFileOptions } from "../options.js";
import { momentOf, monthOrNaN, UNKNOWN_MOMENT, type Moment } from "../times/moment.js";
import { NUMBER, numericClock, type NumericClock } from "../times/numeric-clock.js";
import { countedStamp, dateOrder, readStamp, type DateOrder, type Stamp } from "../times/stamp.js";
import { placeIn, readZone, zoneIn, type Zone } from "../times/zones.js";
import type { WindColumns } from "./columns.js";

const NO_STAMP: Stamp = { year: NaN, month: NaN, day: NaN, hours: NaN, rest: "" };
const ABOUT_ZONES =
  /(?:time[ _-]?zone|\btz\b|\btimes?(?:stamps?)? (?:\w+ )?(?:in|are|is)\b|\btimes?:(?!.*\d:\d\d)).*|\blocal (?:\w+ )?time\b.*|\bLST\b/i;
const CURE = "Write times like 2027-12-21 06:00";
const ZONE_CURE = "Write its offset, like +09:00, or give --time-zone, like UTC+9 or Asia/Tokyo";

/** Reads when the rows of a table are from. What is in doubt stops a record, and is otherwise a warning. */
export class RowTimes {
  readonly warnings = new Set<string>();
  private readonly columns: readonly number[];
  private readonly order: DateOrder;
  private readonly given?: Zone;
  private readonly stated?: Zone;
  private readonly zones = new Map<string, Zone | undefined>();
  private readonly clocks = new Map<number, NumericClock>();
  private hasDoubted = false;
  private last?: { row: TableRow; moment: Moment };

  constructor(
    private readonly table: Table,
    private readonly plain: WindColumns["plain"],
    private readonly options: WindFileOptions,
    private readonly isRecord: boolean,
  ) {
    const { date, time, year, month, day, hour, minute, half, zone } = plain;
    const { header, rows, preamble } = table;
    this.columns = [date, time, year, month, day, hour, minute, half, zone].filter((index) => index >= 0);
    const dateAt = date >= 0 ? date : time;
    if (options.months && month < 0 && dateAt < 0)
      throw new InputError(
        "There is no column of months or dates to choose by. Add one, or leave the months out.",
      );
    this.order = dateAt < 0 ? "day" : dateOrder(header.cells[dateAt], this.cellsOf(dateAt));
    if (this.order === "unclear" && month < 0) {
      const doubt = `The dates in the column ${quote(header.cells[dateAt])} could have the day or the month first`;
      if (options.months ?? isRecord)
        throw new InputError(`Line ${header.line}: ${doubt}. Write dates like 2027-12-21.`);
      this.warnings.add(`${doubt}, so their months are unknown. Write dates like 2027-12-21.`);
    }
    this.given =
      options.timeZone === undefined ? undefined : readZone(options.timeZone.replace(/^\d/, "+$&"));
    if (options.timeZone !== undefined && (!this.given || this.given.doubt))
      throw new InputError(
        `--time-zone ${quote(options.timeZone)} does not settle a zone. Give one like UTC+9 or Asia/Tokyo.`,
      );
    const timed = [time, hour, date].filter((index) => index >= 0);
    const units = timed.map((index) =>
      rows.length > 0 && !/\d\d/.test(cellAt(rows[0], index).replace(/[+-][\d:]+/, ""))
        ? cellAt(rows[0], index)
        : "",
    );
    const about = ABOUT_ZONES.exec(preamble)?.[0] ?? "";
    const title = about.replace(/\b(?!local\b)[A-Z]?[a-z]+\b(?![/\w])(?<!\/\w+)(?<!\b(utc|gmt))/g, "");
    const headings = timed.map((index) => header.cells[index]);
    this.stated =
      [...headings, ...units, title].map(zoneIn).find(Boolean) ??
      [...headings, about].map(placeIn).find(Boolean);
  }

  read(row: TableRow): Moment {
    const { last } = this;
    if (last && this.columns.every((index) => cellAt(row, index) === cellAt(last.row, index)))
      return last.moment;
    const moment = this.moment(row);
    if (this.options.months && Number.isNaN(moment.month)) {
      const cell =
        [this.plain.month, this.plain.date, this.plain.time]
          .map((index) => cellAt(row, index))
          .find(Boolean) ?? "";
      throw new InputError(
        `Line ${row.line}: the month of ${quote(cell)} cannot be read without doubt. Write dates like 2027-12-21.`,
      );
    }
    this.last = { row, moment };
    return moment;
  }

  private moment(row: TableRow): Moment {
    const { plain } = this;
    const [date, time] = [plain.date, plain.time].map((index) => this.stamp(row, index));
    // A spreadsheet puts a clock on a day in 1899 or 1900, which is no date.
    const dated = time.year > 1900 && time.day > 0 ? time : plain.date >= 0 ? date : time;
    const monthCell = cellAt(row, plain.month);
    const named = monthCell === "" ? NaN : monthOrNaN(monthCell);
    const apart = {
      ...NO_STAMP,
      year: Number(cellAt(row, plain.year) || NaN),
      month: named,
      day: Number(cellAt(row, plain.day) || NaN),
    };
    const { year, month, day } =
      [dated, apart].find((one) => one.day > 0 && one.year >= 0) ??
      [apart, dated].find((one) => one.month > 0) ??
      readStamp(monthCell, "unclear");
    const hour = this.stamp(row, plain.hour);
    const minutes = Number(cellAt(row, plain.minute)) || 0;
    const elapsed = [plain.time, plain.hour].some((index) => this.clocks.get(index)?.isElapsed)
      ? date.hours || 0
      : 0;
    const hours = elapsed + (time.hours || hour.hours + minutes / 60 || date.hours - elapsed || 0);
    if (
      this.isRecord &&
      Math.max(plain.time, plain.hour) >= 0 &&
      dated === date &&
      [time, hour, date].every((one) => Number.isNaN(one.hours) && !one.rest)
    )
      this.doubt(row, "the time of day is missing", CURE);
    const local = momentOf(year, month, day, hours);
    if (year > 0 && day > 28 && new Date(Date.UTC(local.year, month - 1, day)).getUTCDate() !== day)
      this.doubt(row, `there is no day ${day} in month ${month}`, CURE);
    const zone = this.zoneOf(row, [time, hour, date]);
    if (zone && this.given && zone.ahead(local.time) !== this.given.ahead(local.time))
      this.warnings.add("The file states its own time zone, which was used in place of --time-zone.");
    const moment = zone ? { ...local, time: local.time - zone.ahead(local.time) / 24 } : local;
    if (!Number.isNaN(named)) return { ...moment, month: named };
    // Either order tells the days apart, though not their months.
    return this.order === "unclear" ? { ...UNKNOWN_MOMENT, time: moment.time } : moment;
  }

  private stamp(row: TableRow, index: number): Stamp {
    if (isMissing(cellAt(row, index))) return NO_STAMP;
    const half = index === this.plain.date ? "" : cellAt(row, this.plain.half);
    const cell = `${cellAt(row, index)} ${half}`.trim();
    const { date, time, day, month } = this.plain;
    const isClock = index !== date && (index !== time || Math.max(date, day, month) >= 0);
    const [, digits = "", rest = ""] =
      /^([\d.,]+?) ?(?:h(?:rs?)?\b ?)?((?![ap]\.?m)[a-z(+].*)?$/i.exec(cell) ?? [];
    if (isClock && NUMBER.test(digits) && !/^\d{7}/.test(digits) && !/^h\d/.test(rest)) {
      const hours = this.clockOf(index).hours(digits);
      return { ...NO_STAMP, hours, rest: Number.isNaN(hours) ? cell : rest };
    }
    // With no date beside it, such a number may be the seconds of an ascent.
    const isCount = index === time && !this.isRecord && NUMBER.test(cell) && !/^\d{6}/.test(cell);
    return isCount ? NO_STAMP : (countedStamp(cell) ?? readStamp(cell, this.order));
  }

  private clockOf(index: number): NumericClock {
    let clock = this.clocks.get(index);
    if (!clock) {
      const cells = new Set(Array.from(this.cellsOf(index), (cell) => cell.replace(/ ?[a-z(+].*$/i, "")));
      this.clocks.set(index, (clock = numericClock(this.table.header.cells[index], cells)));
    }
    return clock;
  }

  /** The nearest statement wins: the time's own, its row's, its column's, the file's, and then the user's. */
  private zoneOf(row: TableRow, stamps: readonly Stamp[]): Zone | undefined {
    const column = cellAt(row, this.plain.zone);
    const isSeconds = /second|\(s\)/i.test(cellAt(this.table.header, this.plain.zone));
    const offset = /^[+-]?\d+$/.test(column) && isSeconds ? String(Number(column) / 3600) : column;
    const written = [...stamps.map(({ rest }) => rest), offset.replace(/^\d/, "+$&")]
      .filter(Boolean)
      .map((text) => {
        if (!this.zones.has(text)) this.zones.set(text, readZone(text));
        const zone = this.zones.get(text);
        if (!zone)
          this.doubt(row, `${quote(text)} is not understood as a date, a time or a zone`, `${CURE} +09:00`);
        return zone;
      });
    const all = [...written, this.stated, this.given].filter((zone) => zone !== undefined);
    const zone = all.find(({ doubt }) => !doubt) ?? all.at(0);
    if (zone?.doubt) this.doubt(row, zone.doubt, ZONE_CURE);
    if (zone?.note) this.warnings.add(zone.note);
    return zone;
  }

  private doubt({ line }: TableRow, doubt: string, cure: string): void {
    if (this.isRecord) throw new InputError(`Line ${line}: ${doubt}. ${cure}.`);
    if (!this.hasDoubted)
      this.warnings.add(`Line ${line}: ${doubt}, so the days may be miscounted. ${cure}.`);
    this.hasDoubted = true;
  }

  private cellsOf(index: number): Set<string> {
    const cells = new Set<string>();
    for (const row of this.table.rows) cells.add(cellAt(row, index));
    return cells;
  }
}
