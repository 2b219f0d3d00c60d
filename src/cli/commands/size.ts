import { resultOf } from "../../design/size.js";
import { sizeMission } from "../../design/sizing/mission.js";
import { isSingleSite } from "../../design/sizing/region.js";
import { heading, text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { massTable, sensitivityTable } from "../../report/sections/aircraft.js";
import { answerBlocks, designName, missionLine } from "../../report/sections/answer.js";
import { historyTable, methodSentence } from "../../report/sections/solver.js";
import { command, CONFIG, CONFIG_FLAGS, openStudy } from "../command.js";
import { exitStatus, print, printNote, printWarnings } from "../print.js";

export const size = command({
  usage: "size <config>",
  about: "Size the aircraft, and prove it the best",
  positional: CONFIG,
  flags: { ...CONFIG_FLAGS, trace: { type: "boolean", describe: "Show the solver's iterations" } },
  examples: [['solstice size relay.json --set "payload.mass=8 kg"', "Size it for another payload"]],
  async run({ set, json, units, trace }, [path]) {
    const { file, study } = await openStudy(path, set);
    const began = performance.now();
    const outcome = file.within(() => sizeMission(study));
    if (outcome.status === "infeasible" && study.region && !isSingleSite(study.region))
      printNote("Infeasible. Looking for remedies, which takes some seconds for a band or a season.");
    const result = file.within(() => resultOf(outcome, began, true));
    const display = new Display(units);
    const { breakdown, solver } = result;
    print(json, result, designName(study), () => [
      text(missionLine(study)),
      ...answerBlocks(result, display),
      ...(breakdown
        ? [
            heading("Mass"),
            massTable(breakdown.mass, display),
            heading("Sensitivities"),
            sensitivityTable(result),
            heading("Solver"),
            text(methodSentence(solver)),
          ]
        : []),
      ...(trace ? [historyTable(solver, false)] : []),
    ]);
    printWarnings(result.warnings.map((warning) => display.message(warning)));
    return exitStatus(result.status);
  },
});
