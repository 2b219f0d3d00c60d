import { existsSync, readFileSync } from "node:fs";
import { InputError } from "../../errors.js";
import { command, valued } from "../command.js";
import { printNote } from "../print.js";
import { save } from "../save.js";

const STARTERS = {
  relay: "starter.json",
  "day-flyer": "day-flyer.json",
  "multi-day": "multi-day.json",
  "stratospheric-day": "stratospheric-day.json",
};

export const init = command({
  usage: "init [file]",
  about: "Write a starter config",
  positional: ["file", "Where to write it (solstice.json if left out)"],
  flags: {
    starter: {
      ...valued(
        "A stratospheric relay (if left out), a small day flyer, a multi-day low flyer, or one day in the stratosphere from the ground",
      ),
      choices: ["relay", "day-flyer", "multi-day", "stratospheric-day"],
    },
    model: { ...valued("The model to start from"), choices: ["detailed", "simple"], default: "detailed" },
    force: { type: "boolean", describe: "Replace the file if there is one" },
  },
  examples: [
    ["solstice init relay.json", "Start a config"],
    ["solstice init small.json --starter day-flyer", "Start with ten hours near the ground"],
  ],
  run({ starter, model, force }, [path = "solstice.json"]) {
    if (model === "simple" && starter)
      throw new InputError("The simple model has one starter, the paper's. Leave out --starter or --model.");
    const name = model === "simple" ? "paper.json" : STARTERS[starter ?? "relay"];
    if (existsSync(path) && !force)
      throw new InputError(
        `${path}: This file is already there. Choose another name, or give --force to replace it.`,
      );
    save(path, readFileSync(new URL(`../examples/${name}`, import.meta.url), "utf8"));
    printNote(`Edit it, then run: solstice size ${/^[\w./-]+$/.test(path) ? path : `"${path}"`}`);
    return 0;
  },
});
