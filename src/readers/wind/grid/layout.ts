import { InputError, quote } from "../../../errors.js";
import { textAttribute, type Dataset, type NetcdfVariable } from "../../netcdf/dataset.js";
import { coordinatesOf, findAxes, isAlike, type Axes, type Spread } from "./axes.js";
import { findBearings, findHeights, toField, WHAT_TO_DOWNLOAD, type Field } from "./variables.js";
import { findVertical, type Ascents, type Levels } from "./vertical.js";
import { hasLatitude, hasLongitude, type WindFileOptions } from "../options.js";

/** Where the winds are in a NetCDF file. */
export interface GridLayout extends Axes {
  /** u and v, or the speed alone. */
  readonly winds: readonly Field[];
  /** Beside a speed: the direction in degrees, or else u and v, or else nothing. */
  readonly bearings: readonly Field[];
  /** The height of each sample on pressure levels. */
  readonly height?: Field;
  readonly vertical: Levels | Ascents;
}

export interface LevelGrid extends GridLayout {
  readonly vertical: Levels;
}

export function findGrid(
  dataset: Dataset,
  field: NetcdfVariable,
  options: WindFileOptions,
): Axes & Pick<GridLayout, "vertical"> {
  const coordinates = coordinatesOf(field, dataset.variables);
  const axes = findAxes(field, coordinates);
  return { ...axes, vertical: findVertical(dataset, field, coordinates, axes, options) };
}

export function findLayout(
  dataset: Dataset,
  winds: readonly NetcdfVariable[],
  options: WindFileOptions,
): GridLayout {
  if (!winds.every((wind) => isAlike(wind, winds[0])))
    throw new InputError(`Its u and v are on different grids. ${WHAT_TO_DOWNLOAD}`);
  const grid = findGrid(dataset, winds[0], options);
  const alike = dataset.variables.filter((other) => isAlike(other, winds[0]));
  const height = grid.vertical.kind === "pressure" ? findHeights(alike, options).at(0) : undefined;
  return {
    ...grid,
    winds: winds.map((wind) => toField(wind, "speed", options)),
    bearings: winds.length === 1 ? findBearings(alike, options) : [],
    height: height && toField(height, "altitude", options),
  };
}

/** For each coordinate that the chosen months and area restrict: 1 where it is kept, and 0 where not. */
export function findFilters(axes: Axes, { area, months }: WindFileOptions): Spread[] {
  const { latitude, longitude, month, timeVariable, times } = axes;
  if (months && timeVariable && !times) {
    const calendar = textAttribute(timeVariable, "calendar");
    throw new InputError(
      `The times in ${quote(timeVariable.name)}, in ${quote(textAttribute(timeVariable, "units"))}${calendar && ` by the calendar ${quote(calendar)}`}, are not in a form that months can be read from. Leave out --months.`,
    );
  }
  const filter = (by: Spread, role: string, flag: string, keeps: (value: number) => boolean): Spread => {
    if (by.values.length > 0 && by.values.every(Number.isNaN))
      throw new InputError(`There is no ${role} to choose by. Leave out ${flag}.`);
    return { ...by, values: by.values.map((value) => Number(!Number.isNaN(value) && keeps(value))) };
  };
  return [
    area ? filter(latitude, "latitude", "--area", (value) => hasLatitude(area, value)) : [],
    area ? filter(longitude, "longitude", "--area", (value) => hasLongitude(area, value)) : [],
    months ? filter(month, "time", "--months", (value) => months.includes(value)) : [],
  ].flat();
}
