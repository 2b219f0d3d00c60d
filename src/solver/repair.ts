import { InteriorPoint } from "./gp/interior-point.js";
import { addScaled } from "./kernel/vectors.js";
import { SparseRowsBuilder } from "./linear/sparse-rows.js";
import { Evaluation, type SignomialProgram } from "./program.js";

/** Constraints that only touch lose three quarters of their violation a step. */
const MOST_STEPS = 20;
/** No logarithm moves further than this in a step, unless more is asked for. */
const REACH = 1e-3;

/**
 * A point nearby that meets the constraints to rounding, if there is one. A solve meets them to 1e-8 of their
 * largest terms, and where those cancel, that can be all that the small ones are worth.
 */
export function repair(
  program: SignomialProgram,
  start: Float64Array,
  reach = REACH,
): Float64Array | undefined {
  const point = start.slice();
  const evaluation = new Evaluation(program);
  const rows = Array.from(program.isEquality.keys()).slice(1);
  for (let step = 0; step < MOST_STEPS; step++) {
    evaluation.at(point);
    const rounding = rows.map((row) => roundingOf(program, row, point));
    if (rows.every((row, at) => evaluation.violation(row) <= rounding[at])) return point;

    // The move is in units of the violation, so that the linear program's own tolerance shrinks with it.
    const unit = evaluation.maxViolation();
    const size = point.length;
    const builder = new SparseRowsBuilder(2 * size);
    const constants: number[] = [];
    rows.forEach((row, at) => {
      for (const sign of program.isEquality[row] ? [1, -1] : [1]) {
        const excess = sign * evaluation.excess(row) - rounding[at] / 2;
        if (excess < -10 * reach) continue;
        const { sideStart, exponents } = program;
        for (let term = sideStart[2 * row]; term < sideStart[2 * row + 2]; term++)
          builder.addRow(
            exponents,
            term,
            (term < sideStart[2 * row + 1] ? sign : -sign) * evaluation.share[term],
          );
        const steepest = builder.normaliseRow();
        builder.endRow();
        constants.push(Math.max(-1e6, excess / unit / steepest));
      }
    });
    const scale = constants.reduce((most, value) => Math.max(most, value), 0);
    if (!(scale * unit < reach)) return undefined;
    const logCoefficient = new Float64Array(constants.length + 2 * size);
    logCoefficient.set(constants.map((value) => value / scale));
    for (let variable = 0; variable < size; variable++) {
      for (const sign of [1, -1]) {
        builder.add(variable, sign);
        builder.add(size + variable, -1);
        builder.endRow();
      }
    }
    const solver = new InteriorPoint({
      cost: new Float64Array(2 * size).fill(1, size),
      rowStart: Int32Array.from({ length: logCoefficient.length + 1 }, (_, row) => row),
      exponents: builder.finish(),
      logCoefficient,
    });
    if (solver.solve() !== "optimal") return undefined;
    const move = solver.point.primal.subarray(0, size);
    if (move.some((value) => Math.abs(value) * scale * unit > reach)) return undefined;
    addScaled(point, scale * unit, move);
  }
  return undefined;
}

/** The error in a row's excess, which grows with the logarithms that are added up for its terms. */
function roundingOf(
  { sideStart, exponents, logCoefficient }: SignomialProgram,
  row: number,
  point: Float64Array,
): number {
  let largest = 0;
  for (let term = sideStart[2 * row]; term < sideStart[2 * row + 2]; term++) {
    let sum = Math.abs(logCoefficient[term]);
    for (let at = exponents.start[term]; at < exponents.start[term + 1]; at++)
      sum += Math.abs(exponents.value[at] * point[exponents.index[at]]);
    largest = Math.max(largest, sum);
  }
  return 4 * Number.EPSILON * (10 + largest);
}
