/** What each kind of work is counted as, in operations. They are in proportion to measured times, at about 10 ns each. */
export const OPERATIONS = {
  /** For each term of the program. */
  gpSolve: 250,
  loading: 100,
  compilation: 2000,
  recompilation: 1000,
  /** The sun and wind of one site, and one check of a known flight there. */
  site: 35_000,
  siteCheck: 1000,
  /** Reading a changed config. */
  study: 30_000,
  /** One node of a search, and one cut over one of its intervals. */
  move: 3000,
  drain: 330,
  steppedDay: 700,
  cut: 8,
  /** One entry of a simplex tableau, in one pivot. */
  pivot: 0.2,
} as const;

/** For one run with its remedies or its likely range. */
export const DEFAULT_BUDGET = 2.9e8;

export const MORE_BUDGET = "Raise solver.budget, which is 1 by default, to search for longer.";

/** A limit on work. It counts operations and not time, so that a result is the same on any machine. */
export class Budget {
  private used = 0;
  private readonly paid = new Set<string>();

  /** What it spends, a `parent` spends too. `onSpend` is told the share that is gone. */
  constructor(
    readonly limit: number,
    private readonly onSpend?: (share: number) => void,
    private readonly parent?: Budget,
    private readonly mayOverdraw = false,
  ) {}

  get spent(): number {
    return this.used;
  }

  get left(): number {
    return Math.max(
      0,
      Math.min(this.limit - this.used, !this.mayOverdraw && this.parent ? this.parent.left : Infinity),
    );
  }

  get isSpent(): boolean {
    return this.left === 0;
  }

  spend(operations: number): void {
    this.used += operations;
    this.parent?.spend(operations);
    this.onSpend?.(Math.min(1, this.used / this.limit));
  }

  /** For work that is kept. It is paid for once in each run, whatever an earlier run has left in a cache. */
  spendOnce(key: string, operations: number): void {
    if (this.isFirstTime(key)) this.spend(operations);
  }

  /** A share of what is left, for one part of the work, and no more than `most`. */
  part(share: number, most = Infinity): Budget {
    return new Budget(Math.min(most, share * this.left), undefined, this);
  }

  /** For work that cannot be left out, and goes on for some operations when this is spent. */
  atLeast(operations: number): Budget {
    return this.left > operations ? this : new Budget(operations, undefined, this, true);
  }

  private isFirstTime(key: string): boolean {
    if (this.parent) return this.parent.isFirstTime(key);
    return !this.paid.has(key) && Boolean(this.paid.add(key));
  }
}
