import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { climatologyError } from "../../models/physics/climatology.js";
import { readClimatologyTable } from "../support/readers.js";
import { readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { reference } from "./shared.js";

const { json, refuses, write } = workspace();
const file = (name) => reference("data", "wind-files", name);
const files = Object.entries(readJson(file("expected.json")));

test.each(files.filter(([, { usable }]) => usable))(
  "%s gives its counts, heights and percentiles",
  (name, expected) => {
    const { levels, warnings } = json("wind", file(name));
    expect(levels.map(({ pressure, count }) => [Math.round(pressure), count])).toEqual(
      expected.levels.map((level) => [Math.round(100 * level.pressure_hPa), level.count]),
    );
    expected.levels.forEach((level, at) => {
      expect(levels[at].altitude).toBeCloseTo(level.mean_geopotential_height_m, 2);
      for (const percent of [50, 90, 95, 99])
        expect(Math.abs(levels[at].percentiles[percent] - level[`p${percent}`])).toBeLessThan(0.001);
    });
    expect(warnings.join()).toMatch(
      name.includes("resaved")
        ? /impossible/
        : name.includes("wyoming")
          ? /no real percentile/
          : /^(The samples come from only \d days?, too few[^]*)?$/,
    );

    const { regimes } = json(
      "compare",
      write("config.json", { model: "simple", atmosphere: { model: "isa" }, wind: { source: file(name) } }),
    );
    for (const { result } of regimes) expect(["optimal", "infeasible"]).toContain(result.status);
  },
);

test.each(files.filter(([, { usable }]) => !usable))("%s is refused, saying what to download", (name) => {
  refuses(["wind", file(name)], /Download "ERA5 hourly data on pressure levels" as NetCDF/);
});

test("the shipped climatology is the command's fit of the table, and is small and close", () => {
  const table = reference("data", "era-interim-wind-percentiles.csv");
  const shipped = readJson(ROOT, "fits", "wind-climatology.json");
  expect(json("fit", "climatology", table, "--credit", shipped.credit)).toEqual(shipped);
  expect(statSync(join(ROOT, "fits", "wind-climatology.json")).size).toBeLessThanOrEqual(200e3);
  const { rows, percentiles } = readClimatologyTable(table);
  expect(climatologyError(shipped, rows, percentiles)).toBeLessThanOrEqual(0.5);
  expect(
    climatologyError(
      shipped,
      rows.filter(({ pressure }) => pressure >= 3000 && pressure <= 15000),
      percentiles,
    ),
  ).toBeLessThanOrEqual(0.65);
});

test("the second climatology is the command's fit of its table, and is small and close", () => {
  const table = reference("data", "era5-wind-95.csv");
  const shipped = readJson(ROOT, "fits", "era5-95.json");
  expect(json("fit", "climatology", table, "--credit", shipped.credit)).toEqual(shipped);
  expect(statSync(join(ROOT, "fits", "era5-95.json")).size).toBeLessThanOrEqual(100e3);
  const { rows, percentiles } = readClimatologyTable(table);
  const flown = rows.filter(({ altitude }) => altitude >= 15e3 && altitude <= 24e3);
  expect(flown.length).toBeGreaterThan(8000);
  expect(climatologyError(shipped, flown, percentiles)).toBeLessThanOrEqual(0.8);
});

test("nine stretches of real hourly winds are nine flights", () => {
  const config = write("portugal.json", {
    mission: { latitude: 39, longitude: -8, date: ["10-09", "10-21"] },
  });
  const replayed = json("replay", config, file("era5-resaved-portugal-2002-2010.nc"));
  expect(replayed).toMatchObject({ flights: 9, hours: 9 * 12 * 24, lost: 0 });
});
