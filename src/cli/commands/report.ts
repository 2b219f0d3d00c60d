import { Dossier } from "../../design/dossier.js";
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
import { openSubject } from "../open.js";

export const report = command({
  usage: "report <config>",
  about: "Write a design report",
  positional: CONFIG,
  flags: {
    output: { ...output("An .html file that re-solves in the browser, or .md"), demandOption: true },
    ...CONFIG_FLAGS,
    ...AS_BUILT_FLAG,
  },
  examples: [["solstice report relay.json -o design.html", "One file, to open offline or to mail"]],
  async run(flags, [path]) {
    const { output: target, set, units } = flags;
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
    const dossier = file.within(() => new Dossier(opened));
    const { result } = dossier;
    const notes = allWarnings(opened.notes, set ? [] : differences(file.saved, result));
    const content = file.within(() => designReport(dossier, display, notes));
    await deliver(flags, {
      title: designName(study),
      document: result,
      notes: [...notes, ...(dossier.flight?.flown.warnings ?? []), ...(dossier.flutter?.warnings ?? [])],
      blocks: () => answerBlocks(result, display),
    });
    const stations = result.layout?.wing.stations;
    await saveReport(target, content, {
      live: () => ({ ...readReportScripts(), data: pageData(dossier, display) }),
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
