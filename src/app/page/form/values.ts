import { splitQuantity } from "../../../algebra/quantity.js";
import { parseUnit, sameDimension } from "../../../algebra/units.js";
import { isTree, valueAt } from "../../../documents/tree.js";
import { InputError } from "../../../errors.js";
import { Display } from "../../../report/display.js";
import { readValue } from "../../../study/paths.js";
import type { Field } from "../../worker/form.js";

const IMPERIAL = /\b(k?ft|in|lbf?|oz|kt|mph|psf|ksi)\b/;

/** What a reader gives, or nothing for a value that it refuses. A worker says why. */
export function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** In SI, if the value is a quantity of the field's kind. */
export function quantityOf(value: unknown, { unit = "" }: Field): number | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  return unlessRefused(() => {
    const { number, unit: own } = splitQuantity(value);
    const [wanted, given] = [parseUnit(unit), parseUnit(own)];
    return sameDimension(wanted.dimension, given.dimension) ? number * given.scale : undefined;
  });
}

/** The unit in which a field shows a value: its own, unless that is of the other system. */
export function unitFor(value: unknown, field: Field, display: Display): string {
  const metric = field.unit ?? "";
  const own = quantityOf(value, field) === undefined ? undefined : splitQuantity(value as string).unit;
  const hasTwin = new Display("imperial").unit(metric) !== new Display("si").unit(metric);
  if (own !== undefined && (!hasTwin || IMPERIAL.test(own) === (display.system === "imperial"))) return own;
  return display.unit(metric === "km" && display.system === "imperial" ? "m" : metric);
}

export function written(quantity: number, unit: string, digits: number): string | number {
  const number = Number((quantity / parseUnit(unit).scale).toPrecision(digits));
  return unit === "" ? number : `${number} ${unit}`;
}

/** A value as it would be typed. Data from a file goes by its origin. */
export function textOf(value: unknown, field?: Field, display?: Display): string {
  if (Array.isArray(value))
    return value.length === 2 && field?.path.startsWith("mission.")
      ? value.map((end) => textOf(end)).join(" to ")
      : JSON.stringify(value);
  if (isTree(value)) return textOf(valueAt(value, ["origin"]) ?? valueAt(value, ["name"]) ?? "data");
  if (typeof value !== "string") return value === undefined ? "" : JSON.stringify(value);
  const quantity = field && quantityOf(value, field);
  if (!field || !display || quantity === undefined) return value;
  const unit = unitFor(value, field, display);
  return unit === splitQuantity(value).unit ? value : String(written(quantity, unit, 4));
}

/** As in a config. Nothing brings back the default, a bare number keeps the `unit` that was shown, and "A to B" is a band or a season. */
export function readTyped(text: string, path: string, unit = ""): unknown {
  // Builders write feet as 400', and a time as 8h30.
  const typed = text
    .trim()
    .replace(/(?<=\d) ?['’]$/, " ft")
    .replace(/^(\d+) ?h ?([0-5]\d)(?: ?min)?$/, (whole, hours: string, minutes: string) =>
      path === "mission.endurance" ? `${Number((Number(hours) + Number(minutes) / 60).toFixed(4))} h` : whole,
    );
  if (typed === "") return undefined;
  const ends = typed.split(/\s+(?:to|-|–)\s+/);
  if (/^mission\.(latitude|date)$/.test(path) && ends.length > 1) return ends.map(readValue);
  return unit !== "" && /^[+-]?[\d.,]*\d$/.test(typed) ? `${typed} ${unit}` : readValue(typed);
}
