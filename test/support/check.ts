import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

export const ROOT = join(import.meta.dirname, "..", "..");
export const LBF = 4.4482216152605;
export const FOOT = 0.3048;

export function expectRelative(actual, expected, tolerance) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}

export function example(name) {
  return readJson(ROOT, "examples", `${name}.json`);
}

export function range(count) {
  return Array.from({ length: count }, (_, at) => at);
}
