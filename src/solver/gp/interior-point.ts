import { Method, OPTIMAL } from "../kernel/method.js";
import { NewtonSystem } from "../kernel/newton-system.js";
import { pointFor, type Point } from "../kernel/program.js";
import { COLD, NEAR, WARM } from "../kernel/start.js";
import { OuterProductPattern } from "../linear/outer-products.js";
import { RowsWithSums } from "../linear/row-sums.js";
import { compiledKernel } from "./compiled.js";
import { sumRuns, type GeometricProgram, type GpStatus } from "./problem.js";

/** By the number of the kernel's ending. */
const STATUSES: readonly GpStatus[] = ["not-converged", "optimal", "infeasible", "unbounded"];

/** Solves one geometric program as often as wanted: in WebAssembly or, where that is forbidden, by the same code as it is. */
export class InteriorPoint {
  /** The optimum; or the ray, in `dual` when infeasible and in `primal` when unbounded. */
  readonly point: Point;
  /** The dual objective at that point. */
  bound = NaN;
  private readonly vectors: RowsWithSums;
  private readonly pattern: OuterProductPattern;
  private madeMethod?: Method;
  private readonly optimum: Point;
  private hasOptimum = false;

  constructor(readonly program: GeometricProgram) {
    this.point = pointFor(program);
    this.optimum = pointFor(program);
    this.vectors = new RowsWithSums(program.exponents, program.cost.length, sumRuns(program));
    this.pattern = new OuterProductPattern(program.cost.length, this.vectors.rows);
  }

  /**
   * With `warm`, starts from the last optimum since a solve without it. Otherwise it starts near a `guess`, if there is
   * one. A `rough` solve stops at a gap of 1e-5.
   */
  solve(warm = false, { rough = false, guess }: { rough?: boolean; guess?: Float64Array } = {}): GpStatus {
    const { program, vectors, pattern, point, optimum } = this;
    const leniency = rough ? 1e3 : 1;
    this.hasOptimum &&= warm;
    const start = this.hasOptimum ? WARM : guess ? NEAR : COLD;
    if (start === WARM) point.copy(optimum);
    else if (guess) point.primal.set(guess);
    const kernel = compiledKernel();
    const [ending, bound] = kernel
      ? kernel.solve(program, vectors, pattern, point, start, leniency)
      : [this.method.solve(start, leniency), this.method.residuals.bound];
    this.bound = bound;
    if (ending === OPTIMAL) optimum.copy(point);
    this.hasOptimum ||= ending === OPTIMAL;
    return STATUSES[ending];
  }

  projectOnNullSpace(termWeight: Float64Array, vector: Float64Array): void {
    this.method.system.projectOnNullSpace(termWeight, vector);
  }

  private get method(): Method {
    const {
      program,
      vectors: { runs, places },
      pattern,
      point,
    } = this;
    return (this.madeMethod ??= new Method(
      program,
      runs,
      new NewtonSystem(program, runs, places, pattern.system()),
      point,
    ));
  }
}
