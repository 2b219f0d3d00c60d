import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect } from "vitest";
import { reaching, recordedWind } from "../../src/environment/wind-record.js";
import { loadConfig } from "../../src/io/config.js";
import { sourceOf } from "../../src/readers/source.js";
import { readWindFiles } from "../../src/readers/wind/pool/read.js";
import { readWindRecord } from "../../src/readers/wind/record/read.js";
import { COMMAND, workspace } from "../support/command.js";
import { writeColumns, zipOf } from "../support/wind-grids.js";
import { LONG, test } from "../support/suite.js";

const { path, write, json } = workspace();
const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);
const sources = (contents) => contents.map((content, at) => sourceOf(`file-${at}`, bytesOf(content)));
const recordOf = (...contents) => readWindRecord(sources(contents), { latitude: 28, longitude: -15 });
const pooled = (...contents) => readWindFiles(sources(contents), {});
const netcdf = (columns, sizes?) => readFileSync(writeColumns(path("made.nc"), columns, sizes));

// Every format below holds these winds, at 00 and 12 UTC on 2027-12-21. They blow from the south.
const LEVELS = [
  { pressure: 100, height: 16200, speed: 20 },
  { pressure: 50, height: 20600, speed: 10 },
  { pressure: 30, height: 23900, speed: 15 },
];
const HOURS = ["00", "12"];
const lines = (...rows) => `${rows.flat(2).join("\n")}\n`;
const columns = (width, ...cells) => cells.map((cell) => String(cell).padStart(width)).join("");

const igra = (hour, levels = LEVELS, place = " 280000  -150000") =>
  lines(
    `#XXM00099999 2027 12 21 ${hour} 9999    3 ncdc-gts          ${place}`,
    levels.map(
      ({ pressure, height, speed }) =>
        `10 -9999${columns(7, 100 * pressure)}${columns(6, height)}B -600B-9999 -9999${columns(6, 180, 10 * speed)} `,
    ),
  );
const wyoming = (hour) =>
  lines(
    `60018 Somewhere Observations at ${hour}Z 21 Dec 2027`,
    columns(7, "PRES", "HGHT", "TEMP", "DRCT", "SPED"),
    LEVELS.map(({ pressure, height, speed }) => columns(7, pressure, height, -60, 180, speed)),
  );
const spc = (hour) =>
  lines(
    "%TITLE%",
    ` XXX 271221/${hour}00`,
    "%RAW%",
    LEVELS.map(({ pressure, height, speed }) => `${pressure},${height},-60,-80,180,${speed / 0.514444}`),
    "%END%",
  );
const DRIFTING =
  "time,longitude,latitude,pressure_hPa,geopotential height_m,wind direction_degree,wind speed_m/s";
const drifting = (hour) =>
  LEVELS.map(
    ({ pressure, height, speed }, at) =>
      `2027-12-21 ${hour}:${at}0:00,${-15 + at / 10},28,${pressure},${height},180,${speed}`,
  );
const KEYS = LEVELS.flatMap(({ pressure }) =>
  ["wind_speed", "wind_direction", "geopotential_height"].map((name) => `${name}_${pressure}hPa`),
);
const UNITS = LEVELS.flatMap(() => ["km/h", "°", "m"]);
const VALUES = LEVELS.flatMap(({ height, speed }) => [3.6 * speed, 180, height]);
const OPEN_METEO = `time,wind_speed_10m (km/h),${KEYS.map((key, at) => `${key} (${UNITS[at]})`).join()}`;
const PLACES = "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation";
const openMeteoJson = (time, latitude = 28) => ({
  latitude,
  longitude: -15,
  utc_offset_seconds: 32400,
  hourly_units: Object.fromEntries(KEYS.map((key, at) => [key, UNITS[at]])),
  hourly: { time, ...Object.fromEntries(KEYS.map((key, at) => [key, [VALUES[at], VALUES[at]]])) },
});
const TIME = { values: [0, 12], attributes: { units: "hours since 2027-12-21" } };
const field = (on, values, units) => ({ on, values, attributes: { units } });
const wgrib2 = (...names) =>
  netcdf({
    time: TIME,
    latitude: { values: [28] },
    longitude: { values: [345] },
    ...Object.fromEntries(
      LEVELS.flatMap(({ pressure, height, speed }) =>
        names.map((name) => [
          `${name}_${pressure}mb`,
          field(
            ["time", "latitude", "longitude"],
            [{ UGRD: 0, VGRD: speed, HGT: height }[name]],
            name === "HGT" ? "m" : "m/s",
          ),
        ]),
      ),
    ),
  });
