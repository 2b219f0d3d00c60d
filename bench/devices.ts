import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { sum } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { table, text, type Block } from "../src/report/blocks.js";
import { SCRATCH } from "./measure.js";
import type { Load } from "./sizing-load.js";

/** The source has no switches. A device is turned off by replacing some text of one file as it is bundled. */
type Change = readonly [file: string, text: string, without: string];

const STRATEGY = "src/proof/strategy/deepest-point.ts";
const DEVICES: Readonly<Record<string, Change>> = {
  "Short first steps": [STRATEGY, "this.withinReach(points, incumbent)", "points"],
  "A level solve after an infeasible one": [
    STRATEGY,
    'status !== "optimal" && this.outset.usesLevels',
    "false",
  ],
  "A cut at the relaxed point": [STRATEGY, "this.branches++ < PATIENCE", "true"],
  "Keeping dependent intervals": ["src/proof/domain.ts", "if (interval) return interval;", ""],
  "Keeping the bounds of a run of bands": ["src/proof/interval.ts", "this.leasts.get(weights)", "undefined"],
  "Known flights in place of solves": ["src/sizing/survey.ts", "site.tried < found.length", "false"],
  "The worst of a site's neighbours": ["src/sizing/survey.ts", "around([worst.environment])", "[]"],
  "Retiring idle cases": ["src/sizing/region.ts", "weights[at] > 1e-3", "true"],
  "Bounds from each case alone": [
    "src/sizing/certify.ts",
    "boundAround(first, first.task.environments)",
    "boundFrom(first.task.environments, first.places, -Infinity)",
  ],
  "Splitting a case's altitudes": ["src/sizing/certify.ts", "Math.abs(to - from) < ELSEWHERE", "true"],
};

async function loadWith(change?: Change): Promise<Load> {
  const outfile = join(SCRATCH, "load.cjs");
  const [file = "", present = "", without = ""] = change ?? [];
  const source = change ? readFileSync(file, "utf8") : "";
  if (!source.includes(present)) throw new Error(`${file} no longer has "${present}".`);
  await build({
    entryPoints: ["bench/sizing-load.ts"],
    bundle: true,
    platform: "node",
    outfile,
    logLevel: "error",
    plugins: [
      {
        name: "without-a-device",
        setup: (bundler) =>
          bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
            path === resolve(file) ? { contents: source.replace(present, without), loader: "ts" } : undefined,
          ),
      },
    ],
  });
  return JSON.parse(execFileSync(process.execPath, [outfile], { encoding: "utf8" })) as Load;
}

/** What each device for speed earns: the work of seeded missions without it, over their work with it. */
export async function benchDevices(): Promise<Block[]> {
  const first = await loadWith();
  const loads: [string, Load][] = [];
  for (const [name, change] of Object.entries(DEVICES)) loads.push([name, await loadWith(change)]);
  const milliseconds = (first.milliseconds + (await loadWith()).milliseconds) / 2;
  const rows = loads.map(([name, { operations, unproved, ...load }]) => [
    name,
    formatNumber(load.milliseconds / milliseconds, 3),
    formatNumber(sum([...operations]) / sum([...first.operations]), 3),
    formatNumber(Math.max(...operations.map((spent, at) => spent / first.operations[at])), 2),
    String(unproved - first.unproved),
  ]);
  return [
    text(
      `${first.operations.length} missions take ${formatNumber(milliseconds / 1000, 3)} s with every device.`,
    ),
    table(["Without", "Time", "Operations", "Worst mission", "More unproved"], "lrrrr", rows),
  ];
}
