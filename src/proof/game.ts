/** A row of a game: its constant, and its payoff at each option of each player. */
export interface Payoffs {
  readonly constant: number;
  readonly options: readonly (readonly number[])[];
  /** Whether it must be at most zero, in place of being one of those whose largest is made least. */
  readonly isBarrier: boolean;
}

/** What a unit of the worst barrier costs. */
const PENALTY = 1e3;
const TINY = 1e-11;

/**
 * Each player mixes its options so that the largest row is least. This linear program is small and dense, so it is
 * solved on a simplex tableau. Returns each player's shares, and the rows' multipliers; those that are no barriers
 * add up to 1. Rounding costs only the quality of the mixture, never the truth of a bound.
 */
export function solveGame(
  rows: readonly Payoffs[],
  first: readonly number[],
): { shares: number[][]; multipliers: number[] } {
  const counts = rows[0].options.map((options) => options.length);
  const starts = counts.map((_, player) => counts.slice(0, player).reduce((sum, count) => sum + count, 0));
  const level = starts[starts.length - 1] + counts[counts.length - 1];
  const [breach, slacks] = [level + 1, level + 2];
  const last = slacks + rows.length;

  // The level is counted from below anything that the first free row can reach, which makes it a positive variable.
  const free = rows.find(({ isBarrier }) => !isBarrier) ?? rows[0];
  const base = free.options.reduce((sum, options) => sum + Math.min(...options), free.constant - 1);
  const tableau = [
    ...rows.map(({ constant, options, isBarrier }, at) => {
      const line = new Float64Array(last + 1);
      options.forEach((payoffs, player) => line.set(payoffs, starts[player]));
      line[isBarrier ? breach : level] = -1;
      line[slacks + at] = 1;
      line[last] = (isBarrier ? 0 : base) - constant;
      return line;
    }),
    ...counts.map((count, player) =>
      new Float64Array(last + 1).fill(1, starts[player], starts[player] + count).fill(1, last),
    ),
  ];
  const cost = new Float64Array(last + 1);
  cost.set([1, PENALTY], level);
  const basis = tableau.map((_, at) => slacks + at);

  const pivot = (row: number, column: number): void => {
    const line = tableau[row];
    const scale = line[column];
    for (let at = 0; at <= last; at++) line[at] /= scale;
    for (let other = 0; other <= tableau.length; other++) {
      const target = other < tableau.length ? tableau[other] : cost;
      const factor = other === row ? 0 : target[column];
      for (let at = 0; factor !== 0 && at <= last; at++) target[at] -= factor * line[at];
    }
    basis[row] = column;
  };

  first.forEach((option, player) => pivot(rows.length + player, starts[player] + option));
  for (const column of [level, breach]) {
    let worst = -1;
    rows.forEach(({ isBarrier }, at) => {
      if (isBarrier === (column === breach) && tableau[at][last] < (worst < 0 ? 0 : tableau[worst][last]))
        worst = at;
    });
    if (worst >= 0) pivot(worst, column);
  }

  for (let step = 0; step < 3 * last; step++) {
    let column = 0;
    for (let at = 1; at < last; at++) if (cost[at] < cost[column]) column = at;
    if (cost[column] > -1e-9) break;
    let [row, least] = [-1, Infinity];
    tableau.forEach((line, at) => {
      const ratio = line[column] > 1e-9 ? (Math.max(0, line[last]) + TINY) / line[column] : Infinity;
      if (ratio < least) [row, least] = [at, ratio];
    });
    if (row < 0) break;
    pivot(row, column);
  }

  const values = new Float64Array(last);
  basis.forEach((column, row) => (values[column] = Math.max(0, tableau[row][last])));
  return {
    shares: counts.map((count, player) =>
      Array.from(values.subarray(starts[player], starts[player] + count)),
    ),
    multipliers: rows.map((_, at) => Math.max(0, cost[slacks + at])),
  };
}
