import { OPERATIONS, type Budget } from "../../budget.js";

/** A row of a game: its constant, and its payoff at each option of each player. */
export interface Payoffs {
  readonly constant: number;
  readonly options: readonly (readonly number[])[];
}

export interface Equilibrium {
  /** The largest row under those shares. */
  readonly value: number;
  /** By player, and then by option. */
  readonly shares: number[][];
  /** By row. They add up to 1. */
  readonly multipliers: number[];
}

const TINY = 1e-11;

/**
 * Each player mixes its options so that the largest row is least. This linear program is small and dense, so it is
 * solved on a simplex tableau. Rounding costs only the quality of the multipliers, and never the truth of a bound.
 */
export function solveGame(rows: readonly Payoffs[], budget: Budget): Equilibrium {
  const counts = rows[0].options.map((options) => options.length);
  const starts = counts.map((_, player) => counts.slice(0, player).reduce((sum, count) => sum + count, 0));
  const level = starts[starts.length - 1] + counts[counts.length - 1];
  const slacks = level + 1;
  const last = slacks + rows.length;
  const [width, height] = [last + 1, rows.length + counts.length];
  const costs = height * width;

  // The level is counted from below anything that the first row can reach, which makes it a positive variable.
  const base = rows[0].options.reduce((sum, options) => sum + Math.min(...options), rows[0].constant - 1);
  const tableau = new Float64Array(costs + width);
  rows.forEach(({ constant, options }, row) => {
    options.forEach((payoffs, player) => tableau.set(payoffs, row * width + starts[player]));
    tableau[row * width + level] = -1;
    tableau[row * width + slacks + row] = 1;
    tableau[row * width + last] = base - constant;
  });
  counts.forEach((count, player) => {
    const line = (rows.length + player) * width;
    tableau.fill(1, line + starts[player], line + starts[player] + count)[line + last] = 1;
  });
  tableau[costs + level] = 1;
  const basis = Array.from({ length: height }, (_, row) => slacks + row);

  const pivot = (row: number, column: number): void => {
    const line = row * width;
    const scale = 1 / tableau[line + column];
    for (let at = 0; at < width; at++) tableau[line + at] *= scale;
    for (let other = 0; other <= costs; other += width) {
      const factor = other === line ? 0 : tableau[other + column];
      if (factor !== 0) for (let at = 0; at < width; at++) tableau[other + at] -= factor * tableau[line + at];
    }
    basis[row] = column;
    budget.spend(OPERATIONS.pivot * tableau.length);
  };

  rows[0].options.forEach((payoffs, player) =>
    pivot(rows.length + player, starts[player] + payoffs.indexOf(Math.min(...payoffs))),
  );
  const slack = rows.map((_, row) => tableau[row * width + last]);
  pivot(slack.indexOf(Math.min(...slack)), level);

  for (let step = 0; step < 4 * height; step++) {
    let column = 0;
    for (let at = 1; at < last; at++) if (tableau[costs + at] < tableau[costs + column]) column = at;
    if (tableau[costs + column] > -1e-9) break;
    let [leaving, least] = [-1, Infinity];
    for (let row = 0; row < height; row++) {
      const entry = tableau[row * width + column];
      const ratio = entry > 1e-9 ? (Math.max(0, tableau[row * width + last]) + TINY) / entry : Infinity;
      if (ratio < least) [leaving, least] = [row, ratio];
    }
    if (leaving < 0) break;
    pivot(leaving, column);
  }

  const values = new Array<number>(last).fill(0);
  basis.forEach((column, row) => (values[column] = Math.max(0, tableau[row * width + last])));
  return {
    value: base + values[level],
    shares: counts.map((count, player) => values.slice(starts[player], starts[player] + count)),
    multipliers: rows.map((_, row) => Math.max(0, tableau[costs + slacks + row])),
  };
}
