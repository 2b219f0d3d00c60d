import { statSync } from "node:fs";
import { InputError } from "../errors.js";
import { fileAt } from "../io/files.js";
import { kindOf, type FileKind } from "../readers/kinds.js";

const drawn = (what: string): readonly [string, string] => [what, "solstice report FILE -o page.html"];

/** What each kind of file is, and the command that takes it. */
const USES: Readonly<Record<FileKind, readonly [what: string, command: string]>> = {
  config: ["a config", "solstice size FILE"],
  result: drawn("a saved result of size"),
  problem: ["a geometric or signomial program", "solstice solve FILE"],
  winds: ["wind data", "solstice wind FILE"],
  polars: ["a file of polars", "solstice fit polar FILE"],
  airfoil: ["an airfoil's shape", "solstice export CONFIG --airfoil FILE -o aircraft.avl"],
  "wind-fit": ["a saved fit of the wind", "solstice size CONFIG --set wind.source=FILE"],
  "polar-fit": ["a saved fit of polars", "solstice size CONFIG --set wing.polar=FILE"],
  sweep: drawn("a saved sweep or map"),
  risk: drawn("a saved result of risk"),
  evaluation: drawn("a saved result of evaluate"),
  replay: drawn("a saved result of replay"),
  comparison: drawn("a saved result of compare"),
  difference: drawn("a saved result of diff"),
  levels: drawn("a saved result of wind"),
  solution: drawn("a saved result of solve"),
  methods: drawn("a saved result of methods"),
  layout: drawn("a saved result of export"),
  grounded: drawn("a saved result that has no aircraft"),
};

/** After a command has failed: the fault to tell in its place, if one of its files is of a kind that it does not take. */
export function misplaced(
  given: readonly { path: string; takes?: readonly FileKind[] }[],
): InputError | undefined {
  for (const { path, takes } of given) {
    const kind = takes && kindAt(path);
    // Any two columns of numbers look like an airfoil, so a reader of tables has the better message.
    if (!kind || takes.includes(kind) || (kind === "airfoil" && !takes.includes("config"))) continue;
    if (given.some((other) => other.takes?.includes(kind) && takes.some((one) => one === kindAt(other.path))))
      return new InputError(
        `${path}: This is ${USES[kind][0]}, where ${USES[takes[0]][0]} is needed. Give the config first.`,
      );
    const [what, command] = USES[kind];
    const quoted = /^[\w./-]+$/.test(path) ? path : `"${path}"`;
    return new InputError(
      `${path}: This is ${what}, where ${USES[takes[0]][0]} is needed. Did you mean: ${command.replace("FILE", () => quoted)}`,
    );
  }
  return undefined;
}

/** A pipe cannot be read a second time, and a file that cannot be read has had its message. */
function kindAt(path: string): FileKind | undefined {
  try {
    return statSync(path).isFile() ? kindOf(fileAt(path)) : undefined;
  } catch {
    return undefined;
  }
}
