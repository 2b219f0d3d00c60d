import { evaluateSubject, hasFlutterCheck } from "../../design/evaluate.js";
import { valueAt } from "../../documents/tree.js";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { designName, missionLine } from "../../report/sections/mission.js";
import { failureBlocks } from "../../report/sections/failure.js";
import { flutterDetails } from "../../report/sections/flutter.js";
import { evaluationBlocks } from "../../report/sections/evaluation.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS, readSettings, REPORT_FLAG } from "../command.js";
import { deliver } from "../deliver.js";
import { openSubject } from "../open.js";
import { exitStatus } from "../print.js";
import { checkFormat, REPORT_FORMATS } from "../save.js";

const SIZED_AGAIN =
  "--set changes more than the mission and the wind, so the saved aircraft was sized again. Give --as-built to keep it.";

export const evaluate = command({
  usage: "evaluate <config>",
  about: "Fly a sized or given aircraft through day and night",
  positional: CONFIG,
  flags: { ...CONFIG_FLAGS, ...AS_BUILT_FLAG, ...REPORT_FLAG },
  examples: [
    ['solstice evaluate relay.json --set "fixed.battery.mass=40 kg"', "Fly it with a given battery"],
    [
      'solstice evaluate relay.json --as-built --set "payload.mass=7 kg"',
      "Fly the same airframe with more payload",
    ],
  ],
  async run(flags, [path]) {
    let opened = await openSubject(path, flags);
    if (flags.report !== undefined) checkFormat(flags.report, REPORT_FORMATS);
    // A saved aircraft is sent on another mission as it is. Any other change makes it another aircraft.
    const changed = Object.keys(readSettings(flags.set));
    const isSaved =
      !opened.aircraft && changed.length > 0 && valueAt(opened.file.saved, ["status"]) === "optimal";
    if (isSaved)
      opened = changed.every((key) => /^(mission|wind)\b/.test(key))
        ? await openSubject(path, { ...flags, "as-built": true })
        : { ...opened, notes: [SIZED_AGAIN] };
    const { file, study, aircraft, notes } = opened;
    const result = file.within(() => evaluateSubject({ study, aircraft }));
    const display = new Display(flags.units);
    const blocks =
      result.status === "optimal"
        ? [
            ...(result.wind ? [text(missionLine(study, aircraft, display))] : []),
            ...evaluationBlocks(result, display),
          ]
        : failureBlocks(result.status, result.diagnosis, result.remedies, display);
    await deliver(flags, {
      title: designName(study),
      subtitle: missionLine(study, aircraft, display),
      document: result,
      notes,
      blocks: () => blocks,
      section: {
        id: "flight",
        title: "Energy balance",
        more: () => (hasFlutterCheck(result) ? flutterDetails(result, display) : []),
      },
    });
    return exitStatus(result.status);
  },
});
