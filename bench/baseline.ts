import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { SCRATCH } from "./measure.js";

/** Solstice 0.2. */
const RELEASE = "6e02771";

let folder = process.env.SOLSTICE_BASELINE;

/** A built copy of the last release: the one that SOLSTICE_BASELINE names, or else one made from the history. */
export function baselineFolder(): string {
  if (folder) return resolve(folder);
  folder = join(SCRATCH, "baseline");
  mkdirSync(folder);
  spawnSync("tar", ["-x"], {
    cwd: folder,
    input: execFileSync("git", ["archive", RELEASE], { maxBuffer: 1e9 }),
  });
  execFileSync("npm", ["ci"], { cwd: folder, stdio: "ignore" });
  return folder;
}

export function baselineCommand(): string {
  return join(baselineFolder(), "dist", "solstice.cjs");
}
