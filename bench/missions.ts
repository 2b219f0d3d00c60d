import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median, quantile } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { table, text, type Block } from "../src/report/blocks.js";
import type { SizeResult } from "../src/results/types.js";
import { anyMission } from "../test/support/missions.js";
import { BARE, claims, COMMAND, SCRATCH } from "./measure.js";

const COUNT = 300;
const FIRST_SEED = Number(process.env.SOLSTICE_SEED ?? 0);
const STARTER = join("examples", "starter.json");
/** The starter is timed this often among the missions, and the slowest of those again beside it. */
const STARTER_EVERY = 10;
const RETIMED = 8;

function sized(path: string): { seconds: number; result: SizeResult } {
  const began = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, [COMMAND, "size", path, "--json"], {
    encoding: "utf8",
    env: BARE,
  });
  if (stdout === "") throw new Error(`solstice size ${path} failed: ${stderr}`);
  return { seconds: (performance.now() - began) / 1000, result: JSON.parse(stdout) as SizeResult };
}

function isProved({ solver, diagnosis }: SizeResult): boolean {
  return solver.optimality === "global" || diagnosis?.proved === true;
}

/** Whole runs of `size`, with their likely ranges or their remedies. */
export function benchMissions(): Block[] {
  const starters: number[] = [];
  const runs = Array.from({ length: COUNT }, (_, at) => {
    const [seed, path] = [FIRST_SEED + at, join(SCRATCH, `mission-${at}.json`)];
    const config = anyMission(seed);
    writeFileSync(path, JSON.stringify(config));
    if (at % STARTER_EVERY === 0) starters.push(sized(STARTER).seconds);
    const isWide = Array.isArray(config.mission?.latitude) || Array.isArray(config.mission?.date);
    return { seed, path, isWide, ...sized(path) };
  });
  const starter = median(starters);
  const slowest = runs
    .toSorted((first, second) => second.seconds - first.seconds)
    .slice(0, RETIMED)
    .map(({ path }) => median([0, 1, 2].map(() => sized(path).seconds / sized(STARTER).seconds)));
  const rows = [false, true].flatMap((isWide) =>
    [true, false].map((isFeasible) => {
      const some = runs.filter(
        (run) => run.isWide === isWide && (run.result.status === "optimal") === isFeasible,
      );
      const ratios = some.map(({ seconds }) => seconds / starter);
      return [
        `${isWide ? "A band or a season" : "One place and day"}, ${isFeasible ? "feasible" : "infeasible"}`,
        String(some.length),
        String(some.filter(({ result }) => isProved(result)).length),
        String(some.filter(({ result }) => result.likelyRange ?? result.remedies.length).length),
        ...[0.5, 0.9].map((share) => formatNumber(quantile(ratios, share), 2)),
      ];
    }),
  );
  const unproved = runs.filter(({ result }) => !isProved(result));
  return [
    text(`The starter takes ${formatNumber(starter, 2)} s. The last two columns are times over that.`),
    table(
      ["Missions", "Count", "Proved", "With a range or a remedy", "Median", "90th percentile"],
      "lrrrrr",
      rows,
    ),
    ...unproved.map(({ seed, result }) =>
      text(
        `Seed ${seed} is not proved: it is ${result.status}, with a gap of ${formatNumber(result.solver.gap ?? NaN, 2)}.`,
      ),
    ),
    claims([
      ["The slowest run over the starter's", Math.max(...slowest), "<=", 12],
      ["Share proved", 1 - unproved.length / COUNT, ">=", 0.99],
    ]),
  ];
}
