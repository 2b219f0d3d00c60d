import { evaluate as evaluateConfig } from "../../design/evaluate/evaluate.js";
import { withSavedAircraft } from "../../design/evaluate/saved-aircraft.js";
import { heading } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { massTable } from "../../report/sections/aircraft.js";
import { designName, failureBlocks, missionLine } from "../../report/sections/answer.js";
import { calendarBlocks, dayCharts, flownBlocks } from "../../report/sections/energy.js";
import { command, CONFIG, CONFIG_FLAGS, openStudy, readSettings, REPORT_FLAG } from "../command.js";
import { exitStatus, print, printWarnings } from "../print.js";
import { checkFormat, REPORT_FORMATS, saveReport } from "../save.js";

export const evaluate = command({
  usage: "evaluate <config>",
  about: "Fly a sized or given aircraft through day and night",
  positional: CONFIG,
  flags: { ...CONFIG_FLAGS, ...REPORT_FLAG },
  examples: [
    ['solstice evaluate relay.json --set "fixed.battery.mass=40 kg"', "Fly it with a given battery"],
  ],
  async run({ set, json, units, report }, [path]) {
    const { file, study } = await openStudy(path, set);
    if (report !== undefined) checkFormat(report, REPORT_FORMATS);
    // A saved aircraft is sent on another mission as it is. Any other change makes it another aircraft.
    const changed = Object.keys(readSettings(set));
    const saved = changed.length > 0 ? withSavedAircraft(study, file.saved) : undefined;
    const isSame = changed.every((key) => /^(mission|wind)\b/.test(key));
    const result = file.within(() => evaluateConfig(saved && isSame ? saved : file.config));
    if (saved && !isSame)
      printWarnings([
        "--set changes more than the mission and the wind, so the saved aircraft was sized again.",
      ]);
    const display = new Display(units);
    const blocks =
      result.status === "optimal"
        ? [
            ...flownBlocks(result, display),
            ...dayCharts(result),
            ...(result.calendar ? calendarBlocks(result.calendar) : []),
            heading(
              `The aircraft: ${display.quantity(result.design.mass, "kg")}, span ${display.quantity(result.design.span, "m")}`,
            ),
            massTable(result.masses, display),
          ]
        : failureBlocks(result.status, result.diagnosis, result.remedies, display);
    print(json, result, designName(study), () => blocks);
    printWarnings(result.warnings.map((warning) => display.message(warning)));
    if (report !== undefined)
      await saveReport(report, {
        title: designName(study),
        subtitle: missionLine(study),
        sections: [{ id: "flight", title: "Day and night", blocks }],
      });
    return exitStatus(result.status);
  },
});
