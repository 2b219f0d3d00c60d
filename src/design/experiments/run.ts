import { parseUnit } from "../../algebra/units.js";
import { recentre } from "../../fitting/polynomial.js";
import { compileProblem } from "../../problem/compile.js";
import { startOf } from "../../problem/solve.js";
import { seededRandom } from "../../random.js";
import { Evaluation, type SignomialProgram } from "../../solver/program.js";
import { gpSolveCount, METHODS, type Solution } from "../../solver/solution.js";
import { readStudy } from "../../study/study.js";
import type { Band } from "../../environment/band.js";
import { Environment } from "../../environment/environment.js";
import { size } from "../size.js";
import { Candidate } from "../../sizing/candidate.js";
import { EXPERIMENTS, PUBLISHED_UAV, type Experiment, type Published, type Setup } from "./paper.js";

/** Our figures for one setup. Means are over the runs that succeeded, as in the paper. */
export interface Measured extends Setup {
  readonly measured: Published;
}

export interface ExperimentResult {
  readonly tables: string;
  readonly title: string;
  readonly runs: number;
  readonly rows: readonly Measured[];
}

export interface MethodsResult {
  readonly version: 1;
  readonly experiments: readonly ExperimentResult[];
}

type Trial = Required<Omit<Published, "success">> | undefined;

/** The paper's SP fit took 226 iterations, so its usual limit of 100 cannot have held there. */
const MOST_UAV_ITERATIONS = 300;
const UAV_DEGREE = 6;

export function runExperiments(randomStarts: number, seed: number): MethodsResult {
  return {
    version: 1,
    experiments: [
      ...EXPERIMENTS.map((experiment) => runExperiment(experiment, randomStarts, seed)),
      runUav("gp"),
      runUav("sp"),
    ],
  };
}

function runExperiment(
  { tables, example, start, tolerance, setups }: Experiment,
  randomStarts: number,
  seed: number,
): ExperimentResult {
  const compiled = compileProblem(example.problem);
  const layout = compiled.formulation.load();
  const random = seededRandom(seed);
  const draw = (): Record<string, number> =>
    Object.fromEntries(
      Object.entries(example.ranges).map(([name, [low, high]]) => [name, high - (high - low) * random()]),
    );
  const starts = (start ? [start] : Array.from({ length: randomStarts }, draw)).map((values) =>
    startOf({ start: values }, compiled, layout),
  );
  const rows = [...setups, { method: "auto" as const }].map((setup) => {
    const trials = starts.map((point) => {
      const began = performance.now();
      const solution = layout.solver.solve({
        ...setup,
        start: point,
        costTolerance: tolerance,
        examine: false,
      });
      return trialOf(
        layout.program,
        solution,
        began,
        compiled.direction * solution.objective,
        example.optimum,
      );
    });
    return { ...setup, measured: average(trials) };
  });
  const from = start ? `from (${Object.values(start).join(", ")})` : `from ${randomStarts} random starts`;
  return { tables, title: `${example.title} ${from}`, runs: starts.length, rows };
}

/** The paper's own SP: no search over altitude gives it a start, and the polynomial is in powers of altitude itself. */
function runUav(fit: "gp" | "sp"): ExperimentResult {
  const wind =
    fit === "gp"
      ? ({ fit: "published" } as const)
      : ({ fit, degree: UAV_DEGREE, fitRange: ["2 km", "20 km"] } as const);
  const config = { model: "simple", wind } as const;
  const study = readStudy(config);
  const environment = new Environment(study, undefined);
  let band: Band = environment.bands[environment.bands.length - 1];
  if (fit === "sp" && environment.wind) {
    const { scale, coefficients } = recentre(environment.wind.polynomial, 0, 1e4);
    band = {
      ...band,
      range: environment.range,
      inputs: { "wind.origin": 0, "wind.reference": scale, "wind.coefficient": coefficients },
    };
  }
  const pound = parseUnit("lbf").scale;
  const optimum = (size(config).design?.weight ?? NaN) / pound;
  const rows = [...METHODS.slice(1), METHODS[0]].map((method): Measured => {
    const began = performance.now();
    const options = {
      method,
      costTolerance: 1e-7,
      mostIterations: MOST_UAV_ITERATIONS,
      starts: method === "auto" && fit === "sp" ? 8 : 1,
    };
    const candidate = new Candidate(
      { study, environments: [environment], variant: {} },
      [band],
      undefined,
      options,
    );
    const trial = trialOf(
      candidate.layout.program,
      candidate.solution,
      began,
      candidate.value("aircraft.weight") / pound,
      optimum,
    );
    // Differences of newtons and pascals would mean nothing side by side, so this error is relative.
    const measured = average([trial && { ...trial, constraintError: candidate.solution.maxViolation }]);
    return { method, ...(method === "C" && { published: PUBLISHED_UAV[fit] }), measured };
  });
  const title = `The UAV's weight in lbf with no initial guess, under ${fit === "gp" ? "the upper GP piece" : `a polynomial of degree ${UAV_DEGREE}`}`;
  return { tables: "Table 16", title, runs: 1, rows };
}

function trialOf(
  program: SignomialProgram,
  solution: Solution,
  began: number,
  objective: number,
  optimum: number,
): Trial {
  const seconds = (performance.now() - began) / 1000;
  if (solution.status !== "optimal") return undefined;
  const evaluation = new Evaluation(program).at(solution.point);
  let constraintError = 0;
  for (let row = 1; row < program.isEquality.length; row++) {
    if (evaluation.violation(row) === 0) continue;
    constraintError = Math.max(
      constraintError,
      Math.abs(Math.exp(evaluation.logSide[2 * row]) - Math.exp(evaluation.logSide[2 * row + 1])),
    );
  }
  return {
    gpSolves: gpSolveCount(solution.history),
    objective,
    objectiveError: Math.abs(objective - optimum),
    constraintError,
    seconds,
  };
}

function average(trials: readonly Trial[]): Published {
  const good = trials.filter((trial) => trial !== undefined);
  const keys = good.length > 0 ? (Object.keys(good[0]) as (keyof NonNullable<Trial>)[]) : [];
  return {
    success: good.length / trials.length,
    ...Object.fromEntries(
      keys.map((key) => [key, good.reduce((sum, trial) => sum + trial[key], 0) / good.length]),
    ),
  };
}
