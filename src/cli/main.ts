import yargs from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { InputError } from "../errors.js";
import { machineFailure } from "../io/causes.js";
import { encodingDoubts } from "../readers/text/text.js";
import { oneLine } from "../report/render/escape.js";
import { listExamples, overrideDoubts } from "./command.js";
import { app } from "./commands/app.js";
import { compare } from "./commands/compare.js";
import { diff } from "./commands/diff.js";
import { evaluate } from "./commands/evaluate.js";
import { exportCommand } from "./commands/export.js";
import { fit } from "./commands/fit.js";
import { init } from "./commands/init.js";
import { methods } from "./commands/methods.js";
import { replay } from "./commands/replay.js";
import { report } from "./commands/report.js";
import { risk } from "./commands/risk.js";
import { size } from "./commands/size.js";
import { solve } from "./commands/solve.js";
import { map, merge, sweep } from "./commands/sweep.js";
import { wind } from "./commands/wind.js";
import { EXIT, printNote, printText, printWarnings, reportLostOutput } from "./print.js";

const JOBS = {
  Start: [app, init],
  "Design an aircraft": [size, report, exportCommand],
  "Check a design": [evaluate, risk, replay, diff],
  "Trade studies": [sweep, map, merge],
  "Winds and airfoils": [wind, fit, compare],
  "The solver alone": [solve, methods],
};
const COMMANDS = Object.values(JOBS).flat();

/** yargs would list them all under one heading. */
function listCommands(): string {
  const width = Math.max(...COMMANDS.map(({ command }) => String(command).length));
  return Object.entries(JOBS)
    .map(([job, commands]) =>
      [
        `${job}:`,
        ...commands.map(({ command, describe }) => `  ${String(command).padEnd(width)}  ${String(describe)}`),
      ].join("\n"),
    )
    .join("\n\n");
}

const FIRST_STEPS = [
  ["solstice app", "Design an aircraft in the browser"],
  ["solstice init relay.json", "Start a config"],
  ["solstice size relay.json", "Size its aircraft"],
] as const;

function hintFor(fault: string, words: readonly string[]): string {
  const unknown = /^Unknown arguments?: ([^,]+)[,.]/.exec(fault)?.[1];
  if (unknown === "o" || unknown === "output" || unknown === "report")
    return ' To save the result, use --json > FILE. "solstice report" makes a page of that.';
  if (/\.\w+$/.test(words[0] ?? "")) return " The command comes first, as in: solstice size relay.json.";
  if (
    /^(compare|size)$/.test(words[0]) &&
    unknown !== undefined &&
    unknown === words[2] &&
    !words[1].startsWith("-")
  )
    return ` It takes one config. To set two designs side by side: solstice diff ${words[1]} ${unknown}.`;
  return unknown !== undefined && words[words.indexOf(unknown) - 1]?.includes("=")
    ? ' Put a value with a space in quotes, like --set "payload.mass=8 kg".'
    : "";
}

export async function main(given: readonly string[]): Promise<void> {
  const words = given[0] === "help" ? [...given.slice(1), "--help"] : given;
  const known = COMMANDS.find(({ command }) => String(command).split(" ")[0] === words[0]);
  try {
    await yargs()
      .scriptName("solstice")
      .locale("en")
      .usage(
        known ? "" : `Conceptual design of solar UAVs.\n\nUsage: $0 <command> [options]\n\n${listCommands()}`,
      )
      .command(known ? [known] : COMMANDS.map((one) => ({ ...one, describe: false as const })))
      .epilogue(known ? "" : listExamples(FIRST_STEPS))
      .parserConfiguration({
        "dot-notation": false,
        "camel-case-expansion": false,
        "parse-positional-numbers": false,
        "nargs-eats-options": true,
      })
      .demandCommand(1, "Name a command")
      .recommendCommands()
      .strict()
      .version(manifest.version)
      .alias("help", "h")
      // Wrapping is slow, so it is done only when the help is asked for.
      .wrap(words.includes("--help") || words.includes("-h") ? 100 : null)
      .fail((message: string | null, error: Error | undefined) => {
        if (error && error.name !== "YError") throw error;
        const fault = (message ?? error?.message ?? "").replace(/\s+/g, " ").replace(/[^.?]$/, "$&.");
        throw new InputError(
          `${fault}${hintFor(fault, words)} See "solstice ${known ? `${words[0]} ` : ""}--help".`,
        );
      })
      // With a callback, yargs hands over its help and version, and neither prints nor exits.
      .parseAsync(words, {}, (_error, _flags, output) => printText(output && `${output}\n`));
  } catch (error) {
    const cause = error instanceof InputError ? oneLine(error.message) : machineFailure(error);
    process.exitCode = cause === undefined ? EXIT.bug : EXIT.badInput;
    if (cause !== undefined) printNote(`Error: ${cause}`);
    else
      printNote(
        `Solstice failed, which is a bug. Please report it with the command, its files and this:\n${error instanceof Error ? error.stack : String(error)}`,
      );
  }
  printWarnings([...encodingDoubts, ...overrideDoubts]);
  reportLostOutput();
}
