import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { LevelPool } from "../../src/readers/wind/pool/level.js";
import { readWindFiles } from "../support/readers.js";
import { workspace } from "../support/command.js";
import { writeColumns, zipOf, type Column } from "../support/wind-grids.js";
import { test } from "../support/suite.js";

const { path, write } = workspace();

function grid(name: string, fields: Record<string, number[]>, changes: Record<string, Column> = {}): string {
  const entries = Object.entries(fields).map(([field, values]): [string, Column] => [
    field,
    { on: ["time", "level", "lat", "lon"], values, attributes: { units: field === "hgt" ? "m" : "m/s" } },
  ]);
  return writeColumns(path(name), {
    time: year(2020),
    level: { values: [100], attributes: { units: "hPa" } },
    lat: { values: [30, 31] },
    lon: { values: [5, 6] },
    ...changes,
    ...Object.fromEntries(entries),
  });
}
const year = (start: number): Column => ({
  values: [3, 4, 40],
  attributes: { units: `days since ${start}-01-01` },
});

class SplitPool extends LevelPool {
  override readonly isSplit = true;
  readonly cells = new Map<string, LevelPool>();

  override cell(...where: number[]): LevelPool {
    const cell = this.cells.get(where.join()) ?? new LevelPool();
    this.cells.set(where.join(), cell);
    return cell;
  }

  override levels() {
    return [...this.cells.values()].flatMap((cell) => cell.levels());
  }
}

test("components and heights of several years pair by their times, in any order", async () => {
  const later = { time: year(2021) };
  const inHours = { time: { values: [72, 96, 960], attributes: { units: "hours since 2020-01-01" } } };
  const { levels } = await readWindFiles(
    [
      grid("u20.nc", { uwnd: [3] }),
      grid("v21.nc", { vwnd: [12] }, later),
      grid("h21.nc", { hgt: [15900] }, later),
      grid("u21.nc", { uwnd: [5] }, later),
      grid("v20.nc", { vwnd: [4] }, inHours),
    ],
    {},
  );
  expect(levels.map((one) => [one.count, one.altitude, one.percentile(0), one.percentile(100)])).toEqual([
    [24, 15900, 5, 13],
  ]);
});

test.each<[string, Record<string, Column>]>([
  ["times", { time: year(2021) }],
  ["grid", { lat: { values: [31, 30] } }],
  ["levels", { level: { values: [50], attributes: { units: "hPa" } } }],
])("components that differ in their %s are refused", async (aspect, changes) => {
  const files = [grid("u.nc", { uwnd: [3] }), grid("v.nc", { vwnd: [4] }, changes)];
  await expect(readWindFiles(files, {})).rejects.toThrow(
    new RegExp(`u\\.nc.*v\\.nc.*differ in their ${aspect}`),
  );
});

test("a year without its other component is refused", async () => {
  const files = [
    grid("u.nc", { uwnd: [3] }),
    grid("v.nc", { vwnd: [4] }),
    grid("odd.nc", { vwnd: [4] }, { time: year(2021) }),
  ];
  await expect(readWindFiles(files, {})).rejects.toThrow(/odd\.nc: This file has only one component/);
});

test("each cell gets its own samples, places and days, and a whole pool all that are kept", async () => {
  const file = grid("cells.nc", { ws: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] });
  const area = { north: 31, south: 31, west: 0, east: 10 };
  const pool = new SplitPool();
  await readWindFiles([file], { area }, pool);
  const found = [...pool.cells].map(([key, cell]) => [
    key,
    cell.levels()[0].percentile(50),
    [...cell.coverage.longitudes],
    cell.coverage.days.size,
  ]);
  expect(found).toEqual([
    ["31,5,1", 5, [5], 2],
    ["31,6,1", 6, [6], 2],
    ["31,5,2", 11, [5], 1],
    ["31,6,2", 12, [6], 1],
  ]);
  const { coverage } = await readWindFiles([file], { area, months: [1] });
  expect([
    [...coverage.latitudes],
    [...coverage.longitudes],
    [...coverage.months],
    coverage.days.size,
  ]).toEqual([[31], [5, 6], [1], 2]);
});

const along = (on: string[], units: string, values: number[]): Column => ({
  on,
  values,
  attributes: { units },
});

test.each<[string, string[], Record<string, number>]>([
  ["end to end", ["obs"], { obs: 6 }],
  ["in rows", ["sounding", "level"], { sounding: 2, level: 3 }],
])("ascents %s keep the place and month of their launch", async (_, on, sizes) => {
  const columns = {
    time: along(on, "hours since 2020-01-31", [23, 24, 25, 47, 48, 49]),
    lat: along(on, "degree_N", [30, 30.4, 30.9, 40, 40.4, 40.9]),
    lon: along(on, "degree_E", [-9999, 5, 6, 7, 8, 9]),
    alt: along(on, "meters above Mean Sea Level", [15900, 16100, 18000]),
    pres: along(on, "hPa", [104, 101, 75]),
    wspd: along(on, "m/s", [1, 2, 3, 4, 5, 6]),
  };
  const file = writeColumns(path("sonde.nc"), columns, sizes);
  const pool = new SplitPool();
  await readWindFiles([file], { bin: 500 }, pool);
  expect([pool.coverage.ascents, ...pool.cells.keys()]).toEqual([2, "30,5,1", "40,7,2"]);
  const { levels, coverage } = await readWindFiles([file], { bin: 500, months: [1] });
  expect(coverage.ascents).toBe(1);
  expect(levels.map((one) => [one.altitude, one.count, one.percentile(50)])).toEqual([
    [16000, 2, 1.5],
    [18000, 1, 3],
  ]);
  expect((await readWindFiles([file], {})).levels.map(({ pressure }) => pressure)).toEqual([
    10400, 10100, 7500,
  ]);
});

test("a zip is read whatever its name, refused if damaged, and leaves no files behind", async () => {
  const bytes = (fields: Record<string, number[]>): Buffer => readFileSync(grid("member.nc", fields));
  const zip = zipOf({
    "u.nc": bytes({ u: [3] }),
    "v.nc": bytes({ v: [4] }),
    "rain.nc": bytes({ tp: [0] }),
    "__MACOSX/._u.nc": Buffer.from("x"),
  });
  mkdirSync(path("temporary"));
  for (const name of ["TMPDIR", "TEMP"]) vi.stubEnv(name, path("temporary"));
  onTestFinished(() => void vi.unstubAllEnvs());
  const read = (content: Uint8Array) => readWindFiles([write("download.nc", content)], {});

  const { levels, warnings } = await read(zip);
  expect([levels[0].count, levels[0].percentile(50)]).toEqual([12, 5]);
  expect(warnings.join()).toMatch(/no wind to read in .*download\.nc \(rain\.nc\)/);
  await expect(read(zip.subarray(0, 300))).rejects.toThrow(/download\.nc: .*cut short/);
  const checksum = zip.indexOf("PK\x01\x02") + 16;
  await expect(read(Uint8Array.from(zip).with(checksum, zip[checksum] ^ 1))).rejects.toThrow(/damaged/);
  await expect(read(zipOf({ "u.nc": bytes({ u: [3] }) }))).rejects.toThrow(
    /download\.nc \(u\.nc\): .*only one/,
  );
  await expect(read(zipOf({ "data.grib": Buffer.from("GRIB") }))).rejects.toThrow(/GRIB.*NetCDF/);
  expect(readdirSync(path("temporary"))).toEqual([]);
});
