import { formatCount } from "../../format.js";
import type { Ascent } from "./ascent.js";
import { isElsewhere, type Origin } from "./samples.js";

/** Enough of an ascent to know it again. */
interface Trace {
  readonly launch: Origin;
  readonly file: number;
  readonly heights: readonly number[];
  readonly speeds: readonly number[];
}

const TRACED_LEVELS = 12;
/** One archive gives the nominal hour and another the release, which is less than this much earlier, in days. */
const SAME_LAUNCH = 0.99 / 24;
/** One archive rounds to whole knots and another to tenths of a m/s. */
const SAME_SPEED = 0.3;

/** Knows an ascent that is given twice, even in two formats. */
export class SeenAscents {
  repeats = 0;
  private files = 0;
  /** By the hour of the launch or, with no date, by the speeds. */
  private readonly traces = new Map<number | string, Trace[]>();

  /** Of the ascents of one file, those that have wind and have not been seen. */
  newAmong(ascents: readonly Ascent[]): Ascent[] {
    const file = this.files++;
    return ascents.filter((ascent) => {
      const { launch, speeds } = ascent;
      if (speeds.length === 0) return false;
      const hour = Math.round(24 * launch.moment.time);
      const keys = Number.isNaN(hour) ? [speeds.slice(0, 50).join()] : [hour, hour - 1, hour + 1];
      if (keys.some((key) => this.traces.get(key)?.some((trace) => isSame(trace, ascent, file)))) {
        this.repeats++;
        return false;
      }
      const step = Math.ceil(speeds.length / TRACED_LEVELS);
      const traced = ascent
        .heights()
        .flatMap((height, at) => (at % step === 0 ? { height, speed: speeds[at] } : []))
        .sort((first, second) => first.height - second.height);
      const trace = {
        launch,
        file,
        heights: traced.map(({ height }) => height),
        speeds: traced.map(({ speed }) => speed),
      };
      if (!this.traces.get(keys[0])?.push(trace)) this.traces.set(keys[0], [trace]);
      return true;
    });
  }
}

/** The winds must agree too, since a table with no clock gives the ascents of a day one time. */
function isSame({ launch, file, heights, speeds }: Trace, ascent: Ascent, ascentFile: number): boolean {
  const between = Math.abs(launch.moment.time - ascent.launch.moment.time);
  // Within a file a repeat has the very same time and place.
  const shift = Math.hypot(
    launch.latitude - ascent.launch.latitude,
    launch.longitude - ascent.launch.longitude,
  );
  if (
    file === ascentFile
      ? between !== 0 || shift > 0
      : between > SAME_LAUNCH || isElsewhere(launch, ascent.launch)
  )
    return false;
  const differences = ascent.speedsAt(heights).map((speed, at) => Math.abs(speed - speeds[at]));
  const compared = differences.filter((difference) => !Number.isNaN(difference));
  const agreeing = compared.filter((difference) => difference <= SAME_SPEED);
  return compared.length > heights.length / 2 && agreeing.length > compared.length / 2;
}

export function repeatsWarning(count: number): string {
  return `${formatCount(count, "ascent")} that had been given already had to be left out.`;
}
