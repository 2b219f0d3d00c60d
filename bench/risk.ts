import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { text, type Block } from "../src/report/blocks.js";
import { axis, windField, writeClassic } from "../test/support/netcdf.js";
import { claims, runCommand, SCRATCH, type Claim } from "./measure.js";
import { baselineCommand } from "./baseline.js";

const CONFIG = join("examples", "starter.json");
/** The pooled wind, which the last release has too. */
const POOLED = ["--set", "wind.source=climatology"];
const LEVELS = [125, 100, 70, 50, 30];

/** The median time of a command over that of the last release, in runs that take turns. */
function overRelease(words: readonly string[]): Claim {
  const ratios = [0, 1, 2, 3, 4].map(
    () => runCommand(words).seconds / runCommand(words, baselineCommand()).seconds,
  );
  return [`${words[0]} over Solstice 0.2`, median(ratios), "<=", 1];
}

export function benchRisk(): Block[] {
  const pairs = [0, 1, 2].map(() => [
    runCommand(["risk", CONFIG, "--samples", "1000", "--json"]).seconds,
    runCommand(["map", CONFIG, "--latitudes=-65:65:25", "--days=1:360:40", "--json"]).seconds,
  ]);
  const [draws, map] = [0, 1].map((at) => median(pairs.map((pair) => pair[at])));
  return [
    text(
      `1,000 Monte Carlo samples take ${formatNumber(draws, 3)} s, and a map of 1,000 points ${formatNumber(map, 3)} s.`,
    ),
    claims([
      ["The samples over the map", draws / map, "<=", 1],
      overRelease(["risk", CONFIG, ...POOLED, "--samples", "1000", "--json"]),
    ]),
  ];
}

/** Weather of some days, with a gale now and then. */
function wind(hour: number, level: number, phase: number): number {
  return 8 + 3 * Math.abs(level - 3) + 9 * Math.sin(hour / 37 + phase + level) * Math.sin(hour / 411);
}

function writeRecord(years: number, kind: "nc" | "csv"): string {
  const path = join(SCRATCH, `record.${kind}`);
  const hours = Array.from({ length: 8760 * years }, (_, hour) => hour);
  if (kind === "csv") {
    const rows = hours.flatMap((hour) =>
      LEVELS.map(
        (pressure, level) =>
          `${new Date(Date.UTC(2010, 0, 1, hour)).toISOString()},${pressure},${wind(hour, level, 0).toFixed(2)},${wind(hour, level, 2).toFixed(2)}`,
      ),
    );
    writeFileSync(path, `time,pressure (hPa),u (m/s),v (m/s)\n${rows.join("\n")}`);
    return path;
  }
  const dimensions = { time: hours.length, level: LEVELS.length, latitude: 1, longitude: 1 };
  writeClassic(path, {
    dimensions,
    variables: [
      axis("time", "hours since 2010-01-01", hours),
      axis("level", "millibars", LEVELS),
      axis("latitude", "degrees_north", [28]),
      axis("longitude", "degrees_east", [-15]),
      ...["u", "v"].map((name, at) =>
        windField(name, Object.keys(dimensions), (place) =>
          wind(Math.floor(place / LEVELS.length), place % LEVELS.length, 2 * at),
        ),
      ),
    ],
  });
  return path;
}

export function benchReplay(): Block[] {
  return (["nc", "csv"] as const).flatMap((kind) => {
    const [one, ten] = [1, 10].map((years) =>
      runCommand(["replay", CONFIG, writeRecord(years, kind), "--json"]),
    );
    return [
      text(
        `From a .${kind} file, one year takes ${formatNumber(one.seconds, 2)} s and ten take ${formatNumber(ten.seconds, 2)} s.`,
      ),
      claims([
        ["Ten years over one", ten.seconds / one.seconds, "<=", 10],
        ["Peak memory, MB", ten.megabytes, "<=", 500],
        overRelease(["replay", CONFIG, join(SCRATCH, `record.${kind}`), ...POOLED, "--json"]),
      ]),
    ];
  });
}
