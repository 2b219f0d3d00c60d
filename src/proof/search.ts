import type { Status } from "../solver/solution.js";
import { Axes, positionsOf } from "./axes.js";
import { shareToTry, type Sample } from "./bracket.js";
import { cutThrough, leastOver, mixCuts, valueAt, type Cut, type Mixture } from "./cuts.js";
import { weighted, type Spot, type Stretch } from "./stretch.js";

/** One solve of the GP with every axis held. */
export interface Trial {
  readonly spots: readonly Spot[];
  readonly status: Status;
  readonly logObjective: number;
  /** The dual objective, and its change with each logarithm that an axis sets, by axis. */
  readonly bound: number;
  readonly weights: readonly Float64Array[];
}

export interface SearchResult<Found extends Trial> {
  /** The best feasible trial, an unbounded one, or else the infeasible one that came closest. */
  readonly trial: Found;
  /** No design at any altitude has a lower ln(objective). Infinity proves that there is no design. */
  readonly lowerBound: number;
  readonly solves: number;
}

export interface Stopping {
  /** Stops at a design whose ln(objective) is no more than this. */
  readonly goodEnough?: number;
  /** Stops once no design can have a lower ln(objective) than this. */
  readonly rival?: number;
  /** Stops once no design can beat the best by more than this, in ln(objective). */
  readonly gap?: number;
  /** Whether the start is thought to be near the best, so that the first steps are short. */
  readonly isNear?: boolean;
  /** With several axes, gives up early. At the very edge of feasibility their search is long. */
  readonly hasty?: boolean;
  /**
   * Solves for the factor by which any design of at most this ln(objective) overshoots its limits. A certificate of
   * infeasibility rules out only its own neighbourhood, and this reaches much further.
   */
  readonly overshootAt?: (spots: readonly Spot[], logObjective: number) => Trial;
}

/** A stretch for each axis, with bounds from the first `applied` cuts. */
interface Box {
  readonly stretches: readonly Stretch[];
  applied: number;
  bound: number;
  /** The most by which a cut excludes all of it: positive once one does. */
  excess: number;
  /** The mixture of the first `count` cuts, where there are several axes. */
  mixed?: { readonly count: number } & Partial<Mixture>;
}

/** Half the promised 0.1 %, which leaves room for rounding. */
const GAP = 5e-4;
const BUDGETS = { thorough: { solves: 400, splits: 6000 }, hasty: { solves: 60, splits: 600 } };
const NEAR_REACH = 0.12;
const MOST_FAILURES = 4;
const NARROWEST = 1e-7;
/** Splits with no solve between them. */
const PATIENCE = 20;
const NOT_EXCLUDED = -1e3;

/**
 * Finds the best altitudes, and proves them so.
 *
 * At fixed altitudes the model is a GP, in which altitude only scales coefficients. A dual solution stays dual
 * feasible whatever the coefficients are, so each solve bounds the optimum at every altitude, and a certificate
 * of infeasibility rules out every altitude at which it stays positive. Branch and bound over those cuts needs
 * no GP solve: it only says where the next one is worth making. A dial is searched just as an altitude is.
 */
export function searchAltitudes<Found extends Trial>(
  axes: Axes,
  start: readonly number[],
  solve: (spots: readonly Spot[]) => Found,
  { goodEnough = -Infinity, rival = Infinity, hasty = false, gap = GAP, isNear, overshootAt }: Stopping = {},
): SearchResult<Found> {
  const search = new Search(axes, solve, solve(axes.spots(start)), overshootAt, gap, isNear ? NEAR_REACH : 1);
  search.run(goodEnough, rival, hasty && axes.all.length > 1 ? BUDGETS.hasty : BUDGETS.thorough);
  return search.result();
}

class Search<Found extends Trial> {
  private readonly cuts: Cut[] = [];
  private readonly boxes: Box[];
  private readonly failed: (readonly Spot[])[] = [];
  private readonly excluded: (readonly Spot[])[] = [];
  private readonly feasible: Sample[] = [];
  private best: Found;
  private closest = Infinity;
  private solves = 0;
  private idle = 0;
  /** The least bound of the boxes that were set aside as too narrow to split. */
  private setAside = Infinity;

