import { pressureAltitude } from "../../../../models/physics/standard-atmosphere.js";
import { InputError } from "../../../errors.js";
import { formatNumber } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { product } from "../../netcdf/dataset.js";
import { readUnpacked } from "../../netcdf/unpack.js";
import { forEachIndex, positionIn, spread, valueAt, type Spread } from "./axes.js";
import { findFilters, type GridLayout } from "./layout.js";
import type { Ascents } from "./vertical.js";
import { FASTEST_WIND, type LevelPool } from "../pool/level.js";
import { hasLatitude, hasLongitude, type WindFileOptions } from "../options.js";

/** A jump back by more than this, in m, from one sample to the next, is the start of another ascent. */
const RESTART = 1000;

export interface LeftOut {
  tooFast: number;
  outsideRange: number;
}

/** Adds a sonde's samples. A balloon drifts for hours, so they all take the place and the day of its launch. */
export function poolAscents(
  layout: GridLayout,
  vertical: Ascents,
  options: WindFileOptions,
  pool: LevelPool,
): LeftOut {
  // For its refusals only: the choice is made by the launch.
  findFilters(layout, options);
  const { area, months, bin } = options;
  const { shape } = layout.winds[0].variable;
  const leftOut = { tooFast: 0, outsideRange: 0 };
  const winds = layout.winds.map(({ variable, scale }) => {
    const values = new Float64Array(product(shape));
    leftOut.outsideRange += readUnpacked(variable, Array<number>(shape.length).fill(0), shape, values, scale);
    return spread(variable, variable, values);
  });
  const heightAt = (index: readonly number[]): number => {
    const altitude = valueAt(vertical.altitude, index);
    return Number.isNaN(altitude) ? pressureAltitude(valueAt(vertical.pressure, index)) : altitude;
  };

  forEachAscent(shape, heightAt, (samples) => {
    const fromLaunch = startsAtLaunch(samples, layout, heightAt) ? samples : samples.toReversed();
    const launch = (coordinate: Spread): number =>
      valueAt(
        coordinate,
        fromLaunch.find((index) => !Number.isNaN(valueAt(coordinate, index))) ?? samples[0],
      );
    const [latitude, longitude, month] = [layout.latitude, layout.longitude, layout.month].map(launch);
    if (months && !months.includes(month)) return;
    if (area && !(hasLatitude(area, latitude) && hasLongitude(area, longitude))) return;
    const cell = pool.cell(latitude, longitude, month);
    let hasWind = false;
    for (const index of samples) {
      const speed = Math.hypot(...winds.map((wind) => valueAt(wind, index)));
      if (speed > FASTEST_WIND) leftOut.tooFast++;
      if (!(speed <= FASTEST_WIND)) continue;
      const [pressure, height] = [valueAt(vertical.pressure, index), heightAt(index)];
      const level =
        bin !== undefined
          ? cell.atAltitude(bin * Math.round(height / bin))
          : Number.isNaN(pressure)
            ? cell.atAltitude(height)
            : cell.atPressure(pressure);
      if (level.pressure === null || !Number.isNaN(valueAt(vertical.altitude, index)))
        level.addHeight(height);
      level.addSpeed(speed);
      hasWind = true;
    }
    if (cell.size > LIMITS.tableLevels)
      throw new InputError(
        `There are more than ${formatNumber(LIMITS.tableLevels)} levels, which is the limit. Pool them with --bin 250m.`,
      );
    if (!hasWind) return;
    pool.coverage.ascents++;
    cell.coverage.addPlace(latitude, longitude);
    cell.coverage.addTime(month, layout.times ? launch({ ...layout.month, values: layout.times.days }) : NaN);
  });
  return leftOut;
}

type Samples = readonly (readonly number[])[];
type HeightAt = (index: readonly number[]) => number;

/** By the clock where there is one, since a dropsonde starts at the top. */
function startsAtLaunch(samples: Samples, { month, times }: GridLayout, heightAt: HeightAt): boolean {
  const ends = [samples[0], samples[samples.length - 1]];
  const [first, last] = ends.map((index) => {
    const at = positionIn(month, index);
    return times ? times.days[at] + times.seconds[at] / 86400 : NaN;
  });
  return Math.abs(last - first) > 0 ? first < last : heightAt(ends[0]) <= heightAt(ends[1]);
}

/** Visits the indices of each ascent's samples that have a height. Ascents may be rows, columns, or end to end. */
function forEachAscent(
  shape: readonly number[],
  heightAt: HeightAt,
  visit: (samples: Samples) => void,
): void {
  const lineAt = (origin: readonly number[], axis: number): Samples =>
    Array.from({ length: shape[axis] }, (_, step) => origin.with(axis, step)).filter(
      (index) => !Number.isNaN(heightAt(index)),
    );
  const stepsOf = (line: Samples): number[] =>
    line.slice(1).map((index, at) => heightAt(index) - heightAt(line[at]));
  // Along an ascent the height keeps one direction; from one ascent to the next it does not.
  const climbs = shape.map((length, axis) => {
    let [climb, lines] = [0, 0];
    if (length > 1) {
      forEachIndex(shape.with(axis, 1), (origin) => {
        const line = lineAt(origin, axis);
        if (line.length < 2) return;
        climb += Math.abs(heightAt(line[line.length - 1]) - heightAt(line[0]));
        lines++;
      });
    }
    return lines > 0 ? climb / lines : -1;
  });
  const axis = climbs.indexOf(Math.max(...climbs));
  forEachIndex(shape.with(axis, 1), (origin) => {
    const line = lineAt(origin, axis);
    const steps = stepsOf(line);
    const direction = steps.reduce((sum, step) => sum + Math.sign(step), 0) < 0 ? -1 : 1;
    let start = 0;
    steps.forEach((step, at) => {
      if (direction * step < -RESTART) visit(line.slice(start, (start = at + 1)));
    });
    if (start < line.length) visit(line.slice(start));
  });
}
