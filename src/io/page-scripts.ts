import { readFileSync } from "node:fs";

/** A file that the build leaves beside the bundle. */
export function readBuilt(name: string): string {
  return readFileSync(new URL(`./${name}`, import.meta.url), "utf8");
}

/** The two scripts of a live report. */
export function readReportScripts(): { page: string; worker: string } {
  return { page: readBuilt("what-if.js"), worker: readBuilt("worker.txt") };
}
