import { readFileSync } from "node:fs";
import { Script } from "node:vm";

export interface Bundle {
  main(words: readonly string[]): Promise<void>;
  /** V8's bytecode for all that has run so far. */
  codeCache(): Buffer;
}

type Wrapper = (
  module: { exports: Pick<Bundle, "main"> },
  require: NodeJS.Require,
  url: string,
  importModule: (name: string) => Promise<unknown>,
) => void;

/**
 * Loads the command line's bundle, with the bytecode that the build saved for it. Compiling takes longer than
 * sizing an aircraft, and Node 20 has no cache of its own. Another version of V8 rejects the bytecode, and compiles.
 */
export function loadBundle(path: string, url: string, require: NodeJS.Require): Bundle {
  let cachedData: Buffer | undefined;
  try {
    cachedData = readFileSync(`${path}.cache`);
  } catch {
    // It runs the same without.
  }
  const script = new Script(readFileSync(path, "latin1"), { filename: path, cachedData });
  const module = { exports: {} as Pick<Bundle, "main"> };
  (script.runInThisContext() as Wrapper)(module, require, url, (name) => import(name));
  return { main: (words) => module.exports.main(words), codeCache: () => script.createCachedData() };
}