const of = (key) => LEVELS.map((level) => level[key]);
const sonde = (hour) =>
  netcdf({
    time: { values: [0, 600, 1200], attributes: { units: `seconds since 2027-12-21 ${hour}:00` } },
    pres: field(["time"], of("pressure"), "hPa"),
    alt: field(["time"], of("height"), "m"),
    wspd: field(["time"], of("speed"), "m/s"),
    deg: field(["time"], [180], "degree"),
  });

const FORMATS = {
  IGRA: () => [HOURS.map((hour) => igra(hour)).join("")],
  "IGRA in a zip, beside a note": () => [
    zipOf({ "readme.txt": bytesOf("Thank you"), "data.txt": bytesOf(igra("00") + igra("12")) }),
  ],
  "gzipped IGRA": () => HOURS.map((hour) => gzipSync(igra(hour))),
  "gzip within a zip": () => [
    zipOf(Object.fromEntries(HOURS.map((hour) => [`${hour}.gz`, gzipSync(igra(hour))]))),
  ],
  "Wyoming's pages": () => HOURS.map(wyoming),
  SPC: () => HOURS.map(spc),
  "drifting balloons, a file each": () => HOURS.map((hour) => lines(DRIFTING, drifting(hour))),
  "drifting balloons in one file": () => [lines(DRIFTING, HOURS.map(drifting))],
  "points of the compass": () => [lines(DRIFTING, HOURS.map(drifting)).replaceAll(",180,", ",S,")],
  "Open-Meteo's CSV, with daily values": () => [
    lines(
      PLACES,
      "28,-15,0,32400,Asia/Tokyo,GMT+9",
      "",
      OPEN_METEO,
      ["09", "21"].map((hour) => `2027-12-21T${hour}:00,3,${VALUES}`),
      "",
      "time,rain_sum (mm)",
      "2027-12-21,4",
    ),
  ],
  "Open-Meteo's CSV from a German spreadsheet": () => [
    lines(
      `${PLACES},,`,
      "28.0,-15.0,0.0,0,GMT,GMT,,",
      ",,,",
      OPEN_METEO,
      HOURS.map((hour) => `21/12/2027 ${hour}:00,3.5,${VALUES}`),
    )
      .replaceAll(",", ";")
      .replaceAll(".", ","),
  ],
  "Open-Meteo's CSV under a title, in capitals": () => [
    lines(
      "My site",
      PLACES.toUpperCase(),
      "28,-15,0,-3600,x,y",
      OPEN_METEO,
      ["20T23", "21T11"].map((hour) => `2027-12-${hour}:00,3,${VALUES}`),
    ),
  ],
  "Open-Meteo's JSON": () => [JSON.stringify(openMeteoJson(["2027-12-21T09:00", "2027-12-21T21:00"]))],
  "Open-Meteo's JSON in Unix time": () => [JSON.stringify([openMeteoJson([1829347200, 1829390400])])],
  "a column a level": () => [
    lines(
      OPEN_METEO,
      HOURS.map((hour) => `2027-12-21T${hour}:00,3,${VALUES}`),
    ),
  ],
  "wgrib2's NetCDF": () => [wgrib2("UGRD", "VGRD", "HGT")],
  "wgrib2's NetCDF, a file a field": () => [wgrib2("UGRD"), gzipSync(wgrib2("VGRD")), wgrib2("HGT")],
  "wgrib2's CSV": () => [
    lines(
      HOURS.map((hour) =>
        LEVELS.flatMap(({ pressure, height, speed }) =>
          Object.entries({ HGT: height, TMP: 210, UGRD: 0, VGRD: speed }).map(
            ([name, value]) =>
              `"2027-12-21 00:00:00","2027-12-21 ${hour}:00:00","${name}","${pressure} mb",-15,28,${value}`,
          ),
        ),
      ),
    ),
  ],
  "sondes in NetCDF": () => HOURS.map(sonde),
  "a grid of speeds and directions": () => [
    netcdf({
      time: TIME,
      height: field(undefined, of("height"), "m"),
      wind_speed: field(["time", "height"], of("speed"), "m/s"),
      wdir: field(["time", "height"], [180], "degree"),
    }),
  ],
};

