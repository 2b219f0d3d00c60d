import { replayBuilt, stationOf } from "../../design/replay.js";
import { fileAt } from "../../io/files.js";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { designName, missionLine } from "../../report/sections/mission.js";
import { replayBlocks } from "../../report/sections/replay.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS, REPORT_FLAG } from "../command.js";
import { deliver } from "../deliver.js";
import { deliverGrounded, openBuilt } from "../open.js";
import { checkFormat, REPORT_FORMATS } from "../save.js";
import { LAYOUT_FLAGS, layoutOptions } from "../wind-flags.js";

export const replay = command({
  usage: "replay <config> <files..>",
  about: "Fly it through recorded winds",
  positional: CONFIG,
  more: ["files", "Any files that `wind` reads, if their winds have times", ["winds"]],
  flags: { ...CONFIG_FLAGS, ...AS_BUILT_FLAG, ...REPORT_FLAG, ...LAYOUT_FLAGS },
  examples: [
    [
      "solstice replay relay.json era5.nc --report replay.html",
      "With charts of the record and its worst week",
    ],
  ],
  async run(flags, [path, ...files]) {
    if (flags.report !== undefined) checkFormat(flags.report, REPORT_FORMATS);
    const opened = await openBuilt(path, flags);
    const { built, notes } = opened;
    if ("status" in built) return deliverGrounded(flags, opened, built);
    const { readWindRecord } = await import("../../readers/wind/record/read.js");
    const record = await readWindRecord(files.map(fileAt), stationOf(built.study), layoutOptions(flags));
    const document = replayBuilt(built, record);
    const line = missionLine(built.study, opened.aircraft, new Display(flags.units));
    await deliver(flags, {
      title: designName(built.study),
      document,
      notes,
      blocks: () => [
        text(`The aircraft: ${line.replace(/^./, (letter) => letter.toLowerCase())}.`),
        ...replayBlocks(document, new Display(flags.units)),
      ],
      section: { id: "replay", title: "Replay" },
    });
    return 0;
  },
});
