import { extentOf, forEachIndex, positionIn, valueAt, type Spread } from "../grid/axes.js";
import type { GridLayout } from "../grid/layout.js";
import type { LevelPool } from "./level.js";

/** Tells each cell its kept places and days, at the cost of the coordinates and not of the samples. */
export function addCoverage(layout: GridLayout, filters: readonly Spread[], pool: LevelPool): void {
  const { latitude, longitude, month, times } = layout;
  const { shape } = layout.winds[0].variable;
  const dayAt = (index: readonly number[]): number => times?.days[positionIn(month, index)] ?? NaN;
  const keeps = (among: readonly Spread[], index: readonly number[]): boolean =>
    among.every((filter) => valueAt(filter, index) === 1);
  const places = extentOf(shape, latitude, longitude);

  if (places.some((length, axis) => length > 1 && month.strides[axis] > 0)) {
    // The place moves with time.
    forEachIndex(extentOf(shape, latitude, longitude, month), (index) => {
      if (!keeps(filters, index)) return;
      const [north, east, when] = [latitude, longitude, month].map((one) => valueAt(one, index));
      const { coverage } = pool.cell(north, east, when);
      coverage.addPlace(north, east);
      coverage.addTime(when, dayAt(index));
    });
    return;
  }

  const timeFilters = filters.filter(({ strides }) => strides === month.strides);
  const placeFilters = filters.filter((filter) => !timeFilters.includes(filter));
  const daysByMonth = new Map<number, Set<number>>();
  forEachIndex(extentOf(shape, month), (index) => {
    const when = valueAt(month, index);
    if (keeps(timeFilters, index))
      daysByMonth.set(when, (daysByMonth.get(when) ?? new Set()).add(dayAt(index)));
  });
  const byMonth = [...daysByMonth];
  for (const group of pool.isSplit ? byMonth.map((entry) => [entry]) : [byMonth]) {
    if (group.length === 0) return;
    const told = new Set<LevelPool>();
    forEachIndex(places, (index) => {
      if (!keeps(placeFilters, index)) return;
      const [north, east] = [valueAt(latitude, index), valueAt(longitude, index)];
      const cell = pool.cell(north, east, group[0][0]);
      cell.coverage.addPlace(north, east);
      if (told.has(cell)) return;
      told.add(cell);
      for (const [when, days] of group) for (const day of days) cell.coverage.addTime(when, day);
    });
  }
}
