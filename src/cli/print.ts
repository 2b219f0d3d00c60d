import { writeSync } from "node:fs";
import { CAUSES } from "../io/causes.js";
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

/** Why stdout or stderr takes no more. The command goes on, since it may have files to write. */
const failures = new Map<1 | 2, NodeJS.ErrnoException>();

/** Writes straight to the descriptor: setting up `process.stdout` takes longer than sizing an aircraft. */
function write(descriptor: 1 | 2, text: string): void {
  beforeNextWrite();
  // A Windows console would take the bytes in its own code page.
  if (process.platform === "win32" && isConsole(descriptor))
    return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length && !failures.has(descriptor);) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      // A slow reader is given a moment.
      if (failure.code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      else failures.set(descriptor, failure);
    }
  }
}

function isConsole(descriptor: 1 | 2): boolean {
  return (descriptor === 1 ? process.stdout : process.stderr).isTTY;
}

/** Says what became of any output that was lost, and sets the exit status. A reader that has gone, as `head` does, is no failure. */
export function reportLostOutput(): void {
  for (const [descriptor, { code = "", message }] of failures) {
    if (["EPIPE", "EOF", "ECONNRESET"].includes(code)) {
      if (descriptor === 1) printNote("The output was cut short: its reader closed the pipe.");
    } else {
      if (descriptor === 1)
        printNote(
          `Error: Standard output: ${CAUSES[code] ?? `It cannot be written (${message}). Send it elsewhere.`}`,
        );
      if (process.exitCode !== EXIT.bug) process.exitCode = EXIT.badInput;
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
