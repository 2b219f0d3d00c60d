import { readMonth } from "../../study/site.js";
import { InputError, quote } from "../../errors.js";
import { formatList, formatNumber } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { pressureAltitude } from "../../../models/physics/standard-atmosphere.js";
import { dataRows, NumberReader } from "../numbers.js";
import { checkWidth, findTable, type Table, type TableRow } from "../table.js";
import {
  explainHeader,
  isByLevel,
  isWindHeader,
  readColumns,
  type Column,
  type WindColumns,
} from "./columns.js";
import { FASTEST_WIND, type Level, type LevelPool } from "./level.js";
import { hasLatitude, hasLongitude, unitScale, type WindFileOptions } from "./options.js";

/** A wind that could be real, but is more often a mark for a missing one. */
const NINES = /^(-99([.,][09]+)?|99[.,]9+0*)$/;

/** One row of a wind table in SI, with NaN for what it lacks. */
interface WindRow {
  readonly source: TableRow;
  readonly altitude: number;
  readonly pressure: number;
  readonly speed: number;
  readonly percentiles: readonly (readonly [number, number])[];
}

/** A text table of winds. */
export class WindSheet {
  readonly columns: WindColumns;
  private readonly table: Table;
  private readonly numbers: NumberReader;
  private readonly measured: number[];

  constructor(
    text: string,
    private readonly options: WindFileOptions,
  ) {
    const table = findTable(text, (cells) => isWindHeader(cells, options));
    if (!table)
      throw explainHeader(
        (findTable(text, isByLevel) ?? findTable(text, (cells) => cells.filter(Boolean).length > 1))?.header
          .cells ?? [text.trim().split("\n", 1)[0]],
        options,
      );
    const { altitude, pressure, speed, u, v, percentiles, plain } = (this.columns = readColumns(
      table,
      options,
    ));
    const measured = [altitude, pressure, speed, u, v, ...percentiles].filter(
      (column) => column !== undefined,
    );
    this.measured = measured.map(({ index }) => index);
    this.table = { ...table, rows: table.rows.map((row) => withoutUnits(row, measured)) };
    this.numbers = new NumberReader(
      this.table,
      [...this.measured, plain.latitude, plain.longitude, plain.percentile].filter((index) => index >= 0),
      options.decimal,
    );
  }

  /** The rows in the chosen months and area. */
  *rows(): Generator<WindRow> {
    const { columns, options } = this;
    const { months, area } = options;
    for (const source of dataRows(this.table, this.measured)) {
      checkWidth(this.table, source);
      if (months && !months.includes(this.month(source))) continue;
      if (area && !hasLatitude(area, this.latitude(source))) continue;
      if (
        area &&
        columns.plain.longitude >= 0 &&
        !hasLongitude(area, this.numbers.read(source, columns.plain.longitude))
      )
        continue;
      const speed = columns.speed
        ? this.read(source, columns.speed, 0, FASTEST_WIND, "m/s")
        : Math.hypot(
            ...[columns.u, columns.v].map((part) =>
              this.read(source, part, -FASTEST_WIND, FASTEST_WIND, "m/s"),
            ),
          );
      const named =
        columns.plain.percentile < 0
          ? NaN
          : Number(
              (source.cells.at(columns.plain.percentile) || "none")
                .replace(/^p|\s*(%|th)$/gi, "")
                .replace(",", "."),
            );
      const percentiles =
        columns.plain.percentile >= 0 && columns.speed
          ? [[named < 1 ? 100 * named : named, speed] as const]
          : columns.percentiles.map(
              (column) => [column.percentile, this.read(source, column, 0, FASTEST_WIND, "m/s")] as const,
            );
      yield {
        source,
        altitude: this.read(source, columns.altitude, -1000, 150e3, "m"),
        pressure: this.read(source, columns.pressure, 1e-3, 120e3, "Pa"),
        speed: percentiles.length > 0 ? NaN : Math.min(FASTEST_WIND, speed),
        percentiles: percentiles.filter((pair) => !Number.isNaN(pair[0] + pair[1])),
      };
    }
  }

  latitude(row: TableRow): number {
    if (this.columns.plain.latitude < 0)
      throw new InputError("There is no latitude column to choose by. Add one, or leave the area out.");
    return this.numbers.read(row, this.columns.plain.latitude);
  }

