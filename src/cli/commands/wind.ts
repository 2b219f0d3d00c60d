import {
  climatologyLevels,
  paperLevels,
  percentilesOf,
  USUAL_PERCENTILES,
  type WindLevel,
} from "../../environment/wind-data.js";
import { windOrigin } from "../../environment/wind.js";
import { InputError } from "../../errors.js";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { levelTable } from "../../report/sections/wind.js";
import { builtInClimatology, isClimatology } from "../../study/built-in-climatology.js";
import type { WindSamples } from "../../study/types.js";
import { samplesName } from "../../study/wind-samples.js";
import { readPercentile } from "../../study/wind-settings.js";
import { command, DISPLAY_FLAGS, repeatable, withFlag } from "../command.js";
import { deliver } from "../deliver.js";
import { climatologySite, readFilesByFlags, WIND_FLAGS } from "../wind-flags.js";

export const wind = command({
  usage: "wind [files..]",
  about: "Show wind percentiles by altitude",
  positional: ["files", "ERA5 NetCDF or CSV files to pool; era5-95; with none, the climatology"],
  flags: {
    percentile: repeatable("A percentile to show beside 50, 90, 95 and 99 (repeatable)"),
    ...DISPLAY_FLAGS,
    ...WIND_FLAGS,
  },
  examples: [
    ["solstice wind --latitude 28 --month 12", "The built-in climatology"],
    ["solstice wind era5.nc --months Dec-Feb", "A download's winter"],
  ],
  async run(flags, paths) {
    const extra = withFlag("percentile", () => (flags.percentile ?? []).map(readPercentile));
    const wanted = [...USUAL_PERCENTILES, ...extra];
    let found: { origin: string; levels: WindLevel[]; samples?: WindSamples; warnings: readonly string[] };
    const [source = "climatology"] = paths;
    if (isClimatology(source)) {
      const site = climatologySite(flags);
      const [least, most] = builtInClimatology(source).fit.percentiles;
      if (extra.some((percentile) => percentile < least || percentile > most)) {
        throw new InputError(
          `The climatology has ${least === most ? `only percentile ${least}` : `percentiles ${least} to ${most}`}. For others, download ERA5 winds (see docs/wind.md).`,
        );
      }
      found = {
        origin: windOrigin(source, site),
        levels: climatologyLevels(source, site, wanted),
        warnings: [],
      };
    } else if (paths[0] === "tr-2017-1") {
      found = { origin: windOrigin("tr-2017-1", undefined), levels: paperLevels(), warnings: [] };
    } else {
      const data = await readFilesByFlags(paths, flags);
      const { samplesOf } = await import("../../io/wind/wind-table.js");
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
