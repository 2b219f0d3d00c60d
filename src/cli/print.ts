import { writeSync } from "node:fs";
import type { Block } from "../report/blocks.js";
import { renderTerminal, wrap } from "../report/render/terminal.js";
import type { Status } from "../solver/solution.js";

export const EXIT = { bug: 1, badInput: 2, interrupted: 130 };
const EXIT_BY_STATUS: Readonly<Record<Status, number>> = {
  optimal: 0,
  infeasible: 3,
  unbounded: 3,
  "not-converged": 4,
};

export function exitStatus(status: Status): number {
  return EXIT_BY_STATUS[status];
}

let clearLine: (() => void) | undefined;

/** Has a line of progress cleared before anything else is written, or another takes its place. */
export function beforeNextWrite(clear?: () => void): void {
  clearLine?.();
  clearLine = clear;
}

/** Writes straight to the descriptor: setting up `process.stdout` takes longer than sizing an aircraft. */
function write(descriptor: 1 | 2, text: string): void {
  beforeNextWrite();
  const stream = (): NodeJS.WriteStream => (descriptor === 1 ? process.stdout : process.stderr);
  // A Windows console would take the bytes in its own code page.
  if (process.platform === "win32") return void stream().write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has gone, as after `| head`; or it is slow, and is given a moment.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function printText(text: string): void {
  write(1, text);
}

export function printNote(text: string): void {
  write(2, `${text}\n`);
}

const warned = new Set<string>();

/** Each is printed once in a run. */
export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) {
    if (!warned.has(warning)) printNote(wrap(warning, "Warning: ", "  "));
    warned.add(warning);
  }
}

const printedAhead = new Set<string>();

/** Prints the first blocks of a result while the rest is still being worked out. Beside JSON, they go to stderr. */
export function printAhead(json: boolean | undefined, title: string, blocks: readonly Block[]): void {
  write(json ? 2 : 1, `${renderTerminal([{ id: "", title, blocks }])}\n`);
  for (const block of blocks) printedAhead.add(JSON.stringify(block));
}

/** Prints the document as JSON, or else the blocks as text. */
export function print(
  json: boolean | undefined,
  document: unknown,
  title: string,
  blocks: () => readonly Block[],
): void {
  if (json) return printText(`${JSON.stringify(document, null, 2)}\n`);
  if (printedAhead.size === 0) return printText(renderTerminal([{ id: "", title, blocks: blocks() }]));
  const rest = blocks().filter((block) => !printedAhead.has(JSON.stringify(block)));
  printText(renderTerminal([{ id: "", title: "", blocks: rest }]));
}
