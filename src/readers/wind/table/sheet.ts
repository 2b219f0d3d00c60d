import { quote } from "../../../errors.js";
import { dataRows, NumberReader } from "../../text/numbers.js";
import { cellAt, checkWidth, type Table, type TableRow } from "../../text/table.js";
import { unitScale, type WindFileOptions } from "../options.js";
import { componentsOf, type Sample } from "../samples.js";
import { FASTEST_WIND, inRange } from "../values.js";
import { readColumns, type Column, type WindColumns } from "./columns.js";
import { RowOrigins } from "./row-origins.js";

const COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split(" ");
/** A wind that could be real, but is more often a mark for a missing one. */
const NINES = /^(-99([.,][09]+)?|99[.,]9+0*)$/;

/** A text table of winds. */
export class WindSheet {
  readonly columns: WindColumns;
  readonly table: Table;
  readonly origins: RowOrigins;
  /** The lines read so far that have a wind like 99.9. */
  readonly suspectLines = new Set<number>();
  private readonly numbers: NumberReader;
  private readonly measured: number[];

  /** With `asVector`, the direction is read too. */
  constructor(
    table: Table,
    options: WindFileOptions,
    private readonly asVector = false,
  ) {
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

  *rows(): Generator<Sample> {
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
        line: source.line,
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
    const heading = this.table.header.cells[direction];
    const cell = cellAt(row, direction).toUpperCase();
    const point = COMPASS.indexOf(cell);
    const stated =
      point >= 0
        ? 22.5 * point
        : cell === "VRB"
          ? NaN
          : this.numbers.read(row, direction) * (/rad(ians)?\b/i.test(heading) ? 180 / Math.PI : 1);
    return componentsOf(/\b(to|towards?)\b/i.test(heading) ? -speed : speed, stated);
  }

  private read(row: TableRow, column: Column | undefined, kind?: "component"): number {
    if (!column) return NaN;
    const { index, scale } = column;
    if (column.kind === "speed" && NINES.test(row.cells[index])) this.suspectLines.add(row.line);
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
