/** Where and when some samples were taken, as far as their files say. */
export class Coverage {
  readonly months = new Set<number>();
  /** Each day by any number that no other day has. */
  readonly days = new Set<number>();
  readonly latitudes = new Set<number>();
  readonly longitudes = new Set<number>();
  /** How many balloon ascents the samples come from, where they come from any. */
  ascents = 0;

  /** NaN stands for what is not known. */
  addPlace(latitude: number, longitude: number): void {
    if (!Number.isNaN(latitude)) this.latitudes.add(latitude);
    if (!Number.isNaN(longitude)) this.longitudes.add(longitude);
  }

  addTime(month: number, day: number): void {
    if (!Number.isNaN(month)) this.months.add(month);
    if (!Number.isNaN(day)) this.days.add(day);
  }
}
