import { createWriteStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { crc32 } from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { InputError } from "../errors.js";
import { formatNumber } from "../format.js";
import { LIMITS } from "../limits.js";
import { CUT_SHORT } from "./netcdf/dataset.js";
import type { NetcdfFile } from "./netcdf/open.js";

const NETCDF_NAME = /\.(nc4?|cdf|netcdf)$/i;
/** macOS adds a shadow of each file under the same name. */
const SHADOW = /(^|\/)(__MACOSX\/|\._)/;

/** Unpacks the NetCDF files of zip archives to a temporary folder, since they must be read out of order. */
export class Unzipper {
  private folder?: string;
  private count = 0;

  /** Gives the NetCDF files, and the names of all that the archive holds. */
  async unpack(path: string): Promise<{ files: NetcdfFile[]; names: string[] }> {
    const { default: yauzl } = await import("yauzl");
    let zip: ZipFile | undefined;
    try {
      zip = await yauzl.openPromise(path, { autoClose: false });
      const entries: Entry[] = [];
      for await (const entry of zip.eachEntry()) entries.push(entry);
      const wanted = entries.filter(({ fileName }) => NETCDF_NAME.test(fileName) && !SHADOW.test(fileName));
      const size = wanted.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
      if (size > LIMITS.netcdfBytes)
        throw new InputError(
          `It unpacks to ${formatNumber(size / 1e6)} MB, beyond the limit of ${formatNumber(LIMITS.netcdfBytes / 1e6)} MB. Unpack it, and give its files.`,
        );
      const files: NetcdfFile[] = [];
      for (const entry of wanted) {
        const label = `${path} (${entry.fileName})`;
        files.push({ path: await this.extract(zip, entry), size: entry.uncompressedSize, label });
      }
      return { files, names: entries.map(({ fileName }) => fileName) };
    } catch (error) {
      const kind = zip ? "" : "This starts as a zip archive or an Excel workbook does. ";
      throw new InputError(`${path}: ${kind}${explain(error)}`);
    } finally {
      zip?.close();
    }
  }

  removeFiles(): void {
    if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true });
  }

  private async extract(zip: ZipFile, entry: Entry): Promise<string> {
    if (entry.isEncrypted() || ![0, 8].includes(entry.compressionMethod))
      throw new InputError(
        "This archive has a password or a rare compression. Unpack it, and give its files.",
      );
    this.folder ??= mkdtempSync(join(tmpdir(), "solstice-zip-"));
    const target = join(this.folder, `${this.count++}.nc`);
    let checksum = 0;
    await pipeline(
      await zip.openReadStreamPromise(entry),
      async function* (pieces: AsyncIterable<Buffer>) {
        for await (const piece of pieces) {
          checksum = crc32(piece, checksum);
          yield piece;
        }
      },
      createWriteStream(target),
    );
    if (checksum !== entry.crc32) throw new InputError(CUT_SHORT);
    return target;
  }
}

function explain(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { syscall, code } = error as NodeJS.ErrnoException;
  return syscall === undefined
    ? CUT_SHORT
    : `It could not be unpacked to ${tmpdir()} (${code}). Free some space there, or unpack it yourself and give its files.`;
}
