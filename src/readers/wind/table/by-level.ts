import { InputError } from "../../../errors.js";
import { cellAt, checkWidth, type Table } from "../../text/table.js";

const FIELDS = {
  speed: /^(wind_?speed|wspd|ws|speed|wind)$/,
  direction: /^(wind_?dir(ection)?|wdir|wd|dir(ection)?)$/,
  u: /^(u|ugrd|uwnd|u_?wind|(wind_)?u_component(_of_wind)?)$/,
  v: /^(v|vgrd|vwnd|v_?wind|(wind_)?v_component(_of_wind)?)$/,
  height: /^(geopotential(_height)?|hgt|gh|z|height)$/,
};
/** A field, a level, perhaps the name of a model or a member, and a unit. */
const HEADING =
  /^([a-z_ ]+?)[ _]?(?:at |@)?(\d+(?:\.\d+)?) ?(hpa|mb|km|m|ft)(?![a-z/])([^([]*?) ?(?:[([](.*)[)\]])?$/i;
/** Winds no higher than this, in metres, are over the ground. */
const HIGHEST_MAST = 300;

interface LevelColumn {
  readonly index: number;
  readonly field: string;
  readonly level: string;
  readonly levelUnit: string;
  readonly member: string;
  readonly unit: string;
}

function levelColumns(headings: readonly string[]): LevelColumn[] {
  return headings.flatMap((heading, index) => {
    const [, name = "", level, levelUnit, tail = "", bracketed = ""] =
      HEADING.exec(heading.slice(0, 100)) ?? [];
    const field = Object.entries(FIELDS).find(([, pattern]) =>
      pattern.test(name.toLowerCase().replaceAll(" ", "_")),
    )?.[0];
    if (!field) return [];
    const isUnit = bracketed === "" && /^[ _](m.?s|km.?h|kts?|knots|mph|m|deg)$/i.test(tail);
    return {
      index,
      field,
      level,
      levelUnit: levelUnit.toLowerCase().replace(/mb|hpa/, "hPa"),
      member: isUnit ? "" : tail,
      unit: isUnit ? tail.slice(1) : bracketed,
    };
  });
}

/** Whether each level has columns of its own, as in "wind_speed_50hPa". */
export function isByLevel(headings: readonly string[]): boolean {
  return levelColumns(headings).some(({ field }) => field === "speed" || field === "u");
}

/** The same table with a row for each level. A row keeps its line, so that a fault is told where the file has it. */
export function byRow(table: Table): Table {
  const { header, rows } = table;
  const all = levelColumns(header.cells);
  const levelUnit = (all.find((column) => column.levelUnit === "hPa") ?? all[0]).levelUnit;
  const columns = all.filter((column) => column.levelUnit === levelUnit);
  if (levelUnit === "m" && columns.every(({ level }) => Number(level) <= HIGHEST_MAST))
    throw new InputError(
      `Line ${header.line}: these winds are all near the ground. Download those on pressure levels, such as wind_speed_70hPa and wind_direction_70hPa.`,
    );
  const fields = [...new Map(columns.map((column) => [column.field, column])).values()];
  const mixed = columns.find(({ field, unit }) =>
    fields.some(
      (first) =>
        first.field === field && first.unit !== unit && unit !== "undefined" && first.unit !== "undefined",
    ),
  );
  if (mixed)
    throw new InputError(
      `Line ${header.line}: the columns of the ${mixed.field} have different units. Convert them to one.`,
    );
  const levels = [...new Map(columns.map((column) => [column.level + column.member, column])).values()].map(
    ({ level, member }) => ({
      level,
      indices: fields.map(
        ({ field }) =>
          columns.find((one) => one.field === field && one.level === level && one.member === member)?.index ??
          -1,
      ),
    }),
  );
  const shared = header.cells.flatMap((heading, index) =>
    HEADING.test(heading) || /^elevation/i.test(heading) ? [] : index,
  );
  // A level that a model lacks has no unit.
  const unitOf = (field: string): string | undefined =>
    columns.find((one) => one.field === field && one.unit !== "" && one.unit !== "undefined")?.unit;
  const headings = [
    ...shared.map((index) => header.cells[index]),
    `${levelUnit === "hPa" ? "pressure" : "altitude"} (${levelUnit})`,
    ...fields.map(({ field }) => (unitOf(field) ? `${field} (${unitOf(field)})` : field)),
  ];
  return {
    ...table,
    header: { line: header.line, cells: headings },
    rows: rows.flatMap((row) => {
      checkWidth(table, row);
      const common = shared.map((index) => cellAt(row, index));
      return levels.map(({ level, indices }) => ({
        line: row.line,
        cells: [...common, level, ...indices.map((index) => cellAt(row, index))],
      }));
    }),
  };
}
