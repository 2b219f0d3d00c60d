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
void bundle.main(process.argv.slice(2));
