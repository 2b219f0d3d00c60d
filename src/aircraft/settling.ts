import { trendOf, type Logs, type NumericRow } from "./equation.js";

/** One variable, and the rows that set it: an equality, or the tightest of some bounds from one side. */
interface Step {
  readonly index: number;
  readonly rows: readonly NumericRow[];
  /** 1 to take the least that the rows allow, -1 the most. */
  readonly pressure: number;
}

/**
 * Works out variables one after another, each from rows in which it is the only unknown, with no optimiser.
 * A variable that no row settles, such as one that a user's component trades against another, keeps its value.
 */
export class Settling {
  /** The rows that settle nothing, and so may be broken. */
  readonly rest: readonly NumericRow[];
  private readonly steps: (Step & { readonly solvers: readonly ((logs: Logs) => number)[] })[] = [];

  /** `pressureOn` is 1 for a variable that should be small, -1 for large, 0 for either, and NaN if it is a trade. */
  constructor(rows: readonly NumericRow[], unknown: Iterable<number>, pressureOn: (index: number) => number) {
    const pressures = new Map(Array.from(unknown, (index) => [index, pressureOn(index)]));
    const using = new Map(
      Array.from(pressures.keys(), (index) => [index, rows.filter((row) => row.variables.includes(index))]),
    );
    const isReady = (row: NumericRow, index: number): boolean =>
      row.variables.every((other) => other === index || !pressures.has(other));

    const stepFor = (index: number, patient: boolean): Step | undefined => {
      const own = using.get(index) ?? [];
      const equality = own.find(
        (one) => one.row.isEquality && (!one.row.isLimit || one.row.defines === index) && isReady(one, index),
      );
      if (equality) return { index, rows: [equality], pressure: 1 };
      const inequalities = own.filter(({ row }) => !row.isEquality);
      const physical = inequalities.filter(({ row }) => !row.isLimit);
      const wanted = pressures.get(index) ?? NaN;
      const pressure = wanted === 0 && physical.length > 0 ? -trendOf(physical[0].terms, index) : wanted;
      // A row with the variable on both sides still bounds it, as in power >= load + 0.02 * power.
      const against = (some: readonly NumericRow[]): NumericRow[] =>
        some.filter(({ terms }) => trendOf(terms, index) !== pressure);
      const bounds = against(physical).length > 0 ? against(physical) : against(inequalities);
      const ready = bounds.filter((row) => isReady(row, index));
      if (!pressure || ready.length === 0 || (patient && ready.length < bounds.length)) return undefined;
      return { index, rows: ready, pressure };
    };

    const next = (patient: boolean): Step | undefined => {
      for (const index of pressures.keys()) {
        const step = stepFor(index, patient);
        if (step) return step;
      }
      return undefined;
    };
    while (pressures.size > 0) {
      const traded = [...pressures].find(([, pressure]) => Number.isNaN(pressure))?.[0];
      const step = next(true) ?? (traded === undefined ? next(false) : undefined);
      if (step) this.steps.push({ ...step, solvers: step.rows.map((row) => row.solverFor(step.index)) });
      pressures.delete(step?.index ?? traded ?? [...pressures.keys()][pressures.size - 1]);
    }
    const used = new Set(this.steps.flatMap((step) => step.rows));
    this.rest = rows.filter((row) => !used.has(row));
  }

  run(logs: Logs): void {
    for (const { index, solvers, pressure } of this.steps) {
      const before = logs[index];
      let tightest = -Infinity;
      for (const solve of solvers) {
        const bound = pressure * solve(logs);
        if (bound > tightest) tightest = bound;
      }
      logs[index] = tightest > -Infinity ? pressure * tightest : before;
    }
  }
}
