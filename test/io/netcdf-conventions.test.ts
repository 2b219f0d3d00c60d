import { expect } from "vitest";
import { readWindFiles } from "../support/readers.js";
import { workspace } from "../support/command.js";
import { writeColumns, type Column } from "../support/wind-grids.js";
import { test } from "../support/suite.js";

const { path } = workspace();
const SPEED = { units: "m/s" };
const level = { values: [100], attributes: { units: "hPa" } };
const days = (...values: number[]): Column => ({ values, attributes: { units: "days since 2020-01-01" } });
const wind = (...values: number[]): Column => ({ on: ["time", "level"], values, attributes: SPEED });
const read = (columns: Record<string, Column>, options = {}, sizes = {}) =>
  readWindFiles([writeColumns(path("case.nc"), columns, sizes)], options);
const floats = (...values: number[]) => ({ type: "float" as const, values });
const shorts = (...values: number[]) => ({ type: "short" as const, values });

test.each<[string, Column["type"], Column["attributes"], number[], number[]]>([
  [
    "unsigned shorts",
    "short",
    { _Unsigned: "true", scale_factor: 0.001, _FillValue: -1 },
    [1000, -25536, -1],
    [1, 40],
  ],
  [
    "unsigned data at the signed default fill",
    "short",
    { _Unsigned: "true", scale_factor: 0.001 },
    [-32767],
    [32.769],
  ],
  [
    "unsigned bytes with a range",
    "byte",
    { _Unsigned: "true", valid_range: { type: "byte", values: [0, -56] } },
    [5, -106, -50],
    [5, 150],
  ],
  ["a negative byte fill", "byte", { _FillValue: -127 }, [5, -127, 9], [5, 9]],
  ["bytes, which have no default fill", "byte", {}, [-127], [127]],
  [
    "a list of missing values",
    "short",
    { _FillValue: 96, missing_value: [97, 98, 99] },
    [5, 96, 97, 98, 99],
    [5],
  ],
  [
    "a default fill beside missing_value",
    "short",
    { scale_factor: 0.002, missing_value: 32766 },
    [500, -32767, 32766],
    [1],
  ],
  ["the default fill of an int", "int", { scale_factor: 1e-8 }, [1e8, -2147483647], [1]],
  [
    "a packed range",
    "short",
    { scale_factor: 0.002, valid_range: shorts(-32000, 32000) },
    [32000, 32001, -32500],
    [64],
  ],
  [
    "a packed range of the wrong type",
    "short",
    { scale_factor: 0.002, valid_range: floats(-32000, 32000) },
    [500, 32001],
    [1],
  ],
  [
    "NCEP's unpacked range",
    "short",
    { scale_factor: 0.01, add_offset: 202.66, valid_range: floats(-125, 160) },
    [-19266, -4266, -3266],
    [10, 160],
  ],
  [
    "an unpacked range wider than the packing",
    "short",
    { scale_factor: 0.002, valid_range: floats(-150, 150) },
    [30000],
    [60],
  ],
  [
    "a packed range left on unpacked data",
    "float",
    { valid_range: shorts(-32765, -1265), unpacked_valid_range: floats(-140, 175) },
    [20, 180],
    [20],
  ],
  ["valid_min and valid_max", "float", { valid_min: 0, valid_max: 100 }, [-1, 0, 100, 101], [0, 100]],
])("values: %s", async (_, type, attributes, stored, speeds) => {
  const ws = { ...wind(...stored), type, attributes: { ...SPEED, ...attributes } };
  const [found] = (await read({ time: days(...stored.keys()), level, ws })).levels;
  expect(found.count).toBe(speeds.length);
  expect(found.percentile(0)).toBeCloseTo(speeds[0], 3);
  expect(found.percentile(100)).toBeCloseTo(speeds[speeds.length - 1], 3);
});

test("winds outside the valid range are counted in a warning", async () => {
  const ws = { ...wind(5, 80), attributes: { ...SPEED, valid_max: 75 } };
  expect((await read({ time: days(0, 1), level, ws })).warnings.join()).toMatch(
    /1 wind value outside the valid/,
  );
});

