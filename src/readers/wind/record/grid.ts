import { DAY } from "../../../../models/physics/sunlight.js";
import { InputError } from "../../../errors.js";
import { product } from "../../netcdf/dataset.js";
import { readUnpacked } from "../../netcdf/unpack.js";
import { NO_DIRECTION } from "../consumer.js";
import { extentOf, forEachIndex, positionIn } from "../grid/axes.js";
import type { LevelGrid } from "../grid/layout.js";
import { WHAT_TO_DOWNLOAD } from "../grid/variables.js";
import { componentsOf, directionOf } from "../samples.js";
import type { RecordSamples } from "./samples.js";

/** Times read at once. */
const BLOCK = 4096;

/** Adds the samples of the one point of a grid that is nearest to the mission. */
export function addGrid(layout: LevelGrid, samples: RecordSamples): void {
  const { winds, height, vertical, latitude, longitude, month, times } = layout;
  if (!times) throw new InputError(`A replay needs winds at times that can be read. ${WHAT_TO_DOWNLOAD}`);
  const { shape } = winds[0].variable;
  const bearings = winds.length === 1 ? layout.bearings : [];
  if (winds.length + bearings.length === 1) samples.warnings.add(NO_DIRECTION);
  const places = extentOf(shape, latitude, longitude);
  samples.checkRoom(product(extentOf(shape, month, vertical.levels)));
  const indexOf = (flat: number): number[] =>
    places.map((length, axis) => Math.floor(flat / product(places.slice(axis + 1))) % length);
  const nearest = indexOf(
    samples.chooseNearest(product(places), (flat) => {
      const index = indexOf(flat);
      return {
        latitude: latitude.values[positionIn(latitude, index)],
        longitude: longitude.values[positionIn(longitude, index)],
      };
    }),
  );
  // Any further axis, such as an ensemble's members, is read whole, and its first value that is not missing counts.
  const block = shape.map((length, axis) =>
    places[axis] > 1 ? 1 : month.strides[axis] > 0 ? Math.min(length, BLOCK) : length,
  );
  const fields = [...winds, ...bearings, ...(height ? [height] : [])];
  const buffers = fields.map(() => new Float64Array(product(block)));
  const [second, third] = [1, 2].map((at) => buffers.slice(0, winds.length + bearings.length).at(at));
  const heights = buffers.at(winds.length + bearings.length);
  const pieces = shape.map((length, axis) => (places[axis] > 1 ? 1 : Math.ceil(length / block[axis])));
  forEachIndex(pieces, (piece) => {
    const start = piece.map((at, axis) => nearest[axis] + at * block[axis]);
    const count = shape.map((length, axis) => Math.min(block[axis], length - start[axis]));
    fields.forEach(({ variable, scale }, at) => readUnpacked(variable, start, count, buffers[at], scale));
    const [firstTime, firstLevel] = [positionIn(month, start), positionIn(vertical.levels, start)];
    let [at, date, midnight] = [0, NaN, NaN];
    forEachIndex(count, (offset) => {
      const when = firstTime + positionIn(month, offset);
      const level = vertical.levels.values[firstLevel + positionIn(vertical.levels, offset)];
      if (times.days[when] !== date) {
        date = times.days[when];
        midnight = Date.UTC(date / 1e4, ((date / 100) % 100) - 1, date % 100) / 864e5;
      }
      let [east, north] = [buffers[0][at], second?.[at] ?? 0];
      if (bearings.length > 0)
        [east, north] = componentsOf(east, third ? directionOf(north, third[at]) : north);
      samples.add(
        midnight + times.seconds[when] / DAY,
        vertical.kind === "altitude" ? level : (heights?.[at] ?? NaN),
        vertical.kind === "pressure" ? level : NaN,
        east,
        north,
      );
      at++;
    });
  });
}
