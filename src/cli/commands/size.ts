import { heading, text, type Block } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { massTable, sensitivityTable } from "../../report/sections/aircraft.js";
import { answerBlocks } from "../../report/sections/answer.js";
import { designName, missionLine } from "../../report/sections/mission.js";
import { isOnlyFlown } from "../../report/sections/objective.js";
import { historyTable, methodSentence } from "../../report/sections/solver.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS } from "../command.js";
import { exitStatus } from "../print.js";
import { answer } from "../../design/size.js";
import { deliver } from "../deliver.js";
import { openSubject } from "../open.js";

export const size = command({
  usage: "size <config>",
  about: "Size the aircraft, and prove it the best",
  positional: CONFIG,
  flags: {
    ...CONFIG_FLAGS,
    ...AS_BUILT_FLAG,
    trace: { type: "boolean", describe: "Show the solver's iterations" },
  },
  examples: [['solstice size relay.json --set "payload.mass=8 kg"', "Size it for another payload"]],
  async run(flags, [path]) {
    const opened = await openSubject(path, flags);
    const { file, study, aircraft, notes } = opened;
    const result = file.within(() => answer(opened).result(true));
    const display = new Display(flags.units);
    const { breakdown, solver } = result;
    const solved = (): Block[] => [
      heading("Sensitivities"),
      sensitivityTable(result),
      heading("Solver"),
      text(methodSentence(solver)),
    ];
    await deliver(flags, {
      title: designName(study),
      document: result,
      notes,
      blocks: () => [
        text(missionLine(study, aircraft, display)),
        ...answerBlocks(result, display),
        ...(breakdown ? [heading("Mass"), massTable(breakdown.mass, display)] : []),
        ...(breakdown && !isOnlyFlown(result) ? solved() : []),
        ...(flags.trace ? [historyTable(solver, false)] : []),
      ],
    });
    return exitStatus(result.status);
  },
});
