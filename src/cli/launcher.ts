// The `solstice` command. It is built as CommonJS, which Node starts faster than a module.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { loadBundle } from "./load-bundle.js";

const path = join(__dirname, "cli.bundle");
const bundle = loadBundle(path, pathToFileURL(path).href, require);
// The solver's time is in long loops, so inlining gains it little, and V8 spends longer on it than most runs last.
// This must follow the loading, since cached bytecode is tied to the flags.
setFlagsFromString("--no-turbo-inlining");
// Later versions of V8 lack some of these flags.
if (process.versions.v8.startsWith("11.")) {
  // For the same reason a function runs three times as long before it is optimised, but leaves the interpreter sooner.
  setFlagsFromString("--interrupt-budget=400000 --no-baseline-batch-compilation");
  // A collection that is left as a task runs once the work is done, and only delays the exit.
  setFlagsFromString("--no-incremental-marking-task");
}
void bundle.main(process.argv.slice(2));
