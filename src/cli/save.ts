import { basename, dirname, extname, join } from "node:path";
import { InputError } from "../errors.js";
import { formatCount, formatList } from "../format.js";
import { checkOutput, writeAtomically } from "../io/output.js";
import type { Report } from "../report/blocks.js";
import type { Live } from "../report/render/files.js";
import { printNote } from "./print.js";

export const REPORT_FORMATS = [".html", ".md"];

/** Checks, before any work is done, that a file can be written and is of a known kind. Returns its extension. */
export function checkFormat(path: string, formats: readonly string[]): string {
  const extension = extname(path)
    .toLowerCase()
    .replace(/^\.htm$/, ".html");
  if (!formats.includes(extension))
    throw new InputError(
      `${path}: The kind of file to write is told by its name. End it in ${formatList(formats, Infinity, "or")}.`,
    );
  checkOutput(path);
  return extension;
}

export function save(path: string, text: string): void {
  writeAtomically(path, text);
  printNote(`Wrote ${path}`);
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
  const beside = [
    ...charts,
    ...Object.entries(extras.tables ?? {}).map(([name, text]) => [`${stem}-${name}.csv`, text]),
  ].map(([name, text]) => [join(dirname(path), name), text]);
  for (const [name] of beside) checkOutput(name);
  for (const [name, text] of beside) writeAtomically(name, text);
  writeAtomically(path, markdown);
  printNote(
    `Wrote ${path}${beside.length > 0 ? `, and ${formatCount(beside.length, "file")} beside it` : ""}`,
  );
}
