import { clear } from "./memory.js";
import type { NewtonSystem } from "./newton-system.js";
import type { Point, Program } from "./program.js";
import type { Residuals } from "./residuals.js";
import { fillBetween } from "./vectors.js";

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
export function warmStart(point: Point, residuals: Residuals): boolean {
  const dual = point.dual;
  const slack = point.slack;
  residuals.measure(point, false);
  let disturbance = 0.0;
  for (let term = 0, count = dual.length; term < count; term++) {
    let error = residuals.primal[term];
    if (term < slack.length && slack[term] > dual[term]) {
      // A slack constraint just takes up the change.
      const taken = Math.min(error, 0.99 * slack[term]);
      slack[term] -= taken;
      error -= taken;
    }
    disturbance = Math.max(disturbance, Math.abs(error));
  }
  disturbance = Math.max(disturbance, residuals.dualNorm);
  if (!(disturbance < 30)) return false;

  const mean = Math.max(1e-9 / (slack.length + 1), 1e-4 * disturbance * disturbance);
  const root = Math.sqrt(mean);
  for (let term = 0, count = slack.length; term < count; term++) {
    if (dual[term] * slack[term] >= mean) continue;
    if (dual[term] > Math.max(root, slack[term])) slack[term] = mean / dual[term];
    else if (slack[term] > root) dual[term] = mean / slack[term];
    else {
      dual[term] = root;
      slack[term] = root;
    }
  }
  // A generous κ lets the method turn quickly to a certificate, should the change have left no optimum.
  point.kappa = 100 * mean;
  return true;
}
