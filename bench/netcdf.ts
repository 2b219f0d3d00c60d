import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { seededRandom } from "../src/random.js";
import { table, type Block } from "../src/report/blocks.js";
import { writeClassic, type VariableSpec } from "../test/support/netcdf.js";
import { claims, runCommand, SCRATCH } from "./measure.js";

const GRID = { level: 37, latitude: 41, longitude: 61 };

/** Packed u and v with no geopotential, which is the most samples that a file of its size can hold. */
export function benchNetcdf(): Block[] {
  const path = join(SCRATCH, "large.nc");
  const random = seededRandom(1);
  const wind = (name: string): VariableSpec => ({
    name,
    dimensions: ["time", ...Object.keys(GRID)],
    type: "short",
    attributes: { units: "m s**-1", scale_factor: 0.002, add_offset: 5 },
    value: () => Math.round(30000 * (random() - random())),
  });
  const runs = [0.25e9, 0.5e9, 1e9].map((bytes) => {
    const time = Math.ceil(bytes / 4 / GRID.level / GRID.latitude / GRID.longitude);
    const level: VariableSpec = {
      name: "level",
      dimensions: ["level"],
      type: "int",
      attributes: { units: "millibars" },
      value: (at) => 10 + 27 * at,
    };
    writeClassic(path, {
      dimensions: { time, ...GRID },
      record: "time",
      variables: [level, wind("u"), wind("v")],
    });
    const repeats = [0, 1, 2].map(() => runCommand(["wind", path, "--json"]));
    return {
      bytes: statSync(path).size,
      seconds: median(repeats.map(({ seconds }) => seconds)),
      megabytes: Math.max(...repeats.map(({ megabytes }) => megabytes)),
    };
  });
  rmSync(path);
  const perByte = runs.map(({ seconds, bytes }) => seconds / bytes);
  return [
    table(
      ["File, MB", "Time, s", "Peak memory, MB"],
      "r",
      runs.map(({ bytes, seconds, megabytes }) =>
        [bytes / 1e6, seconds, megabytes].map((value) => formatNumber(value, 3)),
      ),
    ),
    claims([
      ["Peak memory on 1 GB, MB", runs[2].megabytes, "<=", 1000],
      ["Time a byte on 1 GB, over that on 250 MB", perByte[2] / perByte[0], "<=", 1.2],
    ]),
  ];
}
