import { product, type Dataset } from "../../netcdf/dataset.js";
import { readUnpacked } from "../../netcdf/unpack.js";
import { extentOf, forEachIndex, positionIn, type Spread } from "../grid/axes.js";
import { addCoverage } from "./grid-coverage.js";
import { findFilters, type LevelGrid } from "../grid/layout.js";
import { meansWarning } from "../grid/means.js";
import { GridSampler } from "./grid-sampler.js";
import { outsideRangeWarning, tooFastWarning } from "../values.js";
import type { LevelPool } from "./level.js";
import type { WindFileOptions } from "../options.js";

/** Values read at a time. */
const BLOCK = 1 << 21;
/** A stored chunk larger than this is read in parts, at the cost of unpacking it more than once. */
const LARGEST_BLOCK = 1 << 23;

/** Adds every sample of a NetCDF file to the pool. */
export function poolWindGrid(
  dataset: Dataset,
  layout: LevelGrid,
  options: WindFileOptions,
  pool: LevelPool,
  onProgress?: (share: number) => void,
): void {
  const { shape, chunk } = layout.winds[0].variable;
  const filters = findFilters(layout, options);
  const block = blockShape(shape, chunk);
  const counts = shape.map((length, axis) => Math.ceil(length / block[axis]));
  const fields = [...layout.winds, ...(layout.height ? [layout.height] : [])];
  const buffers = fields.map(() => new Float64Array(product(block)));
  const sampler = new GridSampler(layout, layout.vertical, filters, buffers, pool, options.bin);
  const pieces = product(counts);
  let [done, outsideRange] = [0, 0];
  forEachIndex(counts, (piece) => {
    const start = piece.map((at, axis) => at * block[axis]);
    const count = shape.map((length, axis) => Math.min(block[axis], length - start[axis]));
    if (filters.every((filter) => keepsAny(filter, start, count))) {
      fields.forEach(({ variable, scale }, at) => {
        const outside = readUnpacked(variable, start, count, buffers[at], scale);
        if (at < layout.winds.length) outsideRange += outside;
      });
      sampler.addBlock(start, count);
    }
    if (pieces > 1) onProgress?.(++done / pieces);
  });
  addCoverage(layout, filters, pool);
  const means = meansWarning(dataset, layout);
  if (means !== undefined) pool.warnings.add(means);
  if (sampler.tooFast > 0) pool.warnings.add(tooFastWarning(sampler.tooFast));
  if (outsideRange > 0) pool.warnings.add(outsideRangeWarning(outsideRange));
}

function keepsAny(filter: Spread, start: readonly number[], count: readonly number[]): boolean {
  const origin = positionIn(filter, start);
  let kept = 0;
  forEachIndex(
    extentOf(count, filter),
    (offset) => (kept += filter.values[origin + positionIn(filter, offset)]),
  );
  return kept > 0;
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