describe.each(Object.keys(FORMATS))("%s", (name) => {
  test("gives a record and percentiles of the same winds", async () => {
    const record = await recordOf(...FORMATS[name]());
    expect(Array.from(record.times, (day) => new Date(864e5 * day).toISOString().slice(0, 16))).toEqual([
      "2027-12-21T00:00",
      "2027-12-21T12:00",
    ]);
    for (const at of [0, 1])
      for (const { height, speed } of LEVELS) {
        const { east, north } = recordedWind(record, at).velocity(height);
        expect([east, north]).toEqual([expect.closeTo(0, 3), expect.closeTo(speed, 3)]);
      }
    const { levels } = await pooled(...FORMATS[name]());
    expect(levels.map((level) => [level.altitude, level.count, level.percentile(50)])).toEqual(
      LEVELS.map(({ height, speed }) => [height, 2, expect.closeTo(speed, 3)]),
    );
  });

  test("is a wind.source", async () => {
    const source = FORMATS[name]().map((content, at) =>
      write(`wind-${at}.${name.includes("JSON") ? "json" : "dat"}`, content),
    );
    const config = await loadConfig(
      write("config.json", { mission: { latitude: 28, date: "12-21" }, wind: { source } }),
    );
    expect(config.wind.source.speeds[0]).toEqual(of("speed").map((speed) => expect.closeTo(speed, 2)));
  });
});

test("the built command reads archives, and Open-Meteo's JSON is no saved fit", LONG, () => {
  const config = write("relay.json", { mission: { latitude: 28, longitude: -15, date: "12-21" } });
  expect(json("replay", config, write("a.zip", FORMATS["gzip within a zip"]()[0])).hours).toBe(24);
  expect(json("fit", "wind", write("a.json", FORMATS["Open-Meteo's JSON"]()[0])).altitudes).toContain(16200);
});

test.each([
  ["one file twice", () => [igra("00") + igra("12"), igra("00")]],
  ["twice in a file", () => [igra("00") + igra("12") + igra("00")]],
  ["in two formats", () => [igra("00") + igra("12"), spc("12")]],
  [
    "twice on fixed levels",
    () => [
      lines(
        OPEN_METEO,
        ["00", "12", "00"].map((hour) => `2027-12-21T${hour}:00,3,${VALUES}`),
      ),
    ],
  ],
  ["pasted twice into a table", () => [lines(DRIFTING, ["00", "12", "00"].map(drifting))]],
])("an ascent that is given %s counts once", async (_, contents) => {
  const { levels, warnings } = await pooled(...contents());
  expect(levels.map(({ count }) => count)).toEqual([2, 2, 2]);
  expect(warnings.join()).toMatch(/1 ascent that had been given already/);
  expect((await recordOf(...contents())).east).toHaveLength(6);
});

test("ascents of one hour from two stations both count, and a replay takes the nearer", async () => {
  const far = (hour) => igra(hour, LEVELS, " 480000  1150000");
  const contents = [far("00") + far("06") + far("12"), igra("00") + igra("12")];
  expect((await pooled(...contents)).levels[0].count).toBe(5);
  expect(await recordOf(...contents)).toMatchObject({ latitude: 28, times: { length: 2 } });
  const places = [50, 28, 10].map((latitude) =>
    openMeteoJson(["2027-12-21T09:00", "2027-12-21T21:00"], latitude),
  );
  expect((await recordOf(JSON.stringify(places))).latitude).toBe(28);
});

