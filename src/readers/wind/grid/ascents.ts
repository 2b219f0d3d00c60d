import { pressureAltitude } from "../../../../models/physics/standard-atmosphere.js";
import { product } from "../../netcdf/dataset.js";
import { readUnpacked, readWhole } from "../../netcdf/unpack.js";
import { forEachIndex, positionIn, spread, valueAt, type Spread } from "./axes.js";
import { findFilters, type GridLayout } from "./layout.js";
import type { Ascents } from "./vertical.js";
import { Ascent } from "../ascent.js";
import type { WindConsumer } from "../consumer.js";
import type { WindFileOptions } from "../options.js";
import { directionOf, isChosen } from "../samples.js";
import { momentOf, UNKNOWN_MOMENT } from "../times/moment.js";
import { FASTEST_WIND, outsideRangeWarning, tooFastWarning } from "../values.js";

/** A jump back by more than this, in m, from one sample to the next, is the start of another ascent. */
const RESTART = 1000;

/** Reads a sonde's samples. A balloon drifts for hours, so they all take the place and the time of its launch. */
export function readAscents(
  layout: GridLayout,
  vertical: Ascents,
  options: WindFileOptions,
  consumer: WindConsumer,
): void {
  // For its refusals only: the choice is made by the launch.
  findFilters(layout, options);
  const { shape } = layout.winds[0].variable;
  let [tooFast, outsideRange] = [0, 0];
  const winds = layout.winds.map(({ variable, scale }) => {
    const values = new Float64Array(product(shape));
    outsideRange += readUnpacked(variable, Array<number>(shape.length).fill(0), shape, values, scale);
    return spread(variable, variable, values);
  });
  const directions = (consumer.isRecord ? layout.bearings : []).map(({ variable, scale }) =>
    spread(variable, variable, readWhole(variable, scale)),
  );
  const directionAt = (index: readonly number[]): number => {
    const [first = NaN, second] = (winds.length > 1 ? winds : directions).map((field): number | undefined =>
      valueAt(field, index),
    );
    return second === undefined ? first : directionOf(first, second);
  };
  const heightAt = (index: readonly number[]): number => {
    const altitude = valueAt(vertical.altitude, index);
    return Number.isNaN(altitude) ? pressureAltitude(valueAt(vertical.pressure, index)) : altitude;
  };

  const ascents: Ascent[] = [];
  forEachAscent(shape, heightAt, (samples) => {
    const fromLaunch = startsAtLaunch(samples, layout, heightAt) ? samples : samples.toReversed();
    const launch = (coordinate: Spread): number =>
      valueAt(
        coordinate,
        fromLaunch.find((index) => !Number.isNaN(valueAt(coordinate, index))) ?? samples[0],
      );
    const [latitude, longitude, month] = [layout.latitude, layout.longitude, layout.month].map(launch);
    const [date, seconds] = [layout.times?.days, layout.times?.seconds].map((values) =>
      values ? launch({ ...layout.month, values }) : NaN,
    );
    const moment = Number.isNaN(date)
      ? { ...UNKNOWN_MOMENT, month }
      : momentOf(Math.floor(date / 1e4), month, date % 100, seconds / 3600);
    const ascent = new Ascent({ latitude, longitude, moment });
    if (!isChosen(ascent.launch, options) || (options.area && Number.isNaN(longitude))) return;
    for (const index of samples) {
      const speed = Math.hypot(...winds.map((wind) => valueAt(wind, index)));
      if (speed > FASTEST_WIND) tooFast++;
      else
        ascent.add(
          valueAt(vertical.altitude, index),
          valueAt(vertical.pressure, index),
          speed,
          directionAt(index),
        );
    }
    ascents.push(ascent);
  });
  consumer.ascents(ascents);
  if (tooFast > 0) consumer.warn(tooFastWarning(tooFast));
  if (outsideRange > 0) consumer.warn(outsideRangeWarning(outsideRange));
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
