import { InteriorPoint } from "../gp/interior-point.js";
import { addTransposed, largestMagnitude, multiply } from "../kernel/vectors.js";
import { HarmlessMoves } from "../moves.js";
import type { SignomialProgram } from "../program.js";
import type { Solution } from "../solution.js";

/** A term with a larger dual pulls hard enough for the optimality conditions to have priced it. */
const PRICED = 1e-4;
/** A lift by less than this, in logarithms, shows nothing new. */
const LEAST_LIFT = 1;
/** The cost of moving a variable, where lifting a term earns 1. */
const FRICTION = 1e-3;
/** A share that changes no row by more than its rounding. */
const UNSEEN = 1e-13;
/** A logarithm beyond this may be that of an idle variable that has drifted. */
export const FAR = 60;
/** The longest move that the linear program finds without scaling. */
const LONGEST_RECALL = 1e3;
/** A recall stops short, or the error of so long a move would carry it over a bound. */
const SHORT_OF_BOUND = 0.999;

/**
 * The point with its collapsed terms raised to a share of `floor`, or nothing if none can rise.
 *
 * The derivative in ln x is x times that in x, so a term near zero looks stationary whatever it is worth. Once
 * lifted, the next GP weighs what it gives against what it costs, and grows it or lets it fall again. Terms that
 * can only rise together do, and one linear program lifts them all.
 */
export function liftCollapsed(
  program: SignomialProgram,
  { point, termDual }: Solution,
  floor: number,
): Float64Array | undefined {
  const moves = new HarmlessMoves(program, point, floor);
  const targets = moves.collapsed.filter(
    ({ term, room }) => room > LEAST_LIFT && Math.abs(termDual[term]) < PRICED,
  );
  if (targets.length === 0) return undefined;
  const weight = new Float64Array(termDual.length);
  for (const target of targets) {
    moves.limits.push(target);
    weight[target.term] -= 1;
    weight[target.reference] += 1;
  }
  const cost = new Float64Array(2 * point.length).fill(FRICTION, point.length);
  addTransposed(program.exponents, weight, 1, cost);
  const move = cheapestMove(moves, cost, new Float64Array(point.length));
  if (!move) return undefined;
  const change = new Float64Array(termDual.length);
  multiply(program.exponents, move, change);
  return targets.some(({ term, reference }) => change[term] - change[reference] > LEAST_LIFT)
    ? point.map((value, at) => value + move[at])
    : undefined;
}

/** An equally good point, with the idle variables that have drifted far out brought back as near 1 as they can be. */
export function recallIdle(program: SignomialProgram, point: Float64Array): Float64Array {
  if (!(largestMagnitude(point) > FAR)) return point;
  const cost = new Float64Array(2 * point.length);
  const wanted = point.map((value) => (Math.abs(value) > FAR ? -value : 0));
  wanted.forEach((value, at) => (cost[point.length + at] = value === 0 ? 0.1 : 1));
  const unit = Math.max(1, largestMagnitude(point) / LONGEST_RECALL);
  const move = cheapestMove(new HarmlessMoves(program, point, UNSEEN), cost, wanted, unit);
  if (!move) return point;
  // A smaller move is the linear program's rounding, which would disturb the variables that matter.
  const nearer = point.map((value, at) =>
    Math.abs(move[at]) > 1e-5 * unit ? value + SHORT_OF_BOUND * move[at] : value,
  );
  return unit > 1 && largestMagnitude(nearer) < 0.5 * largestMagnitude(point)
    ? recallIdle(program, nearer)
    : nearer;
}

/** The second half of `cost` prices each variable's distance from its `wanted` move. */
function cheapestMove(
  moves: HarmlessMoves,
  cost: Float64Array,
  wanted: Float64Array,
  unit = 1,
): Float64Array | undefined {
  const size = wanted.length;
  const solver = new InteriorPoint(
    moves.asProgram(cost, (rows) =>
      Array.from(wanted).flatMap((value, variable) =>
        [1, -1].map((sign) => {
          rows.add(variable, sign);
          rows.add(size + variable, -1);
          rows.endRow();
          return -sign * value;
        }),
      ),
    ),
  );
  const { logCoefficient } = solver.program;
  logCoefficient.set(logCoefficient.map((value) => value / unit));
  return solver.solve() === "optimal"
    ? solver.point.primal.slice(0, size).map((value) => value * unit)
    : undefined;
}
