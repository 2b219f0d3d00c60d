import { formatCount } from "../../format.js";
import { product, readUnpacked, type Dataset } from "../netcdf/dataset.js";
import { findLayout, type GridLayout } from "./grid-layout.js";
import { FASTEST_WIND, type Level, type LevelPool } from "./level.js";
import type { WindFileOptions } from "./options.js";

/** Values read at a time. */
const BLOCK = 1 << 21;
/** A stored chunk larger than this is read in parts, at the cost of unpacking it more than once. */
const LARGEST_BLOCK = 1 << 23;

/** Adds every sample of a gridded file to the pool, a block at a time. */
export function poolWindGrid(
  dataset: Dataset,
  options: WindFileOptions,
  pool: LevelPool,
  onProgress: (share: number) => void,
): void {
  const layout = findLayout(dataset, options);
  const { shape, chunk } = layout.winds[0].variable;
  if (product(shape) === 0) return;
  const block = blockShape(shape, chunk);
  const counts = shape.map((length, axis) => Math.ceil(length / block[axis]));
  const fields = [...layout.winds, ...(layout.height ? [layout.height] : [])];
  const buffers = fields.map(() => new Float64Array(product(block)));
  const levels = layout.pressures.map((pressure) => pool.atPressure(pressure));
  let tooFast = 0;
  for (let piece = 0, pieces = product(counts); piece < pieces; piece++) {
    const start = shape.map(
      (_, axis) => block[axis] * (Math.floor(piece / product(counts.slice(axis + 1))) % counts[axis]),
    );
    const count = shape.map((length, axis) => Math.min(block[axis], length - start[axis]));
    if (
      layout.kept.every((kept, axis) => kept.subarray(start[axis], start[axis] + count[axis]).includes(1))
    ) {
      fields.forEach(({ variable, scale }, at) => readUnpacked(variable, start, count, buffers[at], scale));
      tooFast += poolBlock(layout, levels, buffers, start, count);
    }
    if (pieces > 1) onProgress((piece + 1) / pieces);
  }
  if (tooFast > 0)
    pool.warnings.push(
      `${formatCount(tooFast, "sample")} above ${FASTEST_WIND} m/s, which no wind reaches, had to be left out.`,
    );
}

/** Whole stored chunks, as many as fit, grown from the innermost axis outwards. */
function blockShape(shape: readonly number[], chunk: readonly number[] | undefined): number[] {
  const block = shape.map((length, axis) => Math.min(length, chunk?.[axis] ?? 1));
  for (let axis = 0; axis < block.length && product(block) > LARGEST_BLOCK; axis++) {
    block[axis] = Math.ceil(block[axis] / Math.ceil(product(block) / LARGEST_BLOCK));
  }
  for (let axis = block.length - 1; axis >= 0; axis--) {
    block[axis] = Math.min(shape[axis], block[axis] * Math.max(1, Math.floor(BLOCK / product(block))));
  }
  return block;
}

/** Returns how many samples were too fast to be real. */
function poolBlock(
  layout: GridLayout,
  levels: readonly Level[],
  buffers: readonly Float64Array[],
  start: readonly number[],
  count: readonly number[],
): number {
  const { kept, levelAxis, winds, height } = layout;
  const first = buffers[0];
  const second = winds.length > 1 ? buffers[1] : undefined;
  const heights = height && buffers[winds.length];
  const last = count.length - 1;
  const length = count[last];
  const keptInRun = kept[last].subarray(start[last]);
  let tooFast = 0;
  for (let run = 0, runs = product(count) / length; run < runs; run++) {
    let keep = 1;
    let level = levels[0];
    for (let axis = last - 1, rest = run; axis >= 0; rest = Math.floor(rest / count[axis--])) {
      const index = start[axis] + (rest % count[axis]);
      keep &= kept[axis][index];
      if (axis === levelAxis) level = levels[index];
    }
    for (let step = 0, at = run * length; keep && step < length; step++, at++) {
      if (!keptInRun[step]) continue;
      if (levelAxis === last) level = levels[start[last] + step];
      const speed = second ? Math.sqrt(first[at] * first[at] + second[at] * second[at]) : Math.abs(first[at]);
      if (speed <= FASTEST_WIND) level.addSpeed(speed);
      else if (speed > FASTEST_WIND) tooFast++;
      if (heights && !Number.isNaN(heights[at])) level.addHeight(heights[at]);
    }
  }
  return tooFast;
}
