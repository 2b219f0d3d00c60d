import { textAttribute, type NetcdfVariable } from "../../netcdf/dataset.js";
import { isMonthOfYear, readTimes, type Times } from "../../netcdf/times.js";
import { readWhole } from "../../netcdf/unpack.js";
import { matching } from "./variables.js";

/** A coordinate, spread over the wind's grid: a step along an axis moves by that axis's stride in the values. */
export interface Spread {
  readonly values: Float64Array;
  readonly strides: readonly number[];
}

/** Where and when each sample was taken. What a file does not say is one NaN. */
export interface Axes {
  readonly latitude: Spread;
  readonly longitude: Spread;
  readonly month: Spread;
  readonly times?: Times;
  /** It is there without `times` when it cannot be understood. */
  readonly timeVariable?: NetcdfVariable;
  readonly placeVariables: readonly NetcdfVariable[];
}

/** The variables whose dimensions are all the wind's, in any order. */
export function coordinatesOf(wind: NetcdfVariable, variables: readonly NetcdfVariable[]): NetcdfVariable[] {
  return variables.filter(
    (other) =>
      other !== wind &&
      other.dimensions.every((name, axis) => other.shape[axis] === wind.shape[wind.dimensions.indexOf(name)]),
  );
}

export function isAlike(first: NetcdfVariable, second: NetcdfVariable): boolean {
  return first.dimensions.join() === second.dimensions.join() && first.shape.join() === second.shape.join();
}

export function spread(wind: NetcdfVariable, variable?: NetcdfVariable, values?: Float64Array): Spread {
  const strides = wind.shape.map(() => 0);
  if (!variable) return { values: Float64Array.of(NaN), strides };
  for (let axis = variable.shape.length - 1, stride = 1; axis >= 0; stride *= variable.shape[axis--]) {
    if (variable.shape[axis] > 1) strides[wind.dimensions.indexOf(variable.dimensions[axis])] = stride;
  }
  return { values: values ?? readWhole(variable), strides };
}

export function positionIn({ strides }: Spread, index: readonly number[]): number {
  let position = 0;
  for (let axis = 0; axis < strides.length; axis++) position += index[axis] * strides[axis];
  return position;
}

export function valueAt(coordinate: Spread, index: readonly number[]): number {
  return coordinate.values[positionIn(coordinate, index)];
}

/** Visits every index of a block, the last axis fastest. The array that it passes is reused. */
export function forEachIndex(count: readonly number[], visit: (index: readonly number[]) => void): void {
  if (count.includes(0)) return;
  const index = count.map(() => 0);
  for (let axis = 0; axis >= 0;) {
    visit(index);
    for (axis = count.length - 1; axis >= 0 && ++index[axis] === count[axis]; axis--) index[axis] = 0;
  }
}

/** The shape, with 1 for each axis along which none of these coordinates changes. */
export function extentOf(shape: readonly number[], ...coordinates: Spread[]): number[] {
  return shape.map((length, axis) => (coordinates.some(({ strides }) => strides[axis] > 0) ? length : 1));
}

export function findAxes(wind: NetcdfVariable, coordinates: readonly NetcdfVariable[]): Axes {
  const place = (names: RegExp, units: RegExp): NetcdfVariable | undefined =>
    [
      ...matching(coordinates, [names]),
      ...coordinates.filter((one) => units.test(textAttribute(one, "units"))),
    ].find(
      // The axes of a rotated or projected grid are no places, whatever they are called.
      (one) => !/^(grid|projection)_/.test(textAttribute(one, "standard_name")),
    );
  const latitude = place(/^(latitude|lat)$/i, /^degrees?_?n(orth)?$/i);
  const longitude = place(/^(longitude|lon)$/i, /^degrees?_?e(ast)?$/i);
  const [timeVariable, times] = findTimes(coordinates);
  return {
    latitude: within(spread(wind, latitude), 90.001),
    longitude: within(spread(wind, longitude), 720),
    month: times ? spread(wind, timeVariable, times.months) : spread(wind),
    times,
    timeVariable,
    placeVariables: [latitude ?? [], longitude ?? []].flat(),
  };
}

/** Sondes mark a lost position with such as -9999, and do not always say so. */
function within({ values, strides }: Spread, largest: number): Spread {
  return { values: values.map((value) => (Math.abs(value) <= largest ? value : NaN)), strides };
}

function findTimes(coordinates: readonly NetcdfVariable[]): [NetcdfVariable?, Times?] {
  const all = [
    ...matching(coordinates, [/^valid_time$/i, /^time$/i, /^date$/i]),
    ...coordinates.filter(
      // The start of a forecast or of a record is not the time of its samples.
      (one) => / since /i.test(textAttribute(one, "units")) && !/ref|base/i.test(one.name),
    ),
    ...coordinates.filter(isMonthOfYear),
  ];
  const changing = all.filter(({ shape }) => shape.some((length) => length > 1));
  const usable = changing.length > 0 ? changing : all;
  for (const variable of usable) {
    const times = readTimes(variable);
    if (times) return [variable, times];
  }
  if (changing.length > 0) {
    // A sonde's times may count from its launch, which then gives the date.
    const launch = all.find(({ name }) => /launch/i.test(name));
    const times = launch && readTimes(launch);
    if (times) return [launch, times];
  }
  return [usable.at(0)];
}
