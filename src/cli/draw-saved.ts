import { statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../errors.js";
import { fileAt } from "../io/files.js";
import { kindOfDocument } from "../readers/kinds.js";
import { JsonFile } from "../readers/text/json-file.js";
import { peekText } from "../readers/text/text.js";
import { Display, type UnitSystem } from "../report/display.js";
import { print } from "./print.js";
import { checkFormat, REPORT_FORMATS, saveReport } from "./save.js";

export const SAVED_KINDS = [
  "sweep",
  "risk",
  "replay",
  "evaluation",
  "grounded",
  "comparison",
  "difference",
  "levels",
  "wind-fit",
  "polar-fit",
  "solution",
  "layout",
  "methods",
] as const;

interface Flags {
  readonly output: string;
  readonly units: UnitSystem;
  readonly json?: boolean;
  readonly set?: readonly string[];
  readonly "as-built"?: boolean;
}

/** Draws a saved result as it stands, and gives the exit status. Nothing for a config or a result of size, which are sized. */
export async function drawSaved(path: string, flags: Flags): Promise<number | undefined> {
  // A pipe can be read only once, and is left for the config's reader.
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const source = fileAt(path);
  // A sweep may be far larger than any other JSON.
  const file = /^\{"version":1,"axes":/.test(peekText(source)) ? undefined : new JsonFile(source);
  const kind = SAVED_KINDS.find((one) => one === (file ? kindOfDocument(file.value) : "sweep"));
  if (!kind) return undefined;
  if (flags.set ?? flags["as-built"])
    throw new InputError(
      `${path}: A saved result of this kind is drawn as it stands. Leave out --set and --as-built, or run its command again with them.`,
    );
  checkFormat(flags.output, REPORT_FORMATS);
  if (kind === "sweep" || !file) return (await import("./trade/run.js")).mergeShards([path], flags);
  const { savedReport } = await import("../report/saved.js");
  try {
    const report = file.within(() => savedReport(kind, file.value, basename(path), new Display(flags.units)));
    await saveReport(flags.output, report);
    print(flags.json, file.value, report.title, () => report.sections[0].blocks);
    return 0;
  } catch (error) {
    // These results have no schema, so a field that is missing shows only when it is drawn.
    if (!(error instanceof TypeError)) throw error;
    throw new InputError(
      `${path}: This result is not whole, and cannot be drawn. Run its command again with --json.`,
    );
  }
}
