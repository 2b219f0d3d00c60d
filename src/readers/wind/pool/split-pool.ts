import { degreesBetween, signedLongitude } from "../../../study/sample-choice.js";
import type { Place } from "../../../study/types.js";
import { LevelPool, type Resolution } from "./level.js";

/** The places that missions will ask for. With no longitudes, those of each latitude are pooled. */
export interface Wanted {
  readonly latitudes: readonly number[];
  readonly longitudes: readonly number[];
  readonly byMonth: boolean;
  /** While the files have no more places than this, all are kept apart, and not only the nearest. */
  readonly spare: number;
}

/** The samples of one place, or of all, in one month or in all. */
export interface PoolCell {
  readonly place: Place | null;
  readonly month: number | null;
  readonly pool: LevelPool;
}

/** There can be thousands of these levels. A percentile from the histogram is within 0.005 m/s. */
const COARSE: Resolution = { kept: 12_000, bins: 100 };
const UNDATED = 0;

class Months {
  readonly pools = new Map<number, LevelPool>();

  of(month: number): LevelPool {
    let pool = this.pools.get(month);
    if (!pool) this.pools.set(month, (pool = new LevelPool(COARSE)));
    return pool;
  }

  absorb(other: Months): this {
    for (const [month, pool] of other.pools) this.of(month).absorb(pool);
    return this;
  }

  cells(place: Place | null): PoolCell[] {
    const all = [...this.pools.values()].reduce((sum, pool) => sum.absorb(pool), new LevelPool(COARSE));
    const each = this.pools.size > 1 ? [...this.pools].filter(([month]) => month !== UNDATED) : [];
    return [
      { place, month: null, pool: all },
      ...each.sort(([first], [second]) => first - second).map(([month, pool]) => ({ place, month, pool })),
    ];
  }
}

/**
 * Keeps samples apart by month, and by the places nearest to those wanted. It reads the files once: a place is kept
 * until a nearer one turns up, and then joins the rest.
 */
export class SplitPool extends LevelPool {
  override readonly isSplit = true;
  private readonly targets: { readonly place: Place; distance: number; key?: number }[];
  private readonly kept = new Map<number, { readonly place: Place; readonly months: Months }>();
  private readonly seen = new Set<number>();
  private readonly rest = new Months();
  private last = { latitude: NaN, longitude: NaN, month: NaN, pool: new LevelPool() };

  constructor(private readonly wanted: Wanted) {
    super(COARSE);
    const longitudes = wanted.longitudes.length > 0 ? wanted.longitudes : [null];
    this.targets = wanted.latitudes.flatMap((latitude) =>
      longitudes.map((longitude) => ({ place: { latitude, longitude }, distance: Infinity })),
    );
  }

  override cell(latitude: number, givenLongitude: number, givenMonth: number): LevelPool {
    const longitude = this.wanted.longitudes.length > 0 ? givenLongitude : NaN;
    const month = (this.wanted.byMonth && givenMonth) || UNDATED;
    const { last } = this;
    if (month === last.month && Object.is(latitude, last.latitude) && Object.is(longitude, last.longitude))
      return last.pool;
    const pool = this.monthsAt(latitude, longitude).of(month);
    this.last = { latitude, longitude, month, pool };
    return pool;
  }

  override finish(): void {
    for (const months of this.allMonths()) for (const pool of months.pools.values()) this.absorb(pool);
  }

  /** The whole comes first. Where there is only one place, it is the whole. */
  cells(): PoolCell[] {
    const everywhere = this.allMonths().reduce((sum, months) => sum.absorb(months), new Months());
    const places = this.seen.size > 1 ? [...this.kept.values()] : [];
    return [...everywhere.cells(null), ...places.flatMap(({ place, months }) => months.cells(place))];
  }

  private allMonths(): Months[] {
    return [this.rest, ...Array.from(this.kept.values(), ({ months }) => months)];
  }

  private monthsAt(latitude: number, longitude: number): Months {
    if (Number.isNaN(latitude) || this.targets.length === 0) return this.rest;
    const [north, east] = [latitude, signedLongitude(longitude)].map((degrees) => Math.round(100 * degrees));
    const key = north * 40_000 + (Number.isNaN(east) ? 19_000 : east);
    if (!this.seen.has(key))
      this.admit(key, { latitude: north / 100, longitude: Number.isNaN(east) ? null : east / 100 });
    return this.kept.get(key)?.months ?? this.rest;
  }

  private admit(key: number, place: Place): void {
    this.seen.add(key);
    for (const target of this.targets) {
      const distance = degreesBetween(target.place, place);
      if (distance < target.distance) Object.assign(target, { distance, key });
    }
    this.kept.set(key, { place, months: new Months() });
    if (this.seen.size <= this.wanted.spare) return;
    const nearest = new Set(this.targets.map((target) => target.key));
    for (const [other, { months }] of this.kept) {
      if (nearest.has(other)) continue;
      this.rest.absorb(months);
      this.kept.delete(other);
    }
  }
}
