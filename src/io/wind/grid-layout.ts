import { InputError, quote, suggestion } from "../../errors.js";
import { formatList } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { readWhole, textAttribute, type Dataset, type NetcdfVariable } from "../netcdf/dataset.js";
import {
  chooseScale,
  hasLatitude,
  hasLongitude,
  unitScale,
  type UnitKind,
  type WindFileOptions,
} from "./options.js";

export const WHAT_TO_DOWNLOAD =
  'Download "ERA5 hourly data on pressure levels" as NetCDF, with the U and V components of wind and the geopotential (see docs/wind.md).';

export interface Field {
  readonly variable: NetcdfVariable;
  readonly scale: number;
}

/** Where the winds are in a gridded file. */
export interface GridLayout {
  /** u and v, or the speed alone. */
  readonly winds: readonly Field[];
  readonly height?: Field;
  /** -1 when the file has a single level and no axis for it. */
  readonly levelAxis: number;
  readonly pressures: readonly number[];
  /** For each axis, the positions that the chosen months and area keep. */
  readonly kept: readonly Uint8Array[];
}

const NAMES = {
  u: ["u", "eastward_wind", "u_component_of_wind", "uwnd", "ua", "ugrd", "var131"],
  v: ["v", "northward_wind", "v_component_of_wind", "vwnd", "va", "vgrd", "var132"],
  speed: ["wind_speed", "ws", "wspd"],
  altitude: ["z", "geopotential", "geopotential_height", "gh", "hgt", "zg", "var129"],
  pressure: ["pressure_level", "level", "isobaricinhpa", "plev", "lev", "levels", "pressure", "air_pressure"],
  latitude: ["latitude", "lat"],
  longitude: ["longitude", "lon"],
  time: ["valid_time", "time", "date"],
};
const SECONDS: Readonly<Record<string, number>> = {
  nanosecond: 1e-9,
  microsecond: 1e-6,
  millisecond: 1e-3,
  second: 1,
  minute: 60,
  hour: 3600,
  day: 86400,
};

export function findLayout({ variables }: Dataset, options: WindFileOptions): GridLayout {
  const find = (role: keyof typeof NAMES, among = variables): NetcdfVariable | undefined => {
    const wanted = (options.columns as Partial<Record<string, string>> | undefined)?.[role];
    const names = wanted === undefined ? NAMES[role] : [wanted.toLowerCase()];
    const by = (label: (variable: NetcdfVariable) => string): NetcdfVariable[] =>
      names.flatMap((name) => among.filter((variable) => label(variable).toLowerCase() === name));
    const found = [
      ...by(({ name }) => name),
      ...by((variable) => textAttribute(variable, "standard_name")),
    ].at(0);
    if (!found && wanted !== undefined)
      throw new InputError(
        `There is no usable variable ${quote(wanted)}.${suggestion(
          wanted,
          among.map(({ name }) => name),
        )}`,
      );
    return found;
  };
  const field = (variable: NetcdfVariable, kind: UnitKind): Field => ({
    variable,
    scale: chooseScale(
      unitScale(textAttribute(variable, "units"), kind),
      kind,
      `The variable ${quote(variable.name)}`,
      options,
    ),
  });

  const [u, v, speed] = [find("u"), find("v"), find("speed")];
  const winds = u && v && !options.columns?.speed ? [u, v] : speed ? [speed] : [];
  const held =
    formatList(
      variables.filter(({ shape }) => shape.length > 1).map(({ name }) => name),
      8,
    ) || "no fields";
  if (winds.length === 0) {
    const lack = u || v ? "only one component of the wind" : "no wind on pressure levels";
    throw new InputError(`This file has ${lack}: it holds ${held}. ${WHAT_TO_DOWNLOAD}`);
  }
  const { dimensions, shape } = winds[0];
  const alike = (other: NetcdfVariable): boolean =>
    other.dimensions.join() === dimensions.join() && other.shape.join() === shape.join();
  if (!winds.every(alike)) throw new InputError(`Its u and v are on different grids. ${WHAT_TO_DOWNLOAD}`);

  const coordinates = variables.filter(
    (other) =>
      other.shape.length === 0 ||
      (other.shape.length === 1 && shape[dimensions.indexOf(other.dimensions[0])] === other.shape[0]),
  );
  const level =
    find("pressure", coordinates) ??
    coordinates.find((other) => unitScale(textAttribute(other, "units"), "pressure") !== undefined);
  if (!level || /model.level|hybrid/i.test(textAttribute(level, "long_name"))) {
    throw new InputError(
      `This file has no pressure levels: it holds ${held}, at the surface or on model levels. ${WHAT_TO_DOWNLOAD}`,
    );
  }
  const { scale } = field(level, "pressure");
  const pressures = Array.from(readWhole(level), (value) => value * scale);
  if (pressures.length > LIMITS.netcdfLevels)
    throw new InputError(
      `It has ${pressures.length} levels, and the limit is ${LIMITS.netcdfLevels}. Keep fewer.`,
    );
  if (!pressures.every((pressure) => pressure > 0 && pressure <= 120e3))
    throw new InputError(
      `The levels in ${quote(level.name)} are not pressures of the atmosphere. Check their unit.`,
    );

  const kept = shape.map((length) => new Uint8Array(length).fill(1));
  const choose = (
    role: "latitude" | "longitude" | "time",
    flag: string,
    keeps: (variable: NetcdfVariable) => (value: number) => boolean,
  ): void => {
    const coordinate = find(role, coordinates);
    if (!coordinate) throw new InputError(`There is no ${role} to choose by. Leave out ${flag}.`);
    const chosen = Array.from(readWhole(coordinate), keeps(coordinate));
    if (!chosen.includes(true)) kept[0].fill(0);
    else if (coordinate.shape.length === 1)
      chosen.forEach((keep, at) => (kept[dimensions.indexOf(coordinate.dimensions[0])][at] &= Number(keep)));
  };
  const { area, months } = options;
  if (area) choose("latitude", "--area", () => (latitude) => hasLatitude(area, latitude));
  if (area) choose("longitude", "--area", () => (longitude) => hasLongitude(area, longitude));
  if (months) choose("time", "--months", (time) => (value) => months.includes(monthOf(time, value)));

  const height = find("altitude", variables.filter(alike));
  const levelAxis = level.shape.length === 0 ? -1 : dimensions.indexOf(level.dimensions[0]);
  return {
    winds: winds.map((wind) => field(wind, "speed")),
    height: height && field(height, "altitude"),
    levelAxis,
    pressures,
    kept,
  };
}

function monthOf(time: NetcdfVariable, value: number): number {
  const units = textAttribute(time, "units");
  const parts = /^(\w+?)s? since (\d+)-(\d+)-(\d+)(?:[ T](\d+):(\d+))?/i.exec(units);
  if (!parts && value > 1e7 && value < 3e7 && time.name === "date") return Math.floor(value / 100) % 100;
  const step = parts?.[1].toLowerCase() ?? "";
  if (
    !parts ||
    !Object.hasOwn(SECONDS, step) ||
    !/^(|standard|(proleptic_)?gregorian)$/i.test(textAttribute(time, "calendar"))
  ) {
    throw new InputError(
      `Its times, in ${quote(units)}, are not in a form that months can be read from. Leave out --months.`,
    );
  }
  const [year, month, day, hour, minute] = parts.slice(2).map((part) => Number(part) || 0);
  const date = new Date(Date.UTC(2000, 0, 1, hour, minute));
  return (
    new Date(
      date.setUTCFullYear(year, month - 1, day) + Math.round(1000 * value * SECONDS[step]),
    ).getUTCMonth() + 1
  );
}
