import { differenceOf, sideOf } from "../../design/diff.js";
import { InputError } from "../../errors.js";
import { readConfigFile } from "../../io/config.js";
import { Display } from "../../report/display.js";
import { designName } from "../../report/sections/mission.js";
import { differenceBlocks } from "../../report/sections/difference.js";
import { command, CONFIG_FLAGS, readSettings, repeatable, REPORT_FLAG } from "../command.js";
import { deliver } from "../deliver.js";
import { checkFormat, REPORT_FORMATS } from "../save.js";

export const diff = command({
  usage: "diff <configs..>",
  about: "Set two designs side by side",
  positional: ["configs", "A and B: two configs, or saved results of size", ["config", "result"]],
  flags: {
    ...CONFIG_FLAGS,
    set: repeatable("PATH=VALUE: override both, and size them again (repeatable)"),
    ...REPORT_FLAG,
  },
  examples: [["solstice diff winter.json summer.json", "See which inputs differ, and what that does"]],
  async run(flags, paths) {
    if (paths.length !== 2)
      throw new InputError(
        `diff needs two files, and was given ${paths.length}. Write it like "solstice diff a.json b.json".`,
      );
    const settings = readSettings(flags.set);
    const files = [await readConfigFile(paths[0], settings), await readConfigFile(paths[1], settings)];
    if (flags.report !== undefined) checkFormat(flags.report, REPORT_FORMATS);
    const [a, b] = files.map((file) =>
      file.within(() => sideOf(flags.set ? file.config : (file.saved ?? file.config))),
    );
    const difference = differenceOf(a, b);
    await deliver(flags, {
      title: `A is ${paths[0]}, and B is ${paths[1]}`,
      subtitle: `${designName(a.study)}, beside ${designName(b.study)}`,
      document: difference,
      blocks: () => differenceBlocks(difference, new Display(flags.units)),
      section: { id: "difference", title: "What differs" },
    });
    return 0;
  },
});
