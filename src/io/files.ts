import {
  chmodSync,
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, restating } from "../errors.js";
import { formatNumber } from "../format.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file. Check the path.",
  ENOTDIR: "Part of the path is not a folder. Check the path.",
  EEXIST: "Part of the path is a file, not a folder. Choose another place.",
  EISDIR: "This is a folder. Name a file.",
  EACCES: "Permission is denied. Check the file's permissions, or choose another place.",
  EPERM: "Permission is denied. Close any program that has it open, or choose another place.",
  EBUSY: "Another program has it open. Close that program.",
  EROFS: "The disk is read-only. Choose another place.",
  ENOSPC: "The disk is full. Free some space.",
  ENAMETOOLONG: "The name is too long. Choose a shorter one.",
};

/** The files read so far, by device and inode, so that none is ever written over under any name. */
const inputs = new Set<string>();

/** Runs a file operation, turning the system's errors into ones that name the file and the cure. */
export function onFile<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(`${path}: ${CAUSES[code] ?? message}`);
  }
}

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

/** Refuses a path that cannot be written, so that a long job fails before it starts. */
export function checkOutput(path: string): void {
  onFile(path, () => {
    if (path === "") throw new InputError("The output has no name. Give a file, as in -o design.html.");
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`${path}: ${CAUSES.EISDIR}`);
    if (inputs.has(identity(path) ?? ""))
      throw new InputError(
        `${path}: This is an input, and will not be overwritten. Choose another name for the output.`,
      );
    mkdirSync(dirname(path), { recursive: true });
  });
}

/** Writes beside the target and then renames, so that the target is always whole: the old text or the new. */
export function writeAtomically(path: string, text: string): void {
  checkOutput(path);
  onFile(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, and has no old text to lose.
    if (existing && !existing.isFile()) return writeFileSync(path, text);
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
    try {
      const descriptor = openSync(temporary, "w");
      try {
        writeFileSync(descriptor, text);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      if (existing) chmodSync(temporary, existing.mode);
      renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
