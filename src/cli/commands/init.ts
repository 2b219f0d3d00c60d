import { existsSync, readFileSync } from "node:fs";
import { InputError } from "../../errors.js";
import { command, valued } from "../command.js";
import { printNote } from "../print.js";
import { save } from "../save.js";

const STARTERS = { detailed: "starter.json", simple: "paper.json" };

export const init = command({
  usage: "init [file]",
  about: "Write a starter config",
  positional: ["file", "Where to write it (solstice.json if left out)"],
  flags: {
    model: { ...valued("The model to start from"), choices: ["detailed", "simple"], default: "detailed" },
    force: { type: "boolean", describe: "Replace the file if there is one" },
  },
  examples: [["solstice init relay.json", "Start a config"]],
  run({ model, force }, [path = "solstice.json"]) {
    if (existsSync(path) && !force)
      throw new InputError(
        `${path}: This file is already there. Choose another name, or give --force to replace it.`,
      );
    save(path, readFileSync(new URL(`../examples/${STARTERS[model]}`, import.meta.url), "utf8"));
    printNote(`Edit it, then run: solstice size ${/^[\w./-]+$/.test(path) ? path : `"${path}"`}`);
    return 0;
  },
});
