import { splitQuantity } from "../algebra/quantity.js";
import { InputError, quote } from "../errors.js";
import type { Value } from "./types.js";

export type HeadingChoice = "circling" | "into-wind" | number;

const COMPASS = ["n", "ne", "e", "se", "s", "sw", "w", "nw"];

/** Reads "circling", "into-wind", 270, "270°" or "west". */
export function readHeading(value: Value): HeadingChoice {
  const word = String(value)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
  if (word === "circling") return word;
  if (/^into(the)?wind$/.test(word)) return "into-wind";
  const point = COMPASS.indexOf(word.replace(/(n)orth|(e)ast|(s)outh|(w)est/g, "$1$2$3$4"));
  if (point >= 0) return 45 * point;
  if (/^\s*[+\d.]/.test(String(value))) {
    const { number, unit } = splitQuantity(String(value).replace(/[°º˚]|deg(rees?)?/i, ""));
    if (unit.trim() === "" && number <= 360) return number % 360;
  }
  throw new InputError(
    `${quote(String(value))} is not a heading. Write "circling", "into-wind", or degrees from north, from 0 to 360.`,
  );
}
