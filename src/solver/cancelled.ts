import { largestMagnitude } from "./kernel/vectors.js";
import { Evaluation, type SignomialProgram } from "./program.js";
import { proposeRay, Ray } from "./ray.js";
import { repair } from "./repair.js";
import type { Solution, SolveOptions } from "./solution.js";

/** The relative difference of p and q below which it says nothing. */
const CANCELLED = 1e-6;
/** A run that stalls with a difference below this may have stalled for that reason. */
const NEARLY_CANCELLED = 1e-2;
/** The error in p − q under a cap, relative to the cap. */
const NOISE = 2e-8;
/** A term with a smaller share at the last cap is taken to fade beyond it. */
const LEFT_BEHIND = 0.1;
/** The first cap on q, relative to q at the start, and the factor from one cap to the next. */
const FIRST_CAP = 30;
const CAP_STEP = 4;
const MOST_CAPS = 12;
/** So many values give two estimates of their limit. */
const ENOUGH = 4;

/** Whether the objective p − q is lost in the rounding of p and q. */
export function isCancelled(program: SignomialProgram, point: Float64Array): boolean {
  return Math.abs(new Evaluation(program).at(point).excess(0)) <= CANCELLED;
}

/**
 * Far out, p − q may only seem to fall, or to stop falling, and the leading terms along a ray cannot tell. So it is
 * minimised under growing caps on q, where it can still be measured. It is unbounded if each cap holds it back, each
 * gives a lower value than the last, and the constraints hold along a ray on which q grows.
 */
export function reviewCancelled(
  program: SignomialProgram,
  { start }: SolveOptions,
  found: Solution,
  solveCapped: (logCap: number) => Solution,
): Solution {
  const logGain = (point: Float64Array): number => new Evaluation(program).at(point).logSide[1];
  const origin = found.point.map((_, at) => (start && !Number.isNaN(start[at]) ? start[at] : 0));
  const firstCap = logGain(origin) + Math.log(FIRST_CAP);
  const isTold = ({ point, ray }: Solution): boolean =>
    ray !== undefined && new Ray(program, point, ray).limit() < Infinity;
  const isDoubtful = {
    infeasible: () => false,
    unbounded: () => !isTold(found),
    optimal: () => isCancelled(program, found.point) && logGain(found.point) > firstCap,
    "not-converged": () => Math.abs(new Evaluation(program).at(found.point).excess(0)) < NEARLY_CANCELLED,
  };
  if (!isDoubtful[found.status]()) return found;

  const history = [...found.history];
  const values: number[] = [];
  for (let step = 0, logCap = firstCap; step < MOST_CAPS; logCap += Math.log(CAP_STEP)) {
    const capped = solveCapped(logCap);
    if (capped.status === "infeasible" && found.status === "optimal") return found;
    // Caps that leave no feasible point do not count, up to the size of the point that was found.
    if (capped.status !== "infeasible" || !(logCap < Math.min(logGain(found.point), 700))) step++;
    history.push(...capped.history);
    // The cap idle, this is the answer to the problem itself.
    if (capped.status === "optimal" || (capped.status === "unbounded" && isTold(capped)))
      return { ...capped, history };
    if (capped.status !== "unbounded") {
      values.length = 0;
      continue;
    }
    const fall = (values.at(-1) ?? Infinity) - capped.objective;
    if (!(fall > NOISE * Math.exp(logCap))) values.length = 0;
    values.push(capped.objective);
    const isClose = Math.abs(new Evaluation(program).at(capped.point).excess(0)) < LEFT_BEHIND;
    const far = values.length >= ENOUGH && isClose && rayFarOut(program, capped.point);
    if (far) return { ...capped, ...far, limit: extrapolate(values), history };
  }
  const failure = "the terms of the objective cancel, and its value is lost in their rounding";
  return found.status === "optimal" ? found : { ...found, status: "not-converged", ray: undefined, failure };
}

/** A checked ray on which q grows. It starts further out, where the terms that it leaves behind have faded. */
function rayFarOut(
  program: SignomialProgram,
  near: Float64Array,
): Pick<Solution, "point" | "ray"> | undefined {
  const ray = proposeRay(program, near, LEFT_BEHIND);
  if (!ray) return undefined;
  const distance = 60 / largestMagnitude(ray);
  const point = repair(
    program,
    near.map((value, at) => value + distance * ray[at]),
    0.5,
  );
  return point && new Ray(program, point, ray).isFeasible() ? { point, ray } : undefined;
}

/** Aitken's limit of values whose steps shrink by a steady factor, to the digits on which two estimates agree. */
function extrapolate(values: readonly number[]): number | undefined {
  const [earlier, later] = [values.length - 4, values.length - 3].map((at) => {
    const [first, second] = [values[at + 1] - values[at], values[at + 2] - values[at + 1]];
    return second / first < 0.95 ? values[at + 2] + second ** 2 / (first - second) : NaN;
  });
  const error = Math.abs(later - earlier);
  if (!(error < 1e-2 * Math.abs(values[values.length - 4] - later))) return undefined;
  const digit = 10 ** Math.ceil(Math.log10(Math.max(error, 1e-9)));
  return Math.round(later / digit) * digit + 0;
}
