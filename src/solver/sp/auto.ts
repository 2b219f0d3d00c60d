import { dot, largestMagnitude } from "../kernel/vectors.js";
import { isConvexRow } from "../program.js";
import type { Solution } from "../solution.js";
import { polish, polishStart } from "./newton.js";
import { RESIDUAL_TOLERANCE, type Run } from "./run.js";

const MOST_ITERATIONS = 100;
const BRIEF_ITERATIONS = 20;
const FALLBACK_ALPHA = 0.9;
/** A logarithm beyond this is a variable on its way to zero or infinity. */
const RUNAWAY = 200;
const FIRST_PRICE = 20;
const HIGHEST_PRICE = 1e5;
/** Without a limit on its move, a slack lets a term collapse to a share of nothing, from which it never returns. */
const ELASTIC_REACH = 2;

/** Why a stage ended without an answer. */
type Setback =
  | "cycled"
  | "stalled"
  | "found no feasible point"
  | "met an unbounded subproblem"
  | "met a subproblem it could not solve";

/**
 * The paper's advice made automatic: Method C, and on a setback Method B with its band closed step by step.
 * Newton steps on the original problem finish either, and end a crawl.
 */
export function runAuto(run: Run): Solution {
  if (run.options.newtonFirst === true && run.start instanceof Float64Array && polishStart(run))
    return run.finishOptimal();
  const hasEqualities = run.program.isEquality.some(
    (isEquality, row) => isEquality && !isConvexRow(run.program, row),
  );
  let stage = new Stage(run, "C", 1);
  let outcome = stage.iterate();
  if (typeof outcome !== "string") return outcome;

  if (hasEqualities && run.options.brief !== true) {
    run.fallback = `Method C ${outcome}`;
    run.method = "B";
    for (let band = 1 - FALLBACK_ALPHA; band > 1e-10; band /= 30) {
      if (outcome === "found no feasible point" || largestMagnitude(run.point) > RUNAWAY) run.restart();
      stage = new Stage(run, "B", 1 - band);
      outcome = stage.iterate();
      if (typeof outcome !== "string") return outcome;
      // A wide band may be all that lets the cost run away, so that too is tried again with a narrower one.
      if (!stage.settled && !(outcome === "met an unbounded subproblem" && band > 1e-3)) break;
    }
  }
  if (outcome === "met an unbounded subproblem") {
    // Its ray does not hold in the program. Short steps follow the constraints to one that does, or to an optimum.
    run.restart();
    run.method = "C";
    run.fallback = undefined;
    outcome = new Stage(run, "C", 1, true).iterate();
    if (typeof outcome !== "string") return outcome;
  }
  if (outcome === "found no feasible point") return run.finish("infeasible");
  return run.finish("not-converged", { failure: `Method ${run.method} ${outcome}` });
}

/** One method, from the present point until it converges or meets a setback. */
class Stage {
  /** Whether Method B converged inside its band. */
  settled = false;
  /** The price of a slack while the subproblem needs slacks to be feasible; otherwise zero. */
  private price = 0;
  private lastSlack = Infinity;
  private readonly visited: Float64Array[] = [];
  private lastMove?: Float64Array;
  private nextPolish = 0;
  private polishInterval = 1;

  constructor(
    private readonly run: Run,
    private readonly method: "B" | "C",
    private readonly alpha: number,
    /** Whether an unbounded subproblem is solved again within a trust region. */
    private readonly tethered = false,
  ) {}

  iterate(): Solution | Setback {
    const { run } = this;
    const most = run.options.brief === true ? BRIEF_ITERATIONS : MOST_ITERATIONS;
    for (let iteration = 0; iteration < most; iteration++) {
      const { point: from, atStart } = run;
      const outcome = this.price > 0 ? this.elasticStep() : this.plainStep();
      if (outcome) return outcome;
      // Far out, a variable is either running away with the cost or idle. Only a ray tells which.
      if (!run.atStart && !run.converged && largestMagnitude(run.point) > RUNAWAY) {
        const ending = run.finishOnRay();
        if (ending) return ending;
        run.recallIdle();
      }
      if (run.residual === Infinity) continue;
      if (run.converged) return run.finishOptimal();
      if (atStart && run.start instanceof Function) continue;

      const move = run.point.map((value, at) => value - from[at]);
      const feasible = run.violation(this.alpha) < 1e-6;
      this.settled = this.method === "B" && feasible && run.residual <= RESIDUAL_TOLERANCE;
      if (this.hasCycled(move)) return "cycled";
      if (this.settled || (iteration >= this.nextPolish && this.isSteady(move))) {
        if (polish(run)) return run.finishOptimal();
        if (this.settled) return "stalled";
        this.nextPolish = iteration + (this.polishInterval *= 2);
      }
      this.lastMove = move;
    }
    return this.price > 0 ? "found no feasible point" : "stalled";
  }

  private plainStep(): Solution | Setback | undefined {
    const { run, method, alpha } = this;
    const status = run.step({ method, slacks: "none" }, { alpha, weight: 1 });
    if (status === "optimal") return undefined;
    if (status === "unbounded") {
      const ending = run.finishUnbounded() ?? (run.atStart ? undefined : run.finishOnRay());
      if (ending || !this.tethered) return ending ?? "met an unbounded subproblem";
    }
    this.price = FIRST_PRICE;
    this.lastSlack = Infinity;
    return undefined;
  }

  /** A feasibility solve that keeps the objective, so that it leads to a good feasible point and not just any. */
  private elasticStep(): Solution | Setback | undefined {
    const { run, method, alpha } = this;
    const reach = run.atStart ? RUNAWAY / 2 : ELASTIC_REACH;
    let status = run.step({ method, slacks: "nonconvex" }, { alpha, weight: this.price, reach });
    if (status === "unbounded")
      status = run.step({ method, slacks: "nonconvex" }, { alpha, weight: Infinity, reach });
    if (status !== "optimal") return run.proveInfeasible() ?? "met a subproblem it could not solve";
    const slack = run.last?.totalSlack() ?? 0;
    if (slack <= 1e-6) {
      this.price = 0;
    } else if (slack > 0.7 * this.lastSlack) {
      if (this.price >= HIGHEST_PRICE && slack > 0.999 * this.lastSlack)
        return run.proveInfeasible() ?? "found no feasible point";
      this.price = Math.min(HIGHEST_PRICE, 5 * this.price);
    }
    this.lastSlack = slack;
    return undefined;
  }

  /** Whether the point has come back to an earlier one, after a move much longer than the miss. */
  private hasCycled(move: Float64Array): boolean {
    const { point } = this.run;
    const reach = 0.02 * largestMagnitude(move);
    const returned = this.visited.some((earlier) =>
      earlier.every((value, at) => Math.abs(value - point[at]) < reach),
    );
    this.visited.push(point);
    return returned && this.method === "C";
  }

  /** Whether the end is near, or the moves shrink or keep their direction: the ground on which Newton's method is safe. */
  private isSteady(move: Float64Array): boolean {
    const { lastMove } = this;
    if (this.run.violation(this.alpha) > 1e-2) return false;
    if (this.run.residual < 0.02 || largestMagnitude(move) < 0.02) return true;
    return (
      lastMove !== undefined && (dot(move, lastMove) > 0 || dot(move, move) < 0.25 * dot(lastMove, lastMove))
    );
  }
}
