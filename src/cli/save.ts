import { basename, dirname, extname, join } from "node:path";
import { InputError } from "../errors.js";
import { formatCount, formatList } from "../format.js";
import { checkOutput, existingText, writeAtomically, writeTogether } from "../io/output.js";
import type { Report } from "../report/blocks.js";
import type { Live } from "../report/render/page.js";
import { printNote } from "./print.js";

export const REPORT_FORMATS = [".html", ".md"];

/** Checks, before any work is done, that a file can be written and is of a known kind. Returns its extension. */
export function checkFormat(path: string, formats: readonly string[]): string {
  const extension = extname(path)
    .toLowerCase()
    .replace(/^\.htm$/, ".html");
  const saving = extension === ".json" ? " To save the result as JSON, use --json > FILE." : "";
  if (!formats.includes(extension))
    throw new InputError(
      `${path}: The kind of file to write is told by its name. End it in ${formatList(formats, Infinity, "or")}.${saving}`,
    );
  checkOutput(path);
  return extension;
}

export function save(path: string, text: string): void {
  writeAtomically(path, text);
  printNote(`Wrote ${path}`);
}

/**
 * Writes the file that the user named and its companions, whole or not at all, and returns their paths. `files` starts with
 * the named one. A companion replaces only what Solstice wrote for it, or for the same name with one of `sharing` as its end.
 */
export async function saveSet(
  path: string,
  files: Readonly<Record<string, string>>,
  sharing: readonly string[] = [],
): Promise<string[]> {
  const { originOf } = await import("../report/sets/record.js");
  const placed = Object.entries(files).map(([name, text]) => [join(dirname(path), name), text] as const);
  const stem = path.slice(0, -extname(path).length);
  for (const [one] of placed) checkOutput(one);
  let owners: string[] | undefined;
  for (const [companion, text] of placed.slice(1)) {
    const found = existingText(companion);
    if (found === undefined || found === text) continue;
    owners ??= [path, ...sharing.map((end) => stem + end)].flatMap((owner) => existingText(owner) ?? []);
    const origin = originOf(basename(companion), found, owners);
    if (origin !== "solstice")
      throw new InputError(
        `${companion}: ${basename(path)} needs a file of this name, and the one that is there ${origin === "edited" ? "has been changed since Solstice wrote it" : "is not known to be Solstice's"}. Nothing was written. Move or delete it, or choose another name for the output.`,
      );
  }
  // The named file goes last, so that it is never missing.
  writeTogether(placed.toReversed());
  return placed.map(([one]) => one);
}

/** JSON with each list of numbers on one line. */
export function compactJson(document: unknown): string {
  return `${JSON.stringify(document, null, 2).replace(/\[\n[-\d.e+,\s]*\]/g, (list) => list.replace(/\s+/g, ""))}\n`;
}

/** Saves a report as one HTML file, or as Markdown with its charts and `tables` beside it. */
export async function saveReport(
  path: string,
  report: Report,
  extras: { live?: () => Live; tables?: Readonly<Record<string, string>> } = {},
): Promise<void> {
  const { renderMarkdownFiles, renderPage } = await import("../report/render/files.js");
  if (checkFormat(path, REPORT_FORMATS) === ".html") return save(path, renderPage(report, extras.live?.()));
  const stem = basename(path, extname(path));
  const { markdown, charts } = renderMarkdownFiles(report, stem);
  const tables = Object.entries(extras.tables ?? {}).map(
    ([name, text]) => [`${stem}-${name}.csv`, text] as const,
  );
  const companions = Object.fromEntries([...charts, ...tables]);
  const count = Object.keys(companions).length;
  if (count === 0) return save(path, markdown);
  const { recordOf } = await import("../report/sets/record.js");
  // A link's definition that nothing uses is Markdown's comment.
  await saveSet(path, {
    [basename(path)]: `${markdown}\n[//]: # "${recordOf(companions)}"\n`,
    ...companions,
  });
  printNote(`Wrote ${path}, and ${formatCount(count, "file")} beside it`);
}
