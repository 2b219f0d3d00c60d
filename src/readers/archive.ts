import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { isOutOfMemory } from "../memory.js";
import { CUT_SHORT, isNetcdf } from "./netcdf/dataset.js";
import { checkSize, readBytes, startsWith, type Source, type Spool } from "./source.js";

/** macOS adds a shadow of each file under the same name. */
const SHADOW = /(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
const WORKBOOK = /^(\[Content_Types\]\.xml|mimetype)$/;
/** A zip of gzipped files is real. Anything deeper is left packed, and so refused. */
const DEEPEST = 2;

/** The files of zip and gzip archives, which can be read until it is closed. */
export class Archives {
  private spool?: Spool;
  private spooled = 0;

  /** The files that an archive holds. Any other file gives itself. */
  async open(source: Source, depth = 0): Promise<Source[]> {
    const start = readBytes(source, 4);
    const isZip = startsWith(start, "PK\x03\x04");
    if (depth === DEEPEST || !(isZip || startsWith(start, "\x1f\x8b"))) return [source];
    const files: Source[] = [];
    try {
      for (const member of isZip ? await this.unzip(source) : [await this.gunzip(source)])
        files.push(...(await this.open(member, depth + 1)));
    } catch (error) {
      if (error instanceof InputError || isOutOfMemory(error)) throw error;
      throw new InputError(
        `${source.name}: ${isZip ? "This starts as a zip archive or an Excel workbook does. " : ""}${CUT_SHORT}`,
      );
    }
    return files;
  }

  close(): void {
    this.spool?.discard();
  }

  private gunzip(source: Source): Promise<Source> {
    let position = 0;
    const packed = new ReadableStream<BufferSource>({
      pull(controller) {
        const piece = readBytes(source, 1 << 16, position);
        position += piece.length;
        if (piece.length > 0) controller.enqueue(piece);
        else controller.close();
      },
    });
    return this.keep(source, source.name, (sink) =>
      packed.pipeThrough(new DecompressionStream("gzip")).pipeTo(sink),
    );
  }

  private async unzip(source: Source): Promise<Source[]> {
    const { Reader, ZipReader } = await import("@zip.js/zip.js/lib/zip-core-custom.js");
    class SourceReader extends Reader<Source> {
      override size = source.size;
      override readUint8Array = (position: number, count: number): Promise<Uint8Array> =>
        Promise.resolve(readBytes(source, count, position));
    }
    const zip = new ZipReader(new SourceReader(source), { useWebWorkers: false, checkCrc32: true });
    const entries = (await zip.getEntries()).flatMap((entry) =>
      entry.directory || SHADOW.test(entry.filename) ? [] : entry,
    );
    const refusal = (cure: string): InputError => new InputError(`${source.name}: ${cure}`);
    if (entries.some(({ filename }) => WORKBOOK.test(filename)))
      throw refusal("This is an Excel workbook or another office file. Save the sheet as CSV.");
    if (entries.length === 0) throw refusal("This archive is empty. Check that it is the right one.");
    if (entries.some(({ encrypted, compressionMethod }) => encrypted || ![0, 8].includes(compressionMethod)))
      throw refusal("This archive has a password or a rare compression. Unpack it, and give its files.");
    const size = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    checkSize({ name: `${source.name}, unpacked`, size }, LIMITS.netcdfBytes);
    const files: Source[] = [];
    for (const entry of entries)
      files.push(
        await this.keep(source, `${source.name} (${entry.filename})`, (sink) => entry.getData(sink)),
      );
    return files;
  }

  /** Stops as soon as a file passes the limit for its kind, which its first bytes tell. */
  private async keep(
    { host }: Source,
    name: string,
    unpack: (sink: WritableStream<Uint8Array>) => Promise<unknown>,
  ): Promise<Source> {
    const spool = (this.spool ??= host.spool());
    const offset = this.spooled;
    let limit: number | undefined;
    const write = (piece: Uint8Array): void => {
      if (piece.length === 0) return;
      limit ??= isNetcdf(piece) ? LIMITS.netcdfBytes : LIMITS.tableBytes;
      if (this.spooled + piece.length - offset > limit)
        throw new InputError(
          `${name}: It unpacks to more than the limit of ${limit / 1e6} MB for such a file. Split it, or cut it down.`,
        );
      spool.append(piece);
      this.spooled += piece.length;
    };
    await unpack(new WritableStream({ write }));
    const size = this.spooled - offset;
    return {
      name,
      size,
      host,
      read: (into, position) => spool.read(into.subarray(0, Math.max(0, size - position)), offset + position),
      release: () => undefined,
    };
  }
}

/** Gives `action` the files, with each archive replaced by those that it holds. */
export async function withUnpacked<Result>(
  sources: readonly Source[],
  action: (files: Source[]) => Result,
): Promise<Result> {
  const archives = new Archives();
  try {
    const files: Source[] = [];
    for (const source of sources) files.push(...(await archives.open(source)));
    return action(files);
  } finally {
    archives.close();
  }
}

/** The same for a reader of one file. */
export function withOneUnpacked<Result>(source: Source, action: (file: Source) => Result): Promise<Result> {
  return withUnpacked([source], (files) => {
    if (files.length > 1)
      throw new InputError(
        `${source.name}: This archive holds ${files.length} files. Unpack it, and give one.`,
      );
    return action(files[0]);
  });
}
