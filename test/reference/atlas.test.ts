import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { mean, rootMeanSquare, standardDeviation } from "simple-statistics";
import { expect, test } from "vitest";
import { dayOfYear } from "../../models/physics/calendar.js";
import { WIND_ERRORS } from "../../models/wind.js";
import { builtInClimatology } from "../../src/study/built-in-climatology.js";
import { expectRelative, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { reference } from "./shared.js";

const { json, write } = workspace();
const sites = Papa.parse(readFileSync(reference("data", "era5-site-percentiles.csv"), "utf8"), {
  header: true,
  dynamicTyping: true,
}).data.filter(({ height_m: height }) => height >= 15e3 && height <= 24e3);

const predicted = (source, row) =>
  builtInClimatology(source).profile(
    { latitude: row.latitude_deg, longitude: row.longitude_deg, day: dayOfYear(row.month, 15) },
    95,
  )(row.height_m);

test("the shipped atlas is the command's fit of the two tables, which hold no site", () => {
  const shipped = readJson(ROOT, "fits", "wind-atlas.json");
  const tables = ["ncep-monthly-mean-wind.csv", "era-interim-wind-percentiles.csv"];
  expect(
    json("fit", "atlas", ...tables.map((name) => reference("data", name)), "--credit", shipped.credit),
  ).toEqual(shipped);
});

test("at real sites the 95th percentile has an RMS error within 3.4 m/s, and a bias within 1", () => {
  const errors = sites.map((row) => predicted("atlas", row) - row.p95);
  expect(errors.length).toBeGreaterThan(300);
  expect(rootMeanSquare(errors)).toBeLessThanOrEqual(3.4);
  expect(Math.abs(mean(errors))).toBeLessThanOrEqual(1);
});

test.each(Object.entries(WIND_ERRORS))("the declared error of %s is the measured one", (source, declared) => {
  expect(standardDeviation(sites.map((row) => Math.log(predicted(source, row) / row.p95)))).toBeCloseTo(
    declared,
    2,
  );
});

test("an aircraft sized at the 95th percentile for all the year keeps station over Krakatau", () => {
  const config = {
    mission: { latitude: -6.1, longitude: 105.4, date: "all-year" },
    wind: { percentile: 95 },
  };
  const { lost, onStation } = json(
    "replay",
    write("krakatau.json", config),
    reference("data", "era5-krakatau-2012.csv"),
  );
  expect(lost).toBe(0);
  expect(onStation).toBeGreaterThanOrEqual(0.93);
});

test("under a limit on its span, the likely range agrees with risk", () => {
  // The case's own 32 m is just short of today's aircraft.
  const config = [
    reference("cases", "flight", "span-limit.json"),
    "--set",
    "constraints=[wing.span <= 35 m]",
  ];
  const { likelyRange, likelyInfeasible } = json("size", ...config);
  const { mass, infeasible } = json("risk", ...config, "--samples", "500");
  expect([likelyRange[1], mass.p90]).toEqual([null, null]);
  expectRelative(likelyRange[0], mass.p10, 0.05);
  expect(Math.abs(likelyInfeasible - infeasible)).toBeLessThan(0.07);
});
