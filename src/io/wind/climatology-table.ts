import { InputError } from "../../errors.js";
import type { ClimatologyRow } from "../../fitting/climatology-fit.js";
import { LIMITS } from "../../limits.js";
import { inFile } from "../files.js";
import { readText } from "../text.js";
import { WindSheet } from "./table-source.js";

/** A table of wind percentiles by month, latitude and pressure. */
export function readClimatologyTable(path: string): { percentiles: number[]; rows: ClimatologyRow[] } {
  return inFile(path, () => {
    const sheet = new WindSheet(readText(path, LIMITS.tableBytes), {});
    const percentiles = sheet.columns.percentiles.map((column) => column.percentile);
    if (percentiles.length < 2 || !sheet.columns.pressure) {
      throw new InputError(
        'A climatology needs the columns month, latitude and pressure, and two or more percentiles such as "p90_m_s".',
      );
    }
    const rows = Array.from(sheet.rows(), ({ source, pressure, percentiles: given }) => {
      const row = {
        month: sheet.month(source),
        latitude: sheet.latitude(source),
        pressure,
        speeds: given.map(([, speed]) => speed),
      };
      if (given.length < percentiles.length || Number.isNaN(row.latitude + pressure))
        throw new InputError(`Line ${source.line} has an empty cell. Fill it in, or remove the row.`);
      return row;
    });
    return { percentiles, rows };
  });
}
