import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { median } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { table, type Block } from "../src/report/blocks.js";

export const COMMAND = resolve("dist", "solstice.cjs");
export const SCRATCH = mkdtempSync(join(tmpdir(), "solstice-bench-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Node reads that file of certificates as it starts, which would pull every ratio towards 1. */
export const BARE = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A measured figure beside its target. */
export type Claim = readonly [what: string, value: number, comparison: "<=" | ">=", target: number];

export function claims(rows: readonly Claim[]): Block {
  const cells = rows.map(([what, value, comparison, target]) => [
    what,
    formatNumber(value, 3),
    `${comparison} ${target}`,
    (comparison === "<=" ? value <= target : value >= target) ? "met" : "MISSED",
  ]);
  return table(["Figure", "Measured", "Target", ""], "lrrl", cells);
}

export function milliseconds(action: () => unknown): number {
  const began = performance.now();
  action();
  return performance.now() - began;
}

/** The median time of each action, in ms. They take turns, so that a busy moment slows them all alike. */
export function medianTimes(actions: readonly (() => unknown)[], budget = 1500): number[] {
  const samples = actions.map((): number[] => []);
  for (let spent = 0, round = 0; round < 7 || (spent < budget && round < 2000); round++) {
    actions.forEach((action, at) => (spent += samples[at][round] = milliseconds(action)));
  }
  // The first third is warming up.
  return samples.map((times) => median(times.slice(Math.floor(times.length / 3))));
}

/** Runs the command, and gives its time, its peak memory with all its threads, and what it printed. */
export function runCommand(
  words: readonly string[],
  command = COMMAND,
): { seconds: number; megabytes: number; stdout: string } {
  const began = performance.now();
  const probe = pathToFileURL(resolve("bench", "peak-memory.js")).href;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", probe, command, ...words], {
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`solstice ${words.join(" ")} failed: ${stderr}`);
  return { seconds, stdout, megabytes: (1024 * Number(/peak (\d+)/.exec(stderr)?.[1])) / 1e6 };
}
