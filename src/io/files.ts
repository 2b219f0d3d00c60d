import {
  closeSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { checkSize, sourceOf, type Host, type Source, type Spool } from "../readers/source.js";
import { CAUSES, onFile } from "./causes.js";

/** The files read so far, by device, inode and birth, so that none is ever written over under any name. */
const inputs = new Set<string>();

const MACHINE: Host = { spool, freeMemory: () => getHeapStatistics().total_available_size };

function identity(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && (stats.ino === 0n ? realpathSync(path) : `${stats.dev} ${stats.ino} ${stats.birthtimeNs}`);
}

export function isInput(path: string): boolean {
  return inputs.has(identity(path) ?? "");
}

/** A file on the disk, which is from now on an input. It is open only while it is being read. */
export function fileAt(path: string): Source {
  return onFile(path, () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new InputError(`${path}: ${CAUSES.EISDIR}`);
    inputs.add(identity(path) ?? path);
    if (!stats.isFile()) return sourceOf(path, drain(path), MACHINE);
    let descriptor: number | undefined;
    return {
      name: path,
      size: stats.size,
      host: MACHINE,
      read: (into, position) =>
        onFile(path, () => readSync((descriptor ??= openSync(path, "r")), into, 0, into.length, position)),
      release() {
        if (descriptor !== undefined) closeSync(descriptor);
        descriptor = undefined;
      },
    };
  });
}

/** A pipe has no size, and can be read only once. */
function drain(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const pieces: Uint8Array[] = [];
    const piece = new Uint8Array(1 << 16);
    for (let size = 0, count; (count = readSync(descriptor, piece)) > 0;) {
      checkSize({ name: path, size: (size += count) }, LIMITS.tableBytes);
      pieces.push(piece.slice(0, count));
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(descriptor);
  }
}

/** A temporary file that loses its name at once, so that nothing stays however the program ends. */
function spool(): Spool {
  const place = `${tmpdir()}, where archives are unpacked (set TMPDIR for another folder)`;
  const descriptor = onFile(place, () => {
    const folder = mkdtempSync(join(tmpdir(), "solstice-"));
    try {
      return openSync(join(folder, "unpacked"), "w+");
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
  return {
    append: (bytes) => onFile(place, () => writeFileSync(descriptor, bytes)),
    read: (into, position) => readSync(descriptor, into, 0, into.length, position),
    discard: () => closeSync(descriptor),
  };
}
