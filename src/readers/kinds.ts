import { isTree } from "../documents/tree.js";
import { isNetcdf } from "./netcdf/dataset.js";
import { readBytes, type Source } from "./source.js";
import { JsonFile } from "./text/json-file.js";
import { peekText } from "./text/text.js";
import { isOpenMeteoJson } from "./wind/open-meteo/recognise.js";

/** The kinds of JSON document, each with the keys that tell it from those after it. */
const DOCUMENTS = {
  "wind-fit": ["kind", "pieces"],
  "polar-fit": ["kind", "polars"],
  sweep: ["axes", "points"],
  result: ["status", "config"],
  risk: ["status", "probability"],
  replay: ["status", "onStation"],
  evaluation: ["status", "timeline"],
  grounded: ["status", "closes"],
  layout: ["status", "files"],
  solution: ["status", "solver"],
  comparison: ["version", "regimes"],
  difference: ["version", "a", "b"],
  levels: ["version", "origin", "levels"],
  methods: ["version", "experiments"],
} as const;

export type FileKind = keyof typeof DOCUMENTS | "config" | "problem" | "winds" | "polars" | "airfoil";

const POINT = /^\s*[+-]?[\d.,]+(e[+-]?\d+)?[\s,;]+[+-]?[\d.,]+(e[+-]?\d+)?[\s,;0.]*$/i;
const WIND = /(?<![a-z])(wind|speed|[uv]|sknt|sped|p\d\d)(?![a-z])|%RAW%|^#[A-Z]{2}\w{9} \d{4}/im;
const [LIFT, DRAG] = [/(?<![a-z])(c_?l|lift)(?![a-z])/i, /(?<![a-z])(c_?d|drag)(?![a-z])/i];

export function kindOfDocument(document: unknown): FileKind {
  if (!isTree(document)) return "config";
  const has = (key: string): boolean => Object.hasOwn(document, key);
  const [saved] = Object.entries(DOCUMENTS).find(([, keys]) => keys.every(has)) ?? [];
  if (saved) return saved as FileKind;
  // A config's objective is one of a few names, and a problem's is any expression.
  const objective = document.minimize ?? document.maximize;
  const isProblem =
    typeof objective === "string" &&
    !["mission", "model", "payload"].some(has) &&
    !/^\s*(mass|span|(payload|mission)\.\w+)\s*$/i.test(objective);
  return isProblem ? "problem" : "config";
}

/** What a file holds, by its first lines or its keys. Nothing, if they do not tell. */
export function kindOf(source: Source): FileKind | undefined {
  if (isNetcdf(readBytes(source, 8))) return "winds";
  const text = peekText(source);
  if (isOpenMeteoJson(text)) return "winds";
  if (/\.jsonc?$/i.test(source.name) || /^\s*(\{|\/\/)/.test(text))
    return kindOfDocument(new JsonFile(source).value);
  if (/\.(md|html?|svg|avl|xml)$/i.test(source.name) && !/<pre>/i.test(text)) return undefined;
  const lines = text.split(/[\r\n]+/, 200).map((line) => line.slice(0, 300));
  if (lines.some((line) => LIFT.test(line) && DRAG.test(line))) return "polars";
  if (/alt|height|hght|pres|level|hPa|%RAW%|^#[A-Z]{2}\w{9} /im.test(text) && WIND.test(text)) return "winds";
  return lines.filter((line) => POINT.test(line)).length > Math.max(8, lines.length / 2)
    ? "airfoil"
    : undefined;
}
