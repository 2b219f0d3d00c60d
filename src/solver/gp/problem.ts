import type { Program } from "../kernel/program.js";
import type { SparseRows } from "../linear/sparse-rows.js";

/** The kernel needs a class, and plain data will do everywhere else. */
export type GeometricProgram = Omit<Program, "exponents"> & { readonly exponents: SparseRows };

export type GpStatus = "optimal" | "infeasible" | "unbounded" | "not-converged";

/** The first term and the end of each row that has several terms. */
export function sumRuns({ rowStart }: GeometricProgram): number[] {
  const runs: number[] = [];
  for (let row = 0; row < rowStart.length - 1; row++) {
    if (rowStart[row + 1] - rowStart[row] > 1) runs.push(rowStart[row], rowStart[row + 1]);
  }
  return runs;
}
