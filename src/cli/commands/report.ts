import { DesignAnalysis } from "../../design/analysis.js";
import type { SizeResult } from "../../results/types.js";
import { valueAt } from "../../documents/tree.js";
import { formatNumber } from "../../format.js";
import { readReportScripts } from "../../io/page-scripts.js";
import { Display } from "../../report/display.js";
import { answerBlocks } from "../../report/sections/answer.js";
import { designName } from "../../report/sections/mission.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS, output } from "../command.js";
import { exitStatus } from "../print.js";
import { checkFormat, REPORT_FORMATS, saveReport } from "../save.js";
import { allWarnings, deliver } from "../deliver.js";
import { drawSaved, SAVED_KINDS } from "../draw-saved.js";
import { openSubject } from "../open.js";

export const report = command({
  usage: "report <config>",
  about: "Write a design report, or draw any saved result",
  positional: [
    CONFIG[0],
    "A config, or a result that any command saved with --json",
    [...CONFIG[2], ...SAVED_KINDS],
  ],
  flags: {
    output: { ...output("An .html file that re-solves in the browser, or .md"), demandOption: true },
    ...CONFIG_FLAGS,
    ...AS_BUILT_FLAG,
  },
  examples: [["solstice report relay.json -o design.html", "One file, to open offline or to mail"]],
  async run(flags, [path]) {
    const { output: target, set, units } = flags;
    const drawn = await drawSaved(path, flags);
    if (drawn !== undefined) return drawn;
    const opened = await openSubject(path, flags);
    const { file, study } = opened;
    checkFormat(target, REPORT_FORMATS);
    const [{ designReport }, { pageData }, { breakdownsCsv, stiffnessCsv, variablesCsv }] = await Promise.all(
      [
        import("../../report/design-report.js"),
        import("../../report/what-if.js"),
        import("../../report/tables.js"),
      ],
    );
    const display = new Display(units);
    const analysis = file.within(() => new DesignAnalysis(opened));
    const { result } = analysis;
    const notes = allWarnings(opened.notes, set ? [] : differences(file.saved, result));
    const content = file.within(() => designReport(analysis, display, notes));
    await deliver(flags, {
      title: designName(study),
      document: result,
      notes: [...notes, ...(analysis.flight?.flown.warnings ?? []), ...(analysis.flutter?.warnings ?? [])],
      blocks: () => answerBlocks(result, display),
    });
    const stations = result.layout?.wing.stations;
    await saveReport(target, content, {
      live: () => ({ ...readReportScripts(), data: pageData(analysis, display) }),
      tables: result.design && {
        variables: variablesCsv(study, result, display),
        breakdowns: breakdownsCsv(result, display),
        ...(stations && { stiffness: stiffnessCsv(stations, display) }),
      },
    });
    return exitStatus(result.status);
  },
});

/** A saved result is sized again from its config, so that no design is shown unchecked. */
function differences(saved: unknown, { design }: SizeResult): string[] {
  const mass = valueAt(saved, ["design", "mass"]);
  if (typeof mass !== "number" || (design && Math.abs(design.mass / mass - 1) < 1e-3)) return [];
  return [
    `The saved result has a mass of ${formatNumber(mass)} kg, which its config does not give now. This report shows what it gives now. Give --as-built for the saved aircraft.`,
  ];
}
