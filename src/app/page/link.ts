import type { Question } from "../../design/question.js";
import { isTree, valueAt } from "../../documents/tree.js";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { sourceOf } from "../../readers/source.js";
import { JsonFile } from "../../readers/text/json-file.js";
import { asShifts } from "../../study/uncertainty.js";
import { TABS, type View, type Work } from "./work.js";

const PREFIX = "#design=";
const DAMAGED =
  "This link is damaged, perhaps cut short when it was copied. Ask for it again, or for its config.";

/** The part of an address that holds the work: its JSON, gzipped, in base 64. */
export async function linkTo(work: Work, view: View): Promise<string> {
  const packed = new Blob([JSON.stringify({ version: 1, ...work, ...view })])
    .stream()
    .pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Only data is taken from it, and a worker checks that as it would a file. */
export async function readLink(hash: string): Promise<{ work: Work; view: View }> {
  const held = await unpack(hash).catch(() => undefined);
  const version = valueAt(held, ["version"]);
  if (typeof version === "number" && version > 1)
    throw new InputError("This link is from a later Solstice. Open it in that one.");
  const question = questionIn(valueAt(held, ["question"]));
  if (!question) throw new InputError(DAMAGED);
  return {
    work: { question, pinned: questionIn(valueAt(held, ["pinned"])) },
    view: {
      tab: TABS.find((tab) => tab === valueAt(held, ["tab"])) ?? "Design",
      units: valueAt(held, ["units"]) === "imperial" ? "imperial" : "si",
    },
  };
}

async function unpack(hash: string): Promise<unknown> {
  if (!hash.startsWith(PREFIX)) return undefined;
  const bytes = Uint8Array.from(
    atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/")),
    (letter) => letter.charCodeAt(0),
  );
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform: (piece, stream) =>
      (size += piece.length) > LIMITS.jsonBytes ? stream.error() : stream.enqueue(piece),
  });
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(bounded);
  return new JsonFile(sourceOf("The link", new Uint8Array(await new Response(text).arrayBuffer()))).value;
}

function questionIn(held: unknown): Question | undefined {
  if (!isTree(held) || !isTree(held.config)) return undefined;
  return {
    config: held.config,
    aircraft: held.aircraft as Question["aircraft"],
    savedShifts: asShifts(held.savedShifts),
  };
}
