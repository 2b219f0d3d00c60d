// Runs the commands whose start-up matters, then saves the bytecode that V8 made for them.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { loadBundle } from "../src/cli/load-bundle.js";

const path = resolve("dist", "cli.bundle");
const bundle = loadBundle(path, pathToFileURL(path).href, createRequire(path));
for (const example of ["paper", "starter"]) {
  for (const flags of [[], ["--json"]])
    await bundle.main(["size", resolve("examples", `${example}.json`), ...flags]);
}
writeFileSync(`${path}.cache`, bundle.codeCache());
