import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { size } from "../src/design/size.js";
import type { Sweep } from "../src/design/trade/sweep.js";
import { formatNumber } from "../src/format.js";
import { table, type Block } from "../src/report/blocks.js";
import { withSettings } from "../src/study/paths.js";
import type { Config } from "../src/study/types.js";
import { baselineCommand, baselineFolder } from "./baseline.js";
import { BARE, claims, COMMAND, medianTimes, milliseconds, runCommand, type Claim } from "./measure.js";

const ROUNDS = 5;

/** Whole processes take turns: the last release's, and then today's. The times are medians, in seconds. */
export function sideBySide(before: readonly string[], now = before): { times: number[]; printed: string[] } {
  const printed = ["", ""];
  const rounds = Array.from({ length: ROUNDS }, () =>
    [
      [baselineCommand(), ...before],
      [COMMAND, ...now],
    ].map((words, at) =>
      milliseconds(() => {
        const options = { encoding: "utf8", maxBuffer: 1e9, env: BARE } as const;
        printed[at] = spawnSync(process.execPath, [...words, "--json"], options).stdout;
      }),
    ),
  );
  return { times: [0, 1].map((at) => median(rounds.map((round) => round[at])) / 1000), printed };
}

/** Each program sizes it with all the physics that it has. */
export function releasedStarter(): string {
  return join(baselineFolder(), "examples", "starter.json");
}

function mission(latitudes: string, dates: string): string[] {
  return [
    "size",
    releasedStarter(),
    "--set",
    `mission.latitude=${latitudes}`,
    "--set",
    `mission.date=${dates}`,
  ];
}

export function benchRelease(): Block[] {
  const runs = Object.entries({
    "Map of 40 by 60": sideBySide(["map", releasedStarter()]),
    "18° S to 18° N, all year": sideBySide(mission("[-18,18]", "all-year")),
    "20° N to 45° N, May to December: infeasible": sideBySide(mission("[20,45]", "[05-01,12-31]")),
  });
  return [
    table(
      ["Run", "0.2, s", "Now, s"],
      "lr",
      runs.map(([name, { times }]) => [name, ...times.map((time) => formatNumber(time, 3))]),
    ),
    claims(runs.map(([name, { times }]): Claim => [`${name}, over 0.2`, times[1] / times[0], "<=", 1.25])),
  ];
}

export function benchWorld(): Block[] {
  const { times, printed } = sideBySide(
    ["map", releasedStarter()],
    ["map", join("examples", "starter.json"), "--world"],
  );
  const maps = printed.map((one) => (JSON.parse(one) as Sweep).points);
  const [before, now] = times.map((time, at) => (1000 * time) / maps[at].length);
  return [
    table(["A point of", "ms"], "lr", [
      ["The map of 0.2", formatNumber(before, 3)],
      ["The map of the world", formatNumber(now, 3)],
    ]),
    claims([
      ["The second over the first", now / before, "<=", 1.25],
      [
        "Points with no answer",
        maps[1].filter(({ status }) => !/optimal|infeasible/.test(status)).length,
        "<=",
        0,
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
