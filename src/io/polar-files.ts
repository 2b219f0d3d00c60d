import { basename } from "node:path";
import { InputError, quote } from "../errors.js";
import { guardOf } from "../fitting/guarded-polar.js";
import { fitPolars, type Polar, type PolarFit } from "../fitting/polar-fit.js";
import { formatList, formatNumber } from "../format.js";
import { LIMITS } from "../limits.js";
import { inFile } from "./files.js";
import { dataRows, NumberReader, type DecimalMark } from "./numbers.js";
import { checkWidth, findTable } from "./table.js";
import { readText } from "./text.js";

interface Point {
  readonly reynolds: number;
  readonly angle: number;
  readonly lift: number;
  readonly drag: number;
}

const COLUMNS = {
  lift: /^(cl|lift|liftcoefficient|liftcoeff?)$/,
  drag: /^(cd|drag|dragcoefficient|dragcoeff?)$/,
  angle: /^(alpha|alfa|α|aoa|angle|angleofattack)(deg|degrees)?$/,
  reynolds: /^(re|reynolds|reynoldsnumber|reynoldsno)$/,
};

/** Reads XFOIL, XFLR5 or CSV polars, and fits them. */
export function fitPolarFiles(paths: readonly string[], decimal?: DecimalMark): PolarFit {
  const texts = paths.map((path) => inFile(path, () => readText(path, LIMITS.tableBytes)));
  const airfoils = texts.map((text) => /Calculated polar for:[ \t]*(\S.*)/i.exec(text)?.[1].trim());
  const first = airfoils.findIndex(Boolean);
  const other = airfoils.findIndex((name) => name && name.toLowerCase() !== airfoils[first]?.toLowerCase());
  if (other >= 0)
    throw new InputError(
      `${paths[other]}: This polar is for ${quote(airfoils[other] ?? "")}, and ${paths[first]} for ${quote(airfoils[first] ?? "")}. Give those of one airfoil.`,
    );
  const points = paths.flatMap((path, at) => inFile(path, () => readPoints(texts[at], decimal)));
  const polars = [...new Set(points.map((point) => point.reynolds))].map((reynolds): Polar => {
    const own = points
      .filter((point) => point.reynolds === reynolds)
      .sort((first, second) => first.angle - second.angle);
    return { reynolds, lift: own.map((point) => point.lift), drag: own.map((point) => point.drag) };
  });
  const origin = formatList(
    paths.map((path) => basename(path)),
    4,
  );
  const fit = inFile(origin, () => fitPolars(polars, origin));
  return { ...fit, guard: guardOf(fit) };
}

function columnOf(cells: readonly string[], kind: keyof typeof COLUMNS): number {
  return cells.findIndex((cell) => COLUMNS[kind].test(cell.toLowerCase().replace(/[\s_.()[\]°-]/g, "")));
}

function readPoints(text: string, decimal: DecimalMark | undefined): Point[] {
  const table = findTable(text, (cells) => columnOf(cells, "lift") >= 0 && columnOf(cells, "drag") >= 0);
  if (!table)
    throw new InputError(
      'No header with the columns "CL" and "CD" was found. Give a polar saved by XFOIL or XFLR5, or a CSV file with Re, CL and CD.',
    );
  if (/Reynolds number\s*~/i.test(table.preamble)) {
    throw new InputError(
      "In this polar the Reynolds number varies with lift. Run it at a fixed Reynolds number (type 1).",
    );
  }
  const [lift, drag, angle, reynolds] = (["lift", "drag", "angle", "reynolds"] as const).map((kind) =>
    columnOf(table.header.cells, kind),
  );
  const stated = reynolds < 0 ? statedReynolds(table.preamble) : NaN;
  const numbers = new NumberReader(
    table,
    [lift, drag, angle, reynolds].filter((column) => column >= 0),
    decimal,
  );
  const points = dataRows(table, [lift, drag]).flatMap((row) => {
    checkWidth(table, row);
    const point = {
      reynolds: reynolds < 0 ? stated : numbers.read(row, reynolds),
      lift: numbers.read(row, lift),
      drag: numbers.read(row, drag),
    };
    if (Number.isNaN(point.lift + point.drag)) return [];
    if (!(point.drag > 0 && point.drag < 3 && Math.abs(point.lift) < 10)) {
      throw new InputError(
        `Line ${row.line}: CL ${point.lift} and CD ${point.drag} are not the coefficients of a viscous polar. Check the columns.`,
      );
    }
    if (!(point.reynolds >= 1e3 && point.reynolds <= 1e9)) {
      throw new InputError(
        `Line ${row.line}: the Reynolds number is ${Number.isNaN(point.reynolds) ? "missing" : formatNumber(point.reynolds)}. Write it in full on every row, like 200000.`,
      );
    }
    return { ...point, angle: angle < 0 ? NaN : numbers.read(row, angle) };
  });
  if (points.length === 0)
    throw new InputError(
      "The polar has no points. XFOIL saves only those that converge, so run it again with more iterations.",
    );
  if (points.every((point) => !Number.isNaN(point.angle))) return points;
  // Without angles, lift orders the points. One past the stall has less lift than another, and far more drag.
  return points.map((point) => {
    const cleanest = points
      .filter((other) => other.reynolds === point.reynolds)
      .reduce((best, other) => (other.drag < best.drag ? other : best));
    const stalled = points.some(
      (other) =>
        other.reynolds === point.reynolds &&
        other.lift > point.lift &&
        other.drag < point.drag &&
        point.lift > cleanest.lift &&
        point.drag > 1.5 * other.drag,
    );
    return { ...point, angle: stalled ? 100 + point.drag : point.lift };
  });
}

/** XFOIL writes `Re = 0.200 e 6`; other tools write `Reynolds number,200000`. */
function statedReynolds(preamble: string): number {
  const xfoil = /\bRe\s*=\s*(\d+(?:[.,]\d+)?)\s*e\s*\+?(\d+)/i.exec(preamble);
  if (xfoil) return Math.round(Number(`${xfoil[1].replace(",", ".")}e${xfoil[2]}`));
  const plain =
    /\b(?:Re|Reynolds(?: number)?)"?\s*[=:,;\t]\s*"?([1-9]\d{0,2}(?:[,. ]\d{3})+|\d+)(?!\d)/i.exec(preamble);
  if (plain) return Number(plain[1].replace(/\D/g, ""));
  throw new InputError(
    'The Reynolds number is not given. Add a column "Re", or a line "Re = 200000" above the header.',
  );
}
