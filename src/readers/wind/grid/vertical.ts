import { pressureAltitude } from "../../../../models/physics/standard-atmosphere.js";
import { InputError, quote } from "../../../errors.js";
import { LIMITS } from "../../../limits.js";
import { product, textAttribute, type Dataset, type NetcdfVariable } from "../../netcdf/dataset.js";
import { readWhole } from "../../netcdf/unpack.js";
import { spread, type Axes, type Spread } from "./axes.js";
import {
  candidates,
  findHeights,
  listFields,
  noSuchVariable,
  statedScale,
  toField,
  WHAT_TO_DOWNLOAD,
} from "./variables.js";
import type { WindFileOptions } from "../options.js";

/** Fixed levels, in Pa or m. */
export interface Levels {
  readonly kind: "pressure" | "altitude";
  readonly levels: Spread;
  readonly isAboveGround: boolean;
}

/** Balloon ascents, whose samples each have a pressure, a height or both. */
export interface Ascents {
  readonly kind: "ascents";
  readonly pressure: Spread;
  readonly altitude: Spread;
  readonly isAboveGround: boolean;
}

/** Winds no higher than this, in m, are those of masts and weather stations. */
const HIGHEST_MAST = 300;
/** No weather station stands higher than this, in m. */
const HIGHEST_STATION = 6000;
/** The weather moves a station's pressure altitude by less than this, in m. */
const WEATHER = 1000;
const MOST_SONDE_SAMPLES = 20e6;
const NOT_ALOFT = /(?<!isobaric.)surface|station|reference|sea.level.pres|tropopause|^p0|^ptop/i;
const SONDE_DIMENSION = /sounding|sonde|launch|ascent|profile/i;

const describe = (variable: NetcdfVariable): string =>
  [variable.name, textAttribute(variable, "standard_name"), textAttribute(variable, "long_name")].join(" ");

export function isPressure(pressure: number): boolean {
  return pressure > 0 && pressure <= 120e3;
}

export function isAltitude(altitude: number): boolean {
  return altitude > -500 && altitude < 200e3;
}

/** Chooses what says how high each sample is, by section 4.3 of the CF conventions and by common names. */
export function findVertical(
  dataset: Dataset,
  wind: NetcdfVariable,
  coordinates: readonly NetcdfVariable[],
  axes: Axes,
  options: WindFileOptions,
): Levels | Ascents {
  const { columns = {} } = options;
  const taken = [axes.timeVariable ?? [], axes.placeVariables].flat();
  const takenDimensions = taken.flatMap(({ dimensions }) => (dimensions.length === 1 ? dimensions : []));
  const isAxis = ({ dimensions }: NetcdfVariable): boolean =>
    dimensions.length === 1 &&
    !takenDimensions.includes(dimensions[0]) &&
    !/^((valid_)?time|station|site)s?\d*$/i.test(dimensions[0]);
  const model = coordinates.find((one) => isAxis(one) && one.name === one.dimensions[0] && isModelLevel(one));
  if (model) throw modelLevels(model);

  const usable = coordinates.filter((one) => isAxis(one) || !NOT_ALOFT.test(describe(one)));
  const isLength = (one: NetcdfVariable): boolean => statedScale(one, "altitude") !== undefined;
  const hasPressureUnit = (one: NetcdfVariable): boolean => statedScale(one, "pressure") !== undefined;
  const named = candidates(columns.pressure === undefined ? usable : coordinates, "pressure", options);
  if (columns.pressure !== undefined && named.length === 0)
    throw noSuchVariable(columns.pressure, coordinates);
  const listed = textAttribute(wind, "coordinates").split(/\s+/);
  const byUnit = usable.filter((one) => hasPressureUnit(one) && (isAxis(one) || listed.includes(one.name)));
  const pressures = columns.pressure === undefined ? [...named.filter(hasPressureUnit), ...byUnit] : named;
  const unitless = named.filter((one) => !hasPressureUnit(one) && !isLength(one));
  const isMarkedVertical = (one: NetcdfVariable): boolean =>
    named.includes(one) || /^z$/i.test(textAttribute(one, "axis")) || one.attributes.has("positive");
  const heights = [
    ...findHeights(coordinates, options),
    ...usable.filter((one) => columns.altitude === undefined && isLength(one) && isMarkedVertical(one)),
  ].filter((one) => !hasPressureUnit(one) && !/^down$/i.test(textAttribute(one, "positive")));

  const levels = (variable: NetcdfVariable, kind: Levels["kind"]): Levels =>
    readLevels(dataset, wind, variable, kind, options);
  const ascents = (): Ascents | undefined =>
    findAscents(wind, [...pressures, ...unitless.filter((one) => !/^lev/i.test(one.name))], heights, options);
  const isSonde = wind.shape.length === 1 || wind.dimensions.some((name) => SONDE_DIMENSION.test(name));
  const single = pressures.find(({ shape }) => shape.length === 0);
  const sonde = isSonde && !single ? ascents() : undefined;
  if (sonde) return sonde;

  const [pressure, height] = [pressures.find(isAxis), heights.find(isAxis)];
  // Where an axis has both, its own coordinate is exact and the other is nominal.
  const prefersHeight =
    columns.pressure === undefined &&
    (columns.altitude !== undefined || height?.name === height?.dimensions[0]);
  if (height && (!pressure || prefersHeight)) return levels(height, "altitude");
  if (pressure) return levels(pressure, "pressure");
  if (single) return levels(single, "pressure");
  const unsure = unitless.find((one) => isAxis(one) || one.shape.length === 0);
  const isSeries = wind.dimensions.some((name) => /time|lev|obs|record/i.test(name));
  const isGrid =
    new Set(axes.placeVariables.flatMap(({ shape, dimensions }) => (shape.length === 1 ? dimensions : [])))
      .size > 1;
  const series =
    isSeries && !(isGrid && product(wind.shape) > Math.max(...wind.shape)) ? ascents() : undefined;
  if (series && (!unsure || isNumbering(unsure))) return series;
  if (unsure) return levels(unsure, "pressure");
  const lone = heights.find(({ shape }) => shape.length === 0);
  if (lone) return levels(lone, "altitude");
  throw noLevels(dataset);
}

