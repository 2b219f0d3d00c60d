import type { WindRecord } from "../../../environment/wind-record.js";
import { InputError } from "../../../errors.js";
import { formatCount } from "../../../format.js";
import { originOf, type Source } from "../../source.js";
import type { Ascent } from "../ascent.js";
import { NO_DIRECTION } from "../consumer.js";
import type { WindFileOptions } from "../options.js";
import { readWinds } from "../read.js";
import { componentsOf, heightOf } from "../samples.js";
import type { Series } from "../series.js";
import { addGrid } from "./grid.js";
import { RecordSamples, type Whereabouts } from "./samples.js";

/** Reads the winds in time order, at the point or station of the files that is nearest to a place. */
export async function readWindRecord(
  sources: readonly Source[],
  place: Whereabouts,
  options: WindFileOptions = {},
): Promise<WindRecord> {
  if (sources.length === 0) throw new InputError("Name at least one file of recorded winds.");
  const record = new RecordSamples(place);
  await readWinds(sources, options, {
    isRecord: true,
    series: (samples) => addSeries(samples, record),
    ascents: (ascents) => addAscents(ascents, record),
    grid: (_, layout) => addGrid(layout, record),
    warn: (warning) => record.warnings.add(warning),
  });
  return record.finish(originOf(sources));
}

function addSeries(samples: Series, record: RecordSamples): void {
  if (samples.length === 0) return;
  const { latitude, longitude } = samples.at(
    record.chooseNearest(samples.length, (at) => samples.at(at).origin),
  ).origin;
  const here = samples.filter(
    ({ origin }) => Object.is(origin.latitude, latitude) && Object.is(origin.longitude, longitude),
  );
  record.checkRoom(here.length);
  for (const { origin, altitude, pressure, east, north } of here)
    record.add(origin.moment.time, altitude, pressure, east, north);
}

/** Each is one profile, at the time of its launch. */
function addAscents(ascents: readonly Ascent[], record: RecordSamples): void {
  const dated = ascents.filter(({ launch }) => !Number.isNaN(launch.moment.time));
  if (dated.length === 0 && ascents.length > 0)
    throw new InputError(
      "This sounding states no date and hour, which a replay needs. Keep its title, or save the whole page again.",
    );
  if (dated.length < ascents.length)
    record.warnings.add(
      `${formatCount(ascents.length - dated.length, "ascent")} with no date had to be left out.`,
    );
  record.checkRoom(dated.reduce((sum, { speeds }) => sum + speeds.length, 0));
  for (const ascent of dated) {
    const { launch, speeds, directions } = ascent;
    const hasDirections = directions.some((direction) => !Number.isNaN(direction));
    if (!hasDirections) record.warnings.add(NO_DIRECTION);
    record.chooseNearest(1, () => launch);
    trueHeights(ascent).forEach((height, at) =>
      record.addAt(
        launch.moment.time,
        height,
        ...componentsOf(speeds[at], hasDirections ? directions[at] : 270),
      ),
    );
  }
}

/** A level with only a pressure is as far from the standard atmosphere's height as the nearest level that has both. */
function trueHeights({ altitudes, pressures }: Ascent): number[] {
  const standard = pressures.map((pressure) => heightOf(NaN, pressure));
  const known = altitudes.flatMap((altitude, at) => (Number.isNaN(altitude + standard[at]) ? [] : at));
  return altitudes.map((altitude, at) => {
    if (!Number.isNaN(altitude) || known.length === 0) return heightOf(altitude, pressures[at]);
    const away = (other: number): number => Math.abs(standard[other] - standard[at]);
    const nearest = known.reduce((best, other) => (away(other) < away(best) ? other : best));
    return standard[at] + altitudes[nearest] - standard[nearest];
  });
}
