import Papa from "papaparse";
import { plainSigns } from "../../algebra/units.js";
import { InputError, quote } from "../../errors.js";

export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  /** The text above the header. */
  readonly preamble: string;
  readonly header: TableRow;
  readonly rows: readonly TableRow[];
  readonly delimiter: string;
}

const DELIMITERS = ["\t", ";", ",", "|", " "];
/** A comment, or a row that a spreadsheet has summed up. */
const NOT_DATA =
  /^(#(?![A-Z/0]+[!?]?$)|((grand |sub)?total|sum|average|mean|median|min(imum)?|max(imum)?|count):?$)/i;
const MOST_TITLE_LINES = 200;

/**
 * Finds the table in a text: the first line that `isHeader` accepts, under the first delimiter that makes it so.
 * Titles, comments, rules, blank rows and repeats of the header are passed over.
 */
export function findTable(text: string, isHeader: (cells: readonly string[]) => boolean): Table | undefined {
  const lines = text.split("\n", MOST_TITLE_LINES);
  const found: Table[] = [];
  // Spaces come last, since a title is words with spaces between them.
  for (const delimiters of [DELIMITERS.slice(0, -1), DELIMITERS.slice(-1)]) {
    for (let at = 0, offset = 0; at < lines.length && found.length < 8; offset += lines[at++].length + 1) {
      for (const delimiter of delimiters) {
        const cells = splitRows(lines[at].replace(/^\s*#+\s*/, ""), delimiter, at + 1).at(0)?.cells ?? [];
        if (cells.length < 2 || !isHeader(cells)) continue;
        // A line with a delimiter in it, above another, is not set out with spaces.
        if (
          delimiter === " " &&
          [lines[at], lines.at(at + 1)].every((line) => /[^\s,;|][,;|]/.test(line ?? "")) &&
          !/\d\s+\S/.test(lines.at(at + 1) ?? "")
        )
          continue;
        const body = text.slice(offset + lines[at].length + 1);
        const between = delimiter === " " ? delimiterBeneath(lines.slice(at + 1), cells.length) : delimiter;
        const table = {
          preamble: text.slice(0, offset),
          header: { line: at + 1, cells },
          rows: bodyRows(body, between, at + 2, cells),
          delimiter: between,
        };
        // A title can have the header's words in it, but it has no numbers just beneath it.
        const beneath = table.rows.findIndex(
          (row) => row.cells.filter((cell) => /^[+-]?[.,]?\d/.test(cell)).length > 1,
        );
        if (beneath === 0 || (beneath === 1 && !isHeader(table.rows[0].cells))) return table;
        found.push(table);
      }
    }
  }
  return found.find((table) => table.delimiter !== " ") ?? found.at(0);
}

/** A header set out with spaces may stand above rows that have commas. */
function delimiterBeneath(lines: readonly string[], width: number): string {
  const cells = lines.find((line) => /^\s*[+-]?\.?\d/.test(line))?.split(",") ?? [];
  return cells.length === width && cells.every((cell) => !/\s/.test(cell.trim())) ? "," : " ";
}

function bodyRows(body: string, delimiter: string, firstLine: number, header: readonly string[]): TableRow[] {
  const rows = splitRows(body, delimiter, firstLine).filter(
    ({ cells }) =>
      cells.some((cell) => !/^[-=_` ]*$/.test(cell)) &&
      !NOT_DATA.test(cells[0]) &&
      // A note such as "1000 hPa to 500 hPa thickness: 5565" starts with a number, but is no row.
      !(delimiter === " " && cells.some((cell) => /[a-z]:$/i.test(cell))) &&
      !(cells[0] === header[0] && cells[1] === header[1]),
  );
  return delimiter === " " ? alignColumns(rows, body.split("\n"), firstLine) : rows;
}

function splitRows(text: string, delimiter: string, firstLine: number): TableRow[] {
  if (delimiter === " ") {
    // A unit in brackets belongs to the name before it.
    return text.split("\n").map((line, at) => ({
      line: firstLine + at,
      cells: plainSigns(line)
        .trim()
        .split(/\s+(?![([\s])/),
    }));
  }
  const rows: TableRow[] = [];
  let line = firstLine;
  // Row by row, and with a cell that repeats the one above kept once, so that a large table takes little memory.
  const step = ({ data, errors }: Papa.ParseStepResult<string[]>): void => {
    if (errors.some(({ code }) => code === "MissingQuotes") && text.includes("\n"))
      throw new InputError(`Line ${line} opens a quote that is never closed. Close it, or remove it.`);
    const above = rows.at(-1)?.cells ?? [];
    rows.push({ line, cells: data.map((cell, at) => (cell === above[at] ? above[at] : cleaned(cell))) });
    line += data.reduce(
      (count, cell) => (cell.includes("\n") ? count + cell.split("\n").length - 1 : count),
      1,
    );
  };
  Papa.parse<string[]>(text, { delimiter, newline: "\n", step });
  return rows;
}

function cleaned(cell: string): string {
  if (/^[\w+-]([\w.:+ -]*\w)?$/.test(cell)) return cell;
  return plainSigns(cell)
    .trim()
    .replace(/^=?"(.*)"$|^'(?=[-\d])/s, "$1")
    .trim();
}

/** In a table set out with spaces, a missing cell is just more spaces. Short rows are matched to a full one. */
function alignColumns(rows: readonly TableRow[], lines: readonly string[], firstLine: number): TableRow[] {
  const numeric = rows.filter((row) => /^[+-]?\.?\d/.test(row.cells[0]));
  if (numeric.length === 0) return [...rows];
  const full = numeric.reduce((longest, row) => (row.cells.length > longest.cells.length ? row : longest));
  const endsOf = (row: TableRow): number[] =>
    Array.from(lines[row.line - firstLine].matchAll(/\S+/g), (match) => match.index + match[0].length);
  const columnEnds = endsOf(full);
  return rows.map((row) => {
    if (row.cells.length === full.cells.length || !/^[+-]?\.?\d/.test(row.cells[0])) return row;
    const ends = endsOf(row);
    if (!ends.every((end) => columnEnds.includes(end))) {
      throw new InputError(
        `Line ${row.line} has ${row.cells.length} of ${full.cells.length} values, and it is not clear which are missing. Separate the columns with commas; or, if the file holds several tables, save each in its own.`,
      );
    }
    return {
      line: row.line,
      cells: columnEnds.map((end) => (ends.includes(end) ? row.cells[ends.indexOf(end)] : "")),
    };
  });
}

/** Refuses a row with more cells than the header has, which is what a decimal comma does to a CSV file. */
export function checkWidth({ header, delimiter }: Table, { line, cells }: TableRow): void {
  const extra =
    delimiter === " "
      ? undefined
      : cells.slice(header.cells.findLastIndex(Boolean) + 1).find((cell) => /^\d/.test(cell));
  if (extra === undefined) return;
  throw new InputError(
    `Line ${line} has more cells than the header, such as ${quote(extra)}. If numbers have commas in them, save the file with semicolons or quotes.`,
  );
}

/** Empty for a column that the table or the row lacks. */
export function cellAt({ cells }: TableRow, index: number): string {
  return index < 0 ? "" : (cells.at(index) ?? "");
}