test.each([
  ["hours since 1-1-1 00:00:0.0", "", 17067072, 19480101],
  ["days since 1582-10-04", "standard", 1, 15821015],
  ["days since 1582-10-15", "gregorian", -1, 15821004],
  ["days since 0001-01-01", "proleptic_gregorian", 719162, 19700101],
  ["days since 1900-02-28", "julian", 1, 19000229],
  ["days since 1900-02-28", "standard", 1, 19000301],
  ["days since 1850-01-01", "noleap", 365 * 150 + 59, 20000301],
  ["days since 2001-01-01", "all_leap", 366 + 59, 20020229],
  ["days since 2000-01-01", "360_day", 360 + 59, 20010230],
  ["hours since 2020-01-31 20:00:00 -6:00", "", 0, 20200201],
  ["hours since 2020-02-01T05:00:00+0530", "", 0, 20200131],
  ["seconds since 1970-1-1 0:00:00 0:00", "", 86400, 19700102],
  ["s since 2020-01-31T23:59:59Z", "", 1, 20200201],
  ["months since 1960-01-01", "360", 13.5, 19610201],
  ["day as %Y%m%d.%f", "", 20200315.5, 20200315],
])("times: %s, calendar '%s'", async (units, calendar, value, date) => {
  const time = { values: [value], attributes: { units, calendar } };
  const { coverage } = await read({ time, level, ws: wind(5) }, { months: [Math.floor(date / 100) % 100] });
  expect([...coverage.days]).toEqual([date]);
});

test.each([
  { units: "days since 2020-01-01", calendar: "none" },
  { units: "days since 2020-01-01 00:00 PST" },
])("times that cannot be decoded matter only to --months: %j", async (attributes) => {
  const columns = { time: { values: [0, 1], attributes }, level, ws: wind(5) };
  expect((await read(columns)).levels[0].count).toBe(2);
  await expect(read(columns, { months: [1] })).rejects.toThrow(/case\.nc.*"time".*Leave out --months/);
});

test("a month axis is chosen from", async () => {
  const ws = { ...wind(5, 9), on: ["month", "level"] };
  const { levels, warnings } = await read({ month: { values: [1, 7] }, level, ws }, { months: [7] });
  expect([levels[0].count, levels[0].percentile(50)]).toEqual([1, 9]);
  expect(warnings.join()).toMatch(/monthly means/);
});

test.each([
  ["marked monthly means", [14, 45, 74], "time: mean", true],
  ["unmarked monthly means", [0, 31, 60], "", true],
  ["daily means", [0, 1, 2], "time: mean", false],
  ["daily means across a month's end", [30, 31], "time: mean", false],
])("the warning of monthly means, for %s", async (_, times, methods, warns) => {
  const ws = { ...wind(5), attributes: { ...SPEED, cell_methods: methods } };
  const { warnings } = await read({ time: days(...times), level, ws });
  expect(warnings.join().includes("monthly means, whose percentiles are not those of the wind")).toBe(warns);
});

test("latitudes and longitudes of two dimensions are read in their own order", async () => {
  const { levels, coverage } = await read(
    {
      level,
      lat: { on: ["y", "x"], values: [30, 31, 32, 33, 34, 35] },
      lon: { on: ["x", "y"], values: [0, 3, 1, 4, 2, 5] },
      ws: { ...wind(10, 11, 12, 13, 14, 15), on: ["level", "y", "x"] },
    },
    { area: { north: 33, south: 30, west: 2, east: 5 } },
    { y: 2, x: 3 },
  );
  expect([levels[0].count, levels[0].percentile(50)]).toEqual([2, 12.5]);
  expect([...coverage.latitudes, ...coverage.longitudes]).toEqual([32, 33, 2, 3]);
});

