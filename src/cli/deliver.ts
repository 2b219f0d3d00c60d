import { encodingDoubts } from "../readers/text/text.js";
import { warnings, type Block } from "../report/blocks.js";
import { Display, type UnitSystem } from "../report/display.js";
import { overrideDoubts } from "./command.js";
import { print, printWarnings } from "./print.js";
import { saveReport } from "./save.js";

/** What a command has to say, in every form. */
export interface Delivery {
  readonly title: string;
  readonly subtitle?: string;
  /** What `--json` prints. */
  readonly document: { readonly warnings?: readonly string[] };
  readonly blocks: () => readonly Block[];
  /** Warnings beside the document's own. */
  readonly notes?: readonly string[];
  /** For `--report`: the heading of its one section, and what it holds beyond the blocks. */
  readonly section?: { readonly id: string; readonly title: string; readonly more?: () => readonly Block[] };
}

/** Some warnings, and those that reading the command's files gave. */
export function allWarnings(...lists: readonly (readonly string[])[]): string[] {
  return [...new Set([...lists.flat(), ...encodingDoubts, ...overrideDoubts])];
}

/** Prints a command's result and saves its report, so that every warning reaches each of them. */
export async function deliver(
  { json, units, report }: { json?: boolean; units?: UnitSystem; report?: string },
  { title, subtitle = "", document, blocks, notes = [], section }: Delivery,
): Promise<void> {
  const all = allWarnings(notes, document.warnings ?? []);
  const shown = all.map((warning) => new Display(units).message(warning));
  print(json, all.length > 0 ? { ...document, warnings: all } : document, title, blocks);
  printWarnings(shown);
  if (report === undefined || !section) return;
  const { id, more } = section;
  await saveReport(report, {
    title,
    subtitle,
    sections: [{ id, title: section.title, blocks: [...warnings(shown), ...blocks(), ...(more?.() ?? [])] }],
  });
}
