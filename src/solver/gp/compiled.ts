import binary from "./kernel.json" with { type: "json" };
import type { Point } from "../kernel/program.js";
import { OuterProductPattern } from "../linear/outer-products.js";
import { RowsWithSums } from "../linear/row-sums.js";
import type { SignomialProgram } from "../program.js";
import type { GeometricProgram } from "./problem.js";

/** See wasm/entry.ts. */
interface Exports {
  readonly memory: WebAssembly.Memory;
  reserve(bytes: number): number;
  solve(start: number, leniency: number): number;
  polish(variableCount: number, residual: number): number;
}

/** The kernel as WebAssembly. It keeps nothing between solves, since copying a program in takes a few microseconds. */
class CompiledKernel {
  private wholes = new Int32Array(0);
  private floats = new Float64Array(0);
  private readonly bound = new Float64Array(1);

  constructor(private readonly exports: Exports) {}

  /** Moves `point`, and returns the ending and the dual objective. */
  solve(
    { cost, rowStart, exponents, logCoefficient }: GeometricProgram,
    vectors: RowsWithSums,
    pattern: OuterProductPattern,
    point: Point,
    start: number,
    leniency: number,
  ): [number, number] {
    const program = [cost, rowStart, exponents.start, exponents.index, exponents.value, logCoefficient];
    const ending = this.call(
      [...program, ...arraysOf(vectors, pattern)],
      [point.primal, point.dual, point.slack, this.bound],
      () => this.exports.solve(start, leniency),
    );
    return [ending, this.bound[0]];
  }

  /** Moves `point` and `dual` by `BarrierNewton`, and says whether they converged. */
  polish(
    { sideStart, exponents, logCoefficient }: SignomialProgram,
    isEquality: Int32Array,
    vectors: RowsWithSums,
    pattern: OuterProductPattern,
    point: Float64Array,
    dual: Float64Array,
    residual: number,
  ): boolean {
    const program = [
      sideStart,
      exponents.start,
      exponents.index,
      exponents.value,
      logCoefficient,
      isEquality,
    ];
    const ending = this.call([...program, ...arraysOf(vectors, pattern)], [point, dual], () =>
      this.exports.polish(point.length, residual),
    );
    return ending !== 0;
  }

  /** Copies all the arrays in, and after the run copies the results out. */
  private call(
    given: readonly (Int32Array | Float64Array)[],
    results: Float64Array[],
    run: () => number,
  ): number {
    const arrays = [...given, ...results];
    // Each takes whole doubles, after one that ends in its length.
    const roomFor = (array: Int32Array | Float64Array): number => 1 + Math.ceil(array.byteLength / 8);
    let end = (this.exports.reserve(8 * arrays.reduce((sum, array) => sum + roomFor(array), 0)) >>> 0) / 8;
    this.look();
    for (const array of arrays) {
      this.wholes[2 * end + 1] = array.length;
      if (array instanceof Float64Array) this.floats.set(array, end + 1);
      else this.wholes.set(array, 2 * end + 2);
      end += roomFor(array);
    }
    const ending = run();
    this.look();
    const { floats } = this;
    for (const array of results.reverse()) {
      end -= roomFor(array);
      array.set(floats.subarray(end + 1, end + 1 + array.length));
    }
    return ending;
  }

  /** Memory that grows leaves its old views empty. */
  private look(): void {
    if (this.floats.length > 0) return;
    this.wholes = new Int32Array(this.exports.memory.buffer);
    this.floats = new Float64Array(this.exports.memory.buffer);
  }
}

function arraysOf({ runs, places, rows }: RowsWithSums, { slots, ldl }: OuterProductPattern): Int32Array[] {
  const { order, position, columnStart, rowOfEntry, rowStart, columnInRow, entryInRow } = ldl;
  const factors = [order, position, columnStart, rowOfEntry, rowStart, columnInRow, entryInRow];
  return [runs, places, rows.start, rows.index, slots, ...factors];
}

let loaded: CompiledKernel | null | undefined;

/** Null where WebAssembly is missing, or a page's policy forbids it. */
export function compiledKernel(): CompiledKernel | null {
  if (loaded !== undefined) return loaded;
  try {
    const text = atob(binary.base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
    return (loaded = new CompiledKernel(exports as unknown as Exports));
  } catch {
    return (loaded = null);
  }
}
