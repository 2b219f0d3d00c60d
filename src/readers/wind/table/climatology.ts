import { InputError } from "../../../errors.js";
import type { MeanRow } from "../../../fitting/atlas/fit.js";
import type { ClimatologyRow } from "../../../fitting/climatology-fit.js";
import { LIMITS } from "../../../limits.js";
import { inFile, type Source } from "../../source.js";
import { readText } from "../../text/text.js";
import { findWindTable } from "./find.js";
import { WindSheet } from "./sheet.js";

/** A table of wind percentiles by month, latitude and pressure or altitude. */
export function readClimatologyTable(file: Source): { percentiles: number[]; rows: ClimatologyRow[] } {
  return inFile(file.name, () => {
    const sheet = new WindSheet(findWindTable(readText(file, LIMITS.tableBytes), {}), {});
    const percentiles = sheet.columns.percentiles.map((column) => column.percentile);
    const { month, date, time, latitude } = sheet.columns.plain;
    if (
      percentiles.length === 0 ||
      !(sheet.columns.pressure ?? sheet.columns.altitude) ||
      latitude < 0 ||
      Math.max(month, date, time) < 0
    ) {
      throw new InputError(
        'A climatology needs the columns month, latitude, pressure or altitude, and one or more percentiles such as "p90_m_s".',
      );
    }
    const rows = Array.from(sheet.rows(), ({ line, origin, pressure, altitude, percentiles: given }) => {
      const row = {
        month: origin.moment.month,
        latitude: origin.latitude,
        pressure,
        altitude,
        speeds: given.map(([, speed]) => speed),
      };
      if (
        given.length < percentiles.length ||
        Number.isNaN(row.month + row.latitude + (sheet.columns.pressure ? pressure : altitude))
      )
        throw unreadable(line);
      return row;
    });
    return { percentiles, rows };
  });
}

/** A table of monthly mean winds and heights, by latitude, longitude and pressure. */
export function readMeansTable(file: Source): MeanRow[] {
  return inFile(file.name, () => {
    const sheet = new WindSheet(findWindTable(readText(file, LIMITS.tableBytes), {}), {}, true);
    const { pressure, altitude, u, v, plain } = sheet.columns;
    if (!pressure || !altitude || !u || !v || Math.min(plain.latitude, plain.longitude, plain.month) < 0)
      throw new InputError(
        "A table of means needs the columns month, latitude, longitude, pressure, height, u and v.",
      );
    return Array.from(sheet.rows(), ({ line, origin: { moment, latitude, longitude }, ...read }) => {
      const { east, north, altitude: height } = read;
      const row = { month: moment.month, latitude, longitude, pressure: read.pressure, height, east, north };
      if (Object.values(row).some(Number.isNaN)) throw unreadable(line);
      return row;
    });
  });
}

function unreadable(line: number): InputError {
  return new InputError(
    `Line ${line} has a cell that is empty or cannot be read. Correct it, or remove the row.`,
  );
}
