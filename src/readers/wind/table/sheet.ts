import { quote } from "../../../errors.js";
import { dataRows, NumberReader } from "../../text/numbers.js";
import { checkWidth, findTable, type Table, type TableRow } from "../../text/table.js";
import {
  explainHeader,
  isByLevel,
  isWindHeader,
  readColumns,
  type Column,
  type WindColumns,
} from "./columns.js";
import { FASTEST_WIND } from "../pool/level.js";
import { unitScale, type WindFileOptions } from "../options.js";
import { RowOrigins } from "./row-origins.js";
import type { Sample } from "./kinds.js";
import { inRange } from "../values.js";

/** One row of a wind table in SI, with NaN for what it lacks. */
export interface WindRow extends Sample {
  readonly source: TableRow;
  /** Where no direction is given, it all blows east. */
  readonly east: number;
  readonly north: number;
  readonly percentiles: readonly (readonly [number, number])[];
}

/** A text table of winds. */
export class WindSheet {
  readonly columns: WindColumns;
  readonly table: Table;
  readonly origins: RowOrigins;
  private readonly numbers: NumberReader;
  private readonly measured: number[];

  /** With `asVector`, the direction is read too. */
  constructor(
    text: string,
    options: WindFileOptions,
    private readonly asVector = false,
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
      asVector,
    ));
    const measured = [altitude, pressure, speed, u, v, ...percentiles].filter(
      (column) => column !== undefined,
    );
    this.measured = measured.map(({ index }) => index);
    this.table = { ...table, rows: table.rows.map((row) => withoutUnits(row, measured)) };
    this.numbers = new NumberReader(
      this.table,
      [...this.measured, plain.percentile, asVector ? plain.direction : -1].filter((index) => index >= 0),
      options.decimal,
    );
    this.origins = new RowOrigins(this.table, plain, options, asVector);
  }

  *rows(): Generator<WindRow> {
    const { columns } = this;
    for (const source of dataRows(this.table, this.measured)) {
      checkWidth(this.table, source);
      const stated = this.read(source, columns.speed);
      const [east, north] = columns.speed
        ? this.components(source, stated)
        : [this.read(source, columns.u, "component"), this.read(source, columns.v, "component")];
      const speed = columns.speed ? stated : Math.hypot(east, north);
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
          : columns.percentiles.map((column) => [column.percentile, this.read(source, column)] as const);
      yield {
        source,
        east,
        north,
        origin: this.origins.read(source),
        altitude: this.read(source, columns.altitude),
        pressure: this.read(source, columns.pressure),
        speed: percentiles.length > 0 ? NaN : Math.min(FASTEST_WIND, speed),
        percentiles: percentiles.filter((pair) => !Number.isNaN(pair[0] + pair[1])),
      };
    }
  }

  /** A direction is the one that the wind comes from, in degrees from the north. */
  private components(row: TableRow, speed: number): [number, number] {
    const { direction } = this.columns.plain;
    if (!this.asVector || direction < 0 || speed === 0) return [speed, 0];
    const degrees = this.numbers.read(row, direction);
    const angle = Math.abs(degrees) <= 360 ? (degrees * Math.PI) / 180 : NaN;
    return [-speed * Math.sin(angle), -speed * Math.cos(angle)];
  }

  private read(row: TableRow, column: Column | undefined, kind?: "component"): number {
    if (!column) return NaN;
    const { index, scale } = column;
    return inRange(
      row.cells.at(index) ?? "",
      this.numbers.read(row, index) * scale,
      kind ?? column.kind,
      () => `Line ${row.line}, column ${quote(this.table.header.cells[index])}`,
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