  month({ cells, line }: TableRow): number {
    const { month, time } = this.columns.plain;
    if (month < 0 && time < 0)
      throw new InputError(
        "There is no column of months or dates to choose by. Add one, or leave the months out.",
      );
    const cell = cells.at(month < 0 ? time : month) ?? "";
    const written =
      month >= 0
        ? cell
        : (/^\d{4}[-/.](\d\d?)\b/.exec(cell) ??
            /^(?:19|20)\d\d(\d\d)\d\d/.exec(cell) ??
            /([a-z]{3,})/i.exec(cell))?.[1];
    try {
      return readMonth(written ?? "");
    } catch {
      throw new InputError(
        `Line ${line}: the month of ${quote(cell)} cannot be read without doubt. Write dates like 2027-12-21.`,
      );
    }
  }

  private read(row: TableRow, column: Column | undefined, least: number, most: number, unit: string): number {
    const value = column ? this.numbers.read(row, column.index) * column.scale : NaN;
    if (!column || !(value < least || value > most)) return value;
    const place = `Line ${row.line}, column ${quote(this.table.header.cells[column.index])}`;
    throw new InputError(
      `${place}: ${row.cells[column.index]} is ${formatNumber(value)} ${unit}, which cannot be. Check the unit; if it stands for a missing value, leave the cell empty.`,
    );
  }
}

/** Takes the column's own unit off any cell that repeats it. */
function withoutUnits(row: TableRow, columns: readonly Column[]): TableRow {
  return columns.reduce((result, { index, kind, scale }) => {
    const parts = /^([+-]?[\d.,]+) ?([a-df-z].*)$/i.exec(result.cells.at(index) ?? "");
    return parts && unitScale(parts[2], kind) === scale
      ? { line: row.line, cells: result.cells.with(index, parts[1]) }
      : result;
  }, row);
}

export function poolWindTable(text: string, options: WindFileOptions, pool: LevelPool): void {
  const skipped: string[] = [];
  const suspect: string[] = [];
  const sheet = new WindSheet(text, options);
  const { columns } = sheet;
  const winds = [columns.speed, columns.u, columns.v, ...columns.percentiles].filter(
    (column) => column !== undefined,
  );
  for (const row of sheet.rows()) {
    const { source, altitude, pressure, speed, percentiles } = row;
    if (
      (Number.isNaN(speed) && percentiles.length === 0) ||
      (Number.isNaN(altitude) && Number.isNaN(pressure))
    ) {
      skipped.push(String(source.line));
      continue;
    }
    if (winds.some(({ index }) => NINES.test(source.cells[index]))) suspect.push(String(source.line));
    const level = levelOf(row, options.bin, pool);
    if (pool.size > LIMITS.tableLevels)
      throw new InputError(
        `There are more than ${formatNumber(LIMITS.tableLevels)} levels, which is the limit. Pool them with --bin 250m.`,
      );
    if (!Number.isNaN(altitude)) level.addHeight(altitude);
    else if (level.pressure === null) level.addHeight(pressureAltitude(pressure));
    if (!Number.isNaN(speed)) level.addSpeed(speed);
    for (const [percentile, value] of percentiles) {
      if ((level.ready.get(percentile) ?? value) !== value) {
        throw new InputError(
          `Line ${source.line} gives percentile ${percentile} of a level again. Percentiles cannot be pooled: choose one set with --months and --area, or give samples.`,
        );
      }
      level.ready.set(percentile, value);
    }
  }
  if (suspect.length > 0)
    pool.warnings.push(
      `Values like 99.9 were read as winds: line ${formatList(suspect, 5)}. If they stand for missing ones, leave those cells empty.`,
    );
  if (skipped.length > 0)
    pool.warnings.push(`Rows with no wind or no level were left out: line ${formatList(skipped, 5)}.`);
}

function levelOf({ altitude, pressure }: WindRow, bin: number | undefined, pool: LevelPool): Level {
  if (bin !== undefined)
    return pool.atAltitude(
      bin * Math.round((Number.isNaN(altitude) ? pressureAltitude(pressure) : altitude) / bin),
    );
  return Number.isNaN(pressure) ? pool.atAltitude(altitude) : pool.atPressure(pressure);
}
