import { readFileSync } from "node:fs";
import hdf5 from "h5wasm/node";
import { expect } from "vitest";
import { InputError } from "../../src/errors.js";
import { readWindFiles } from "../support/readers.js";
import { seededRandom } from "../../src/random.js";
import { range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { writeClassic } from "../support/netcdf.js";
import { LONG, test } from "../support/suite.js";

const { path, write, json } = workspace();
const FILL = -32767;
const SIZES = { time: 5, level: 3, latitude: 3, longitude: 1 };
const COORDINATES = {
  time: {
    type: "int",
    attributes: { units: "hours since 2020-01-01 00:00:00.0", calendar: "gregorian" },
    values: range(5).map((month) => 24 * (31 * month + 3)),
  },
  level: { type: "int", attributes: { units: "millibars" }, values: [50, 100, 200] },
  latitude: { type: "float", attributes: { units: "degrees_north" }, values: [30.1, 30, 29.9] },
  longitude: { type: "float", attributes: { units: "degrees_east" }, values: [345] },
};
const HEIGHTS = [20600, 16200, 11800];
/** Every sample has its own speed, from which its place can be read. */
const speedAt = ({ time, level, latitude }) => 30 * level + 5 * time + latitude;

function placeOf(dimensions, flat) {
  const place = {};
  for (const [name, length] of Object.entries(dimensions).reverse()) {
    place[name] = flat % length;
    flat = Math.floor(flat / length);
  }
  return place;
}

/** Packed shorts, of which a record holds an odd number and so is padded. */
function classic(name, dimensions, { record, isMissing = () => false, only = ["u", "v", "z"] } = {}) {
  const packed = (variable, units, scale, offset, value) => ({
    name: variable,
    dimensions: Object.keys(dimensions),
    type: "short",
    attributes: { units, scale_factor: scale, add_offset: offset, _FillValue: FILL },
    value: (flat) =>
      isMissing(placeOf(dimensions, flat))
        ? FILL
        : Math.round((value(placeOf(dimensions, flat)) - offset) / scale),
  });
  const fields = [
    packed("u", "m s**-1", 0.01, 10, (place) => 0.6 * speedAt(place)),
    packed("v", "m s**-1", 0.01, -10, (place) => -0.8 * speedAt(place)),
    packed("z", "m**2 s**-2", 9.80665, 0, ({ level }) => 9.80665 * HEIGHTS[level]),
  ];
  const coordinates = Object.entries(COORDINATES).map(([axis, { values, ...rest }]) => ({
    name: axis,
    dimensions: [axis],
    ...rest,
    value: (at) => values[at],
  }));
  writeClassic(path(name), {
    dimensions,
    record,
    variables: [...coordinates, ...fields.filter((field) => only.includes(field.name))],
  });
  return path(name);
}

async function netcdf4(name, chunks) {
  await hdf5.ready;
  const file = new hdf5.File(path(name), "w");
  const axes = { time: "valid_time", level: "pressure_level", latitude: "latitude", longitude: "longitude" };
  for (const [axis, stored] of Object.entries(axes)) {
    const { values, attributes } = COORDINATES[axis];
    const dataset = file.create_dataset({
      name: stored,
      data: axis === "time" ? BigInt64Array.from(values, BigInt) : Float64Array.from(values),
    });
    dataset.create_attribute("units", attributes.units);
    dataset.make_scale(stored);
  }
  for (const [field, units, value] of [
    ["u", "m s**-1", speedAt],
    ["v", "m s**-1", () => 0],
    ["z", "m**2 s**-2", ({ level }) => 9.80665 * HEIGHTS[level]],
  ]) {
    const data = Float32Array.from(range(45), (flat) => value(placeOf(SIZES, flat)));
    const dataset = file.create_dataset({
      name: field,
      data,
      shape: Object.values(SIZES),
      chunks,
      compression: 1,
    });
    dataset.create_attribute("units", units);
    Object.values(axes).forEach((axis, at) => dataset.attach_scale(at, `/${axis}`));
  }
  file.close();
  return path(name);
}

async function summary(paths, options = {}) {
  const { levels } = await readWindFiles(paths, options);
  return levels.map((level) => [
    level.pressure,
    Math.round(level.altitude),
    level.count,
    Number(level.percentile(50).toFixed(3)),
    Number(level.percentile(100).toFixed(3)),
  ]);
}

const WHOLE = [
  [20000, 11800, 15, 71, 82],
  [10000, 16200, 15, 41, 52],
  [5000, 20600, 15, 11, 22],
];

test.each([
  ["fixed dimensions", () => classic("fixed.nc", SIZES)],
  ["a record dimension", () => classic("record.nc", SIZES, { record: "time" })],
  ["its dimensions reversed", () => classic("reversed.nc", { longitude: 1, latitude: 3, time: 5, level: 3 })],
  [
    "the old expver dimension",
    () =>
      classic(
        "expver.nc",
        { time: 5, expver: 2, ...SIZES },
        { record: "time", isMissing: ({ time, expver }) => time < 3 === (expver === 1) },
      ),
  ],
  ["NetCDF-4's compressed chunks", () => netcdf4("new.nc", [2, 2, 2, 1])],
])("a file with %s is read whole, and by month and area", async (_, make) => {
  const file = await make();
  expect(await summary([file])).toEqual(WHOLE);
  const chosen = await summary([file], {
    months: [2, 5],
    area: { north: 30.1, west: -20, south: 30, east: -10 },
  });
  expect(chosen[2]).toEqual([5000, 20600, 4, 13, 21]);
  await expect(summary([file], { months: [9] })).rejects.toThrow(/No wind lies in the chosen months/);
});

test("old and new files pool, and the command reads both", LONG, async () => {
  const files = [classic("old.nc", SIZES), await netcdf4("pooled.nc", [5, 3, 3, 1])];
  expect(json("wind", ...files).levels.map(({ count }) => count)).toEqual([30, 30, 30]);
});

test("a file larger than one block loses no sample", async () => {
  const dimensions = { time: 7, level: 3, latitude: 401, longitude: 301 };
  const speed = {
    name: "wind_speed",
    dimensions: Object.keys(dimensions),
    type: "float",
    attributes: { units: "knots" },
    value: (flat) => 36 * Math.floor(flat / (3 * 401 * 301)),
  };
  const level = {
    name: "level",
    dimensions: ["level"],
    type: "int",
    attributes: { units: "Pa" },
    value: (at) => 5000 * (at + 1),
  };
  writeClassic(path("large.nc"), { dimensions, record: "time", variables: [level, speed] });
  expect((await summary([path("large.nc")])).map((row) => row.slice(2))).toEqual(
    Array(3).fill([7 * 401 * 301, 55.56, 111.12]),
  );
});

test("without geopotential the heights are the standard atmosphere's", async () => {
  expect(
    (await summary([classic("no-height.nc", SIZES, { only: ["u", "v"] })])).map((row) => row[1]),
  ).toEqual([11784, 16180, 20576]);
});

test("what cannot be used says what to download", async () => {
  await expect(summary([classic("half.nc", SIZES, { only: ["u"] })])).rejects.toThrow(
    /only one component.*pressure levels/,
  );
  await expect(summary([write("wind.grib", "GRIB\0\0\0\x01")])).rejects.toThrow(/GRIB.*NetCDF/);
  await expect(summary([write("five.nc", "CDF\x05\0\0\0\0")])).rejects.toThrow(/nccopy/);
});

test("a file cut short anywhere is refused", async () => {
  for (const file of [
    classic("whole.nc", SIZES, { record: "time" }),
    classic("whole-fixed.nc", SIZES),
    await netcdf4("whole-new.nc", [5, 3, 3, 1]),
  ]) {
    const bytes = readFileSync(file);
    for (const share of [0.01, 0.2, 0.5, 0.8, 0.995]) {
      await expect(summary([write("cut.nc", bytes.subarray(0, share * bytes.length))])).rejects.toThrow(
        /cut short/,
      );
    }
  }
});

test("a damaged header gives winds or an input error", LONG, async () => {
  const bytes = readFileSync(classic("sound.nc", SIZES, { record: "time" }));
  const random = seededRandom(8);
  const outcomes = new Set();
  for (const value of range(400).map(() => Math.floor(256 * random()))) {
    const damaged = Uint8Array.from(bytes).with(Math.floor(900 * random()), value);
    outcomes.add(
      await summary([write("damaged.nc", damaged)]).then(
        () => "read",
        (error) => (error instanceof InputError ? "refused" : error),
      ),
    );
  }
  expect(outcomes).toEqual(new Set(["read", "refused"]));
});
