import type { CommandModule } from "yargs";
import { validate } from "../../documents/validate.js";
import { fitWind } from "../../environment/wind-data.js";
import { InputError, restating } from "../../errors.js";
import { polarWarnings } from "../../fitting/polar-fit.js";
import { formatNumber } from "../../format.js";
import { isSavedFit, readSaved } from "../../readers/config-file.js";
import { fileAt } from "../../io/files.js";
import { withOneUnpacked, withUnpacked } from "../../readers/archive.js";
import { inFile } from "../../readers/source.js";
import { checkOutput } from "../../io/output.js";
import { table, text, type Block } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { polarBlocks } from "../../report/sections/polar.js";
import { windChart, windFitTable } from "../../report/sections/wind.js";
import { isClimatology } from "../../study/built-in-climatology.js";
import type { WindConfig } from "../../study/types.js";
import { samplesName } from "../../study/wind-samples.js";
import { readPercentile, readWindSettings } from "../../study/wind-settings.js";
import {
  command,
  DISPLAY_FLAGS,
  JSON_FLAG,
  listExamples,
  numeric,
  output,
  REPORT_FLAG,
  valued,
  withFlag,
} from "../command.js";
import { deliver } from "../deliver.js";
import { checkFormat, compactJson, REPORT_FORMATS, save } from "../save.js";
import { climatologySite, DECIMAL_FLAG, decimalMark, readFilesByFlags, WIND_FLAGS } from "../wind-flags.js";

const OUTPUT_FLAG = { output: output("A .json file to save the fit in") };
const BOTH_FLAGS = {
  output: output("A .json file to save the fit in, or an .html or .md report"),
  report: valued(REPORT_FLAG.report.describe),
};

async function deliverFit(
  given: { json?: boolean; output?: string; report?: string },
  fit: object,
  title: string,
  subtitle: string,
  blocks: readonly Block[],
  notes: readonly string[] = [],
): Promise<0> {
  const isReport =
    given.output !== undefined &&
    checkFormat(given.output, given.report === undefined ? [".json", ...REPORT_FORMATS] : [".json"]) !==
      ".json";
  const flags = isReport ? { ...given, output: undefined, report: given.output } : given;
  if (flags.report !== undefined) checkFormat(flags.report, REPORT_FORMATS);
  const section = { id: "fit", title: "The fit and its errors" };
  await deliver(flags, { title, document: fit, notes, blocks: () => [text(subtitle), ...blocks], section });
  if (flags.output !== undefined) save(flags.output, compactJson(fit));
  return 0;
}

const wind = command({
  usage: "wind <source..>",
  about: "Fit GP pieces and an SP polynomial to a wind profile",
  positional: [
    "source",
    "NetCDF or CSV files, atlas, climatology, era5-95 or tr-2017-1",
    ["winds", "wind-fit"],
  ],
  flags: {
    ...BOTH_FLAGS,
    percentile: valued("The percentile to fit (90)"),
    degree: numeric("Of the polynomial; left out, by cross-validation"),
    range: valued('Altitudes to fit, like "14 km:24 km"'),
    ...DISPLAY_FLAGS,
    ...WIND_FLAGS,
  },
  examples: [
    ["solstice fit wind era5.nc --percentile 95 -o site.json", "Then give site.json as wind.source"],
  ],
  async run(flags, paths) {
    const { percentile, degree, range } = flags;
    const site = isClimatology(paths[0]) ? climatologySite(flags, paths[0]) : undefined;
    let source: WindConfig["source"] = paths[0];
    const files = site || source === "tr-2017-1" ? [] : paths.map(fileAt);
    if (isSavedFit(files)) {
      source = readSaved(files[0], "windFit") as WindConfig["source"];
    } else if (files.length > 0) {
      const { toWindTable } = await import("../../readers/wind/pool/wind-table.js");
      source = toWindTable(
        await readFilesByFlags(files, flags),
        percentile === undefined ? [] : [withFlag("percentile", () => readPercentile(percentile))],
      );
    }
    const fit = asFlags(() => {
      const config = {
        mission: { longitude: site?.longitude },
        wind: { source, percentile, degree, fitRange: range?.split(":") },
      };
      validate("config", config);
      const settings = readWindSettings(
        config,
        "detailed",
        site && { latitudes: [site.latitude, site.latitude], days: [site.day, site.day] },
      );
      if (!settings) throw new InputError("There is no wind to fit.");
      return fitWind(settings, site);
    });
    const display = new Display(flags.units);
    const subtitle = `${fit.origin}: ${formatNumber(fit.altitudes.length)} altitudes${fit.percentile === null ? "" : ` at percentile ${fit.percentile}`}${fit.samples ? `; ${samplesName([fit.samples])}` : ""}.`;
    return deliverFit(flags, fit, "Fits of the wind", subtitle, [
      windFitTable(fit, display),
      windChart(fit, display),
    ]);
  },
});

