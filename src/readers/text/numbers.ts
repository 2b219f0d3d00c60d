import { InputError, quote } from "../../errors.js";
import type { Table, TableRow } from "./table.js";

export type DecimalMark = "." | ",";

const MISSING =
  /^(|-+|\.|\?|nan|na|n\/a|#n\/a|n\.a\.?|null|none|nil|missing|m|\*+|\/+|-9{3,}([.,][09]+)?|9{4,}[.,]9+)$/i;
const PLAIN = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?\d{1,20}\.\d+$/;
/** "1,500" and "1.500" could each be one and a half, or fifteen hundred. */
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** Reads the numbers of some columns of a table, in whichever way the table as a whole writes them. */
export class NumberReader {
  private readonly marks = new Map<number, DecimalMark | undefined>();

  constructor(table: Table, columns: readonly number[], given?: DecimalMark) {
    const seen = columns.map((column) => marksIn(table.rows, column));
    const all = new Set(seen.flatMap((marks) => [...marks]));
    const overall = all.size === 1 ? [...all][0] : undefined;
    columns.forEach((column, at) =>
      this.marks.set(column, given ?? (seen[at].size === 1 ? [...seen[at]][0] : overall)),
    );
    this.header = table.header;
    this.pointByDefault = table.delimiter !== ";";
  }

  private readonly header: TableRow;
  /** Where commas separate the cells, or nothing says otherwise, a point is a decimal point. */
  private readonly pointByDefault: boolean;

  /** NaN for a missing value. */
  read({ line, cells }: TableRow, column: number): number {
    const cell = cells.at(column) ?? "";
    if (isMissing(cell)) return NaN;
    if (PLAIN.test(cell)) return Number(cell);
    let mark = this.marks.get(column);
    if (mark === "." && DECIMAL.test(cell)) return Number(cell);
    const place = `Line ${line}, column ${quote(this.header.cells[column])}`;
    if (!mark && DOUBTFUL.test(cell) && (cell.includes(",") || !this.pointByDefault)) {
      throw new InputError(
        `${place}: ${quote(cell)} could have a decimal mark or a thousands separator. Remove the separators, or give --decimal point or --decimal comma.`,
      );
    }
    mark ??= markOf(cell) ?? ".";
    const [whole, fraction, ...rest] = cell.split(mark);
    const digits = /^[+-]?[1-9]\d{0,2}([.,'’ ]\d{2,3})*[.,'’ ]\d{3}$/.test(whole)
      ? whole.replace(/[.,'’ ]/g, "")
      : whole;
    const text = (fraction as string | undefined) === undefined ? digits : `${digits}.${fraction}`;
    if (
      rest.length === 0 &&
      /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) &&
      Number.isFinite(Number(text))
    )
      return Number(text);
    throw new InputError(
      `${place}: ${quote(cell)} is not a number. Correct it, or leave the cell empty. A unit belongs in the header.`,
    );
  }
}

/** The decimal mark that a cell shows beyond doubt. */
function markOf(cell: string): DecimalMark | undefined {
  if (DOUBTFUL.test(cell) || !/^[+-]?[\d.,'’ ]+(e[+-]?\d+)?$/i.test(cell)) return undefined;
  const marks = cell.replace(/[^.,]/g, "");
  const last = marks.at(-1) as DecimalMark | undefined;
  if (!last || marks.indexOf(last) === marks.length - 1) return last;
  return last === "." ? "," : ".";
}

function marksIn(rows: readonly TableRow[], column: number): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const { cells } of rows) {
    const cell = cells.at(column) ?? "";
    const mark = PLAIN.test(cell) || isMissing(cell) ? undefined : markOf(cell);
    if (mark) marks.add(mark);
  }
  return marks;
}

/** The rows that hold data: a row of units before them and notes after them have no number in these columns. */
export function dataRows({ rows }: Table, columns: readonly number[]): readonly TableRow[] {
  const hasNumber = ({ cells }: TableRow): boolean =>
    columns.some((column) => /^[+-]?[.,]?\d[\d.,'’ e+-]*$/i.test(cells.at(column) ?? ""));
  return rows.slice(Math.max(0, rows.findIndex(hasNumber)), rows.findLastIndex(hasNumber) + 1);
}
