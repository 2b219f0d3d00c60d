import { plainSigns } from "../../algebra/units.js";
import { InputError, restating } from "../../errors.js";
import { formatCount, formatList, formatNumber } from "../../format.js";
import { dataRows, NumberReader, type DecimalMark } from "../text/numbers.js";
import {
  columnOf,
  isPolarHeader,
  splitBlocks,
  statedConditions,
  statedReynolds,
  type Conditions,
  type PolarBlock,
} from "./blocks.js";
import { checkWidth, findTable } from "../text/table.js";

/** One row of a polar. An angle or a moment that is not given is NaN. */
export interface PolarPoint extends Conditions {
  readonly line: number;
  readonly reynolds: number;
  readonly angle: number;
  readonly lift: number;
  readonly drag: number;
  readonly moment: number;
}

/** The points of every block of one file, and what was left out of them. */
export function readPolarPoints(
  text: string,
  decimal?: DecimalMark,
): { points: PolarPoint[]; warnings: string[] } {
  const warnings: string[] = [];
  let reynolds: number | undefined;
  const rows = splitBlocks(text).flatMap((block) => {
    const read = restating(
      () => readBlock(block, reynolds, decimal),
      ({ message }) =>
        new InputError(message.replace(/^Line (\d+)/, (_, line) => `Line ${Number(line) + block.offset}`)),
    );
    reynolds = read.stated;
    if (read.rows.length === 0)
      warnings.push(`The table at line ${read.line} has no points, and was left out.`);
    return read.rows;
  });
  const leaveOut = (why: string, test: (row: PolarPoint) => boolean): void => {
    const lines = rows.filter(test).map(({ line }) => String(line));
    if (lines.length > 0)
      warnings.push(
        `${formatCount(lines.length, "row")} ${why} ${lines.length > 1 ? "were" : "was"} left out: line ${formatList(lines, 5)}.`,
      );
  };
  leaveOut("with no lift or no drag", ({ lift, drag }) => Number.isNaN(lift + drag));
  // XFLR5 saves a point that did not converge with a drag of zero.
  leaveOut("of zero drag", ({ lift, drag }) => drag === 0 && !Number.isNaN(lift));
  const points = rows.filter(({ lift, drag }) => drag > 0 && !Number.isNaN(lift));
  if (points.length > 0) return { points, warnings };
  throw new InputError(
    rows.some(({ drag }) => drag === 0)
      ? "Every drag is zero, so this is not a viscous polar. Run it again with a Reynolds number."
      : "The polar has no points. XFOIL saves only those that converge, so run it again with more iterations.",
  );
}

function readBlock(
  { text, offset }: PolarBlock,
  statedBefore: number | undefined,
  decimal: DecimalMark | undefined,
): { rows: PolarPoint[]; line: number; stated?: number } {
  const table = findTable(text, isPolarHeader);
  if (!table)
    throw new InputError(
      'No header with the columns "CL" and "CD" was found. Give a polar saved by XFOIL or XFLR5, or a CSV file with Re, CL and CD.',
    );
  const preamble = plainSigns(table.preamble);
  if (/Reynolds number\s*~/i.test(preamble)) {
    throw new InputError(
      "In this polar the Reynolds number varies with lift. Run it at a fixed Reynolds number (type 1).",
    );
  }
  const columns = (["lift", "drag", "moment", "angle", "reynolds", "ncrit", "mach"] as const).map((kind) =>
    columnOf(table.header.cells, kind),
  );
  const [lift, drag, moment, angle, reynolds, ncrit, mach] = columns;
  const airfoil = columnOf(table.header.cells, "airfoil");
  const stated = statedReynolds(preamble) ?? statedBefore;
  if (reynolds < 0 && stated === undefined)
    throw new InputError(
      'The Reynolds number is not given. Add a column "Re", or a line "Re = 200000" above the header.',
    );
  const conditions = statedConditions(preamble);
  const numbers = new NumberReader(
    table,
    columns.filter((column) => column >= 0),
    decimal,
  );
  const rows = dataRows(table, [lift, drag]).map((row): PolarPoint => {
    checkWidth(table, row);
    const read = (column: number): number => (column < 0 ? NaN : numbers.read(row, column));
    const label = (column: number): string | undefined =>
      Number.isNaN(read(column)) ? undefined : String(read(column));
    const name = airfoil < 0 ? "" : (row.cells.at(airfoil) ?? "");
    const point = {
      line: row.line + offset,
      airfoil: name === "" ? conditions.airfoil : name,
      ncrit: label(ncrit) ?? conditions.ncrit,
      mach: label(mach) ?? conditions.mach,
      transition: conditions.transition,
      reynolds: reynolds < 0 ? (stated ?? NaN) : read(reynolds),
      angle: read(angle),
      lift: read(lift),
      drag: read(drag),
      moment: read(moment),
    };
    if (Number.isNaN(point.lift + point.drag) || point.drag === 0) return point;
    if (!(point.drag > 0 && point.drag < 3 && Math.abs(point.lift) < 10)) {
      throw new InputError(
        `Line ${row.line}: CL ${point.lift} and CD ${point.drag} are not the coefficients of a viscous polar. Check the columns.`,
      );
    }
    if (!(point.reynolds >= 1e3 && point.reynolds <= 1e9)) {
      throw new InputError(
        `Line ${row.line}: the Reynolds number is ${Number.isNaN(point.reynolds) ? "missing" : formatNumber(point.reynolds)}. Write it in full${reynolds < 0 ? "" : " on every row"}, like 200000.`,
      );
    }
    return point;
  });
  return { rows, line: table.header.line + offset, stated };
}
