import { InputError, quote, suggestion } from "../../../errors.js";
import { formatList } from "../../../format.js";
import { textAttribute, type Dataset, type NetcdfVariable } from "../../netcdf/dataset.js";
import { chooseScale, unitScale, type Role, type UnitKind, type WindFileOptions } from "../options.js";

export const WHAT_TO_DOWNLOAD =
  'Download "ERA5 hourly data on pressure levels" as NetCDF, with the U and V components of wind and the geopotential (see docs/wind.md).';

export interface Field {
  readonly variable: NetcdfVariable;
  readonly scale: number;
}

/** What GFS and JRA add to a name on pressure levels, by way of GrADS, THREDDS, NCL or wgrib2. */
const ISOBARIC = String.raw`(prs|_?isobaric|_gds\d+_isbl\w*|_\d+_isbl\w*|_p\d+_l100_\w+|-pres\S*)`;
const component = (letter: string, direction: string, other: string, codes: string): RegExp[] =>
  [
    letter,
    `${direction}_wind`,
    `${letter}[-_]component_of_wind${ISOBARIC}?`,
    `${letter}(wnd|a|_?wind|_?grd${ISOBARIC}?)|wind_${letter}|${other}_wind|${codes}`,
  ].map((source) => new RegExp(`^(${source})$`, "i"));

/** Names and standard names, the surest first. */
const NAMES: Record<Role, readonly RegExp[]> = {
  u: component("u", "eastward", "(zonal|x)", "var131|var33"),
  v: component("v", "northward", "(meridional|y)", "var132|var34"),
  speed: [/^wind_speed$/i, /^(ws|wspd|wspeed|windspeed)$/i],
  altitude: [
    /^(z|geopotential|geopotential_height|gh|hgt|zg|var129)$/i,
    new RegExp(`^(hgt|geopotential_height)${ISOBARIC}$`, "i"),
    /^(h|z3|var7|alt|altitude|gpsalt|geopot|gph|height|hght|height_above_mean_sea_level)$/i,
  ],
  pressure: [
    /^(pressure_level|level|isobaricinhpa|plev|lev|levels)$/i,
    /^(pressure|air_pressure|pres|press|p|isobaric\d*|lv_isbl\d*)$/i,
  ],
};

export function matching(variables: readonly NetcdfVariable[], names: readonly RegExp[]): NetcdfVariable[] {
  const by = (label: (variable: NetcdfVariable) => string): NetcdfVariable[] =>
    names.flatMap((name) => variables.filter((variable) => name.test(label(variable))));
  return [...new Set([...by(({ name }) => name), ...by((one) => textAttribute(one, "standard_name"))])];
}

/** Those that may play a role, or the one that the user named for it. */
export function candidates(
  variables: readonly NetcdfVariable[],
  role: Role,
  { columns }: WindFileOptions,
): NetcdfVariable[] {
  const wanted = columns?.[role];
  if (wanted === undefined) return matching(variables, NAMES[role]);
  const exact = variables.filter(({ name }) => name === wanted);
  const escaped = wanted.replace(/[^\w]/g, String.raw`\$&`);
  return exact.length > 0 ? exact : matching(variables, [new RegExp(`^${escaped}$`, "i")]);
}

export function noSuchVariable(wanted: string, among: readonly NetcdfVariable[]): InputError {
  const names = among.map(({ name }) => name);
  return new InputError(`There is no usable variable ${quote(wanted)}.${suggestion(wanted, names)}`);
}

export function statedScale(variable: NetcdfVariable, kind: UnitKind): number | undefined {
  const units = textAttribute(variable, "units")
    .replace(/ above (mean )?sea level$/i, "")
    .replace(/^gp ?m$/i, "m");
  return unitScale(units, kind);
}

export function toField(variable: NetcdfVariable, kind: UnitKind, options: WindFileOptions): Field {
  const what = `The variable ${quote(variable.name)}`;
  return { variable, scale: chooseScale(statedScale(variable, kind), kind, what, options) };
}

/** The height of each sample. A letter or a common word is taken for it only with a unit of length. */
export function findHeights(among: readonly NetcdfVariable[], options: WindFileOptions): NetcdfVariable[] {
  const isGiven = options.columns?.altitude !== undefined || options.units?.altitude !== undefined;
  return candidates(among, "altitude", options).filter(
    (one) => isGiven || !/^(h|var7|height)$/i.test(one.name) || statedScale(one, "altitude") !== undefined,
  );
}

/** The winds that a file has. Where it has them at the surface too, those aloft have more dimensions. */
export function findWinds(
  { variables }: Dataset,
  options: WindFileOptions,
): Partial<Record<"u" | "v" | "speed", NetcdfVariable>> {
  const [u, v, speed] = (["u", "v", "speed"] as const).map((role) =>
    candidates(variables, role, options)
      .filter(({ shape }) => shape.length > 0)
      .sort((first, second) => second.shape.length - first.shape.length)
      .at(0),
  );
  const { columns = {} } = options;
  if (columns.speed !== undefined) {
    if (!speed) throw noSuchVariable(columns.speed, variables);
    return { speed };
  }
  if (!speed || columns.u !== undefined || columns.v !== undefined) return { u, v };
  // A sonde's components are worked out from its speed, and ARM's are cut off at 75 m/s.
  return u && v && speed.shape.length <= u.shape.length && u.shape.length > 1 ? { u, v } : { speed };
}

/** What gives a speed its direction: that in degrees, or else u and v, of which only the ratio counts. */
export function findBearings(among: readonly NetcdfVariable[], options: WindFileOptions): Field[] {
  const direction = matching(among, [/^wind_from_direction$/i, /^(wdir|wd|deg|wind_?dir(ection)?)$/i]).find(
    (one) => textAttribute(one, "standard_name") !== "wind_to_direction",
  );
  if (direction)
    return [
      { variable: direction, scale: /^rad/i.test(textAttribute(direction, "units")) ? 180 / Math.PI : 1 },
    ];
  const components = (["u", "v"] as const).flatMap((role) => candidates(among, role, options).slice(0, 1));
  return components.length === 2 ? components.map((variable) => ({ variable, scale: 1 })) : [];
}

export function listFields({ variables }: Dataset): string {
  const most = Math.min(2, Math.max(...variables.map(({ shape }) => shape.length)));
  const names = variables.filter(({ shape }) => shape.length >= most).map(({ name }) => name);
  return formatList(names, 8) || "no fields";
}
