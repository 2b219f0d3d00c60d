import { scriptJson } from "../../report/render/escape.js";
import { AS_BUILT_FLAG, command, CONFIG, CONFIG_FLAGS, output } from "../command.js";
import { openSubject } from "../open.js";
import { printNote } from "../print.js";
import { checkFormat, save } from "../save.js";
import { existingText } from "../../io/output.js";
import { readBuilt } from "../../io/page-scripts.js";
import { InputError } from "../../errors.js";

const USUAL_NAME = "solstice-app.html";
const START = '<script type="application/json" id="start">';
const OPENERS: Readonly<Partial<Record<NodeJS.Platform, string>>> = { darwin: "open", win32: "explorer" };

export const app = command({
  usage: "app [config]",
  about: "Write the application, to design in a browser",
  positional: [CONFIG[0], `${CONFIG[1]}, to start from`, CONFIG[2]],
  flags: {
    output: output(`An .html file. Left out, ${USUAL_NAME}, which is then opened`),
    set: CONFIG_FLAGS.set,
    ...AS_BUILT_FLAG,
  },
  examples: [
    ["solstice app", "Design an aircraft in the browser"],
    [
      "solstice app relay.json -o relay-app.html",
      "One file that starts from this config, to mail or to host",
    ],
  ],
  async run(flags, paths) {
    if (paths.length === 0 && (flags.set ?? flags["as-built"]))
      throw new InputError("--set and --as-built need a config. Name one, as in solstice app relay.json.");
    const opened = paths.length > 0 ? await openSubject(paths[0], flags) : undefined;
    const { output: target = USUAL_NAME } = flags;
    checkFormat(target, [".html"]);
    if (flags.output === undefined && existingText(target)?.includes(START) === false)
      throw new InputError(
        `${target}: This file is there, and Solstice did not write it. Name another with -o.`,
      );
    const start = opened && {
      config: opened.study.config,
      aircraft: opened.aircraft,
      savedShifts: opened.savedShifts,
    };
    save(
      target,
      readBuilt("app.html").replace(`${START}null`, () => START + scriptJson(start ?? null)),
    );
    if (flags.output !== undefined || !process.stdout.isTTY) return 0;
    const { spawn } = await import("node:child_process");
    printNote("If no browser opens, open that file in one.");
    spawn(OPENERS[process.platform] ?? "xdg-open", [target], { detached: true, stdio: "ignore" })
      .on("error", () => undefined)
      .unref();
    return 0;
  },
});
