import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { GeometricProgram } from "../src/solver/gp/problem.js";
import { SparseRowsBuilder } from "../src/solver/linear/sparse-rows.js";
import type { SignomialProgram } from "../src/solver/program.js";
import { sideTerms } from "../src/solver/rearrange.js";

interface Term {
  readonly log: number;
  readonly powers: readonly (readonly [number, number])[];
}

/** A GP in the form that every peer takes: each row's terms sum to at most 1, and each equality's term is 1. */
export interface PlainGp {
  readonly width: number;
  readonly objective: readonly Term[];
  readonly rows: readonly (readonly Term[])[];
  readonly equalities: readonly Term[];
}

function termOf(
  { exponents, logCoefficient }: SignomialProgram | GeometricProgram,
  width: number,
  above: number,
  below?: number,
): Term {
  const builder = new SparseRowsBuilder(width);
  builder.addRow(exponents, above, 1);
  if (below !== undefined) builder.addRow(exponents, below, -1);
  builder.endRow(0);
  const { index, value } = builder.finish();
  return {
    log: logCoefficient[above] - (below === undefined ? 0 : logCoefficient[below]),
    powers: Array.from(index, (variable, at) => [variable, value[at]]),
  };
}

export function fromProgram(program: SignomialProgram): PlainGp {
  const width = program.variableCount;
  const rows = Array.from(program.isEquality.keys(), (row) =>
    sideTerms(program, 2 * row).map((term) =>
      termOf(program, width, term, sideTerms(program, 2 * row + 1).at(0)),
    ),
  );
  return {
    width,
    objective: rows[0],
    rows: rows.filter((_, row) => row > 0 && !program.isEquality[row]),
    equalities: rows.filter((_, row) => program.isEquality[row]).flat(),
  };
}

export function fromSubproblem(program: GeometricProgram): PlainGp {
  const { cost, rowStart, logCoefficient } = program;
  const terms = Array.from(logCoefficient.keys(), (term) => termOf(program, cost.length, term));
  return {
    width: cost.length,
    objective: [{ log: 0, powers: [...cost.entries()].filter(([, value]) => value !== 0) }],
    rows: Array.from(rowStart.subarray(1), (end, row) => terms.slice(rowStart[row], end)),
    equalities: terms.slice(rowStart[rowStart.length - 1]),
  };
}

/** Debian's python3-cvxopt. A program that it fails on gives null. */
export function timeCvxopt(
  programs: readonly PlainGp[],
): ({ milliseconds: number; logObjective: number } | null)[] {
  const python = process.env.PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
  // Where these are set to suit an old OpenBLAS, they would slow the peer.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const { status, stdout, stderr } = spawnSync(python, [join("bench", "cvxopt_gp.py")], {
    input: JSON.stringify(programs),
    encoding: "utf8",
    env,
  });
  if (status !== 0)
    throw new Error(
      `CVXOPT did not run. Install python3-cvxopt, or set PYTHON to a Python that has it.\n${stderr}`,
    );
  return JSON.parse(stdout) as ReturnType<typeof timeCvxopt>;
}

interface Clarabel {
  solve(...inputs: (Uint32Array | Float64Array | number | string)[]): { status: string; obj_val: number };
}

/** Prepares Clarabel's exponential-cone form, and returns the call to be timed. That gives ln(objective), or NaN. */
export function prepareClarabel({ width, objective, rows, equalities }: PlainGp): () => number {
  const require = createRequire(import.meta.url);
  const clarabel = require(
    join(require.resolve("cvxjs"), "..", "..", "wasm", "pkg", "nodejs", "clarabel_wasm.js"),
  ) as Clarabel;
  let size = width;
  let cost = objective[0];
  let inequalities = rows;
  if (objective.length > 1) {
    cost = { log: 0, powers: [[size++, 1]] };
    inequalities = [...rows, objective.map(({ log, powers }) => ({ log, powers: [...powers, [width, -1]] }))];
  }

  // Each line is an affine function whose negative is the cone's slack.
  const linear = inequalities.filter((row) => row.length === 1).flat();
  const exponential: Term[] = [];
  for (const row of inequalities.filter((terms) => terms.length > 1)) {
    const bounds = row.map(() => size++);
    linear.push({ log: -1, powers: bounds.map((bound) => [bound, 1]) });
    row.forEach(({ log, powers }, at) => {
      exponential.push(
        { log: -log, powers: powers.map(([variable, power]) => [variable, -power]) },
        { log: -1, powers: [] },
        { log: 0, powers: [[bounds[at], -1]] },
      );
    });
  }
  const lines = [...equalities, ...linear, ...exponential];
  const columns = Array.from({ length: size }, (): [number, number][] => []);
  lines.forEach(({ powers }, line) =>
    powers.forEach(([variable, power]) => columns[variable].push([line, power])),
  );
  const columnStart = new Uint32Array(size + 1);
  columns.forEach((column, at) => (columnStart[at + 1] = columnStart[at] + column.length));
  const linearCost = new Float64Array(size);
  for (const [variable, power] of cost.powers) linearCost[variable] = power;

  const inputs = [
    new Uint32Array(size + 1),
    new Uint32Array(0),
    new Float64Array(0),
    linearCost,
    columnStart,
    Uint32Array.from(columns.flat(), ([line]) => line),
    Float64Array.from(columns.flat(), ([, power]) => power),
    Float64Array.from(lines, ({ log }) => -log),
    size,
    lines.length,
    JSON.stringify({
      zero: equalities.length,
      nonneg: linear.length,
      soc: [],
      exp: exponential.length / 3,
      power: [],
    }),
    JSON.stringify({ verbose: false, max_iter: 200, time_limit: 1e10, tol_gap_abs: 1e-8, tol_gap_rel: 1e-8 }),
  ];
  return () => {
    const result = clarabel.solve(...inputs);
    return /optimal|solved/i.test(result.status) ? result.obj_val + cost.log : NaN;
  };
}
