import { InputError } from "../../../errors.js";
import type { Dataset } from "../../netcdf/dataset.js";
import type { Ascent } from "../ascent.js";
import type { WindConsumer } from "../consumer.js";
import type { LevelGrid } from "../grid/layout.js";
import type { WindFileOptions } from "../options.js";
import type { Series } from "../series.js";
import { addTogether, addWhole } from "./ascents.js";
import { cellOf, checkLevelCount, levelOf } from "./cells.js";
import { poolWindGrid } from "./grid.js";
import type { LevelPool } from "./level.js";

/** Pools winds level by level, for their percentiles. */
export class Pooling implements WindConsumer {
  readonly isRecord = false;
  /** Without bins, the ascents wait for the last file: only then is it known which levels they share. */
  private readonly waiting: Ascent[] = [];

  constructor(
    private readonly pool: LevelPool,
    private readonly options: WindFileOptions,
  ) {}

  series(samples: Series): void {
    for (const { origin, altitude, pressure, speed, percentiles, line } of samples) {
      const cell = cellOf(this.pool, origin);
      const level = levelOf(cell, altitude, pressure, this.options.bin);
      checkLevelCount(cell.size);
      if (!Number.isNaN(speed)) level.addSpeed(speed);
      for (const [percentile, value] of percentiles) {
        if ((level.ready.get(percentile) ?? value) !== value)
          throw new InputError(
            `Line ${line} gives percentile ${percentile} of a level again. Percentiles cannot be pooled: choose one set with --months and --area, or give samples.`,
          );
        level.ready.set(percentile, value);
      }
    }
  }

  ascents(ascents: readonly Ascent[]): void {
    const { bin } = this.options;
    this.pool.coverage.ascents += ascents.length;
    for (const ascent of ascents) {
      checkLevelCount((bin === undefined ? new Set(ascent.keys()) : addWhole(ascent, this.pool, bin)).size);
      if (bin === undefined) this.waiting.push(ascent);
    }
  }

  grid(dataset: Dataset, layout: LevelGrid, onProgress?: (share: number) => void): void {
    poolWindGrid(dataset, layout, this.options, this.pool, onProgress);
  }

  warn(warning: string): void {
    this.pool.warnings.add(warning);
  }

  /** Called once every file is read. */
  finish(): void {
    addTogether(this.waiting, this.pool);
    this.pool.finish();
  }
}
