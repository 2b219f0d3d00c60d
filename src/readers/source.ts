import { InputError, restating } from "../errors.js";
import { formatList, formatNumber } from "../format.js";

/** The bytes of a file, wherever they are kept. */
export interface Source {
  /** What messages call it. */
  readonly name: string;
  readonly size: number;
  readonly host: Host;
  /** Fills `into` from `position`, as far as there are bytes. Returns how many there were. */
  read(into: Uint8Array, position: number): number;
  /** Lets go of what reading holds open. It can be read again. */
  release(): void;
}

/** What the machine offers to a reader. */
export interface Host {
  spool(): Spool;
  /** In bytes. */
  freeMemory(): number;
}

/** Room for what is unpacked from an archive, which must be read out of order. */
export interface Spool extends Pick<Source, "read"> {
  append(bytes: Uint8Array): void;
  discard(): void;
}

const IN_MEMORY: Host = {
  freeMemory: () => Infinity,
  spool() {
    let [held, size] = [new Uint8Array(1 << 16), 0];
    return {
      append(bytes) {
        if (size + bytes.length > held.length) {
          const larger = new Uint8Array(2 * (size + bytes.length));
          larger.set(held);
          held = larger;
        }
        held.set(bytes, size);
        size += bytes.length;
      },
      read: (into, position) => copy(held.subarray(0, size), into, position),
      discard: () => undefined,
    };
  },
};

function copy(bytes: Uint8Array, into: Uint8Array, position: number): number {
  const part = bytes.subarray(position, position + into.length);
  into.set(part);
  return part.length;
}

export function sourceOf(name: string, bytes: Uint8Array, host = IN_MEMORY): Source {
  return {
    name,
    size: bytes.length,
    host,
    read: (into, position) => copy(bytes, into, position),
    release: () => undefined,
  };
}

/** Up to `count` bytes. */
export function readBytes(source: Source, count: number, position = 0): Uint8Array<ArrayBuffer> {
  try {
    const bytes = new Uint8Array(Math.max(0, Math.min(count, source.size - position)));
    return bytes.subarray(0, source.read(bytes, position));
  } finally {
    source.release();
  }
}

export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return Array.from(magic).every((character, at) => bytes[at] === character.charCodeAt(0));
}

export function checkSize({ name, size }: Pick<Source, "name" | "size">, limit: number): void {
  if (size > limit)
    throw new InputError(
      `${name}: At ${formatNumber(size / 1e6)} MB this is beyond the limit of ${formatNumber(limit / 1e6)} MB for such a file. Split it, or cut it down.`,
    );
}

/** Running out of memory cannot be caught, so a reading that would is refused beforehand. */
export function checkMemory({ host }: Source, needed: number): void {
  const free = host.freeMemory();
  if (needed > free)
    throw new InputError(
      `Reading this needs about ${formatNumber(needed / 1e6, 2)} MB of memory, and ${formatNumber(free / 1e6, 2)} MB is free. Split the file, or give Node more, as with NODE_OPTIONS=--max-old-space-size=${1000 * Math.ceil((2 * needed) / 1e9)}.`,
    );
}

/** Runs a reader, and puts the file's name before any fault that it finds. */
export function inFile<Result>(name: string, action: () => Result): Result {
  return restating(action, (error) =>
    error.message.startsWith(`${name}:`) ? error : new InputError(`${name}: ${error.message}`),
  );
}

/** The names without their folders, for a title. */
export function originOf(sources: readonly Pick<Source, "name">[]): string {
  return formatList(
    sources.map(({ name }) => name.replace(/^.*[\\/](?![^(]*\)$)/, "")),
    4,
  );
}