  constructor(
    private readonly axes: Axes,
    private readonly solve: (spots: readonly Spot[]) => Found,
    first: Found,
    private readonly overshootAt: Stopping["overshootAt"],
    private readonly gap: number,
    /** In each axis's own steps. */
    private reach: number,
  ) {
    this.boxes = [{ stretches: axes.root, applied: 0, bound: -Infinity, excess: NOT_EXCLUDED }];
    this.best = first;
    this.learn(first);
  }

  private get upper(): number {
    return this.best.status === "optimal" ? this.best.logObjective : Infinity;
  }

  run(goodEnough: number, rival: number, budget: typeof BUDGETS.hasty): void {
    for (
      let splits = 0;
      splits < budget.splits && this.solves < budget.solves && this.failed.length <= MOST_FAILURES;
    ) {
      if (this.best.status === "unbounded" || (this.upper < Infinity && this.upper <= goodEnough)) return;
      const box = this.mostPromising();
      if (!box || box.bound >= Math.min(rival, this.upper - this.gap)) return;
      if (box.stretches.length > 1 && box.mixed?.count !== this.cuts.length) {
        box.mixed = { count: this.cuts.length, ...mixCuts(this.cuts, box.stretches) };
        if (box.mixed.cut) tighten(box, box.mixed.cut);
        continue;
      }
      const flattered = box.mixed?.spots ?? this.candidate(box);
      const spots = this.axes.settle(flattered);
      const looseness = this.looseness(box, flattered, spots);
      const widest = looseness.indexOf(Math.max(...looseness));
      const narrow = box.stretches[widest].high - box.stretches[widest].low < NARROWEST;
      const wanted = box.mixed ? this.insideEdge(box, this.steadied(spots)) : spots;
      if (
        this.isWorthSolving(box, wanted, narrow) ||
        (box.mixed && this.idle >= PATIENCE && this.breaksCrawl(spots))
      ) {
        this.attempt(wanted);
        this.idle = 0;
        continue;
      }
      this.boxes.splice(this.boxes.indexOf(box), 1);
      if (narrow) this.setAside = Math.min(this.setAside, this.excess(spots) > 0 ? Infinity : box.bound);
      else
        for (const half of box.stretches[widest].halves())
          this.boxes.push({
            ...box,
            stretches: this.axes.narrow(box.stretches, widest, half),
            applied: 0,
            mixed: undefined,
          });
      splits++;
      this.idle++;
    }
  }

  result(): SearchResult<Found> {
    const lowerBound =
      this.best.status === "unbounded"
        ? -Infinity
        : Math.min(this.mostPromising()?.bound ?? Infinity, this.setAside, this.upper);
    return { trial: this.best, lowerBound, solves: this.solves };
  }

  private bracketed(wanted: readonly Spot[]): readonly Spot[] {
    if (wanted.length > 1 || this.upper === Infinity) return wanted;
    const share = shareToTry(
      { position: this.best.spots[0].position, value: this.upper },
      { position: wanted[0].position, value: this.estimate(wanted) },
      this.feasible,
      this.gap,
    );
    const near = share < 1 ? this.towardsBest(wanted, share) : wanted;
    return this.isPromising(near) ? near : wanted;
  }

  private attempt(pointed: readonly Spot[]): void {
    const wanted = this.bracketed(pointed);
    // The first cuts point to the far end of the range. A shorter step that way usually brackets the optimum.
    const positions = wanted.map(({ position }, at) => {
      const [from, reach] = [this.best.spots[at].position, this.reach * this.axes.all[at].step];
      return Math.max(from - reach, Math.min(from + reach, position));
    });
    const near = this.axes.spots(positions, wanted);
    const spots = this.upper < Infinity && this.isPromising(near) ? near : wanted;
    if (spots.some((spot, at) => spot.position !== wanted[at].position)) this.reach *= 1.3;
    const trial = this.solve(spots);
    this.learn(trial);
    if (trial.status !== "infeasible" || this.upper === Infinity) return;
    if (this.overshootAt) return this.exclude(this.overshootAt(spots, this.upper));
    // Cuts close in on an edge of feasibility from outside. A trial halfway back closes in from inside too.
    const between = this.towardsBest(spots, 0.5);
    if (this.isPromising(between)) this.learn(this.solve(between));
  }

