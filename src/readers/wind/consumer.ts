import type { Dataset } from "../netcdf/dataset.js";
import type { Ascent } from "./ascent.js";
import type { LevelGrid } from "./grid/layout.js";
import type { Series } from "./series.js";

/** What takes the winds of files. Every format comes to it as samples, in one of three arrangements. */
export interface WindConsumer {
  /** Whether it follows the wind through time, and so needs each sample's time and direction beyond doubt. */
  readonly isRecord: boolean;
  /** Samples on fixed levels, each of which stands for itself. */
  series(samples: Series): void;
  /** Balloon ascents, whose samples all take the place and time of the launch. */
  ascents(ascents: readonly Ascent[]): void;
  /** Samples on a grid. They are too many to hold, so the consumer reads the blocks that it needs. */
  grid(dataset: Dataset, layout: LevelGrid, onProgress?: (share: number) => void): void;
  warn(warning: string): void;
}

/** The same, as the reader of a text sees it. */
export interface TextConsumer extends Omit<WindConsumer, "grid"> {
  /** Lines with no wind or no level. */
  skipped(lines: readonly number[]): void;
}

export const NO_DIRECTION =
  "The record has no directions, so every wind is taken to blow from the west. That is the worst case for the drift. If a table has them, name their column with --direction-column.";
