import type { ArgumentsCamelCase, Argv, CommandModule, InferredOptionTypes, Options } from "yargs";
import { InputError, labelled, quote } from "../errors.js";
import { formatNumber } from "../format.js";
import { readValue } from "../study/paths.js";
import type { FileKind } from "../readers/kinds.js";

/** Its name, its meaning, and the kinds of file that it takes. */
type Positional<Name extends string> = readonly [Name, string, (readonly FileKind[])?];

interface Declaration<Flags extends Record<string, Options>, Name extends string> {
  /** As yargs takes it: `size <config>`. */
  readonly usage: string;
  readonly about: string;
  readonly positional?: Positional<Name>;
  /** A second positional argument. */
  readonly more?: Positional<string>;
  readonly flags: Flags;
  readonly examples: readonly [string, string][];
  /** `inputs` are the positional arguments. Returns the exit status, or nothing for 0. */
  run(flags: InferredOptionTypes<Flags>, inputs: string[]): Promise<number | undefined> | number | undefined;
}

/** Each command stays on one line, to be copied: yargs' own layout wraps them. */
export function listExamples(examples: readonly (readonly [string, string])[]): string {
  return `Examples:\n${examples.map(([line, purpose]) => `  # ${purpose}\n  ${line}`).join("\n")}`;
}

export function command<const Flags extends Record<string, Options>, Name extends string>(
  declaration: Declaration<Flags, Name>,
): CommandModule {
  const { usage, about, positional, more, flags, examples } = declaration;
  const positionals = [positional, more].filter((one) => one !== undefined);
  return {
    command: usage,
    describe: about,
    builder: (parser: Argv) =>
      positionals
        .reduce((built, [name, describe]) => built.positional(name, { type: "string", describe }), parser)
        .options(flags)
        .epilogue(listExamples(examples)),
    async handler(parsed: ArgumentsCamelCase) {
      for (const [name, { array, type }] of Object.entries(flags)) {
        if (!array && Array.isArray(parsed[name]))
          throw new InputError(`--${name} is given more than once. Give it once.`);
        if (type === "number" && Number.isNaN(parsed[name]))
          throw new InputError(`--${name} needs a number.`);
      }
      const inputs = positionals.flatMap(([name]) => parsed[name] ?? []) as string[];
      try {
        process.exitCode = await declaration.run(parsed as InferredOptionTypes<Flags>, inputs);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const { misplaced } = await import("./misplaced.js");
        const given = positionals.flatMap(([name, , takes]) =>
          ([parsed[name] ?? []].flat() as string[]).map((path) => ({ path, takes })),
        );
        throw misplaced(given) ?? error;
      }
    },
  };
}

export function valued(describe: string): { type: "string"; requiresArg: true; describe: string } {
  return { type: "string", requiresArg: true, describe };
}

export function numeric(describe: string): { type: "number"; requiresArg: true; describe: string } {
  return { type: "number", requiresArg: true, describe };
}

export function repeatable(describe: string): { type: "string"; array: true; nargs: 1; describe: string } {
  return { type: "string", array: true, nargs: 1, describe };
}

export function output(describe: string): ReturnType<typeof valued> & { alias: "o" } {
  return { ...valued(describe), alias: "o" };
}

export const JSON_FLAG = {
  json: { type: "boolean", describe: "Print one JSON document, in SI, and nothing else" },
} as const;
export const DISPLAY_FLAGS = {
  ...JSON_FLAG,
  units: { ...valued("Units to show"), choices: ["si", "imperial"], default: "si" },
} as const;
export const CONFIG_FLAGS = {
  set: repeatable("PATH=VALUE: override the config (repeatable)"),
  ...DISPLAY_FLAGS,
} as const;
export const AS_BUILT_FLAG = {
  "as-built": { type: "boolean", describe: "Hold the airframe, and only then apply --set and --vary" },
} as const;
export const REPORT_FLAG = {
  report: { ...valued("Also write an .html or .md report, with plots"), alias: ["o", "output"] },
} as const;
export const CONFIG = ["config", "A config, or a saved result of size", ["config", "result"]] as const;

/** A warning for each `--set` that a later one undid. */
export const overrideDoubts = new Set<string>();

/** Reads each `PATH=VALUE`. A value is JSON where it can be, and otherwise text; `null` removes a key. */
export function readSettings(texts: readonly string[] = []): Record<string, unknown> {
  const written = new Map<string, string>();
  for (const text of texts) {
    const [path, value = ""] = text.split(/=(.*)/s).map((part) => part.trim());
    if (path === "" || value === "")
      throw new InputError(
        `--set ${quote(text)} is not PATH=VALUE. Write it like --set "payload.mass=5 kg".`,
      );
    for (const [earlier, lost] of written) {
      if (earlier !== path && !earlier.startsWith(`${path}.`)) continue;
      overrideDoubts.add(
        `--set gives ${earlier} more than once, so ${quote(value)} replaces ${quote(lost)}. Give it once${path === "constraints" ? ", with all of them in one list" : ""}.`,
      );
      written.delete(earlier);
    }
    written.set(path, value);
  }
  return Object.fromEntries(
    Array.from(written, ([path, value]) => [path, path === "name" ? value : readValue(value)]),
  );
}

/** Runs `action`, putting the flag's name before any fault in its value. */
export function withFlag<Result>(name: string, action: () => Result): Result {
  return labelled(`--${name}`, action);
}

export function checkWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    throw new InputError(`--${name} must be a whole number from ${least} to ${formatNumber(most, 10)}.`);
}
