import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

/** The two scripts of a live report, which the build leaves beside the bundle. */
export function readExplorerScripts(): { page: string; worker: string } {
  const read = (name: string): string =>
    readFileSync(new URL(`./explorer-${name}.js`, import.meta.url), "utf8");
  return { page: read("page"), worker: gzipSync(read("worker")).toString("base64") };
}
