import { cellAt, findTable, type Table, type TableRow } from "../../text/table.js";
import { byRow, isByLevel } from "../table/by-level.js";

/** What Open-Meteo says of each place, apart from its winds. */
export const PLACE_KEYS = ["latitude", "longitude", "utc_offset_seconds"] as const;

/** Open-Meteo's CSV: a table of places, and then one each of the current, hourly and daily values. Nothing for another text. */
export function openMeteoCsv(text: string): Table | undefined {
  const offset = /utc.?offset.?seconds.*/i.exec(text.slice(0, 4000));
  if (!offset) return undefined;
  const headers = Array.from(text.matchAll(/^.*\btime\b.*/gim)).filter(({ index }) => index > offset.index);
  const hourly = headers.findLastIndex(([header]) => /\d.?h.?Pa/i.test(header));
  const chosen =
    hourly < 0 ? headers.findLastIndex(([header]) => /wind.?speed.?\d+m(?!_)/i.test(header)) : hourly;
  if (chosen < 0) return undefined;
  const places = findTable(
    text.slice(0, headers[0].index),
    (cells) => columnOf(cells, "utc_offset_seconds") >= 0,
  );
  const winds = findTable(text.slice(headers[chosen].index, headers.at(chosen + 1)?.index), isByLevel);
  if (!places || !winds) return undefined;
  const linesBefore = text.slice(0, headers[chosen].index).split("\n").length - 1;
  const [placeId, windId] = [places, winds].map(({ header }) => columnOf(header.cells, "location_id"));
  const about = (row: TableRow): string[] =>
    PLACE_KEYS.map((key) => cellAt(row, columnOf(places.header.cells, key)));
  const byId = new Map(places.rows.map((row) => [cellAt(row, placeId), about(row)]));
  const joined = (place: readonly string[], { line, cells }: TableRow): TableRow => ({
    line: line + linesBefore,
    cells: [...place, ...cells],
  });
  return byRow({
    ...winds,
    header: joined(PLACE_KEYS, winds.header),
    rows: winds.rows.map((row) => joined(byId.get(cellAt(row, windId)) ?? ["", "", ""], row)),
  });
}

function columnOf(headings: readonly string[], key: string): number {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  return headings.findIndex((heading) => letters(heading) === letters(key));
}
