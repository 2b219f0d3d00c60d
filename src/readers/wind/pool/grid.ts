import { formatCount } from "../../../format.js";
import { product, type Dataset } from "../../netcdf/dataset.js";
import { readUnpacked } from "../../netcdf/unpack.js";
import { poolAscents, type LeftOut } from "../grid/ascents.js";
import { extentOf, forEachIndex, positionIn, type Spread } from "../grid/axes.js";
import { addCoverage } from "./grid-coverage.js";
import { findFilters, type GridLayout } from "../grid/layout.js";
import { meansWarning } from "../grid/means.js";
import { GridSampler } from "./grid-sampler.js";
import type { Levels } from "../grid/vertical.js";
import { FASTEST_WIND, type LevelPool } from "./level.js";
import type { WindFileOptions } from "../options.js";

/** Values read at a time. */
const BLOCK = 1 << 21;
/** A stored chunk larger than this is read in parts, at the cost of unpacking it more than once. */
const LARGEST_BLOCK = 1 << 23;

/** Adds every sample of a NetCDF file to the pool. */
export function poolWindGrid(
  dataset: Dataset,
  layout: GridLayout,
  options: WindFileOptions,
  pool: LevelPool,
  onProgress: (share: number) => void,
): void {
  const { vertical, winds } = layout;
  if (product(winds[0].variable.shape) === 0) return;
  const { tooFast, outsideRange } =
    vertical.kind === "ascents"
      ? poolAscents(layout, vertical, options, pool)
      : poolBlocks(layout, vertical, options, pool, onProgress);
  const general = [
    vertical.kind !== "ascents" && meansWarning(dataset, layout),
    vertical.isAboveGround &&
      "The heights are above the ground, and are taken as above the sea. At a high site each wind is really that much higher.",
  ];
  for (const warning of general) if (warning && !pool.warnings.includes(warning)) pool.warnings.push(warning);
  if (tooFast > 0)
    pool.warnings.push(
      `${formatCount(tooFast, "sample")} above ${FASTEST_WIND} m/s, which no wind reaches, had to be left out.`,
    );
  if (outsideRange > 0)
    pool.warnings.push(
      `${formatCount(outsideRange, "wind value")} outside the valid range that the file states had to be left out.`,
    );
}

function poolBlocks(
  layout: GridLayout,
  vertical: Levels,
  options: WindFileOptions,
  pool: LevelPool,
  onProgress: (share: number) => void,
): LeftOut {
  const { shape, chunk } = layout.winds[0].variable;
  const filters = findFilters(layout, options);
  const block = blockShape(shape, chunk);
  const counts = shape.map((length, axis) => Math.ceil(length / block[axis]));
  const fields = [...layout.winds, ...(layout.height ? [layout.height] : [])];
  const buffers = fields.map(() => new Float64Array(product(block)));
  const sampler = new GridSampler(layout, vertical, filters, buffers, pool, options.bin);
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
    if (pieces > 1) onProgress(++done / pieces);
  });
  addCoverage(layout, filters, pool);
  return { tooFast: sampler.tooFast, outsideRange };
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
