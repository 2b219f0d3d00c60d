import { readFileSync } from "node:fs";
import { join } from "node:path";

interface Compiler {
  main(
    words: readonly string[],
    files: { readFile(name: string): string | null; writeFile(name: string, bytes: Uint8Array): void },
  ): Promise<{ error: Error | null; stderr: { toString(): string } }>;
}

/** Its own types would redeclare Node's globals for the whole project. */
const COMPILER = "assemblyscript/asc";
export const KERNEL_FILE = join("src", "solver", "gp", "kernel.json");

/** The text of that file: src/solver/kernel/, compiled to WebAssembly. */
export async function compileKernel(): Promise<string> {
  const asc = (await import(COMPILER)) as Compiler;
  let base64 = "";
  const { error, stderr } = await asc.main(
    [
      "wasm/entry.ts",
      "--outFile",
      "kernel.wasm",
      "-O3",
      "--noAssert",
      "--runtime",
      "stub",
      "--use",
      "abort=",
    ],
    {
      readFile(name) {
        const path = name.replace(".js.ts", ".ts").replace("src/solver/kernel/memory", "wasm/memory");
        if (!path.endsWith(".ts")) return null;
        // It imports types as it does values.
        return readFileSync(path, "utf8").replace(/import (type )?\{[^}]*\}/g, (names) =>
          names.replaceAll("type ", ""),
        );
      },
      writeFile(_, bytes) {
        base64 = Buffer.from(bytes).toString("base64");
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return `${JSON.stringify({ about: 'Written by "npm run generate", from src/solver/kernel/.', base64 })}\n`;
}