/** These flags are checked as the config keys that they stand for, and their faults get the flags' names back. */
function asFlags<Result>(action: () => Result): Result {
  return restating(
    action,
    ({ message }) =>
      new InputError(message.replace(/^wind\.fitRange/, "--range").replace(/^(wind|mission)\./, "--")),
  );
}

const polar = command({
  usage: "polar <files..>",
  about: "Fit an airfoil's drag over lift and Reynolds number",
  positional: ["files", "XFOIL, XFLR5 or CSV polars, at two or more Reynolds numbers", ["polars"]],
  flags: { ...BOTH_FLAGS, ...JSON_FLAG, ...DECIMAL_FLAG },
  examples: [
    ["solstice fit polar re100k.txt re500k.txt -o airfoil.json", "Then give airfoil.json as wing.polar"],
  ],
  async run(flags, paths) {
    const { fitPolarFiles } = await import("../../readers/polars/files.js");
    const fit = await withUnpacked(paths.map(fileAt), (files) =>
      fitPolarFiles(files, decimalMark(flags.decimal)),
    );
    return deliverFit(flags, fit, "Fit of the polars", fit.origin, polarBlocks(fit), polarWarnings(fit));
  },
});

const climatology = command({
  usage: "climatology <table>",
  about: "Rebuild a built-in wind climatology",
  positional: ["table", "A CSV of percentiles by month, latitude, and pressure or altitude"],
  flags: {
    ...OUTPUT_FLAG,
    credit: { ...valued("Where the table comes from"), demandOption: true },
    ...JSON_FLAG,
  },
  examples: [['solstice fit climatology table.csv --credit "ERA-Interim" -o fit.json', "Fit a table"]],
  async run(flags, [path]) {
    const [{ readClimatologyTable }, { fitClimatology }, { altitudeOf, climatologyError }] =
      await Promise.all([
        import("../../readers/wind/table/climatology.js"),
        import("../../fitting/climatology-fit.js"),
        import("../../../models/physics/climatology.js"),
      ]);
    const { rows, percentiles } = await withOneUnpacked(fileAt(path), readClimatologyTable);
    if (flags.output !== undefined) checkOutput(flags.output);
    const fit = inFile(path, () => fitClimatology(rows, percentiles, flags.credit));
    const stratosphere = rows.filter((row) => altitudeOf(row) >= 15e3 && altitudeOf(row) <= 24e3);
    const errors = [rows, stratosphere].map((some, at) => [
      at === 0 ? "All" : "15 to 24 km",
      formatNumber(climatologyError(fit, some, percentiles), 3),
    ]);
    return deliverFit(flags, fit, "Fit of the climatology", fit.credit, [
      table(["Levels", "RMS error (m/s)"], "lr", errors),
    ]);
  },
});

const atlas = command({
  usage: "atlas <means> <percentiles>",
  about: "Rebuild the built-in wind atlas",
  positional: ["means", "A CSV of monthly mean u, v and height, by latitude, longitude and pressure"],
  more: ["percentiles", "A CSV of percentiles by month, latitude and pressure, pooled over longitude"],
  flags: {
    ...OUTPUT_FLAG,
    credit: { ...valued("Where the tables come from"), demandOption: true },
    ...JSON_FLAG,
  },
  examples: [
    ['solstice fit atlas means.csv table.csv --credit "NCEP, ECMWF" -o atlas.json', "Fit two tables"],
  ],
  async run(flags, paths) {
    const [{ readClimatologyTable, readMeansTable }, { atlasErrors, fitAtlas }] = await Promise.all([
      import("../../readers/wind/table/climatology.js"),
      import("../../fitting/atlas/fit.js"),
    ]);
    const means = await withOneUnpacked(fileAt(paths[0]), readMeansTable);
    const pooled = await withOneUnpacked(fileAt(paths[1]), readClimatologyTable);
    if (flags.output !== undefined) checkOutput(flags.output);
    const fit = inFile(paths.join(" and "), () => fitAtlas(means, pooled, flags.credit));
    const rows = Object.entries({
      All: () => true,
      "150 to 30 hPa": (pressure: number) => pressure >= 3000 && pressure <= 15_000,
    }).map(([levels, keeps]) => [
      levels,
      ...Object.values(atlasErrors(fit, means, pooled, keeps)).map((error) => formatNumber(error, 3)),
    ]);
    return deliverFit(flags, fit, "Fit of the atlas", fit.credit, [
      table(["Levels", "RMS error of the means (m/s)", "Of the pooled percentiles (m/s)"], "lr", rows),
    ]);
  },
});

export const fit: CommandModule = {
  command: "fit",
  describe: "Fit a wind profile or an airfoil's polars",
  builder: (parser) =>
    parser
      .command([wind, polar, climatology, atlas])
      .demandCommand(1, "Say what to fit: wind, polar, climatology or atlas")
      .epilogue(listExamples([["solstice fit wind tr-2017-1", "Fit the paper's profile"]])),
  handler: () => undefined,
};
