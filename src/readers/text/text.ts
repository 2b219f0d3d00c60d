import { isUtf8 } from "node:buffer";
import { stripVTControlCharacters } from "node:util";
import { InputError } from "../../errors.js";
import { inFile, readBytes } from "../../io/files.js";

/** Bytes 0x80 to 0x9f. Some versions of Node decode this code page as Latin-1. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "This is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV."],
  ["\xd0\xcf\x11\xe0", "This is an Excel or Word file. Save it as CSV or as plain text."],
  ["\x1f\x8b", "This file is compressed with gzip. Unpack it first."],
  ["%PDF", "This is a PDF. Give the data itself, as text."],
  ["{\\rtf", "This is rich text. Save it as plain text."],
];

/** Files whose code page had to be assumed. It touches only words, so the reading goes on. */
export const encodingDoubts = new Set<string>();

export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return Array.from(magic).every((character, at) => bytes[at] === character.charCodeAt(0));
}

/** A text file as people save it, with every line ending made "\n". */
export function readText(path: string, limit: number): string {
  return inFile(path, () =>
    decodeText(readBytes(path, limit), (line) => {
      encodingDoubts.add(
        `${path}: Line ${line} has letters that are not UTF-8, and they were read as Western European (Windows-1252). If they come out wrong, save the file as UTF-8.`,
      );
    }),
  );
}

function decodeText(bytes: Uint8Array, onDoubt: (line: number) => void): string {
  for (const [magic, message] of OTHER_FORMATS) if (startsWith(bytes, magic)) throw new InputError(message);
  const decoded = decode(bytes, onDoubt);
  let end = decoded.length;
  // Old editors end a file with Ctrl-Z, and a crash can pad it with zeros.
  while (end > 0 && (decoded[end - 1] === "\0" || decoded[end - 1] === "\x1a")) end--;
  // Text that was piped from a terminal keeps its colours, which would shift fixed columns.
  const text = (
    decoded.includes("\x1b") ? stripVTControlCharacters(decoded.slice(0, end)) : decoded.slice(0, end)
  )
    .replaceAll("\ufeff", "")
    .replace(/\r+\n|[\r\u0085\u2028]/g, "\n");
  if (text.includes("\0")) throw new InputError("This is not a text file. Check that it is the right one.");
  if (text.trim() === "") throw new InputError("The file is empty. Check that it was saved.");
  return text;
}

function decode(bytes: Uint8Array, onDoubt: (line: number) => void): string {
  const littleEndian32 = startsWith(bytes, "\xff\xfe\0\0");
  if (littleEndian32 || startsWith(bytes, "\0\0\xfe\xff")) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return Array.from({ length: bytes.length >> 2 }, (_, at) =>
      String.fromCodePoint(Math.min(0x10ffff, view.getUint32(4 * at, littleEndian32))),
    ).join("");
  }
  // UTF-16 with no mark shows itself by the zero beside each plain letter.
  const sample = bytes.subarray(0, 200);
  const zeros = (parity: number): boolean =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length > sample.length / 4;
  if (startsWith(bytes, "\xff\xfe") || (zeros(1) && !zeros(0)))
    return new TextDecoder("utf-16le").decode(bytes);
  if (startsWith(bytes, "\xfe\xff") || (zeros(0) && !zeros(1)))
    return new TextDecoder("utf-16be").decode(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer) || bytes.includes(0)) return buffer.toString("utf8");
  const raw = buffer.toString("latin1");
  onDoubt(raw.slice(0, raw.search(/[\x80-\xff]/)).split("\n").length);
  // Text pasted in from elsewhere can leave both encodings in one file.
  return raw.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\x9f]/g, (run) =>
    run.length > 1 ? Buffer.from(run, "latin1").toString("utf8") : WINDOWS_1252[run.charCodeAt(0) - 0x80],
  );
}
