import { isTree, valueAt, withValue } from "../../documents/tree.js";
import { InputError, quote, suggestion } from "../../errors.js";
import { formatCount } from "../../format.js";
import { fileAt } from "../../io/files.js";
import { JsonFile } from "../../readers/text/json-file.js";
import type { Problem } from "../../problem/compile.js";
import { checkOptions, solveStepwise } from "../../problem/solve.js";
import { historyTable, solveBlocks } from "../../report/sections/solver.js";
import { renderTerminal } from "../../report/render/terminal.js";
import { METHODS, type MethodChoice } from "../../solver/solution.js";
import { command, JSON_FLAG, numeric, readSettings, repeatable, valued } from "../command.js";
import { exitStatus, printNote } from "../print.js";
import { Progress } from "../progress.js";
import { deliver } from "../deliver.js";

export const solve = command({
  usage: "solve <problem>",
  about: "Solve any geometric or signomial program",
  positional: ["problem", "A problem file", ["problem"]],
  flags: {
    method: { ...valued(`One of ${METHODS.join(", ")}`), default: "auto" },
    alpha: numeric("B's relaxation (0.99), D's trust region (0.5), or the growth of Xu's weights (1.1)"),
    starts: numeric("Starts to try on an SP, keeping the best"),
    trace: { type: "boolean", describe: "Show the iterations" },
    set: repeatable("NAME=VALUE for a constant, or start.NAME=VALUE (repeatable)"),
    ...JSON_FLAG,
  },
  examples: [["solstice solve problem.json --method B --alpha 0.9 --trace", "Watch the paper's Method B"]],
  async run({ method: given, alpha, starts, trace, set, json }, [path]) {
    const method =
      METHODS.find((known) => known.toLowerCase() === given.toLowerCase()) ?? (given as MethodChoice);
    checkOptions({ method, alpha, starts });
    const file = new JsonFile(fileAt(path));
    const problem = Object.entries(readSettings(set)).reduce(override, file.value);
    const progress = new Progress("Solving");
    let solves = 0;
    const onStep = (): void => progress.tell(formatCount(++solves, "GP solve"));
    const result = file.within(() => solveStepwise(problem as Problem, { method, alpha, starts }, onStep));
    const history = trace ? [historyTable(result.solver)] : [];
    await deliver(
      { json },
      { title: "", document: result, blocks: () => [...history, ...solveBlocks(result)] },
    );
    if (json && trace) printNote(renderTerminal([{ id: "", title: "", blocks: history }]));
    return exitStatus(result.status);
  },
});

function override(problem: unknown, [path, value]: [string, unknown]): unknown {
  if (!isTree(problem)) return problem;
  const section = path.startsWith("start.") ? "start" : "constants";
  const name = path.replace(/^(constants|start)\./, "");
  const { constants } = problem;
  if (section === "constants" && valueAt(constants, [name]) === undefined) {
    throw new InputError(
      `--set ${quote(path)}: The problem has no such constant.${suggestion(name, isTree(constants) ? Object.keys(constants) : [])}`,
    );
  }
  if (typeof value !== "number") throw new InputError(`--set ${quote(path)} needs a plain number.`);
  return withValue(problem, [section, name], value);
}
