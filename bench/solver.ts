import { readFileSync } from "node:fs";
import { join } from "node:path";
import { geometricMean } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { compileProblem, type Problem } from "../src/problem/compile.js";
import { table, text, type Block } from "../src/report/blocks.js";
import type { SignomialProgram } from "../src/solver/program.js";
import { Solver } from "../src/solver/solver.js";
import { claims, medianTimes, runCommand } from "./measure.js";
import { fromProgram, prepareClarabel, timeCvxopt } from "./peers.js";

/** CVXOPT factors densely, and would take many minutes beyond this many variables. */
const LARGEST_FOR_CVXOPT = 2000;

type Expected = Record<string, { kind: string; status: string; objective: number }>;

export function benchSolver(): Block[] {
  if (!process.env.SOLSTICE_REFERENCE)
    return [text("Skipped: set SOLSTICE_REFERENCE to the folder of reference problems.")];
  const folder = join(process.env.SOLSTICE_REFERENCE, "problems", "aircraft");
  const read = (name: string): unknown => JSON.parse(readFileSync(join(folder, name), "utf8"));
  const problems = Object.entries(read("expected.json") as Expected)
    .filter(([, { status }]) => status === "optimal")
    .map(([file, expected]) => ({
      ...expected,
      name: file.replace(".json", ""),
      program: compileProblem(read(file) as Problem).formulation.load().program,
    }));
  // A new solver each time, so that presolve and ordering are timed too.
  const ours = (program: SignomialProgram) => (): number => new Solver(program).solve().objective;
  const named = (name: string): SignomialProgram =>
    problems.find((problem) => problem.name === name)?.program ?? problems[0].program;
  for (const { program } of problems) ours(program)();

  const gps = problems
    .filter(({ kind }) => kind === "gp")
    .map(({ name, program, objective }) => {
      const plain = fromProgram(program);
      const clarabel = prepareClarabel(plain);
      const [time, clarabelTime] = medianTimes([ours(program), clarabel]);
      const [cvxopt] = program.variableCount > LARGEST_FOR_CVXOPT ? [undefined] : timeCvxopt([plain]);
      const agrees = (logObjective = NaN): boolean => Math.abs(logObjective - Math.log(objective)) < 1e-3;
      if (Math.abs(ours(program)() / objective - 1) > 1e-6)
        throw new Error(`Solstice's answer to ${name} is wrong.`);
      return {
        name,
        program,
        time,
        clarabel: clarabelTime,
        clarabelSolved: agrees(clarabel()),
        cvxopt: cvxopt === undefined ? undefined : agrees(cvxopt?.logObjective) ? cvxopt?.milliseconds : NaN,
      };
    });
  const lead = (peer: "clarabel" | "cvxopt", among = gps): number =>
    geometricMean(among.map((gp) => (gp[peer] ?? NaN) / gp.time).filter(Number.isFinite));
  const cell = (time: number | undefined): string =>
    time === undefined ? "not run" : Number.isNaN(time) ? "failed" : formatNumber(time, 3);

  const yardstick = ours(named("solar_gp_lat20"));
  const inSolves = (program: SignomialProgram, repeats: number): number => {
    const [small, large] = medianTimes(
      [() => Array.from({ length: repeats }, yardstick), ours(program)],
      4000,
    );
    return (repeats * large) / small;
  };
  const sps = problems
    .filter(({ kind }) => kind === "sp")
    .map(({ name, program }) => ({ name, program, solves: inSolves(program, 1) }));
  return [
    table(
      ["GP", "Variables", "Solstice, ms", "Clarabel, ms", "CVXOPT, ms"],
      "lr",
      gps.map(({ name, program, time, clarabel, clarabelSolved, cvxopt }) => [
        name,
        formatNumber(program.variableCount),
        cell(time),
        cell(clarabel) + (clarabelSolved ? "" : "*"),
        cell(cvxopt),
      ]),
    ),
    text("* Clarabel stopped after this time without reaching 1e-8."),
    table(
      ["SP", "Variables", "Time, in solves of solar_gp_lat20"],
      "lr",
      sps.map(({ name, program, solves }) => [
        name,
        formatNumber(program.variableCount),
        formatNumber(solves, 2),
      ]),
    ),
    claims([
      ["Times as fast as Clarabel, geometric mean", lead("clarabel"), ">=", 4.5],
      [
        "The same, on the problem where it is least",
        Math.min(...gps.map(({ clarabel, time }) => clarabel / time)),
        ">=",
        1.5,
      ],
      [
        "The same, over only those that it solved",
        lead(
          "clarabel",
          gps.filter(({ clarabelSolved }) => clarabelSolved),
        ),
        ">=",
        2,
      ],
      ["Times as fast as CVXOPT, geometric mean", lead("cvxopt"), ">=", 30],
      ["solar_gp_lat1to20 over solar_gp_lat20", inSolves(named("solar_gp_lat1to20"), 10), "<=", 15],
      [
        "Peak memory of solve on solar_gp_lat1to20, MB",
        runCommand(["solve", join(folder, "solar_gp_lat1to20.json"), "--json"]).megabytes,
        "<=",
        300,
      ],
      ["Slowest SP, in solves of solar_gp_lat20", Math.max(...sps.map(({ solves }) => solves)), "<=", 200],
    ]),
  ];
}
