import { Ascent } from "../ascent.js";
import { directionOf, heightOf, isApart, levelKey, type Position, type Sample } from "../samples.js";
import type { Series } from "../series.js";

/** The places in a series of some samples that follow each other. */
type Run = readonly number[];

/** Fewer levels than this could agree by chance. */
const FEWEST_REPEATED = 3;

const keyOf = ({ altitude, pressure }: Position): number => levelKey(altitude, pressure);
const timeOf = ({ origin }: Sample): number => origin.moment.time;
const heightAt = ({ altitude, pressure }: Position): number => heightOf(altitude, pressure);
const everyPlace = ({ length }: Series): Uint32Array => new Uint32Array(length).map((_, at) => at);

/** Leaves out each profile that repeats an earlier one to the letter, its times and places included. */
export function withoutRepeats(samples: Series): { distinct: Series; repeats: number } {
  const startsByTime = new Map<number, number>();
  const repeated = new Set<number>();
  let repeats = 0;
  for (const run of splitRuns(samples, everyPlace(samples))) {
    const time = timeOf(samples.at(run[0]));
    const start = startsByTime.get(time) ?? startsByTime.set(time, run[0]).get(time) ?? 0;
    const isRepeat = (place: number, at: number): boolean => {
      const [one, other] = [samples.at(place), samples.at(start + at)];
      return (
        one.speed === other.speed &&
        keyOf(one) === keyOf(other) &&
        timeOf(one) === timeOf(other) &&
        !hasMoved(one, other)
      );
    };
    if (start === run[0] || run.length < FEWEST_REPEATED || !run.every(isRepeat)) continue;
    for (const place of run) repeated.add(place);
    repeats++;
  }
  return { distinct: repeats > 0 ? samples.filter((_, place) => !repeated.has(place)) : samples, repeats };
}

/** The ascents in a table. Nothing, if it is a series at fixed levels, whose rows each stand for themselves. */
export function findAscents(samples: Series): Ascent[] | undefined {
  if (samples.length === 0) return undefined;
  const places = everyPlace(samples);
  const [keys, times] = [keyOf, timeOf].map((of) =>
    new Float64Array(samples.length).map((_, at) => of(samples.at(at))),
  );
  const counts = new Map<number, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const sorted = Float64Array.from(counts.values()).sort();
  const isRegular = sorted[0] >= Math.max(2, sorted[sorted.length - 1] / 4);
  const isDated = !times.includes(NaN);
  let runs: Run[] = [...splitRuns(samples, places)];
  if (isDated && times.some((time, at) => time < times[at - 1])) {
    // A table may be sorted by level, which scatters its ascents.
    const byTime = [
      ...splitRuns(
        samples,
        places.toSorted((first, second) => times[first] - times[second] || first - second),
      ),
    ];
    if (byTime.length < runs.length) runs = byTime;
  }
  // With no dates, a first level that every ascent has tells odd levels listed last from a new ascent.
  const repeats = counts.get(keys[0]) ?? 0;
  if (!isDated && repeats > 2 && repeats === sorted.at(-1) && repeats < runs.length) {
    const starts = [...places.filter((at) => keys[at] === keys[0])];
    runs = starts.map((start, at) => [...places.subarray(start, starts.at(at + 1))]);
  }
  // One short profile, with its rows in no order.
  if (!isDated && counts.size === samples.length && samples.length < 4 * runs.length) runs = [[...places]];

  const endsOf = (run: Run): [Sample, Sample] => [samples.at(run[0]), samples.at(run[run.length - 1])];
  const distinct = runs.reduce((sum, run) => sum + new Set(run.map((at) => keys[at])).size, 0);
  // A sonde that reports every second repeats its rounded levels.
  const isFine = distinct > 100 * runs.length;
  const drifts = distinct === samples.length && runs.some((run) => hasMoved(...endsOf(run)));
  if (isRegular && !drifts && !(isFine && runs.length === 1)) return undefined;
  if (distinct < 2 * runs.length || !(isFine || distinct > samples.length / 2)) return undefined;
  return runs.map((run) => {
    const [first, last] = endsOf(run);
    const isTopDown = !(timeOf(last) > timeOf(first)) && heightAt(last) < heightAt(first);
    const ascent = new Ascent((isTopDown ? last : first).origin);
    for (const place of run) {
      const { altitude, pressure, speed, east, north } = samples.at(place);
      ascent.add(altitude, pressure, speed, directionOf(east, north));
    }
    return ascent;
  });
}

/** A new ascent shows by a jump in time or place, or by a jump back to where the last one began. */
function* splitRuns(samples: Series, order: Uint32Array): Generator<Run> {
  let [from, start, previous] = [0, NaN, NaN];
  let before: Sample | undefined;
  for (let at = 0; at < order.length; at++) {
    const sample = samples.at(order[at]);
    const height = heightAt(sample);
    const climbed = Math.abs(previous - start);
    const back = (previous - height) * Math.sign(previous - start);
    // Under one date, the odd levels may be listed after the standard ones.
    const isBack = back > Math.max(200, Number.isNaN(timeOf(sample)) ? climbed / 2 : climbed - 30);
    const isOddLevel = before && timeOf(sample) === timeOf(before) && Math.abs(height - start) > 300;
    if (!before || (isBack && !isOddLevel) || isApart(before.origin, sample.origin)) {
      if (before) yield Array.from({ length: at - from }, (_, step) => order[from + step]);
      [from, start] = [at, height];
    }
    [before, previous] = [sample, height];
  }
  if (before) yield Array.from(order.subarray(from));
}

function hasMoved({ origin: first }: Sample, { origin: last }: Sample): boolean {
  return Math.hypot(first.latitude - last.latitude, first.longitude - last.longitude) > 0;
}

/** Whether each month has one value for a level and place, with no day or with one that stands for the month. */
export function isMonthly(samples: Series): boolean {
  const months = new Set<string>();
  const seen = new Set<string>();
  for (const sample of samples) {
    const { latitude, longitude, moment } = sample.origin;
    const { year, month, dayOfMonth } = moment;
    const lastDay = new Date(Date.UTC(year, month, 0)).getUTCDate();
    if (Number.isNaN(month) || ![NaN, 1, 14, 15, 16, lastDay].includes(dayOfMonth)) return false;
    const key = [year, month, latitude, longitude, keyOf(sample)].join();
    if (seen.has(key)) return false;
    seen.add(key);
    months.add([year, month].join());
  }
  return months.size >= 3;
}
