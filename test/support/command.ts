import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { ROOT } from "./check.js";

export const COMMAND = join(ROOT, "dist", "solstice.cjs");

/** An empty folder, with a space and an accent in its name, in which to run the built command. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "solstice é "));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const run = (...words) =>
    spawnSync(process.execPath, [COMMAND, ...words], { cwd: folder, encoding: "utf8", maxBuffer: 1e9 });
  return {
    folder,
    run,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    write(name, content) {
      writeFileSync(
        join(folder, name),
        typeof content === "string" || content instanceof Uint8Array
          ? content
          : JSON.stringify(content, null, 2),
      );
      return join(folder, name);
    },
    json(...words) {
      const { stdout, stderr } = run(...words, "--json");
      expect(stdout, stderr).not.toBe("");
      return JSON.parse(stdout);
    },
    /** Expects the exit status of bad input, and a message with no stack trace. */
    refuses(words, pattern) {
      const { status, stdout, stderr } = run(...words);
      expect(stderr).toMatch(pattern);
      expect(stderr).not.toMatch(/\n\s+at /);
      expect([status, stdout]).toEqual([2, ""]);
    },
  };
}
