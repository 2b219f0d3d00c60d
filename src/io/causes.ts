import { InputError } from "../errors.js";
import { isOutOfMemory } from "../memory.js";

const NO_MEMORY =
  'There is not enough memory. Close other programs, raise any "ulimit -v", or use a smaller input or fewer --workers.';
/** Node reserves 10 GB of addresses for each WebAssembly memory, unless it is told not to. */
const NO_ADDRESSES =
  'There is not enough memory for WebAssembly. Raise any "ulimit -v", or set NODE_OPTIONS=--disable-wasm-trap-handler, with which it needs far less.';

/** Failures of the machine, which may strike anywhere and are no fault of one file. */
const SHORTAGES: Readonly<Record<string, string>> = {
  ENOSPC: "The disk is full. Free some space.",
  EDQUOT: "Your disk quota is used up. Free some space, or choose another disk.",
  EFBIG: 'The file is larger than the system allows. Raise "ulimit -f", or choose another disk.',
  EIO: "The disk or device failed. Check it, or choose another place.",
  EMFILE: 'Too many files are open. Raise "ulimit -n", or use fewer --workers.',
  ENFILE: "The system has too many files open. Close other programs.",
  ENOMEM: NO_MEMORY,
  ERR_MEMORY_ALLOCATION_FAILED: NO_MEMORY,
  ERR_WORKER_OUT_OF_MEMORY: NO_MEMORY,
  ERR_WORKER_INIT_FAILED:
    'A worker thread could not start, for lack of memory, threads or open files. Give --workers 1, or raise the limits that "ulimit -a" shows.',
};

export const CAUSES: Readonly<Record<string, string>> = {
  ...SHORTAGES,
  ENOENT: "There is no such file. Check the path.",
  ENOTDIR: "Part of the path is not a folder. Check the path.",
  EEXIST: "Part of the path is a file, not a folder. Choose another place.",
  EISDIR: "This is a folder. Name a file.",
  EACCES: "Permission is denied. Check the file's permissions, or choose another place.",
  EPERM: "Permission is denied. Close any program that has it open, or choose another place.",
  EBUSY: "Another program has it open. Close that program.",
  EROFS: "The disk is read-only. Choose another place.",
  ENAMETOOLONG: "The name is too long. Choose a shorter one.",
};

/** The cause and cure of an error, if it is a failure of the machine. */
export function machineFailure(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  if (isOutOfMemory(error)) return error.message.includes("WebAssembly") ? NO_ADDRESSES : NO_MEMORY;
  // When h5wasm is refused its memory, its own handler fails, and only the place of that error tells.
  if (/at instantiateArrayBuffer .*h5wasm/.test(error.stack ?? "")) return NO_ADDRESSES;
  return SHORTAGES[(error as NodeJS.ErrnoException).code ?? ""] ?? machineFailure(error.cause);
}

/** Runs a file operation, turning the system's errors into ones that name the file and the cure. */
export function onFile<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(`${path}: ${CAUSES[code] ?? message}`);
  }
}
