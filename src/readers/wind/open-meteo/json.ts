import { isTree, valueAt } from "../../../documents/tree.js";
import { InputError, quote } from "../../../errors.js";
import type { Table } from "../../text/table.js";
import { byRow, isByLevel } from "../table/by-level.js";
import { PLACE_KEYS } from "./csv.js";

function parse(text: string): unknown {
  try {
    // Python writes a missing value as NaN.
    return JSON.parse(text.replace(/\bNaN\b/g, "null"));
  } catch {
    throw new InputError("This is not whole, plain JSON. Download it again, and save it as it comes.");
  }
}

const cellOf = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value) : "";

/** Open-Meteo's JSON, of one place or a list of them. Its times stand for the lines of a table, counted from 1. */
export function openMeteoTable(text: string): Table {
  const places: unknown[] = [parse(text)].flat();
  const reason = valueAt(places[0], ["reason"]);
  if (typeof reason === "string")
    throw new InputError(
      `This is Open-Meteo's refusal, ${quote(reason)}. Correct the request, and download it again.`,
    );
  const hourly = valueAt(places[0], ["hourly"]);
  const keys = isTree(hourly) ? Object.keys(hourly) : [];
  const headings = keys.map((key) => {
    const unit = cellOf(valueAt(places[0], ["hourly_units", key]));
    return unit && key !== "time" ? `${key} (${unit})` : key;
  });
  if (!isByLevel(headings))
    throw new InputError(
      "This has no hourly winds on pressure levels. Ask Open-Meteo for such as wind_speed_70hPa and wind_direction_70hPa.",
    );
  const rows = places.flatMap((place) => {
    const lists = keys.map((key): unknown[] => [valueAt(place, ["hourly", key])].flat());
    const short = lists.findIndex((list) => list.length !== lists[0].length);
    if (short >= 0)
      throw new InputError(
        `The lists ${quote(keys[0])} and ${quote(keys[short])} differ in length. Download the file again.`,
      );
    const about = PLACE_KEYS.map((key) => cellOf(valueAt(place, [key])));
    return lists[0].map((_, at) => ({
      line: at + 1,
      cells: [...about, ...lists.map((list) => cellOf(list[at]))],
    }));
  });
  return byRow({
    preamble: "",
    delimiter: ",",
    header: { line: 1, cells: [...PLACE_KEYS, ...headings] },
    rows,
  });
}
