import { InputError, quote } from "../errors.js";
import { describeDimension, FORCE, MASS, parseUnit, plainSigns, PURE, sameDimension } from "./units.js";

export interface Written {
  readonly number: number;
  readonly unit: string;
}

/** Splits `"15,000 ft"`, `"0,35 kg"` or `"5kg"` into its number and its unit. */
export function splitQuantity(value: string | number): Written {
  if (typeof value === "number") return { number: value, unit: "" };
  const text = plainSigns(value).trim();
  // A flight level is a pressure altitude in hundreds of feet, which in the standard atmosphere is geopotential.
  const level = /^FL ?(\d{2,4})$/i.exec(text);
  if (level) return { number: 100 * Number(level[1]), unit: "ft" };
  const grouped = /^([+-]?[1-9]\d{0,2}(?:[, '’_]\d{3})+(?:\.\d+)?)(?![\d,.])\s*(.*)$/.exec(text);
  if (grouped) return { number: Number(grouped[1].replace(/[, '’_]/g, "")), unit: grouped[2] };
  const plain = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)(?![\d,.])\s*(.*)$/i.exec(text);
  if (!plain)
    throw new InputError(
      `${quote(value)} does not start with a number that can be read. Write it like "12.5".`,
    );
  return { number: Number(plain[1].replace(",", ".")), unit: plain[2] };
}

/**
 * A written quantity in SI, checked to be of the same kind as `expectedUnit`.
 * With `gravity` given, a weight stands for a mass.
 */
export function readQuantity(value: string | number, expectedUnit: string, gravity?: number): number {
  const { number, unit } = splitQuantity(value);
  const expected = parseUnit(expectedUnit).dimension;
  const { scale, dimension } = parseUnit(unit, expected);
  const result = number * scale;
  if (!Number.isFinite(result)) throw new InputError(`${quote(String(value))} is too large a number.`);
  if (sameDimension(dimension, expected)) return result;
  if (gravity !== undefined && isWeight(value, expectedUnit)) return result / gravity;
  if (unit === "") throw new InputError(`${number} needs a unit. Write it like "${number} ${expectedUnit}".`);
  const cure = sameDimension(expected, PURE) ? "Leave the unit out." : `Use a unit such as ${expectedUnit}.`;
  throw new InputError(
    `${quote(String(value))} is ${describeDimension(dimension)}, but ${describeDimension(expected)} is needed. ${cure}`,
  );
}

/** A number as a config would hold it: with its unit in a string, or bare. */
export function writeQuantity(number: number, unit: string): string | number {
  return unit === "" ? number : `${number} ${unit}`;
}

/** Whether a value is written as a weight, where `expectedUnit` asks for a mass. */
export function isWeight(value: string | number, expectedUnit: string): boolean {
  return (
    sameDimension(parseUnit(expectedUnit).dimension, MASS) &&
    sameDimension(parseUnit(splitQuantity(value).unit).dimension, FORCE)
  );
}