test("a balloon that burst early does not lend its last wind to the levels above", async () => {
  const record = await recordOf(igra("00") + igra("06", LEVELS.slice(0, 1)) + igra("12"));
  expect(reaching(record, 16_000).times).toHaveLength(3);
  const high = reaching(record, 20_600);
  expect([0, 1].map((at) => recordedWind(high, at).speed(20_600))).toEqual([10, 10]);
  expect(high.warnings.join()).toMatch(/1 profile with no wind near/);
});

test.each([
  [
    () => JSON.stringify({ error: true, reason: "No such variable" }),
    /Open-Meteo's refusal, "No such variable"/,
  ],
  [
    () => lines(PLACES, "28,-15,0,0,GMT,GMT", "", "time,wind_speed_10m (km/h)", "2027-12-21T00:00,3"),
    /near the ground/,
  ],
  [() => gzipSync(igra("00")).subarray(0, 60), /cut short/],
  [() => zipOf({ "[Content_Types].xml": bytesOf("<a/>") }), /Save the sheet as CSV/],
  [
    () =>
      zipOf({
        "a.txt": bytesOf(igra("00")),
        "b.csv": bytesOf("time,altitude (m),speed (m/s)\n2027-12-21,1,2\n2027-12-21,3,x4\n2027-12-21,5,6"),
      }),
    /\(b\.csv\): Line 3/,
  ],
  [() => wyoming("00").replace(/.*\n/, ""), /states no date/],
  [
    () => lines("date,time,altitude (m),speed (m/s)", "2027-12-21,06:00,9,1", "2027-12-21,,9,1"),
    /Line 3: the time of day is missing/,
  ],
])("record %# is refused with its cause", async (content, message) => {
  await expect(recordOf(content())).rejects.toThrow(message);
});

test("a record past its limit is refused before its winds are read", async () => {
  const bytes = netcdf({
    time: { ...TIME, values: Array.from({ length: 51_000 }, (_, hour) => hour) },
    level: field(
      undefined,
      Array.from({ length: 200 }, (_, at) => 10 + 4 * at),
      "hPa",
    ),
    wind_speed: { ...field(["time", "level"], [5], "m/s"), type: "byte" },
  });
  const source = sourceOf("long.nc", bytes);
  let total = 0;
  const counted = {
    ...source,
    read: (into, at) => ((total += at > 0 ? into.length : 0), source.read(into, at)),
  };
  await expect(readWindRecord([counted], { latitude: 0, longitude: 0 })).rejects.toThrow(/10,000,000 winds/);
  expect(total).toBeLessThan(bytes.length / 4);
});

test("a table too large for the memory is refused, with the cure", async () => {
  const source = sourceOf("large.csv", bytesOf(`altitude (m),speed (m/s)\n${"1,2\n".repeat(1e5)}`));
  const host = { ...source.host, freeMemory: () => 1e7 };
  await expect(readWindFiles([{ ...source, host }], {})).rejects.toThrow(
    /large\.csv: .*MB of memory.*max-old-space-size/,
  );
});

test.runIf(process.platform === "linux")(
  "nothing stays of an archive whose unpacking is stopped",
  LONG,
  async () => {
    mkdirSync(path("temporary"));
    const piece = gzipSync(Buffer.alloc(1e8));
    const file = write(
      "huge.nc.gz",
      Buffer.concat([gzipSync("CDF\x01".padEnd(1e5)), ...Array(20).fill(piece)]),
    );
    const child = spawn(process.execPath, [COMMAND, "wind", file], {
      env: { ...process.env, TMPDIR: path("temporary") },
    });
    const folder = `/proc/${child.pid}/fd`;
    const isUnpacking = () => {
      try {
        return readdirSync(folder).some((name) =>
          readlinkSync(`${folder}/${name}`).endsWith("unpacked (deleted)"),
        );
      } catch {
        return false;
      }
    };
    while (child.exitCode === null && !isUnpacking()) await setTimeout(20);
    await setTimeout(100);
    expect(child.kill("SIGINT")).toBe(true);
    await once(child, "exit");
    expect(readdirSync(path("temporary"))).toEqual([]);
  },
);
