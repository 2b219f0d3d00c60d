import { basename, dirname, join } from "node:path";
import { checkOutput } from "../../io/output.js";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { designName, missionLine } from "../../report/sections/answer.js";
import { balanceFigures } from "../../report/sections/three-view.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS, output, valued } from "../command.js";
import { deliver } from "../deliver.js";
import { deliverGrounded, openBuilt } from "../open.js";
import { checkFormat, save } from "../save.js";

export const exportCommand = command({
  usage: "export <config>",
  about: "Write it for AVL, XFLR5, CAD or a spreadsheet",
  positional: CONFIG,
  flags: {
    output: { ...output(".avl (with its .mass), .xml for XFLR5, .stl or .csv"), demandOption: true },
    airfoil: valued("A .dat file of the wing's airfoil, in place of wing.shape"),
    ...CONFIG_FLAGS,
    ...AS_BUILT_FLAG,
  },
  examples: [["solstice export relay.json -o relay.avl", "Then, in that folder: avl relay.avl"]],
  async run(flags, [path]) {
    const { output: target, airfoil, set = [] } = flags;
    const { EXPORT_FORMATS, geometryOf } = await import("../../report/export/export.js");
    checkFormat(target, EXPORT_FORMATS);
    const opened = await openBuilt(
      path,
      airfoil === undefined ? flags : { ...flags, set: [...set, `wing.shape=${JSON.stringify(airfoil)}`] },
    );
    const { file, built, notes } = opened;
    if ("status" in built) return deliverGrounded(flags, opened, built);
    const { files, ...geometry } = file.within(() => geometryOf(built, basename(target)));
    const paths = Object.keys(files).map((name) => join(dirname(target), name));
    for (const one of paths) checkOutput(one);
    Object.values(files).forEach((content, at) => save(paths[at], content));
    const document = { ...geometry, files: paths };
    await deliver(flags, {
      title: designName(built.study),
      document,
      notes,
      blocks: () => [
        text(missionLine(built.study, opened.aircraft, new Display(flags.units))),
        balanceFigures(geometry.layout, new Display(flags.units)),
      ],
    });
    return 0;
  },
});
