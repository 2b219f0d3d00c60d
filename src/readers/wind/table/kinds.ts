import { Ascent } from "../ascent.js";
import { directionOf, heightOf, isApart, levelKey, type Position, type Sample } from "../samples.js";

const keyOf = ({ altitude, pressure }: Position): number => levelKey(altitude, pressure);
const timeOf = ({ origin }: Sample): number => origin.moment.time;

/** The ascents in a table. Nothing, if it is a series at fixed levels, whose rows each stand for themselves. */
export function findAscents(given: readonly Sample[]): Ascent[] | undefined {
  if (given.length === 0) return undefined;
  const isDated = given.every((sample) => !Number.isNaN(timeOf(sample)));
  const asGiven = splitRuns(given);
  // An ascent that is there twice would pass for a series on fixed levels.
  const repeated = repeatsAmong(isDated ? asGiven : []);
  let runs = asGiven.filter((run) => !repeated.has(run));
  const samples = repeated.size > 0 ? runs.flat() : given;
  const counts = new Map<number, number>();
  for (const sample of samples) counts.set(keyOf(sample), (counts.get(keyOf(sample)) ?? 0) + 1);
  const sorted = Float64Array.from(counts.values()).sort();
  const isRegular = sorted[0] >= Math.max(2, sorted[sorted.length - 1] / 4);
  if (isDated && samples.some((sample, at) => at > 0 && timeOf(sample) < timeOf(samples[at - 1]))) {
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
  return [...runs, ...repeated].map((run) => {
    const height = ({ altitude, pressure }: Sample): number => heightOf(altitude, pressure);
    const last = run[run.length - 1];
    const isTopDown = !(timeOf(last) > timeOf(run[0])) && height(last) < height(run[0]);
    const ascent = new Ascent((isTopDown ? last : run[0]).origin);
    for (const { altitude, pressure, speed, east, north } of run)
      ascent.add(altitude, pressure, speed, directionOf(east, north));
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

/** The runs that repeat an earlier one to the letter, times included. */
function repeatsAmong(runs: readonly Sample[][]): Set<Sample[]> {
  const byTime = new Map<number, Sample[]>();
  return new Set(
    runs.filter((run) => {
      const earlier = byTime.get(timeOf(run[0]));
      if (!earlier) byTime.set(timeOf(run[0]), run);
      return (
        earlier?.length === run.length &&
        run.every((one, at) => {
          const { origin, speed } = earlier[at];
          return (
            one.speed === speed &&
            keyOf(one) === keyOf(earlier[at]) &&
            timeOf(one) === origin.moment.time &&
            !hasMoved(one, earlier[at])
          );
        })
      );
    }),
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
