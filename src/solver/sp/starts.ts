import { seededRandom } from "../../random.js";
import { rowDuals, type SignomialProgram } from "../program.js";
import { sideTerms } from "../rearrange.js";
import type { Solution, SolveOptions } from "../solution.js";
import { runAuto } from "./auto.js";
import { runPublished } from "./published.js";
import { Run, type Start, type Subproblems } from "./run.js";

/** How many starts `auto` tries before it accepts that it has no answer. */
const RESCUE_STARTS = 3;
const NUDGE = 0.1;

/** Runs a method from each start in turn, and keeps the best outcome. */
export function solveFromStarts(
  subproblems: Subproblems,
  given: Float64Array | undefined,
  options: SolveOptions,
): Solution {
  const { method = "auto", starts = 1 } = options;
  const random = seededRandom(1);
  // Nearly equal shares; exactly equal ones would start a symmetric problem on its saddle.
  const balanced = (): number => 1 + 0.02 * random();
  const scattered = (): number => Math.exp(8 * random());
  // The paper's methods start at all ones, as in GPkit.
  const first: Start[] =
    method === "auto"
      ? given
        ? [given, balanced]
        : [balanced]
      : [given ?? new Float64Array(subproblems.program.variableCount)];

  /** A corner of the convex constraints, near `point`. */
  const corner = (point: Float64Array): Start => {
    const run = new Run(subproblems, point, {});
    const tuning = { alpha: 1, weight: 1e3, reach: 3, tilt: () => 2 * random() - 1 };
    return run.step({ method: "relaxation", slacks: "nonconvex" }, tuning) === "optimal"
      ? run.point
      : scattered;
  };

  const attempt = (start: Start): Solution => {
    const run = new Run(subproblems, start, options);
    return method === "auto" ? runAuto(run) : runPublished(run, method);
  };
  let best = attempt(first[0]);
  for (let count = 1; !best.proved && best.status !== "unbounded"; count++) {
    const rescues =
      method !== "auto"
        ? 1
        : best.status !== "optimal"
          ? RESCUE_STARTS
          : options.examine !== false && isStarved(subproblems.program, best)
            ? first.length
            : 1;
    if (count >= Math.max(starts, rescues)) break;
    const next = attempt(
      first[count] ?? (count % 3 > 0 && best.status === "optimal" ? corner(best.point) : scattered),
    );
    if (isBetter(next, best)) best = next;
  }
  // A maximum or a point of inflection meets the first-order conditions too. A nudge one way or the other leaves it.
  if (method === "auto" && options.nudge === true && best.status === "optimal") {
    const { point } = best;
    const direction = point.map(() => NUDGE * (2 * random() - 1));
    for (const sign of [1, -1]) {
      const next = attempt(point.map((value, at) => value + sign * direction[at]));
      if (next.status === "optimal" && isBetter(next, best)) best = next;
    }
  }
  return best;
}

/**
 * Whether a term that would help has shrunk to nothing. In logarithms its pull has then vanished too, so a poor
 * start can leave a point that only looks stationary.
 */
function isStarved(program: SignomialProgram, { termDual }: Solution): boolean {
  return rowDuals(program, termDual).some((dual, row) => {
    const helping = sideTerms(program, dual > 0 ? 2 * row + 1 : 2 * row);
    return Math.abs(dual) > 1e-4 && helping.some((term) => Math.abs(termDual[term]) < 1e-5 * Math.abs(dual));
  });
}

function isBetter(next: Solution, best: Solution): boolean {
  if (next.proved) return true;
  // A value that is only approached counts if it is the better one.
  if (next.status === "unbounded") return best.status !== "optimal" || next.objective < best.objective;
  return (
    next.status === "optimal" && (best.status !== "optimal" || next.objective < best.objective * (1 - 1e-7))
  );
}
