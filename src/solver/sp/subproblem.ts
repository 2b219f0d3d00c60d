import { InteriorPoint } from "../gp/interior-point.js";
import type { GeometricProgram, GpStatus } from "../gp/problem.js";
import { sparseRay } from "../gp/recession.js";
import { RowsWithSums } from "../linear/row-sums.js";
import { SparseRowsBuilder } from "../linear/sparse-rows.js";
import type { Evaluation, SignomialProgram } from "../program.js";
import { planSubproblem, type Plan, type Recipe } from "./plan.js";

/** High enough that an elastic subproblem oversteps its reach only when it has no other choice. */
const STRETCH_PRICE = 10;

/** The numbers of a subproblem that are not those of the program. */
export interface Tuning {
  /** Method B's relaxation, or Method D's trust region. */
  readonly alpha: number;
  /** The price of a slack: a coefficient in Xu's objective, or an exponent in an elastic one. */
  readonly weight: number;
  /** How far, in logarithms, an elastic subproblem moves the variables of approximated rows. */
  readonly reach?: number;
  /** Draws a cost for each of those variables, to push the optimum to a random corner. */
  readonly tilt?: () => number;
}

/** How a solve begins and ends. See `InteriorPoint`. */
interface Approach {
  readonly warm?: boolean;
  readonly rough?: boolean;
  /** Whether the point is about the optimum. */
  readonly isNear?: boolean;
}

/** One kind of GP approximation of a program. Its pattern is fixed, so every solve can start warm. */
export class Subproblem {
  readonly solver: InteriorPoint;
  private readonly plan: Plan;
  private readonly geometric: GeometricProgram;
  /** The program's terms, then the monomial approximations of sides. */
  private readonly monomials: RowsWithSums;
  private readonly logMonomial: Float64Array;
  private readonly places: Int32Array;
  private readonly fixedExponents: Float64Array;
  private denseRay?: Float64Array;

  constructor(
    private readonly program: SignomialProgram,
    private readonly recipe: Recipe,
  ) {
    const plan = (this.plan = planSubproblem(program, recipe));
    const runs = plan.approximated.flatMap((side) => [program.sideStart[side], program.sideStart[side + 1]]);
    this.monomials = new RowsWithSums(program.exponents, program.variableCount, runs);
    const { start, index } = this.monomials.rows;
    this.logMonomial = new Float64Array(start.length - 1);

    const builder = new SparseRowsBuilder(plan.variableCount);
    const places: number[] = [];
    for (const { above, below, variable, exponent, divisor } of plan.terms) {
      if (above >= 0)
        for (let at = start[above]; at < start[above + 1]; at++) places.push(builder.add(index[at], 0));
      if (below >= 0)
        for (let at = start[below]; at < start[below + 1]; at++) places.push(builder.add(index[at], 0));
      if (variable >= 0) builder.add(variable, exponent);
      if (divisor >= 0) builder.add(divisor, -1);
      builder.endRow();
    }
    this.places = new Int32Array(places);
    this.geometric = {
      cost: new Float64Array(plan.variableCount),
      rowStart: new Int32Array(plan.rowStart),
      exponents: builder.finish(),
      logCoefficient: new Float64Array(plan.terms.length),
    };
    this.fixedExponents = this.geometric.exponents.value.slice();
    this.solver = new InteriorPoint(this.geometric);
  }

  /** Approximates the program at `point`, where `evaluation` was made, and solves. */
  solve(
    point: Float64Array,
    evaluation: Evaluation,
    tuning: Tuning,
    { warm, rough, isNear }: Approach = {},
  ): GpStatus {
    this.approximate(point, evaluation);
    this.assemble(point, tuning);
    const status = this.solver.solve(warm, {
      rough,
      guess: isNear ? this.guess(point, evaluation) : undefined,
    });
    if (status !== "unbounded") return status;
    // A ray proves nothing about a program that has no feasible point.
    this.denseRay = this.solver.point.primal.slice();
    const cost = this.geometric.cost.slice();
    this.geometric.cost.fill(0);
    const feasibility = this.solver.solve();
    this.geometric.cost.set(cost);
    return feasibility === "optimal" ? status : feasibility;
  }