  /** Where the limits must be overshot, no design beats the best one. */
  private exclude({ status, bound, weights, spots }: Trial): void {
    this.solves++;
    this.excluded.push(spots);
    if (status === "optimal") this.cuts.push(cutThrough(spots, bound - 1e-7, weights, true));
  }

  /** The point at this share of the way from the best design to some spots. */
  private towardsBest(spots: readonly Spot[], share: number): Spot[] {
    return this.axes.spots(
      positionsOf(this.best.spots).map((from, at) => from + share * (spots[at].position - from)),
    );
  }

  /** A dial that leans on others stays as the best design has it, unless the cuts see a gain in moving it. */
  private steadied(wanted: readonly Spot[]): readonly Spot[] {
    return this.axes.all.reduce((spots, { leansOn }, at) => {
      if (leansOn.length === 0 || this.upper === Infinity) return spots;
      const kept = this.axes.settle(spots.with(at, this.best.spots[at]));
      const isAsGood = this.excess(kept) <= 0 && this.estimate(kept) <= this.estimate(spots) + this.gap / 100;
      return isAsGood && !this.hasFailed(kept) ? kept : spots;
    }, wanted);
  }

  /** A mixture is least right on the edge of what is excluded, where no solve is of use. This steps back from it. */
  private insideEdge(box: Box, spots: readonly Spot[]): readonly Spot[] {
    if (this.upper === Infinity || this.excess(spots) <= 0) return spots;
    const shares = [0.99, 0.95, 0.8].map((share) => this.towardsBest(spots, share));
    return shares.find((near) => this.excess(near) <= 0 && this.isWorthSolving(box, near, false)) ?? spots;
  }

  private learn(trial: Found): void {
    this.solves++;
    const { status, bound, spots } = trial;
    if (status === "not-converged") return void this.failed.push(spots);
    if (status === "unbounded") return void (this.best = trial);
    const excludes = status === "infeasible";
    if (!excludes) this.feasible.push({ position: spots[0].position, value: trial.logObjective });
    const size = trial.weights.reduce(
      (sum, weights) => weights.reduce((inner, weight) => inner + Math.abs(weight), sum),
      0,
    );
    // A certificate has no scale of its own, and is given room for the error in its duals.
    const scale = excludes ? 1 / Math.max(size, 1e-6 * Math.min(1, bound)) : 1;
    const value = excludes ? scale * bound - Math.min(1e-7, (scale * bound) / 2) : bound;
    const weights = trial.weights.map((ofCase) => ofCase.map((weight) => scale * weight));
    this.cuts.push(cutThrough(spots, value, weights, excludes));
    if (excludes ? this.upper === Infinity && value <= this.closest : trial.logObjective < this.upper)
      this.best = trial;
    if (excludes) this.closest = Math.min(this.closest, value);
  }

  /** The box of the lowest bound or, until a design is known, the one least excluded. */
  private mostPromising(): Box | undefined {
    const { boxes, cuts } = this;
    let best: Box | undefined;
    let kept = 0;
    for (const box of boxes) {
      for (; box.applied < cuts.length && box.excess <= 0; box.applied++) {
        const cut = cuts[box.applied];
        tighten(box, cut);
      }
      if (box.excess > 0) continue;
      boxes[kept++] = box;
      if (!best || box.bound < best.bound || (box.bound === best.bound && box.excess < best.excess))
        best = box;
    }
    boxes.length = kept;
    return best;
  }

  /** A good point of the box, by the cuts. A case keeps its best altitude so far unless another is better. */
  private candidate({ stretches }: Box): Spot[] {
    const inside = (at: number): boolean => stretches[at].holds(this.best.spots[at]);
    const spots = stretches.map((stretch, at) =>
      inside(at) ? this.best.spots[at] : stretch.bestEnd(this.best.weights[at]),
    );
    const merit = (trial: readonly Spot[]): number => {
      const excess = this.excess(trial);
      return this.hasFailed(trial)
        ? Infinity
        : excess > 0 || this.upper === Infinity
          ? 1e6 + excess
          : this.estimate(trial);
    };
    let least = merit(spots);
    stretches.forEach((stretch, at) => {
      for (const option of new Set([
        ...this.cuts.map((cut) => stretch.bestEnd(cut.weights[at])),
        ...stretch.ends(),
      ])) {
        const value = merit(spots.with(at, option));
        if (value < least - 1e-6 * Math.min(1, Math.abs(least - 1e6))) [spots[at], least] = [option, value];
      }
    });
    return spots;
  }

