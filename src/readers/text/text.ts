import { InputError } from "../../errors.js";
import { checkMemory, checkSize, inFile, readBytes, startsWith, type Source } from "../source.js";

/** Bytes 0x80 to 0x9f. Some versions of Node decode this code page as Latin-1. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "This is a zip archive or an Excel workbook. Unpack it, or save the sheet as CSV."],
  ["\xd0\xcf\x11\xe0", "This is an Excel or Word file. Save it as CSV or as plain text."],
  ["\x1f\x8b", "This file is compressed with gzip. Unpack it first."],
  ...["BZh91AY", "\xfd7zXZ", "7z\xbc\xaf", "\x28\xb5\x2f\xfd", "Rar!"].map(
    (magic) =>
      [magic, "Only zip and gzip archives can be read. Unpack this one, and give its files."] as const,
  ),
  ["%PDF", "This is a PDF. Give the data itself, as text."],
  ["{\\rtf", "This is rich text. Save it as plain text."],
];

// eslint-disable-next-line no-control-regex -- a terminal's codes begin with the escape character
const COLOURS = /\x1b(\[[\d;?]*[a-z]|\(B)/gi;

/** Files whose code page had to be assumed. It touches only words, so the reading goes on. */
export const encodingDoubts = new Set<string>();

/** A text file as people save it, with every line ending made "\n". */
export function readText(source: Source, limit: number): string {
  checkSize(source, limit);
  return inFile(source.name, () => {
    checkMemory(source, 3 * source.size);
    return decodeText(readBytes(source, limit), (line) => {
      encodingDoubts.add(
        `${source.name}: Line ${line} has letters that are not UTF-8, and they were read as Western European (Windows-1252). If they come out wrong, save the file as UTF-8.`,
      );
    });
  });
}

/** The first few thousand letters, to tell a format by. */
export function peekText(source: Source): string {
  return decode(readBytes(source, 16_384), () => undefined);
}

export function isText(source: Source): boolean {
  try {
    return decodeText(readBytes(source, 4096), () => undefined) !== "";
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function decodeText(bytes: Uint8Array, onDoubt: (line: number) => void): string {
  for (const [magic, message] of OTHER_FORMATS) if (startsWith(bytes, magic)) throw new InputError(message);
  if (startsWith(bytes.subarray(257), "ustar") && bytes[99] === 0)
    throw new InputError("This is a tar archive. Unpack it, and give its files.");
  const decoded = decode(bytes, onDoubt);
  let end = decoded.length;
  // Old editors end a file with Ctrl-Z, and a crash can pad it with zeros.
  while (end > 0 && (decoded[end - 1] === "\0" || decoded[end - 1] === "\x1a")) end--;
  // Text that was piped from a terminal keeps its colours, which would shift fixed columns.
  const text = (decoded.includes("\x1b") ? decoded.slice(0, end).replace(COLOURS, "") : decoded.slice(0, end))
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
  try {
    return new TextDecoder("utf-8", { fatal: !bytes.includes(0) }).decode(bytes);
  } catch {
    // It is in a code page.
  }
  const raw = new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
  onDoubt(raw.slice(0, raw.search(/[\x80-\xff]/)).split("\n").length);
  // Text pasted in from elsewhere can leave both encodings in one file.
  return raw.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\x9f]/g, (run) =>
    run.length > 1
      ? new TextDecoder().decode(Uint8Array.from(run, (letter) => letter.charCodeAt(0)))
      : WINDOWS_1252[run.charCodeAt(0) - 0x80],
  );
}
