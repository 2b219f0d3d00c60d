import { availableParallelism } from "node:os";
import { readAxes } from "../../design/trade/axis.js";
import { GRID, PATHS, WORLD } from "../../design/trade/maps.js";
import { InputError, quote } from "../../errors.js";
import {
  AS_BUILT_FLAG,
  command,
  CONFIG,
  CONFIG_FLAGS,
  DISPLAY_FLAGS,
  numeric,
  output,
  repeatable,
  valued,
  withFlag,
} from "../command.js";

const OUTPUT = output("A .csv, .json, .html or .md file");
const FLAGS = {
  output: OUTPUT,
  workers: numeric("Threads to use (all cores)"),
  resume: { type: "boolean", describe: "Go on from the points of a run that stopped" },
  shard: valued("I/N: solve only this share, for merge"),
  ...CONFIG_FLAGS,
  ...AS_BUILT_FLAG,
} as const;

export const sweep = command({
  usage: "sweep <config>",
  about: "Size it over ranges or lists of config values",
  positional: CONFIG,
  flags: {
    vary: { ...repeatable("PATH=FROM:TO:COUNT or PATH=A,B,C (repeatable)"), demandOption: true },
    ...FLAGS,
  },
  examples: [
    [
      "solstice sweep relay.json --vary payload.mass=1kg:20kg:20 -o payload.html",
      "Plot the design against its payload",
    ],
  ],
  async run({ vary, workers = availableParallelism(), ...flags }, [path]) {
    const axes = withFlag("vary", () => readAxes(vary));
    return (await import("../trade/run.js")).runSweep(path, axes, { ...flags, workers });
  },
});

export const map = command({
  usage: "map <config>",
  about: "Size it over latitude and day of year, or over the world",
  positional: CONFIG,
  flags: {
    world: { type: "boolean", describe: "Over latitude and longitude, for the config's date or season" },
    latitudes: {
      ...valued(`FROM:TO:COUNT, or a list (${GRID.latitudes}; for the world, ${WORLD.latitudes})`),
      nargs: 1,
    },
    longitudes: { ...valued(`Likewise, eastwards. It implies --world (${WORLD.longitudes})`), nargs: 1 },
    days: valued(`FROM:TO:COUNT in dates or days, or a list (${GRID.days})`),
    ...FLAGS,
  },
  examples: [
    ["solstice map relay.json -o map.html", "The best aircraft for each place and day"],
    ["solstice map relay.json --world -o world.html", "The best aircraft for each place on Earth"],
    ["solstice map relay.json --as-built -o map.html", "Where and when that one aircraft can fly"],
    [
      "solstice map relay.json --as-built --set maximize=payload.mass -o map.html",
      "The most that it can carry there",
    ],
  ],
  async run({ world, workers = availableParallelism(), ...flags }, [path]) {
    const usual: Partial<typeof PATHS> = world || flags.longitudes !== undefined ? WORLD : GRID;
    const axes = readAxes(
      (["latitudes", "longitudes", "days"] as const).flatMap((flag) => {
        const range = flags[flag] ?? usual[flag];
        if (range?.split(":").length === 2)
          throw new InputError(
            `--${flag} ${quote(range)} has no count. Write FROM:TO:COUNT, like ${quote(`${range}:7`)}.`,
          );
        return range === undefined ? [] : `${PATHS[flag]}=${range}`;
      }),
    );
    return (await import("../trade/run.js")).runSweep(path, axes, { ...flags, workers });
  },
});

export const merge = command({
  usage: "merge <shards..>",
  about: "Join the shards of a sweep or map, or draw a saved one",
  positional: ["shards", "The .json files of all the shards", ["sweep"]],
  flags: { output: OUTPUT, ...DISPLAY_FLAGS },
  examples: [["solstice merge part1.json part2.json -o map.html", "Join two shards"]],
  async run(flags, paths) {
    return (await import("../trade/run.js")).mergeShards(paths, flags);
  },
});