  /** Whether the candidate is nearly as good as anything in the box could be. */
  private isWorthSolving(box: Box, spots: readonly Spot[], narrow: boolean): boolean {
    const excess = this.excess(spots);
    if (excess > 0 || this.hasFailed(spots)) return false;
    if (this.upper === Infinity) return narrow || excess <= 0.7 * box.excess;
    const estimate = this.estimate(spots);
    return (
      estimate < this.upper - this.gap / 2 &&
      (narrow || estimate - box.bound <= 0.2 * (this.upper - box.bound))
    );
  }

  /** Splitting can crawl along the edge of what is excluded. A solve there gives a cut that reaches further. */
  private breaksCrawl(spots: readonly Spot[]): boolean {
    if (this.hasFailed(spots) || includes(this.excluded, spots)) return false;
    if (this.upper === Infinity) return this.excess(spots) <= 0;
    return (
      this.estimate(spots) < this.upper - this.gap &&
      (this.overshootAt !== undefined || this.excess(spots) <= 0)
    );
  }

  /** For each axis, how much of the distance between the box's bounds and the candidate is its doing. */
  private looseness(box: Box, spots: readonly Spot[], settled: readonly Spot[]): number[] {
    const blocking = this.cuts.filter(
      (cut) =>
        valueAt(cut, settled) > (cut.excludes ? (this.upper === Infinity ? box.excess : 0) : box.bound),
    );
    const { cut: mixture, blends } = box.mixed ?? {};
    const dip = ({ weights }: Cut, at: number): number =>
      weighted(weights[at], spots[at]) - box.stretches[at].least(weights[at]);
    const byAxis = (causes: (at: number) => number[]): number[] =>
      box.stretches.map(({ low, high }, at) =>
        Math.max(
          (1e-12 * (high - low)) / this.axes.all[at].step,
          this.axes.flattery(box.stretches, at, settled, blocking),
          ...causes(at),
        ),
      );
    const dips = (): number[] => byAxis((at) => blocking.map((cut) => dip(cut, at)));
    if (!mixture || !blends) return dips();
    const mixed = byAxis((at) => [
      dip(mixture, at),
      ...blocking.map(
        ({ weights }) => weighted(weights[at], spots[at]) - weighted(weights[at], { logs: blends[at] }),
      ),
    ]);
    // The mixture may itself lie in what is excluded, where its price for that is too low.
    return mixed.reduce((sum, share) => sum + share) < this.excess(settled) / 2 ? dips() : mixed;
  }

  private isPromising(spots: readonly Spot[]): boolean {
    return this.excess(spots) <= 0 && this.estimate(spots) < this.upper - this.gap && !this.hasFailed(spots);
  }

  private hasFailed(spots: readonly Spot[]): boolean {
    return includes(this.failed, spots);
  }

  private estimate(spots: readonly Spot[]): number {
    return this.cuts.reduce(
      (most, cut) => (cut.excludes ? most : Math.max(most, valueAt(cut, spots))),
      -Infinity,
    );
  }

  private excess(spots: readonly Spot[]): number {
    return this.cuts.reduce(
      (most, cut) => (cut.excludes ? Math.max(most, valueAt(cut, spots)) : most),
      NOT_EXCLUDED,
    );
  }
}

function includes(tried: readonly (readonly Spot[])[], spots: readonly Spot[]): boolean {
  return tried.some((other) =>
    other.every(({ position }, at) => Math.abs(position - spots[at].position) < NARROWEST),
  );
}

function tighten(box: Box, cut: Cut): void {
  const least = leastOver(cut, box.stretches);
  if (cut.excludes) box.excess = Math.max(box.excess, least);
  else box.bound = Math.max(box.bound, least);
}
