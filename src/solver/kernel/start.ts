import { clear, type Floats, type Wholes } from "./memory.js";
import type { NewtonSystem } from "./newton-system.js";
import type { Point, Program } from "./program.js";
import type { Residuals } from "./residuals.js";
import { fillBetween } from "./vectors.js";

/** How a solve begins. */
export const COLD = 0;
export const WARM = 1;
export const NEAR = 2;

const NEAR_MEAN = 2e-3;
const NEAR_ROOM = 2e-3;

/**
 * Starts where the terms of each row are as near to equal shares as least squares can put them. This makes
 * the whole method independent of the units of the variables.
 */
export function coldStart(program: Program, system: NewtonSystem, point: Point, residuals: Residuals): void {
  const start = program.exponents.start;
  const value = program.exponents.value;
  const primal = point.primal;
  const dual = point.dual;
  const slack = point.slack;
  clear(primal);
  clear(slack);
  fillBetween(dual, 1, 0, dual.length);
  residuals.measure(point, false);
  for (let term = 0, count = dual.length; term < count; term++) {
    let squares = 0.0;
    for (let at = start[term]; at < start[term + 1]; at++) squares += value[at] * value[at];
    dual[term] = (term < slack.length ? 1.0 : 1e4) / Math.max(1, squares);
  }
  system.factorLeastSquares(dual);
  system.solve(program.cost, 0, residuals.primal, point, Infinity);

  clear(dual);
  fillBetween(dual, 1, 0, slack.length);
  residuals.measure(point, true);
  for (let term = 0, count = slack.length; term < count; term++) {
    slack[term] = Math.max(3, Math.abs(residuals.primal[term]));
    dual[term] = 1 / slack[term];
  }
  point.kappa = 1;
}

/**
 * Moves an old optimum into the interior, by as much as the new numbers have disturbed it.
 * Returns false when they have changed so much that it is of no use.
 */
export function warmStart(program: Program, point: Point, residuals: Residuals): boolean {
  const dual = point.dual;
  residuals.measure(point, false);
  // Weighing by the duals leaves out the slack rows, whose shares are noise.
  let disturbance = residuals.dualNorm;
  for (let term = 0, count = dual.length; term < count; term++)
    disturbance += Math.abs(dual[term] * residuals.primal[term]);
  if (!(disturbance < 1e3)) return false;
  const mean = Math.max(1e-9 / (point.slack.length + 1), Math.min(0.01, 5e-4 * disturbance));
  centre(program.rowStart, residuals.logTerm, point, mean, 3 * Math.sqrt(mean));
  // A generous κ lets the method turn quickly to a certificate, should the change have left no optimum.
  point.kappa = 100 * mean;
  return true;
}

/** Starts from a primal point that is about feasible and about the best, with no duals known. */
export function nearStart(program: Program, point: Point, residuals: Residuals): void {
  fillBetween(point.dual, 1, 0, point.dual.length);
  residuals.measure(point, false);
  clear(point.dual);
  centre(program.rowStart, residuals.logTerm, point, NEAR_MEAN, NEAR_ROOM);
  point.kappa = 1;
}

/**
 * Makes every ν·s equal to `mean`. A row keeps its duals if they are large enough for its room, taken as at least
 * `leastRoom`. Any other gets those of the central path, which are in proportion to its terms unless a term is tiny.
 */
function centre(rowStart: Wholes, logTerm: Floats, point: Point, mean: number, leastRoom: number): void {
  const dual = point.dual;
  const slack = point.slack;
  for (let row = 1; row < rowStart.length; row++) {
    const first = rowStart[row - 1];
    const end = rowStart[row];
    let largest = logTerm[first];
    let known = 0.0;
    for (let term = first; term < end; term++) {
      largest = Math.max(largest, logTerm[term]);
      known += dual[term];
    }
    let sum = 0.0;
    for (let term = first; term < end; term++) sum += slack[term] = Math.exp(logTerm[term] - largest);
    const least = ((end - first) * mean) / Math.max(leastRoom, -largest - Math.log(sum));
    const tiny = Math.log(mean / Math.max(known, least));
    for (let term = first; term < end; term++) {
      if (known < least) dual[term] = (least * slack[term]) / sum;
      if (end - first > 1) dual[term] = Math.max(dual[term], mean / Math.max(1, tiny - logTerm[term]));
      slack[term] = mean / dual[term];
    }
  }
}