function isModelLevel(variable: NetcdfVariable): boolean {
  return (
    variable.attributes.has("formula_terms") ||
    /model.(level|layer)|hybrid|sigma|\beta\b|isentrop|potential.temp/i.test(describe(variable)) ||
    /^(sigma(_level)?|hybrid.*|K|PVU)$/i.test(textAttribute(variable, "units"))
  );
}

/** Whether an axis that states no pressure unit holds the numbers of layers, or fractions of the surface pressure. */
function isNumbering(variable: NetcdfVariable): boolean {
  const values = readWhole(variable);
  const isPlain = /^(layer|level|1|index|none)s?$/i.test(textAttribute(variable, "units"));
  const counts = values.every((value, at) => at === 0 || Math.abs(value - values[at - 1]) === 1);
  return (
    !/pressure|isobaric/i.test(describe(variable)) &&
    (isPlain || (values.length > 1 && (counts || values.every((value) => value <= 1))))
  );
}

function modelLevels({ name }: NetcdfVariable): InputError {
  return new InputError(
    `The levels in ${quote(name)} are model levels, not pressures or heights. ${WHAT_TO_DOWNLOAD}`,
  );
}

function noLevels(dataset: Dataset): InputError {
  return new InputError(
    `This file has no pressure levels or heights: it holds ${listFields(dataset)}, at the surface or on model levels. ${WHAT_TO_DOWNLOAD}`,
  );
}

function isAboveGround(variable: NetcdfVariable): boolean {
  const text = `${describe(variable)} ${textAttribute(variable, "units")}`;
  return (
    /above.(the.)?(ground|surface)|\bagl\b/i.test(text) ||
    textAttribute(variable, "standard_name") === "height"
  );
}

function readLevels(
  dataset: Dataset,
  wind: NetcdfVariable,
  variable: NetcdfVariable,
  kind: Levels["kind"],
  options: WindFileOptions,
): Levels {
  if (statedScale(variable, kind) === undefined && (isModelLevel(variable) || isNumbering(variable)))
    throw modelLevels(variable);
  const values = readWhole(variable, toField(variable, kind, options).scale);
  const limit = kind === "pressure" ? LIMITS.netcdfLevels : LIMITS.tableLevels;
  if (values.length > limit)
    throw new InputError(`It has ${values.length} levels, and the limit is ${limit}. Keep fewer.`);
  if (!values.every(kind === "pressure" ? isPressure : isAltitude))
    throw new InputError(
      `The levels in ${quote(variable.name)} are not ${kind}s of the atmosphere. Check their unit.`,
    );
  const surface = variable.shape.length === 0 ? HIGHEST_STATION : HIGHEST_MAST;
  if (kind === "altitude" && values.every((value) => value <= surface)) throw noLevels(dataset);
  return {
    kind,
    levels: spread(wind, variable, values),
    isAboveGround: kind === "altitude" && isAboveGround(variable),
  };
}

/** Nothing unless a pressure or a height changes from sample to sample, as that of a weather station does not. */
function findAscents(
  wind: NetcdfVariable,
  pressures: readonly NetcdfVariable[],
  heights: readonly NetcdfVariable[],
  options: WindFileOptions,
): Ascents | undefined {
  const size = product(wind.shape);
  if (
    wind.shape.filter((length) => length > 1).length > 2 ||
    wind.dimensions.every((name) => /station|site/i.test(name))
  )
    return undefined;
  const isShared = ({ dimensions }: NetcdfVariable): boolean =>
    wind.dimensions.some((name) => SONDE_DIMENSION.test(name)) &&
    dimensions.length === 1 &&
    !SONDE_DIMENSION.test(dimensions[0]);
  const fits = (one: NetcdfVariable): boolean =>
    one.shape.length > 0 && (product(one.shape) === size || isShared(one));
  const height = heights.find(fits);
  // Ascents that share their heights pool on those, and not on their own pressures.
  const pressure = pressures.find(
    (one) => fits(one) && product(one.shape) <= product(height?.shape ?? wind.shape),
  );
  if (!pressure && !height) return undefined;
  if (size > MOST_SONDE_SAMPLES)
    throw new InputError(
      `Its ascents have ${size} samples, and the limit is ${MOST_SONDE_SAMPLES}. Split the file.`,
    );
  const read = (variable: NetcdfVariable | undefined, kind: Levels["kind"]): Spread => {
    const isReal = kind === "pressure" ? isPressure : isAltitude;
    const values = variable && readWhole(variable, toField(variable, kind, options).scale);
    return spread(
      wind,
      variable,
      values?.map((value) => (isReal(value) ? value : NaN)),
    );
  };
  const found = { pressure: read(pressure, "pressure"), altitude: read(height, "altitude") };
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of [found.altitude.values, found.pressure.values.map(pressureAltitude)][
    found.altitude.values.some(isAltitude) ? 0 : 1
  ]) {
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  if (!(highest > HIGHEST_STATION || highest - lowest > (height ? HIGHEST_MAST : WEATHER))) return undefined;
  return { kind: "ascents", ...found, isAboveGround: height !== undefined && isAboveGround(height) };
}
