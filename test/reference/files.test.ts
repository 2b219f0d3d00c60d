import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { shapeOfFit } from "../../src/fitting/airfoil-shape.js";
import { readAirfoilFile } from "../support/readers.js";
import { readJson, ROOT } from "../support/check.js";
import { COMMAND } from "../support/command.js";
import { reference } from "./shared.js";

const folder = reference("cases", "files");

function expectLevels(found, { levels, altitudes }) {
  expect(found.length).toBe(levels.length);
  levels.forEach(({ pressure, count, p50, p90, altitude = altitudes?.[0] }, at) => {
    expect([found[at].pressure, found[at].count]).toEqual([pressure, count]);
    expect(
      Math.abs(found[at].percentiles[50] - p50) + Math.abs(found[at].percentiles[90] - p90),
    ).toBeLessThan(0.002);
    if (altitude !== undefined)
      expect(Math.abs(found[at].altitude - (altitudes?.[at] ?? altitude))).toBeLessThanOrEqual(1);
  });
}

test.each(Object.entries(readJson(folder, "expected.json")))("%s", (_, { args, right }) => {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(right.refusal ? 2 : 0);
  if (right.refusal) return;
  const result = JSON.parse(stdout);
  if (right.warning) expect(result.warnings.length).toBeGreaterThan(0);
  if (right.polars) {
    const polars = result.polars.map(({ reynolds, lift }) => ({
      reynolds,
      points: lift.length,
      stallLift: lift.at(-1),
    }));
    expect(polars).toEqual(right.polars);
  } else if (args[0] === "size") {
    const { percentiles, speeds } = result.config.wind.source;
    const levels = right.levels.map(({ pressure }, at) => ({
      pressure,
      count: result.wind.samples[0].count,
      percentiles: Object.fromEntries(percentiles.map((percentile, row) => [percentile, speeds[row][at]])),
    }));
    expectLevels(levels, right);
    expect(result.design.dataWindSpeed).toBeGreaterThan(13.1);
  } else expectLevels(result.levels, right);
});

test.each([
  ["dae-31", "dae31.dat"],
  ["sd7037", "sd7037.dat"],
])("the shape of the %s is within a thousandth of the chord of its coordinates", (name, file) => {
  const fitted = shapeOfFit(readJson(ROOT, "fits", "airfoil-shapes.json").shapes[name]);
  const given = readAirfoilFile(reference("data", "airfoils", file));
  for (const side of ["upper", "lower"])
    expect(Math.max(...given[side].map((height, at) => Math.abs(height - fitted[side][at])))).toBeLessThan(
      1e-3,
    );
});
