import { Ascent } from "../ascent.js";
import { heightOf, levelKey, type Origin, type Position } from "../samples.js";

export interface Sample extends Position {
  readonly origin: Origin;
  readonly speed: number;
}

/** No balloon is silent this long, in days, or drifts this far between two reports, in degrees. */
const LONGEST_PAUSE = 0.75 / 24;
const FARTHEST_DRIFT = 1.5;

const keyOf = ({ altitude, pressure }: Position): number => levelKey(altitude, pressure);
const timeOf = ({ origin }: Sample): number => origin.moment.time;

/** The ascents in a table. Nothing, if it is a series at fixed levels, whose rows each stand for themselves. */
export function findAscents(samples: readonly Sample[]): Ascent[] | undefined {
  if (samples.length === 0) return undefined;
  const counts = new Map<number, number>();
  for (const sample of samples) counts.set(keyOf(sample), (counts.get(keyOf(sample)) ?? 0) + 1);
  const sorted = Float64Array.from(counts.values()).sort();
  const isRegular = sorted[0] >= Math.max(2, sorted[sorted.length - 1] / 4);
  const isDated = samples.every((sample) => !Number.isNaN(timeOf(sample)));
  let runs = splitRuns(samples);
  if (isDated) {
    // A table may be sorted by level, which scatters its ascents.
    const byTime = splitRuns(samples.toSorted((first, second) => timeOf(first) - timeOf(second)));
    if (byTime.length < runs.length) runs = byTime;
  }
  // With no dates, a first level that every ascent has tells odd levels listed last from a new ascent.
  const first = keyOf(samples[0]);
  const repeats = counts.get(first) ?? 0;
  if (!isDated && repeats > 2 && repeats === sorted.at(-1) && repeats < runs.length) {
    const starts = samples.flatMap((sample, at) => (keyOf(sample) === first ? at : []));
    runs = starts.map((start, at) => samples.slice(start, starts.at(at + 1)));
  }
  // One short profile, with its rows in no order.
  if (!isDated && counts.size === samples.length && samples.length < 4 * runs.length) runs = [[...samples]];

  const distinct = runs.reduce((sum, run) => sum + new Set(run.map(keyOf)).size, 0);
  // A sonde that reports every second repeats its rounded levels.
  const isFine = distinct > 100 * runs.length;
  const drifts = distinct === samples.length && runs.some((run) => hasMoved(run[0], run[run.length - 1]));
  if (isRegular && !drifts && !(isFine && runs.length === 1)) return undefined;
  if (distinct < 2 * runs.length || !(isFine || distinct > samples.length / 2)) return undefined;
  return runs.map((run) => {
    const height = ({ altitude, pressure }: Sample): number => heightOf(altitude, pressure);
    const last = run[run.length - 1];
    const isTopDown = !(timeOf(last) > timeOf(run[0])) && height(last) < height(run[0]);
    const ascent = new Ascent((isTopDown ? last : run[0]).origin);
    for (const { altitude, pressure, speed } of run) ascent.add(altitude, pressure, speed);
    return ascent;
  });
}

/** A new ascent shows by a jump in time or place, or by a jump back to where the last one began. */
function splitRuns(samples: readonly Sample[]): Sample[][] {
  const runs: Sample[][] = [];
  let [start, previous] = [NaN, NaN];
  samples.forEach((sample, at) => {
    const height = heightOf(sample.altitude, sample.pressure);
    const climbed = Math.abs(previous - start);
    const back = (previous - height) * Math.sign(previous - start);
    // Under one date, the odd levels may be listed after the standard ones.
    const isBack = back > Math.max(200, Number.isNaN(timeOf(sample)) ? climbed / 2 : climbed - 30);
    const pause = at === 0 ? 0 : timeOf(sample) - timeOf(samples[at - 1]);
    const isOddLevel = pause === 0 && Math.abs(height - start) > 300;
    if (at === 0 || (isBack && !isOddLevel) || isApart(samples[at - 1].origin, sample.origin)) {
      runs.push([]);
      start = height;
    }
    runs[runs.length - 1].push(sample);
    previous = height;
  });
  return runs;
}

function hasMoved({ origin: first }: Sample, { origin: last }: Sample): boolean {
  return Math.hypot(first.latitude - last.latitude, first.longitude - last.longitude) > 0;
}

function isApart(first: Origin, second: Origin): boolean {
  const east = Math.abs(((first.longitude - second.longitude + 540) % 360) - 180);
  return (
    Math.abs(first.moment.time - second.moment.time) > LONGEST_PAUSE ||
    (Number.isNaN(first.moment.time) && Math.abs(first.moment.month - second.moment.month) > 0) ||
    Math.abs(first.latitude - second.latitude) > FARTHEST_DRIFT ||
    east * Math.cos((first.latitude * Math.PI) / 180) > FARTHEST_DRIFT
  );
}

/** Whether each month has one value for a level and place, with no day or with one that stands for the month. */
export function isMonthly(samples: readonly Sample[]): boolean {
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
