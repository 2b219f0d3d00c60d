import {
  chmodSync,
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../errors.js";
import { CAUSES, onFile } from "./causes.js";
import { isInput } from "./files.js";
import { uninterrupted } from "./signals.js";

/** Refuses a path that cannot be written, so that a long job fails before it starts. */
export function checkOutput(path: string): void {
  onFile(path, () => {
    if (path === "") throw new InputError("The output has no name. Give a file, as in -o design.html.");
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`${path}: ${CAUSES.EISDIR}`);
    if (isInput(path))
      throw new InputError(
        `${path}: This is an input, and will not be overwritten. Choose another name for the output.`,
      );
    mkdirSync(dirname(path), { recursive: true });
  });
}

/** More than any file of a set that Solstice writes. */
const MOST_BYTES = 64e6;

/** The text that an output would replace, if there is any. What is too large to be Solstice's, or is no plain file, is empty. */
export function existingText(path: string): string | undefined {
  return onFile(path, () => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && (stats.isFile() && stats.size <= MOST_BYTES ? readFileSync(path, "utf8") : "");
  });
}

export function writeAtomically(path: string, text: string): void {
  writeTogether([[path, text]]);
}

/** Writes all of some files or none, each beside its target and then renamed. Nothing else is left, even after Ctrl-C. */
export function writeTogether(files: readonly (readonly [path: string, text: string])[]): void {
  for (const [path] of files) checkOutput(path);
  const plans = files.flatMap(([path, text], at) =>
    onFile(path, () => {
      const existing = statSync(path, { throwIfNoEntry: false });
      // A device or a pipe cannot be replaced, has no old text to lose, and may block until Ctrl-C.
      if (existing && !existing.isFile()) {
        writeFileSync(path, text);
        return [];
      }
      const target = existing ? realpathSync(path) : path;
      const beside = (role: string): string =>
        join(dirname(target), `.solstice-${process.pid}-${at}-${role}.tmp`);
      return { path, text, target, mode: existing?.mode, fresh: beside("new"), old: beside("old") };
    }),
  );
  uninterrupted(() => {
    const moves: (readonly [from: string, to: string])[] = [];
    const move = (from: string, to: string): void => {
      renameSync(from, to);
      moves.unshift([from, to]);
    };
    try {
      for (const { path, fresh, text, mode } of plans) onFile(path, () => writeToDisk(fresh, text, mode));
      plans.forEach(({ path, target, mode, fresh, old }, at) =>
        onFile(path, () => {
          // Nothing can fail after the last, so that one needs no way back.
          if (mode !== undefined && at < plans.length - 1) move(target, old);
          move(fresh, target);
        }),
      );
    } catch (error) {
      for (const [from, to] of moves) renameSync(to, from);
      throw error;
    } finally {
      for (const { fresh } of plans) rmSync(fresh, { force: true });
    }
    for (const { old } of plans) rmSync(old, { force: true });
  });
}

function writeToDisk(path: string, text: string, mode: number | undefined): void {
  const descriptor = openSync(path, "w");
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  if (mode !== undefined) chmodSync(path, mode);
}
