import { expect } from "vitest";
import { doubts } from "../../src/readers/wind/pool/doubts.js";
import { LevelPool } from "../../src/readers/wind/pool/level.js";
import { readWindFiles } from "../support/readers.js";
import { toWindTable } from "../../src/readers/wind/pool/wind-table.js";
import { range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { test } from "../support/suite.js";

const { write } = workspace();
const read = (contents, options = {}, pool?) =>
  readWindFiles(
    [contents].flat().map((content, at) => write(`wind-${at}.txt`, content)),
    options,
    pool,
  );
const summary = ({ levels }) =>
  levels.map((level) => [
    level.pressure,
    Math.round(level.altitude),
    level.count,
    Number(level.percentile(50).toFixed(2)),
  ]);
const fixed = (cells) => cells.map((cell) => String(cell).padStart(7)).join("");

const wyoming = (
  day,
  knots,
  month = "Jun",
) => `<H2>12345 Nowhere Observations at 12Z ${day} ${month} 2027</H2>
<PRE>
------------------------------------------
${fixed(["PRES", "HGHT", "TEMP", "DRCT", "SKNT", "THTA"])}
    hPa     m      C     deg   knot     K
------------------------------------------
${fixed(["1000.0", 60])}
${fixed(["100.0", 16200, "", 270, knots, "400.0"])}
${fixed([`${60 + day}.3`, 18000, "-60.0", 270, 90, "400.0"])}
${fixed(["55.0", 20000, "-60.0", "", "", "400.0"])}
${fixed(["50.0", 20600, "-60.0", 270, 18, "400.0"])}
</PRE><H3>Station information and sounding indices</H3><PRE>
              Station latitude: 28.50
             Station longitude: -16.25
 1000 hPa to 500 hPa thickness: 5565.00
</PRE>
`;
const SPC = `%TITLE%
 XYZ   270621/1200 28.50,-16.25

   LEVEL       HGHT       TEMP       DWPT       WDIR       WSPD
-------------------------------------------------------------------
%RAW%
 150.00,  13600.00,  -60.00,  -9999.00,  -9999.00,  -9999.00
 100.00,  16200.00,  -60.00,  -80.00,  270.00,  36.00
 50.00,  20600.00,  -60.00,  -80.00,  270.00,  18.00
%END%
 1, 2, 3, 4, 5, 6
`;
const igra = (day, levels) =>
  `#XXM00012345 2027 06 ${String(day).padStart(2, "0")} 12 1130 ${String(levels.length).padStart(4)} ncdc-gts ncdc-gts  285000  -162500\n` +
  levels
    .map(
      ([pressure, height, speed]) =>
        `20 -9999 ${String(pressure).padStart(6)}B${String(height).padStart(5)}B -600B-9999 -9999   270 ${String(speed).padStart(5)} \n`,
    )
    .join("");
const HEADER = "date,pressure (hPa),speed (m/s)\n";
const dated = (dates) => HEADER + dates.map((date, at) => `${date},100,${10 + at}\n${date},50,5\n`).join("");

test.each([
  ["HTML", wyoming(21, 36)],
  ["text", wyoming(21, 36).replace(/<[^>]*>/g, "")],
  ["text copied from a page", wyoming(21, 36).replaceAll(" ", "\u00a0")],
  ["text in a terminal's colours", wyoming(21, 36).replace(/PRES|HGHT|SKNT/g, "\x1b[1;31m$&\x1b[0m")],
])("Wyoming's %s is read by its fixed columns, without its indices", async (_, page) => {
  const data = await read(page);
  expect(summary(data)).toEqual([
    [10000, 16200, 1, 18.52],
    [8130, 18000, 1, 46.3],
    [5000, 20600, 1, 9.26],
  ]);
  expect(data.isSingleProfile).toBe(true);
});

test("an SPC sounding is in hPa, metres and knots, and ends at %END%", async () => {
  const data = await read(SPC);
  expect(summary(data)).toEqual([
    [10000, 16200, 1, 18.52],
    [5000, 20600, 1, 9.26],
  ]);
  expect(data.warnings.join()).toMatch(/left out: line 7\./);
});

test("IGRA's flags and marks are understood, and a level needs only a height or a pressure", async () => {
  const levels = [
    [15000, 13600, -8888],
    [10000, -9999, 215],
    [-9999, 18000, 120],
    [5000, 20600, 55],
    [3000, 24000, -9999],
  ];
  expect(summary(await read(igra(21, levels)))).toEqual([
    [10000, 16180, 1, 21.5],
    [null, 18000, 1, 12],
    [5000, 20600, 1, 5.5],
  ]);
});

test.each([
  ["Wyoming", wyoming(21, 36)],
  ["SPC", SPC],
  ["IGRA", igra(21, [[10000, 16200, 100]])],
  [
    "a drifting table",
    "time,lat,lon,alt (m),speed (m/s)\n2027-06-21 12:00,28.5,-16.25,100,4\n2027-06-21 12:20,28.9,-15.9,6000,9\n",
  ],
])("all of %s goes to the cell of its launch", async (_, content) => {
  const cell = new LevelPool();
  const asked = new Set();
  const pool = new LevelPool();
  pool.cell = (...where) => (asked.add(where.join()), cell);
  pool.levels = () => cell.levels();
  await read(content, {}, pool);
  expect([...asked]).toEqual(["28.5,-16.25,6"]);
  expect([...cell.coverage.days]).toEqual([Date.UTC(2027, 5, 21) / 864e5]);
  expect([pool.size, pool.coverage.ascents]).toEqual([0, 1]);
});

const PAGES = range(5).map((at) => wyoming(at + 1, 18 * (at + 1)));
test.each([
  ["one page", PAGES.join("")],
  ["several files", PAGES],
])("ascents in %s pool at their shared levels", async (_, contents) => {
  const data = await read(contents);
  expect(summary(data)).toEqual([
    [10000, 16200, 5, 27.78],
    [5000, 20600, 5, 9.26],
  ]);
  expect(data.warnings.join()).toMatch(/5 ascents were pooled at the 2 levels/);
  const { percentiles, speeds } = toWindTable(data, []);
  expect(speeds[percentiles.indexOf(100)][0]).toBeCloseTo(46.3, 3);
});

test("months choose among the ascents of a page", async () => {
  const data = await read(wyoming(1, 18) + wyoming(2, 36, "Dec"), { months: [12] });
  expect(summary(data)[0]).toEqual([10000, 16200, 1, 18.52]);
});

test.each(["2027-06-", "flight "])(
  "a table's odd levels do not outvote its shared ones (%s)",
  async (label) => {
    const rows = range(10).flatMap((day) =>
      [150, 100, 50, 140.5 - day, 80.5 - day].map((level) => `${label}${10 + day},${level},${day}\n`),
    );
    const data = await read(HEADER + rows.join(""));
    expect(data.levels.map(({ pressure, count }) => [pressure, count])).toEqual([
      [15000, 10],
      [10000, 10],
      [5000, 10],
    ]);
    expect(data.isSingleProfile).toBe(false);
  },
);

test("ascents that share no level are interpolated, with or without dates", async () => {
  const rows = range(3).flatMap((ascent) =>
    range(5)
      .map((at) => 900 + 7 * ascent + 300 * at)
      .map((height) => `${height},${height / 100 + ascent}\n`),
  );
  const data = await read(`alt (m),speed (m/s)\n${rows.join("")}`);
  expect(summary(data)).toEqual([
    [null, 1000, 3, 11],
    [null, 1500, 3, 16],
    [null, 2000, 3, 21],
  ]);
  expect(data.warnings.join()).toMatch(/interpolated every 500 m/);
});

test("an ascent by height alone joins those by pressure", async () => {
  const byPressure = (day) =>
    igra(day, [
      [10000, 16000, 100],
      [7000, 18000, 100],
    ]);
  const data = await read(
    byPressure(1) +
      byPressure(2) +
      igra(3, [
        [-9999, 15000, 200],
        [-9999, 19000, 600],
      ]),
  );
  expect(data.levels.map((level) => [level.count, level.percentile(100)])).toEqual([
    [3, 30],
    [3, 50],
  ]);
});

test("one ascent is one profile even when binned", async () => {
  const rows = range(50).map((at) => `2027-06-21T11:${10 + at}:00,${15760 + 20 * at},${at}\n`);
  const data = await read(`time,altitude (m),speed (m/s)\n${rows.join("")}`, { bin: 500 });
  expect([data.levels.map(({ count }) => count), data.isSingleProfile]).toEqual([[25, 25], true]);
  expect(data.warnings.join()).toMatch(/one ascent, which gives no real percentile/);
});

test("many samples from three days are three days, whatever read them", async () => {
  const hours = range(72).map((at) => new Date(Date.UTC(2027, 5, 1, at)).toISOString());
  expect((await read(dated(hours))).warnings.join()).toMatch(/only 3 days/);
  const pool = new LevelPool();
  for (const at of range(100)) pool.atPressure(5000).addSpeed(at);
  pool.coverage.addTime(6, 1);
  expect(doubts(pool).join()).toMatch(/only 1 day,/);
  for (const day of range(30)) pool.coverage.addTime(6, day);
  expect(doubts(pool)).toEqual([]);
});

test.each([
  [dated(range(12).map((at) => `2027-${at + 1}-01`)), true],
  [dated(range(12).map((at) => `2027-${at + 1}`)), true],
  [dated(["Jan", "Feb", "Mar"]).replace("date", "month"), true],
  [`Monthly mean winds\n${dated(["a", "b"])}`, true],
  [dated(range(28).map((at) => `2027-02-${at + 1}`)), false],
  [dated(["Jan", "Jan", "Feb", "Mar"]).replace("date", "month"), false],
])("monthly means are told from samples (%#)", async (content, isMeans) => {
  expect((await read(content)).warnings.join().includes("monthly means")).toBe(isMeans);
});

test.each([
  [["21/06/2027", "06/07/2027"]],
  [["6/21/27 1:00 PM", "7/6/27 1:00 PM"]],
  [["21.06.2027", "06.07.2027"]],
  [["21-Jun-27", "July 6, 2027"]],
  [["46559", "46574.5"]],
  [["2027062112", "2027070612"]],
])("%j are in June and July", async (dates) => {
  const content = dated(dates.map((date) => `"${date}"`));
  expect(summary(await read(content, { months: [7] }))[0].slice(2)).toEqual([1, 11]);
  expect([...(await read(content)).coverage.months]).toEqual([6, 7]);
});

test("dates and places in doubt fail a file only when it is chosen by them", async () => {
  const unclear = dated(["01/02/2027", "03/02/2027"]);
  const { coverage, warnings } = await read(unclear);
  expect([coverage.months.size, coverage.days.size]).toEqual([0, 2]);
  expect(warnings.join()).toMatch(/months are unknown/);
  await expect(read(unclear, { months: [2] })).rejects.toThrow(/day or the month first/);
  const placed = "Lat,Lng,level (hPa),speed (m/s)\n28 N,16 W,50,1\n28 N,40 E,50,9\n";
  const area = { north: 29, west: -17, south: 27, east: -15 };
  expect(summary(await read(placed, { area }))[0].slice(2)).toEqual([1, 1]);
  expect((await read(`${placed}here,there,50,2\n`)).levels[0].count).toBe(3);
  await expect(read(`${placed}here,there,50,2\n`, { area })).rejects.toThrow(/Line 4, column "Lat"/);
});

test.each(["99999", "9999", "999.0", "-8888", "32767", "9.96921e+36"])(
  "%s is a missing wind",
  async (mark) => {
    const data = await read(
      `pressure (hPa),altitude (m),speed (m/s)\n999,120,4\n500,5500,${mark}\n260,9999,9\n`,
    );
    expect(summary(data)).toEqual([
      [99900, 120, 1, 4],
      [26000, 9999, 1, 9],
    ]);
    expect(data.warnings.join()).toMatch(/left out: line 3\./);
  },
);

test.each([
  "alt_m speed_m/s\n-----\n 1500.0,  5.5\n 3000.0,  7.0\n",
  "alt_m speed_m/s\n1500 5.5\n3000 7\n\n900 hPa to 400 hPa depth: 6100\n",
])("a spaced header may have commas or notes beneath it (%#)", async (content) => {
  expect(summary(await read(content))).toEqual([
    [null, 1500, 1, 5.5],
    [null, 3000, 1, 7],
  ]);
});

test.each([
  [igra(1, [[10000, 16200, 215]]).slice(0, -3), {}, /wind-0.txt: Line 2 is not a whole IGRA record/],
  [igra(1, []) + "   1000 ".repeat(19), {}, /derived parameters/],
  [SPC, { units: { speed: "m/s" } }, /--speed-unit m\/s is another/],
  [SPC.replace("36.00", "fast"), {}, /Line 8: "fast" is not a number/],
  [SPC.replace(" 28.50,-16.25", ""), { area: { north: 9, west: 0, south: 0, east: 9 } }, /Leave --area out/],
  [wyoming(1, 36).replace(/ +/g, " "), {}, /Line 8 has 5 of 6 values/],
  ["<HTML>\nCan't get 12345 Observations.\n", {}, /holds no sounding/],
])("bad sounding %# is refused with its cause", async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});

test("balloons that drift through fixed levels keep their launch place", async () => {
  const rows = [1, 2].map((day) => `2027-06-0${day},28,-16,850,4\n2027-06-0${day},28.${day},-15.5,50,9\n`);
  const { coverage } = await read(`date,lat,lon,level (hPa),speed (m/s)\n${rows.join("")}`);
  expect([[...coverage.latitudes], coverage.ascents]).toEqual([[28], 2]);
});

test("many files with windless rows give few warnings of them", async () => {
  expect((await read(PAGES)).warnings.filter((warning) => warning.startsWith("Rows"))).toHaveLength(3);
});