  /** After an unbounded solve, a direction in which the cost falls for ever, moving as few variables as can be. */
  ray(): Float64Array | undefined {
    return (sparseRay(this.geometric, this.geometric.cost) ?? this.denseRay)?.slice(
      0,
      this.program.variableCount,
    );
  }

  optimum(): Float64Array {
    return this.solver.point.primal.slice(0, this.program.variableCount);
  }

  /** The sum of the logarithms of the slack variables. */
  totalSlack(): number {
    return this.plan.slacks.reduce((sum, slack) => sum + this.solver.point.primal[slack], 0);
  }

  /** The duals of the program's terms. Those of an approximated side are shared out as at `evaluation`. */
  termDuals(evaluation: Evaluation): Float64Array {
    const { plan, program } = this;
    const { dual } = this.solver.point;
    const termCount = program.logCoefficient.length;
    const result = new Float64Array(this.logMonomial.length);
    for (let at = 0; at < dual.length; at++) {
      const { above, below } = plan.terms[at];
      if (above >= 0) result[above] += dual[at];
      if (below >= 0) result[below] -= dual[at];
    }
    plan.approximated.forEach((side, at) => {
      for (let term = program.sideStart[side]; term < program.sideStart[side + 1]; term++) {
        result[term] += result[termCount + at] * evaluation.share[term];
      }
    });
    return result.subarray(0, termCount);
  }

  private guess(point: Float64Array, { logObjective }: Evaluation): Float64Array {
    const { variableCount, objective } = this.plan;
    const guess = new Float64Array(variableCount);
    guess.set(point);
    if (objective >= 0) guess[objective] = logObjective;
    return guess;
  }

  private approximate(point: Float64Array, evaluation: Evaluation): void {
    const { logMonomial, monomials } = this;
    const { logCoefficient } = this.program;
    const { start, index, value } = monomials.rows;
    monomials.combine(evaluation.share);
    logMonomial.set(logCoefficient);
    this.plan.approximated.forEach((side, which) => {
      const monomial = logCoefficient.length + which;
      let log = evaluation.logSide[side];
      for (let at = start[monomial]; at < start[monomial + 1]; at++) log -= value[at] * point[index[at]];
      logMonomial[monomial] = log;
    });
  }

  private assemble(point: Float64Array, { alpha, weight, reach = 0, tilt }: Tuning): void {
    const { plan, places, logMonomial } = this;
    const { start, value } = this.monomials.rows;
    const { cost, logCoefficient } = this.geometric;
    const exponents = this.geometric.exponents.value;
    const logAlpha = Math.log(alpha);
    exponents.set(this.fixedExponents);
    for (let term = 0, next = 0; term < plan.terms.length; term++) {
      const { above, below, variable, exponent, factor } = plan.terms[term];
      let log = 0;
      if (factor === "alpha") log = logAlpha;
      else if (factor === "weight") log = Math.log(weight);
      else if (factor === "trust") log = logAlpha - exponent * point[variable];
      else if (factor === "reach") log = -reach - exponent * point[variable];
      if (above >= 0) {
        log += logMonomial[above];
        for (let at = start[above]; at < start[above + 1]; at++) exponents[places[next++]] += value[at];
      }
      if (below >= 0) {
        log -= logMonomial[below];
        for (let at = start[below]; at < start[below + 1]; at++) exponents[places[next++]] -= value[at];
      }
      logCoefficient[term] = log;
    }

    const { slacks } = this.recipe;
    if (slacks !== "none") for (const slack of plan.slacks) cost[slack] = 1;
    if (tilt) for (const variable of plan.limited) cost[variable] = tilt() / plan.limited.length;
    if (plan.stretch >= 0) cost[plan.stretch] = STRETCH_PRICE;
    // Scaling the objective down, not the slacks up, keeps the duals near 1.
    if (plan.objective >= 0) cost[plan.objective] = slacks === "nonconvex" ? 1 / weight : 1;
  }
}
