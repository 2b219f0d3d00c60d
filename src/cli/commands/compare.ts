import { compareStudy } from "../../design/compare.js";
import { DesignAnalysis } from "../../design/analysis.js";
import { sizeStudy } from "../../design/size.js";
import { heading, text, type Block } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { designName, missionLine } from "../../report/sections/mission.js";
import { failureBlocks } from "../../report/sections/failure.js";
import {
  altitudeChart,
  comparisonBlocks,
  methodBlocks,
  siteWindChart,
} from "../../report/sections/comparison.js";
import { changedStudy } from "../../study/study.js";
import { command, CONFIG, CONFIG_FLAGS, REPORT_FLAG } from "../command.js";
import { deliver } from "../deliver.js";
import { openSubject } from "../open.js";
import { exitStatus } from "../print.js";
import { checkFormat, REPORT_FORMATS } from "../save.js";

export const compare = command({
  usage: "compare <config>",
  about: "Size it under each fit of the wind, side by side",
  positional: CONFIG,
  flags: { ...CONFIG_FLAGS, ...REPORT_FLAG },
  examples: [["solstice compare relay.json --report fits.html", "Compare the fits, with plots"]],
  async run(flags, [path]) {
    const { set, json, units, report } = flags;
    const { file, study } = await openSubject(path, { set, "as-built": false });
    if (report !== undefined) checkFormat(report, REPORT_FORMATS);
    const comparison = file.within(() => compareStudy(study, json === true));
    const display = new Display(units);
    const results = comparison.regimes.map(({ result }) => result);
    const { status, diagnosis, remedies } =
      results.find(({ design }) => design) ?? sizeStudy(changedStudy(study, { "wind.fit": "data" }), true);
    const blocks = [
      ...(results[0].wind ? [text(missionLine(study, undefined, display))] : []),
      ...comparisonBlocks(comparison, display),
      heading("Method C beside the search"),
      ...methodBlocks(comparison.regimes, display),
      ...(status === "optimal" ? [] : failureBlocks(status, diagnosis, remedies, display)),
    ];
    const more = (): Block[] => {
      const analysis = new DesignAnalysis({ study });
      return [...siteWindChart(analysis, display), ...altitudeChart(analysis, display)];
    };
    await deliver(flags, {
      title: designName(study),
      subtitle: missionLine(study, undefined, display),
      document: comparison,
      blocks: () => blocks,
      section: { id: "comparison", title: "The fits of the wind, compared", more },
    });
    return exitStatus(status);
  },
});
