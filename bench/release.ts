import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { size } from "../src/design/size.js";
import type { Sweep } from "../src/design/trade/sweep.js";
import { formatNumber } from "../src/format.js";
import { table, type Block } from "../src/report/blocks.js";
import type { SizeResult } from "../src/results/types.js";
import { withSettings } from "../src/study/paths.js";
import type { Config } from "../src/study/types.js";
import { baselineCommand, baselineFolder } from "./baseline.js";
import { BARE, claims, COMMAND, medianTimes, milliseconds, runCommand, type Claim } from "./measure.js";

const ROUNDS = 5;

/** Whole processes on the first release's own starter, which each sizes with all the physics that it has. */
function sideBySide(command: string, ...flags: string[]): { times: number[]; printed: string } {
  const config = join(baselineFolder(), "examples", "starter.json");
  let printed = "";
  const rounds = Array.from({ length: ROUNDS }, () =>
    [baselineCommand(), COMMAND].map((program) =>
      milliseconds(() => {
        printed = spawnSync(process.execPath, [program, command, config, "--json", ...flags], {
          encoding: "utf8",
          maxBuffer: 1e9,
          env: BARE,
        }).stdout;
      }),
    ),
  );
  return { times: [0, 1].map((at) => median(rounds.map((round) => round[at])) / 1000), printed };
}

const mission = (latitudes: string, dates: string): string[] => [
  "--set",
  `mission.latitude=${latitudes}`,
  "--set",
  `mission.date=${dates}`,
];

export function benchRelease(): Block[] {
  const runs = [
    ["Map of 40 by 60", 1.5, sideBySide("map")],
    ["18° S to 18° N, all year", 4, sideBySide("size", ...mission("[-18,18]", "all-year"))],
    [
      "20° N to 45° N, May to December: infeasible",
      5,
      sideBySide("size", ...mission("[20,45]", "[05-01,12-31]")),
    ],
  ] as const;
  const { points } = JSON.parse(runs[0][2].printed) as Sweep;
  const { remedies } = JSON.parse(runs[2][2].printed) as SizeResult;
  return [
    table(
      ["Run", "0.1, s", "Now, s"],
      "lr",
      runs.map(([name, , { times }]) => [name, ...times.map((time) => formatNumber(time, 3))]),
    ),
    claims([
      ...runs.map(([name, target, { times }]): Claim => [
        `${name}, times as fast`,
        times[0] / times[1],
        ">=",
        target,
      ]),
      [
        "Points of the map with no answer",
        points.filter(({ status }) => status !== "optimal" && status !== "infeasible").length,
        "<=",
        0,
      ],
      [
        "Remedies that shorten the season",
        remedies.filter(({ path }) => path === "mission.date").length,
        ">=",
        1,
      ],
    ]),
  ];
}

export function benchCycling(): Block[] {
  const path = join("examples", "starter.json");
  const starter = JSON.parse(readFileSync(path, "utf8")) as Config;
  const latitudes = [0, 10, 20, 28];
  const inProcess = medianTimes(
    [false, true].map(
      (cycling) => () =>
        latitudes.map((latitude) =>
          size(withSettings(starter, { "mission.cycling": cycling, "mission.latitude": latitude })),
        ),
    ),
    6000,
  ).map((time) => time / latitudes.length);
  const whole = medianTimes(
    [false, true].map((cycling) => () => runCommand(["size", path, "--set", `mission.cycling=${cycling}`])),
  );
  return [
    table(["A design", "Level, ms", "Cycling, ms"], "lr", [
      ["In a warm process", ...inProcess.map((time) => formatNumber(time, 3))],
      ["The whole command", ...whole.map((time) => formatNumber(time, 3))],
    ]),
    claims([
      ["Cycling over level, warm", inProcess[1] / inProcess[0], "<=", 5],
      ["Cycling over level, the whole command", whole[1] / whole[0], "<=", 5],
    ]),
  ];
}
