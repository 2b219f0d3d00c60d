import { readFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import type { SizeResult } from "../src/results/types.js";
import type { Sweep } from "../src/design/trade/sweep.js";
import { formatNumber } from "../src/format.js";
import { text, type Block } from "../src/report/blocks.js";
import { claims, runCommand, SCRATCH } from "./measure.js";

const CONFIG = join("examples", "starter.json");
const SAMPLES = 25;

export function benchMap(): Block[] {
  const output = join(SCRATCH, "map.json");
  const map = (workers: number, ...grid: string[]): ReturnType<typeof runCommand> =>
    runCommand(["map", CONFIG, "-o", output, "--workers", String(workers), ...grid]);
  const pairs = [0, 1, 2].map(() => [map(1).seconds, map(2).seconds]);
  const [one, two] = [0, 1].map((at) => median(pairs.map((pair) => pair[at])));

  const { points } = JSON.parse(readFileSync(output, "utf8")) as Sweep;
  const solved = points.filter(({ design }) => design);
  const differences = Array.from({ length: SAMPLES }, (_, at) => {
    const { inputs, design } = solved[Math.floor(((at + 0.5) * solved.length) / SAMPLES)];
    const settings = Object.entries(inputs).flatMap(([path, value]) => ["--set", `${path}=${value}`]);
    const cold = JSON.parse(runCommand(["size", CONFIG, "--json", ...settings]).stdout) as SizeResult;
    return Math.abs((cold.design?.mass ?? NaN) / (design?.mass ?? NaN) - 1);
  });
  const large = map(2, "--latitudes=-65:65:200", "--days=1:360:120");
  return [
    text(
      `${formatNumber(points.length)} points, ${formatNumber(solved.length)} of them feasible: ${formatNumber(one, 3)} s on 1 worker, ${formatNumber(two, 3)} s on 2.`,
    ),
    claims([
      ["Map of 40 latitudes by 60 days, s", two, "<=", 30],
      [
        "Points neither optimal nor infeasible",
        points.length - solved.length - points.filter(({ status }) => status === "infeasible").length,
        "<=",
        0,
      ],
      ["2 workers over 1", one / two, ">=", 1.7],
      [
        `Largest difference of ${SAMPLES} points from cold runs of size, %`,
        100 * Math.max(...differences),
        "<=",
        0.1,
      ],
      ["Ten times the points, over the map", large.seconds / two, "<=", 11],
      ["Its peak memory, MB", large.megabytes, "<=", 500],
    ]),
  ];
}
