import { findTable, type Table } from "../../text/table.js";

const HEADER = ["start", "time", "field", "level", "longitude", "latitude", "value"];
const FIELDS = ["UGRD", "VGRD", "HGT"];

/** What "wgrib2 -csv" writes: no header, and a row for each field, level, time and place. Nothing for another text. */
export function wgrib2Table(text: string): Table | undefined {
  const delimiter = /^"?[\d\-/.: ]+"?([,;\t])"?[\d\-/.: ]+"?\1"?[A-Z][A-Z\d]+"?\1"?\w+ \w/.exec(
    text.slice(0, 200),
  )?.[1];
  const table =
    delimiter && findTable(`${HEADER.join(delimiter)}\n${text}`, (cells) => cells.length === HEADER.length);
  if (!table) return undefined;
  const rows = new Map<string, { line: number; cells: string[] }>();
  for (const { line, cells } of table.rows) {
    const [start, time, field, level = "", longitude, latitude, value] = cells;
    const pressure = /^([\d.]+) mb$/.exec(level)?.[1];
    if (pressure === undefined || !FIELDS.includes(field)) continue;
    const common = [time, longitude, latitude, pressure];
    const key = [start, ...common].join();
    const row = rows.get(key) ?? { line: line - 1, cells: [...common, "", "", ""] };
    row.cells[common.length + FIELDS.indexOf(field)] = value;
    rows.set(key, row);
  }
  const cells = ["time", "longitude", "latitude", "pressure (hPa)", "u (m/s)", "v (m/s)", "height (m)"];
  return { ...table, header: { line: 1, cells }, rows: [...rows.values()] };
}
