import { InputError } from "../errors.js";

export const CAUSES: Readonly<Record<string, string>> = {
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

/** Runs a file operation, turning the system's errors into ones that name the file and the cure. */
export function onFile<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(`${path}: ${CAUSES[code] ?? message}`);
  }
}
