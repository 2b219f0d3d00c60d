import { cellAt, findTable, type Table } from "../../text/table.js";
import { byRow, isByLevel } from "../table/by-level.js";

/** What Open-Meteo says of each place, apart from its winds. */
export const PLACE_KEYS = ["latitude", "longitude", "utc_offset_seconds"] as const;

/** Open-Meteo's CSV: a table of places, and then one each of the current, hourly and daily values. Nothing for another text. */
export function openMeteoCsv(text: string): Table | undefined {
  if (!/^\W*(location_id\W+)?latitude\W+longitude\W+elevation\W+utc_offset_seconds/.test(text.slice(0, 200)))
    return undefined;
  const starts = Array.from(text.matchAll(/^\W*?(location_id\W+)?time\b.*/gm));
  const hourly = starts.findLastIndex(([heading]) => /\dhPa/.test(heading));
  const chosen =
    hourly < 0 ? starts.findLastIndex(([heading]) => /wind_?speed_\d+m(?!_)/.test(heading)) : hourly;
  if (chosen < 0) return undefined;
  const places = findTable(text.slice(0, starts[0].index), (cells) => cells.includes("latitude"));
  // The blank lines keep the numbers of the others.
  const before = text.slice(0, starts[chosen].index).replace(/[^\n]/g, "");
  const winds = findTable(text.slice(starts[chosen].index, starts.at(chosen + 1)?.index), isByLevel);
  if (!places || !winds) return undefined;
  const columns = PLACE_KEYS.map((key) => places.header.cells.indexOf(key));
  const idOf = (table: Table, row: Table["header"]): string =>
    cellAt(row, table.header.cells.indexOf("location_id"));
  const byId = new Map(
    places.rows.map((row) => [idOf(places, row), columns.map((index) => cellAt(row, index))]),
  );
  return byRow({
    ...winds,
    header: { line: winds.header.line + before.length, cells: [...PLACE_KEYS, ...winds.header.cells] },
    rows: winds.rows.map((row) => ({
      line: row.line + before.length,
      cells: [...(byId.get(idOf(winds, row)) ?? ["", "", ""]), ...row.cells],
    })),
  });
}
