import { compareStudy } from "../../design/compare.js";
import { changedStudy } from "../../design/config/study.js";
import { Dossier } from "../../design/dossier.js";
import { studyWarnings } from "../../design/result/warnings.js";
import { sizeStudy } from "../../design/size.js";
import { Display } from "../../report/display.js";
import { designName, failureBlocks, missionLine } from "../../report/sections/answer.js";
import { altitudeChart, comparisonBlocks, siteWindChart } from "../../report/sections/comparison.js";
import { command, CONFIG, CONFIG_FLAGS, openStudy, REPORT_FLAG } from "../command.js";
import { exitStatus, print, printWarnings } from "../print.js";
import { checkFormat, REPORT_FORMATS, saveReport } from "../save.js";

export const compare = command({
  usage: "compare <config>",
  about: "Size it under each fit of the wind, side by side",
  positional: CONFIG,
  flags: { ...CONFIG_FLAGS, ...REPORT_FLAG },
  examples: [["solstice compare relay.json --report fits.html", "Compare the fits, with plots"]],
  async run({ set, json, units, report }, [path]) {
    const { file, study } = await openStudy(path, set);
    if (report !== undefined) checkFormat(report, REPORT_FORMATS);
    const comparison = file.within(() => compareStudy(study, json === true));
    const display = new Display(units);
    const results = comparison.regimes.map(({ result }) => result);
    const { status, diagnosis, remedies } =
      results.find(({ design }) => design) ?? sizeStudy(changedStudy(study, { "wind.fit": "data" }), true);
    const blocks = [
      ...comparisonBlocks(comparison, display),
      ...(status === "optimal" ? [] : failureBlocks(status, diagnosis, remedies, display)),
    ];
    print(json, comparison, designName(study), () => blocks);
    printWarnings(studyWarnings(study));
    if (report !== undefined) {
      const dossier = new Dossier(study);
      const charts = [...siteWindChart(dossier, display), ...altitudeChart(dossier, display)];
      const sections = [
        { id: "comparison", title: "The fits of the wind, compared", blocks: [...blocks, ...charts] },
      ];
      await saveReport(report, { title: designName(study), subtitle: missionLine(study), sections });
    }
    return exitStatus(status);
  },
});
