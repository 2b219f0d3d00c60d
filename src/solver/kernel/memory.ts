// This folder is written in what TypeScript and AssemblyScript have in common, and runs as either. A number that
// starts as `0` is whole, and one that starts as `0.0` is not. For WebAssembly, wasm/memory.ts takes this file's place.

export type Whole = number;
export type Wholes = Int32Array;
export type Floats = Float64Array;

export function floats(length: Whole): Floats {
  return new Float64Array(length);
}

export function wholes(length: Whole): Wholes {
  return new Int32Array(length);
}

export function clear(target: Floats): void {
  target.fill(0);
}

/** `source` may be the shorter. */
export function copy(target: Floats, source: Floats): void {
  target.set(source);
}

export function isNumber(value: number): boolean {
  return !Number.isNaN(value);
}
