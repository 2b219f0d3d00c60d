import { seededRandom } from "../random.js";
import { InteriorPoint } from "./gp/interior-point.js";
import { sparseRay } from "./gp/recession.js";
import { addTransposed, multiply } from "./kernel/vectors.js";
import { SparseRowsBuilder } from "./linear/sparse-rows.js";
import { logTerms } from "./moves.js";
import { Evaluation, rowDuals, termCount, type SignomialProgram } from "./program.js";
import { sideTerms } from "./rearrange.js";

/** A row with a multiplier above this is tight. */
const TIGHT = 1e-4;
/** A term with a smaller dual does not hold the optimum in place. An SP's duals are the less exact. */
const NEGLIGIBLE = { geometric: 1e-7, signomial: 3e-6 };

export interface Looseness {
  /** A direction in which no term that matters changes: zero when the optimum is unique. */
  readonly free: Float64Array;
  /** A direction along which the cost keeps falling, when its best value is never reached. */
  readonly runaway?: Float64Array;
}

/** The best value of a GP is not reached exactly when a term of a tight row can shrink for ever at no cost. */
export function examineGeometric(solver: InteriorPoint): Looseness {
  const { rowStart } = solver.program;
  const { dual, slack } = solver.point;
  const holding = dual.map((value, term) => Number(term >= slack.length || value > NEGLIGIBLE.geometric));
  const vanishing = new Float64Array(dual.length);
  for (let row = 0; row < rowStart.length - 1; row++) {
    let total = 0;
    for (let term = rowStart[row]; term < rowStart[row + 1]; term++) total += dual[term];
    for (let term = rowStart[row]; total > TIGHT && term < rowStart[row + 1]; term++)
      vanishing[term] = 1 - holding[term];
  }
  return examine(solver, holding, vanishing);
}

/** The same for an SP, among the directions that change none of the terms that hold its optimum. */
export function examineSignomial(
  program: SignomialProgram,
  termDual: Float64Array,
  point: Float64Array,
): Looseness {
  const { sideStart, exponents, variableCount, isEquality } = program;
  const rowDual = rowDuals(program, termDual);
  const logTerm = logTerms(program, point);
  const { logSide, share } = new Evaluation(program).at(point);
  const loose: { term: number; sign: number; tight: boolean; hurts: boolean; logDual: number }[] = [];
  const held: number[] = [];
  for (let side = 0; side < sideStart.length - 1; side++) {
    const tight = Math.abs(rowDual[side >> 1]) > TIGHT;
    const hasSlack = side & 1 && !tight && !isEquality[side >> 1];
    const spareShare = hasSlack
      ? -Math.expm1(logSide[side - 1] - logSide[side]) / termCount(program, side)
      : 0;
    for (let term = sideStart[side]; term < sideStart[side + 1]; term++) {
      // A row with slack can do without the small terms on its right.
      if (share[term] < spareShare) continue;
      if (Math.abs(termDual[term]) > NEGLIGIBLE.signomial || (!tight && isEquality[side >> 1]))
        held.push(term);
      else {
        const dual = side & 1 ? -rowDual[side >> 1] : rowDual[side >> 1];
        // The dual of a collapsed term underflows, and would lose its sign.
        const logDual = Math.log(Math.abs(dual)) + logTerm[term] - logSide[side];
        // In a slack row it is the right side that must not shrink.
        loose.push({ term, sign: !tight && side & 1 ? -1 : 1, tight, hurts: dual > 0, logDual });
      }
    }
  }
  // Only ratios matter in a constraint, so its terms are taken relative to the largest on its right.
  const reference = new Int32Array(termDual.length).fill(-1);
  for (let row = 1; row < isEquality.length; row++) {
    const largest = sideTerms(program, 2 * row + 1).reduce((best, term) =>
      logTerm[term] > logTerm[best] ? term : best,
    );
    reference.fill(largest, sideStart[2 * row], sideStart[2 * row + 2]);
  }
  const rows = new SparseRowsBuilder(variableCount);
  for (const { term, sign } of [...loose, ...held.map((term) => ({ term, sign: 1 }))]) {
    rows.addRow(exponents, term, sign);
    if (reference[term] >= 0) rows.addRow(exponents, reference[term], -sign);
    rows.endRow(0);
  }
  const count = rows.rowCount;
  const cone = new InteriorPoint({
    cost: new Float64Array(variableCount),
    rowStart: Int32Array.from({ length: loose.length + 1 }, (_, row) => row),
    exponents: rows.finish(),
    logCoefficient: new Float64Array(count),
  });
  const holding = new Float64Array(count).map((_, at) => Number(at >= loose.length));
  const vanishing = holding.map((_, at) => Number(at < loose.length && loose[at].tight && loose[at].hurts));
  const { free, runaway } = examine(cone, holding, vanishing);
  if (!runaway) return { free };

  // Terms that help vanish along with those that hurt. It is a runaway only if the hurt outlasts the help.
  const rate = new Float64Array(count);
  multiply(cone.program.exponents, runaway, rate);
  const fading = Array.from(loose.keys()).filter((at) => loose[at].tight && rate[at] < -1e-6);
  const slowest = fading.reduce((best, at) => Math.max(best, rate[at]), -Infinity);
  const lasting = fading.filter((at) => rate[at] > slowest - 1e-6).map((at) => loose[at]);
  const largest = lasting.reduce((most, { logDual }) => Math.max(most, logDual), -Infinity);
  // At a true optimum that happens to have tiny terms, the two balance.
  const balance = lasting.reduce(
    (sum, { hurts, logDual }) => sum + (hurts ? 0.95 : -1.05) * Math.exp(logDual - largest),
    0,
  );
  return balance > 0 ? { free, runaway } : { free };
}

/** A projection picks out the terms that might vanish; a linear program then decides. */
function examine(solver: InteriorPoint, holding: Float64Array, vanishing: Float64Array): Looseness {
  const { exponents, cost } = solver.program;
  const random = seededRandom(1);
  const free = cost.map(() => 0.5 + random());
  solver.projectOnNullSpace(holding, free);
  const change = new Float64Array(holding.length);
  multiply(exponents, free, change);
  const suspects = vanishing.map((value, term) => (Math.abs(change[term]) > 1e-6 ? value : 0));
  if (!suspects.includes(1)) return { free };
  const target = new Float64Array(cost.length);
  addTransposed(exponents, suspects, 1, target);
  return { free, runaway: sparseRay(solver.program, target, (variable) => Math.abs(free[variable]) > 1e-9) };
}
