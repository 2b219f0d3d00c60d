import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../src/errors.js";
import { Level } from "../../src/readers/wind/pool/level.js";
import { readWindFiles } from "../support/readers.js";
import { toWindTable } from "../../src/readers/wind/pool/wind-table.js";
import { seededRandom } from "../../src/random.js";
import { range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { write } = workspace();
const read = (content, options = {}) => readWindFiles([write("wind.csv", content)], options);
const medians = async (content, options) =>
  (await read(content, options)).levels.map((level) =>
    [level.altitude, level.percentile(50)].map((value) => Number(value.toFixed(3))),
  );

const CLEAN = "altitude (m),speed (m/s)\n1500,5.5\n12000,30.25\n";
const PROFILE = [
  [1500, 5.5],
  [12000, 30.25],
];

test.each([
  ["as it should be", CLEAN],
  ["with a byte-order mark and Windows line ends", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["with old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["in UTF-16", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["in big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  [
    "in Windows-1252",
    Buffer.from("Höhe [m];Windgeschwindigkeit [m/s];T °C\n1500;5,5;3\n12000;30,25;-50\n", "latin1"),
  ],
  [
    "with semicolons, decimal commas and grouped thousands",
    "sep=;\nAltitude (m);Speed (m/s)\n1.500;5,5\n12.000;30,25\n",
  ],
  ["with quoted thousands", 'altitude_m,wind_speed_ms\n"1,500",5.5\n"12,000",30.25\n'],
  [
    "under a title, with blank rows, a total and a note",
    "Wind speed by altitude\nAltitude, wind speed\nMade in 2024\n,,\nALTITUDE_M,WIND SPEED M/S\n\n1500,5.5\n,\n12000,30.25\nTotal,35.75\nSource: us\n",
  ],
  ["with a row of units", "HGHT,SPED\nm,m/s\n1500,5.5\n12000,30.25\n"],
  ["with units in its cells", "altitude,speed\n1500 m,5.5 m/s\n12000 m,30.25 m/s\n"],
  ["in other units, top down", "heightKm,speed [km/h]\n12,108.9\n1.5,19.8\n"],
  ["as u and v", "alt (m),u (m s-1),v (m s-1)\n1500,−3.3,4.4\n12000,0,-30.25\n"],
  ["with missing values", "altitude (m),speed (m/s)\n1500,5.5\n3000,   \n4000,-999\n5000,NaN\n12000,30.25\n"],
  [
    "set out with spaces",
    "  PRES   HGHT   TEMP   SMPS\n   hPa      m      C    m/s\n---------------------------\n 850.0   1500    3.0    5.5\n 700.0   3000   -5.0\n 200.0  12000         30.25\n",
  ],
])("a table %s gives the same profile", async (_, content) => {
  expect(await medians(content)).toEqual(PROFILE);
});

test("feet, knots and pressure are converted", async () => {
  expect(await medians("Altitude ft,SKNT\n10000,36\n")).toEqual([[3048, 18.52]]);
  expect((await medians("level (mb),wind (kt)\n226.3204,36\n"))[0][0]).toBeCloseTo(11000, 0);
});

test("flags name columns and units that the file does not", async () => {
  const options = { columns: { altitude: "a", speed: "b" }, units: { altitude: "km", speed: "m/s" } };
  expect(await medians("a,b\n1.5,5.5\n12,30.25\n", options)).toEqual(PROFILE);
});

test.each([
  ["altitude,speed (m/s)\n1,2\n", {}, /wind.csv: Line 1: the column "altitude" has no unit.*--altitude-unit/],
  [CLEAN, { units: { speed: "kt" } }, /states a unit, and --speed-unit kt is another/],
  [
    "altitude (m);speed (m/s)\n1,500;5\n",
    {},
    /Line 2.*"1,500" could have a decimal mark or a thousands separator/,
  ],
  ["altitude (m),speed (m/s)\n1500,5,5\n", {}, /Line 2 has more cells than the header/],
  [`${CLEAN}13000,fast\n`, {}, /Line 4, column "speed \(m\/s\)": "fast" is not a number/],
  [`${CLEAN}13000,-4\n`, {}, /Line 4.*cannot be/],
  ["altitude (km),speed (m/s)\n1500,5\n", {}, /Check the unit/],
  ["height (m),temperature\n1,2\n", {}, /No column of wind speed/],
  ["altitude (m),p90 (m/s)\n1000,5\n1000,6\n", {}, /Percentiles cannot be pooled/],
  [CLEAN, { months: [1] }, /no column of months/],
  ["PK\x03\x04 and so on", {}, /Excel workbook/],
  ["", {}, /empty/],
])("bad table %# is refused with its cause", async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});

test("samples pool over files, and can be chosen by month and area", async () => {
  const rows = (month, latitude, speeds) =>
    speeds.map((speed) => `2024-${month}-15,${latitude},350,50,${speed}\n`).join("");
  const header = "time,lat,lon,pressure_hPa,speed_m/s\n";
  const paths = [
    write("a.csv", header + rows("01", 10, [1, 2]) + rows("07", 10, [50])),
    write("b.csv", header + rows("01", 10, [4, 8]) + rows("01", 40, [70])),
  ];
  const { levels } = await readWindFiles(paths, {
    months: [12, 1],
    area: { north: 20, west: -20, south: 0, east: 0 },
  });
  expect([levels[0].count, levels[0].percentile(50)]).toEqual([4, 3]);
  expect(levels[0].percentile(90)).toBeCloseTo(6.8, 12);
});

test.each([
  "altitude (m),p50 (m/s),90th percentile (m/s)\n1000,4,8\n2000,5,10\n",
  "altitude (m),median_m_s,wind_p90_m_s\n1000,4,8\n2000,5,10\n",
  "altitude (m),percentile,speed (m/s)\n1000,50,4\n1000,90,8\n2000,50,5\n2000,90,10\n",
])("ready percentiles are kept as they are", async (content) => {
  expect(toWindTable(await read(content), [])).toMatchObject({
    altitudes: [1000, 2000],
    percentiles: [50, 90],
    speeds: [
      [4, 5],
      [8, 10],
    ],
    warnings: [],
  });
});

test("one sample a level is warned of, and bins pool such samples", async () => {
  expect((await read(CLEAN)).warnings.join()).toMatch(/no real percentile/);
  expect(await medians("altitude (m),speed (m/s)\n990,4\n1010,6\n2020,9\n", { bin: 500 })).toEqual([
    [1000, 5],
    [2020, 9],
  ]);
});

test("a level too large to keep gives percentiles within 0.001 m/s", () => {
  const random = seededRandom(6);
  const speeds = Float64Array.from(range(300_001), () => 80 * random() ** 3);
  const level = new Level(5000);
  for (const speed of speeds) level.addSpeed(speed);
  speeds.sort();
  for (const percent of [1, 50, 90, 99, 100])
    expect(Math.abs(level.percentile(percent) - speeds[3000 * percent])).toBeLessThan(0.0003);
});

test("any text gives winds or an input error", LONG, async () => {
  const piece = fc.constantFrom(
    "altitude (m)",
    "speed (kt)",
    "p90",
    "u_m_s",
    "level",
    "percentile",
    ",",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\n",
    '"',
    "1",
    "2.5",
    "1,500",
    "-",
    "#",
    "__proto__",
    "(",
  );
  const content = fc.tuple(
    fc.constantFrom("", "altitude (m),speed (m/s)\n", "HGHT_m SKNT\n", "z (m),percentile,wind (kt)\n"),
    fc.array(piece, { maxLength: 25 }),
  );
  await fc.assert(
    fc.asyncProperty(content, async ([header, pieces]) => {
      try {
        for (const level of (await read(header + pieces.join(""))).levels)
          expect(Number.isFinite(level.altitude)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 7, numRuns: 1500 },
  );
});

test.each([
  ["Altitude (km),Mean speed (m/s)\n12,30\n14,25\n", {}, /"Mean speed \(m\/s\)".*--speed-column/],
  ["Altitude (1000 ft),Speed (kt)\n38,58\n44,48\n", { units: { altitude: "ft" } }, /has a factor/],
  ["time,wind_speed_50hPa (km/h),wind_speed_70hPa (kt)\n2020-01-01,25,36\n", {}, /different units/],
])("header %# is refused with the cure that works", async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});

test("a wind that looks like a mark for a missing one gets a warning", async () => {
  const { warnings } = await read("level (hPa),u (m/s),v (m/s)\n100,-99.9,-99.9\n50,3,4\n");
  expect(warnings.join()).toMatch(/99\.9 were read as winds: line 2\./);
});
