import { seededRandom } from "../../random.js";
import type { SignomialProgram } from "../program.js";
import type { Solution, SolveOptions } from "../solution.js";
import { runAuto } from "./auto.js";
import { liftCollapsed } from "./lift.js";
import { runPublished } from "./published.js";
import { Run, type Start, type Subproblems } from "./run.js";

/** How many starts `auto` tries before it accepts that it has no answer. */
const RESCUE_STARTS = 3;
const NUDGE = 0.1;
/** The shares to which collapsed terms are lifted: the second if the first throws the run off its point. */
const LIFTS = [1e-2, 1e-4];
/** How often an answer may be bettered by a lift or a nudge. */
const MOST_ESCAPES = 20;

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
  for (let count = 1; !best.proved && !isEndless(best) && (method === "auto" || !best.ray); count++) {
    const rescues = method === "auto" && options.brief !== true && !hasValue(best) ? RESCUE_STARTS : 1;
    if (count >= Math.max(starts, rescues)) break;
    const next = attempt(
      first[count] ?? (count % 3 > 0 && best.status === "optimal" ? corner(best.point) : scattered),
    );
    if (isBetter(next, best)) best = next;
  }
  if (method !== "auto" || (options.brief === true && !hasValue(best))) return best;

  // A maximum or a point of inflection meets the first-order conditions too. A nudge one way or the other leaves it.
  const nudge = (from: Solution): Solution | undefined => {
    const direction = from.point.map(() => NUDGE * (2 * random() - 1));
    return [1, -1]
      .map((sign) => attempt(from.point.map((value, at) => value + sign * direction[at])))
      .reduce<Solution | undefined>(
        (found, next) => (hasValue(next) && isBetter(next, found ?? from) ? next : found),
        undefined,
      );
  };
  for (let escapes = 0; escapes < MOST_ESCAPES && !best.proved && !isEndless(best); escapes++) {
    const next =
      (options.examine === false ? undefined : lift(subproblems.program, best, attempt)) ??
      (options.nudge === true && hasValue(best) ? nudge(best) : undefined);
    if (!next) break;
    best = next;
  }
  return best;
}

/** A better answer, if the point only looks stationary, or infeasible, because terms that would help have collapsed. */
function lift(
  program: SignomialProgram,
  from: Solution,
  attempt: (start: Start) => Solution,
): Solution | undefined {
  for (const floor of LIFTS) {
    const start = liftCollapsed(program, from, floor);
    if (!start) break;
    const next = attempt(start);
    if (!hasValue(next)) continue;
    if (isBetter(next, from)) return { ...next, history: [...from.history, ...next.history] };
    if (!isBetter(from, next)) break;
  }
  return undefined;
}

/** Whether it ended at an optimum, or at a value that is only approached. */
function hasValue({ status }: Solution): boolean {
  return status === "optimal" || status === "unbounded";
}

function isEndless({ status, objective }: Solution): boolean {
  return status === "unbounded" && objective === 0;
}

function isBetter(next: Solution, best: Solution): boolean {
  if (next.proved) return true;
  // A run that approaches a value stops short of it, by about the tolerance on its residual.
  const margin = next.status === "optimal" && best.status === "optimal" ? 1e-7 : 3e-6;
  return hasValue(next) && (!hasValue(best) || next.objective < best.objective * (1 - margin));
}
