import { readQuantity } from "../../algebra/quantity.js";
import { splitList } from "../../design/trade/axis.js";
import type { Range } from "../../environment/band.js";
import {
  climatologyLevels,
  paperLevels,
  percentilesOf,
  USUAL_PERCENTILES,
  type WindLevel,
} from "../../environment/wind-data.js";
import { windOrigin } from "../../environment/wind.js";
import { InputError, quote } from "../../errors.js";
import { formatKilometres } from "../../format.js";
import { fileAt } from "../../io/files.js";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { levelTable } from "../../report/sections/wind.js";
import { builtInClimatology, isClimatology } from "../../study/built-in-climatology.js";
import type { WindSamples } from "../../study/types.js";
import { samplesName } from "../../study/wind-samples.js";
import { readPercentile } from "../../study/wind-settings.js";
import { command, DISPLAY_FLAGS, repeatable, valued, withFlag } from "../command.js";
import { deliver } from "../deliver.js";
import { climatologySite, readFilesByFlags, WIND_FLAGS } from "../wind-flags.js";

function readAltitudes(list: string, range: Range): number[] {
  const items = splitList(list);
  if (items.length === 0) throw new InputError("Give altitudes with their units, like 16km,18.5km.");
  return items.map((item) => {
    const altitude = readQuantity(item, "km");
    // Sizing takes sea level as a metre.
    if (altitude >= range[0] - 1 && altitude <= range[1]) return altitude;
    throw new InputError(
      `This wind covers ${formatKilometres(range)}, and not ${quote(item)}. Choose an altitude inside that.`,
    );
  });
}

export const wind = command({
  usage: "wind [files..]",
  about: "Show wind percentiles by altitude",
  positional: [
    "files",
    "NetCDF, CSV, sounding or Open-Meteo files to pool; atlas, climatology or era5-95. With none, the atlas if --longitude is given",
    ["winds"],
  ],
  flags: {
    percentile: repeatable("A percentile to show beside 50, 90, 95 and 99 (repeatable)"),
    altitudes: valued("For a built-in wind: those to show in place of its levels, like 16km,18.5km"),
    ...DISPLAY_FLAGS,
    ...WIND_FLAGS,
  },
  examples: [
    ["solstice wind --latitude 28 --longitude -16 --month 12", "The built-in atlas"],
    ["solstice wind era5.nc --months Dec-Feb", "A download's winter"],
  ],
  async run(flags, paths) {
    const extra = withFlag("percentile", () => (flags.percentile ?? []).map(readPercentile));
    const wanted = [...USUAL_PERCENTILES, ...extra];
    let found: { origin: string; levels: WindLevel[]; samples?: WindSamples; warnings: readonly string[] };
    const [source = flags.longitude === undefined ? "climatology" : "atlas"] = paths;
    const { altitudes } = flags;
    if (altitudes !== undefined && !isClimatology(source))
      throw new InputError(
        "--altitudes is for the atlas and the climatologies. A file is shown at its own levels.",
      );
    if (isClimatology(source)) {
      const site = climatologySite(flags, source);
      const [least, most] = builtInClimatology(source).percentiles;
      if (extra.some((percentile) => percentile < least || percentile > most)) {
        throw new InputError(
          `The ${source === "atlas" ? "atlas" : "climatology"} has ${least === most ? `only percentile ${least}` : `percentiles ${least} to ${most}`}. For others, download ERA5 winds (see docs/wind.md).`,
        );
      }
      found = {
        origin: windOrigin(source, site),
        levels: climatologyLevels(
          source,
          site,
          wanted,
          altitudes === undefined
            ? undefined
            : withFlag("altitudes", () => readAltitudes(altitudes, builtInClimatology(source).range)),
        ),
        warnings:
          paths.length === 0 && source === "climatology"
            ? [
                "This wind is pooled over every longitude. Give --longitude for a site's own, with its direction.",
              ]
            : [],
      };
    } else if (paths[0] === "tr-2017-1") {
      found = { origin: windOrigin("tr-2017-1"), levels: paperLevels(), warnings: [] };
    } else {
      const data = await readFilesByFlags(paths.map(fileAt), flags);
      const { samplesOf } = await import("../../readers/wind/pool/wind-table.js");
      const levels = data.levels.map((level) => {
        const { pressure, altitude, count, ready } = level;
        // Percentiles that came ready made are shown as they are, with none made up between them.
        const percentiles = percentilesOf(count > 0 ? wanted : [...ready.keys(), ...extra], (percentile) =>
          level.percentile(percentile),
        );
        return { pressure, altitude, ...(count > 0 && { count }), percentiles };
      });
      found = {
        origin: data.origin,
        levels,
        samples: samplesOf(data.levels, data.coverage),
        warnings: data.warnings,
      };
    }
    const document = { version: 1, ...found };
    await deliver(flags, {
      title: found.origin,
      document,
      blocks: () => [
        ...(found.samples ? [text(`It has ${samplesName([found.samples])}.`)] : []),
        levelTable(found.levels, new Display(flags.units)),
      ],
    });
    return 0;
  },
});
