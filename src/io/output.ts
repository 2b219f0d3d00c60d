import {
  chmodSync,
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../errors.js";
import { CAUSES, onFile } from "./causes.js";
import { isInput } from "./files.js";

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
