import { pressureAltitude } from "../../../../models/physics/standard-atmosphere.js";
import { forEachIndex, positionIn, type Spread } from "../grid/axes.js";
import type { GridLayout } from "../grid/layout.js";
import type { Levels } from "../grid/vertical.js";
import { FASTEST_WIND } from "../values.js";
import type { Level, LevelPool } from "./level.js";

const BATCH = 4096;

/** Puts the samples of a grid into their levels, a run along the last axis at a time. */
export class GridSampler {
  tooFast = 0;
  private readonly altitudes: Float64Array;
  private readonly levelsByCell = new Map<LevelPool, Map<number, Level>>();
  private readonly first: Float64Array;
  private readonly second?: Float64Array;
  private readonly heights?: Float64Array;
  /** The speeds that are waiting to go into one level. */
  private readonly waiting = new Float64Array(BATCH);
  private waitingCount = 0;
  private waitingLevel?: Level;

  /** `buffers` hold a block of each wind, and then of the heights. */
  constructor(
    private readonly layout: GridLayout,
    private readonly vertical: Levels,
    private readonly filters: readonly Spread[],
    buffers: readonly Float64Array[],
    private readonly pool: LevelPool,
    private readonly bin: number | undefined,
  ) {
    const { values } = vertical.levels;
    this.altitudes = vertical.kind === "pressure" ? values.map((value) => pressureAltitude(value)) : values;
    this.first = buffers[0];
    this.second = layout.winds.length > 1 ? buffers[1] : undefined;
    this.heights = layout.height && buffers[layout.winds.length];
  }

  addBlock(start: readonly number[], count: readonly number[]): void {
    const { levels } = this.vertical;
    const last = count.length - 1;
    const length = count[last];
    const across = this.filters.filter(({ strides }) => strides[last] === 0);
    const along = this.filters.filter(({ strides }) => strides[last] > 0);
    const isUniform = !this.pool.isSplit && this.bin === undefined && levels.strides[last] === 0;
    const kept = new Uint8Array(length).fill(1);
    const index = [...start];
    let at = -length;
    forEachIndex(count.with(last, 1), (offset) => {
      at += length;
      for (let axis = 0; axis < last; axis++) index[axis] = start[axis] + offset[axis];
      for (const filter of across) if (filter.values[positionIn(filter, index)] === 0) return;
      if (along.length > 0) kept.fill(1);
      for (const filter of along) {
        const [origin, stride] = [positionIn(filter, index), filter.strides[last]];
        for (let step = 0; step < length; step++) kept[step] &= filter.values[origin + step * stride];
      }
      if (isUniform) this.addUniformRun(at, kept, this.levelIn(this.pool, positionIn(levels, index)));
      else this.addMixedRun(at, kept, index);
    });
    this.flush();
  }

  private flush(): void {
    this.waitingLevel?.addSpeeds(this.waiting, this.waitingCount);
    this.waitingCount = 0;
  }

  private addUniformRun(origin: number, kept: Uint8Array, level: Level): void {
    const { first, second, heights, waiting } = this;
    if (level !== this.waitingLevel) this.flush();
    this.waitingLevel = level;
    for (let step = 0, at = origin; step < kept.length; step++, at++) {
      if (!kept[step]) continue;
      if (this.waitingCount === BATCH) this.flush();
      const speed = second ? Math.sqrt(first[at] * first[at] + second[at] * second[at]) : Math.abs(first[at]);
      if (speed <= FASTEST_WIND) waiting[this.waitingCount++] = speed;
      else if (speed > FASTEST_WIND) this.tooFast++;
      if (heights && !Number.isNaN(heights[at])) level.addHeight(heights[at]);
    }
  }

  /** A run whose samples may differ in cell, level or band. */
  private addMixedRun(origin: number, kept: Uint8Array, index: readonly number[]): void {
    const { first, second, heights, altitudes, pool, bin } = this;
    const { latitude, longitude, month } = this.layout;
    const { levels } = this.vertical;
    const last = index.length - 1;
    const [north, northStride] = [positionIn(latitude, index), latitude.strides[last]];
    const [east, eastStride] = [positionIn(longitude, index), longitude.strides[last]];
    const [when, whenStride] = [positionIn(month, index), month.strides[last]];
    const [up, upStride] = [positionIn(levels, index), levels.strides[last]];
    let level: Level | undefined;
    let [lastCell, lastKey] = [pool, NaN];
    for (let step = 0, at = origin; step < kept.length; step++, at++) {
      if (!kept[step]) continue;
      const cell = pool.cell(
        latitude.values[north + step * northStride],
        longitude.values[east + step * eastStride],
        month.values[when + step * whenStride],
      );
      let key = up + step * upStride;
      let height = heights ? heights[at] : NaN;
      if (bin !== undefined) {
        if (Number.isNaN(height)) height = altitudes[key];
        key = Math.round(height / bin);
      }
      if (!level || cell !== lastCell || key !== lastKey) {
        level = this.levelIn(cell, key);
        lastCell = cell;
        lastKey = key;
      }
      const speed = second ? Math.sqrt(first[at] * first[at] + second[at] * second[at]) : Math.abs(first[at]);
      if (speed <= FASTEST_WIND) level.addSpeed(speed);
      else if (speed > FASTEST_WIND) this.tooFast++;
      if (!Number.isNaN(height)) level.addHeight(height);
    }
  }

  /** `key` is the number of a band, where there are bands, and otherwise that of a level. */
  private levelIn(cell: LevelPool, key: number): Level {
    let levels = this.levelsByCell.get(cell);
    if (!levels) this.levelsByCell.set(cell, (levels = new Map<number, Level>()));
    let level = levels.get(key);
    if (level) return level;
    if (this.bin !== undefined) level = cell.atAltitude(this.bin * key);
    else if (this.vertical.kind === "pressure") level = cell.atPressure(this.vertical.levels.values[key]);
    else (level = cell.atAltitude(this.altitudes[key])).addHeight(this.altitudes[key]);
    levels.set(key, level);
    return level;
  }
}
