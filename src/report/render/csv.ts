import Papa from "papaparse";

export type Cell = string | number | null | undefined;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function renderCsv(rows: readonly (readonly Cell[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(10)) : cell)),
  );
  return `${Papa.unparse(cells, { newline: "\n", escapeFormulae: /^\s*[=+\-@\t\r]/ })}\n`;
}