test("an axis of heights is used, and a station's pressure is not", async () => {
  const { levels } = await read({
    time: days(0, 1),
    level: { values: [16, 20], attributes: { units: "km" } },
    pressure: { on: ["time"], values: [1010, 1011], attributes: { units: "hPa" } },
    ws: wind(5, 9),
  });
  expect(levels.map((one) => [one.pressure, one.altitude, one.percentile(50)])).toEqual([
    [null, 16000, 5],
    [null, 20000, 9],
  ]);
});

test("a weather station is neither levels nor a sonde", async () => {
  const columns = {
    time: days(0, 1),
    pres: { on: ["time"], values: [1010, 990], attributes: { units: "hPa" } },
    alt: { on: [], values: [318], attributes: { units: "m" } },
    wspd: { ...wind(5), on: ["time"] },
  };
  await expect(read(columns)).rejects.toThrow(/no pressure levels or heights/);
});

test.each<[Column["attributes"], number[]]>([
  [{ units: "layer" }, [35, 40]],
  [{}, [35, 36]],
  [{}, [0.1, 0.5]],
  [{ units: "K" }, [350, 400]],
  [{ units: "hPa", formula_terms: "a: hyam b: hybm p0: P0 ps: PS" }, [50, 100]],
])("model levels are refused, with a unit given or without: %j %j", async (attributes, values) => {
  for (const options of [{}, { units: { pressure: "hPa" } }]) {
    const reading = read({ time: days(0), level: { values, attributes }, ws: wind(5) }, options);
    await expect(reading).rejects.toThrow(/are model levels(?!.*--pressure-unit)/);
  }
});

test("pressures with no unit still take --pressure-unit", async () => {
  const columns = { time: days(0), level: { values: [100, 50] }, ws: wind(5) };
  await expect(read(columns)).rejects.toThrow(/--pressure-unit/);
  expect((await read(columns, { units: { pressure: "hPa" } })).levels[0].pressure).toBe(10000);
});

test.each([
  ["U", "V", "H"],
  ["ugrdprs", "vgrdprs", "hgtprs"],
  ["u-component_of_wind_isobaric", "v-component_of_wind_isobaric", "Geopotential_height_isobaric"],
  ["UGRD_P0_L100_GLL0", "VGRD_P0_L100_GLL0", "HGT_P0_L100_GLL0"],
  ["UGRD_GDS0_ISBL", "VGRD_GDS0_ISBL", "HGT_GDS0_ISBL"],
])("the names %s, %s and %s are known, and preferred to surface winds", async (u, v, height) => {
  const surface = (name: string): Column => ({
    on: ["time"],
    values: [1],
    attributes: { ...SPEED, standard_name: name },
  });
  const { levels } = await read({
    time: days(0),
    level,
    u10: surface("eastward_wind"),
    v10: surface("northward_wind"),
    [u]: wind(3),
    [v]: wind(4),
    [height]: { ...wind(15300), attributes: { units: "gpm" } },
  });
  expect([levels[0].altitude, levels[0].percentile(50)]).toEqual([15300, 5]);
});

test("--bin pools the levels of a grid", async () => {
  const columns = { time: days(0), level: { ...level, values: [101, 100, 50] }, ws: wind(5) };
  expect((await read(columns, { bin: 1000 })).levels.map(({ count }) => count)).toEqual([2, 1]);
});

test.each([
  ["isobaric1", "Isobaric surface"],
  ["z", "level"],
])("an axis %s in Pa is one of pressure, though described as '%s'", async (name, description) => {
  const axis = { values: [10000, 5000], attributes: { units: "Pa", long_name: description } };
  const { levels } = await read({ time: days(0), [name]: axis, ws: { ...wind(5), on: ["time", name] } });
  expect(levels.map(({ pressure }) => pressure)).toEqual([10000, 5000]);
});

test("a date on a dimension that the wind lacks is not the wind's", async () => {
  const time = { values: [120], attributes: { long_name: "months since Jan 1979" } };
  const columns = { time, date: { values: [197901] }, level, ws: wind(5) };
  await expect(read(columns, { months: [1] })).rejects.toThrow(/Leave out --months/);
  expect((await read(columns)).warnings.join()).toMatch(/monthly means/);
});
