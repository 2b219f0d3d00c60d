import { basename } from "node:path";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { designName, missionLine } from "../../report/sections/mission.js";
import { balanceFigures } from "../../report/sections/three-view.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS, output, valued } from "../command.js";
import { deliver } from "../deliver.js";
import { deliverGrounded, openBuilt } from "../open.js";
import { printNote } from "../print.js";
import { checkFormat, saveSet } from "../save.js";

export const exportCommand = command({
  usage: "export <config>",
  about: "Write it for AVL, XFLR5, flow5, CAD or a spreadsheet",
  positional: CONFIG,
  flags: {
    output: { ...output(".avl (with its .mass), .xml for XFLR5 or flow5, .stl or .csv"), demandOption: true },
    xml: { ...valued("The program that an .xml file is for (xflr5)"), choices: ["xflr5", "flow5"] },
    airfoil: valued("A .dat file of the wing's airfoil, in place of wing.shape"),
    ...CONFIG_FLAGS,
    ...AS_BUILT_FLAG,
  },
  examples: [
    ["solstice export relay.json -o relay.avl", "Then, in that folder: avl relay.avl"],
    ["solstice export relay.json -o relay.xml --xml flow5", "A plane for flow5"],
  ],
  async run(flags, [path]) {
    const { output: target, airfoil, xml, set = [] } = flags;
    const { EXPORT_FORMATS, geometryOf } = await import("../../report/export/export.js");
    checkFormat(target, xml ? [".xml"] : EXPORT_FORMATS);
    const opened = await openBuilt(
      path,
      airfoil === undefined ? flags : { ...flags, set: [...set, `wing.shape=${JSON.stringify(airfoil)}`] },
    );
    const { file, built, notes } = opened;
    if ("status" in built) return deliverGrounded(flags, opened, built);
    const { files, ...geometry } = file.within(() => geometryOf(built, basename(target), xml));
    const paths = await saveSet(target, files, EXPORT_FORMATS);
    for (const written of paths) printNote(`Wrote ${written}`);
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
