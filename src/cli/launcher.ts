// The `solstice` command. It is built as CommonJS, which Node starts faster than a module.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadBundle } from "./load-bundle.js";

const bundle = join(__dirname, "cli.bundle");
void loadBundle(bundle, pathToFileURL(bundle).href, require).main(process.argv.slice(2));
