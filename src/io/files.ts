import { closeSync, openSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { InputError, restating } from "../errors.js";
import { formatNumber } from "../format.js";
import { CAUSES, onFile } from "./causes.js";

/** The files read so far, by device and inode, so that none is ever written over under any name. */
const inputs = new Set<string>();

/** Runs a reader, and puts the file's name before any fault that it finds. */
export function inFile<Result>(path: string, action: () => Result): Result {
  return restating(action, (error) =>
    error.message.startsWith(`${path}:`) ? error : new InputError(`${path}: ${error.message}`),
  );
}

function identity(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && (stats.ino === 0n ? realpathSync(path) : `${stats.dev} ${stats.ino}`);
}

/** Checks a file's size against a limit, and marks it as an input. Returns the size. */
export function admit(path: string, limit: number): number {
  return onFile(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new InputError(`${path}: ${CAUSES.EISDIR}`);
    if (stats.size > limit) {
      throw new InputError(
        `${path}: At ${formatNumber(stats.size / 1e6)} MB this is beyond the limit of ${formatNumber(limit / 1e6)} MB for such a file. Split it, or cut it down.`,
      );
    }
    inputs.add(identity(path) ?? path);
    return stats.size;
  });
}

export function readBytes(path: string, limit: number): Uint8Array {
  admit(path, limit);
  return onFile(path, () => readFileSync(path));
}

/** Up to `count` bytes from the start of a file. */
export function readStart(path: string, count: number): Uint8Array {
  return onFile(path, () => {
    const descriptor = openSync(path, "r");
    try {
      const bytes = new Uint8Array(count);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, count, 0));
    } finally {
      closeSync(descriptor);
    }
  });
}

export function isInput(path: string): boolean {
  return inputs.has(identity(path) ?? "");
}
