import fc from "fast-check";
import { expect } from "vitest";
import { sourceOf } from "../../src/readers/source.js";
import { readWindFiles } from "../../src/readers/wind/pool/read.js";
import { readWindRecord } from "../../src/readers/wind/record/read.js";
import { test } from "../support/suite.js";

const tableOf = (heading, times, title = "") =>
  sourceOf(
    "times.csv",
    new TextEncoder().encode(
      `${title}${heading};altitude (m);u (m/s);v (m/s)\n${times.flatMap((time) => [`${time};16000;12;0`, `${time};24000;12;0`]).join("\n")}\n`,
    ),
  );
const recordOf = (source, options = {}) =>
  readWindRecord([source], { latitude: NaN, longitude: NaN }, options);
const utcOf = async (source, options?) =>
  Array.from((await recordOf(source, options)).times, (day) =>
    new Date(Math.round(864e5 * day)).toISOString().slice(0, 16),
  );
const ZONED = ["2027-12-21 09:30", "2027-12-21 21:00"];
const WANTED = ["2027-12-21T00:30", "2027-12-21T12:00"];

test.each([
  ["time", "2027-12-21 09:30 JST", "2027-12-21 21:00 JST"],
  ["time", "2027-12-21 09:30 (jst)", "2027-12-21 21:00 (jst)"],
  ["time", "2027-12-21T09:30:00.000+09:00", "2027-12-21T21:00:00+0900"],
  ["time", "2027-12-21T09:30+09", "2027-12-21 21:00 UTC+9"],
  ["time", "2027-12-21T09:30+09:00[Asia/Tokyo]", "2027-12-21 21:00 Asia/Tokyo"],
  ["time", "2027-12-21 06:00 +05:30", "2027-12-21 17:30 GMT+5.5"],
  ["time", "2027-12-20 19:30 EST", "2027-12-21T07:00-05:00"],
  ["time", "Tue Dec 21 2027 09:30:00 GMT+0900 (Japan Standard Time)", "Tue Dec 21 21:00:00 JST 2027"],
  ["time", "Tue, 21 Dec 2027 00:30:00 GMT", "Tuesday, December 21st, 2027 at 12:00 PM"],
  ["time", "12/21/2027 12:30 AM", "12/21/2027 12 p.m."],
  ["time", "21.12.2027 00.30", "21.12.2027 12h00"],
  ["time", "00:30 21/12/2027", "12:00 21/12/2027"],
  ["time", "2027-12-21 0030", "2027-12-21 1200Z"],
  ["time", "2027-12-21 0930+09:00", "2027-12-21 0700-0500"],
  ["time", "21-Dec-27 0030", "21DEC2027:12:00:00"],
  ["time", "0030Z 21 Dec 2027", "12Z21DEC2027"],
  ["time", "20271221T003000Z", "2027122112"],
  ["time", "202712210030", "20271221_1200"],
  ["time", "2027-12-21_00:30:00", "2027-12-21T12"],
  ["time", "2027年12月21日 09:30 JST", "2027/12/21 21:00 JST"],
  ["time", "1829349000", "1829390400000"],
  ["time", "46742.0208333", "46742,5"],
  ["time (JST)", "2027-12-21 09:30", "2027-12-21 21:00"],
  ["time_jst", "2027-12-21 09:30", "2027-12-21 21:00"],
  ["JST", "2027-12-21 09:30", "2027-12-21 21:00"],
  ["Time [UTC+09:00]", "2027-12-21 09:30", "2027-12-21 21:00"],
  ["time UTC+9", "2027-12-21 09:30", "2027-12-21 21:00"],
  ["Local time (Asia/Tokyo)", "2027-12-21 09:30", "2027-12-21 21:00"],
  ["time (JST)", "2027-12-21T00:30Z", "46742.875"],
  ["local time;UTC time", "2027-12-21 09:30;2027-12-21 00:30", "2027-12-21 21:00;2027-12-21 12:00"],
  ["time;valid_time", "2027-12-20 00:00;2027-12-21 00:30", "2027-12-20 00:00;2027-12-21 12:00"],
  ["time;timezone", "2027-12-21 09:30;JST", "2027-12-21 13:00;Europe/Berlin"],
  ["date;time", "2027-12-21;0030", "2027-12-21;1200"],
  ["date;time", "2027-12-21;30", "2027-12-21;1200"],
  ["date;time", "2027-12-21;0930 JST", "2027-12-21;1200Z"],
  ["date;time", "2027-12-21;003000", "2027-12-21;120000"],
  ["date;time", "2027-12-21;0,0208333", "2027-12-21;0,5"],
  ["date;time", "2027-12-21;00.30", "2027-12-21;12.00"],
  ["date;time", "46742;00:30", "46742;12:00"],
  ["date;time", "2027-12-21 00:00:00;1899-12-30 00:30", "2027-12-21 00:00:00;12:00 pm"],
  ["date;time;AM/PM", "2027-12-21;12:30;AM", "2027-12-21;12;PM"],
  ["date;time (s)", "2027-12-21;1800", "2027-12-21;43200"],
  ["date;hour", "2027-12-21;0.5", "2027-12-21;12"],
  ["date;hour (EST)", "2027-12-20;1930", "2027-12-21;0700"],
  ["year;month;day;hour;minute", "2027;12;21;0;30", "2027;12;21;12;0"],
  ["YY;MM;DD;hh;mm", "2027;12;21;00;30", "2027;12;21;12;00"],
  ["year;month;day;time", "2027;12;21;0030", "2027;12;21;1200"],
])("under %s, %s and %s are read", async (heading, ...times) => {
  expect(await utcOf(tableOf(heading, times))).toEqual(WANTED);
});

test("a zone is taken from a title, a row of units or the user, and the file's own wins", async () => {
  const times = ["2027-12-21 09:30", "2027-12-21 21:00"];
  for (const title of ["# All times are in JST", "Time zone: Asia/Tokyo", "timezone;UTC+9"])
    expect(await utcOf(tableOf("time", times, `${title}\n`))).toEqual(WANTED);
  const units = `time,altitude,u,v\nJST,m,m/s,m/s\n${times.map((time) => `${time},16000,1,0`).join("\n")}`;
  expect(await utcOf(sourceOf("units.csv", new TextEncoder().encode(units)))).toEqual(WANTED);
  for (const heading of ["time", "local time", "time (CST)"])
    expect(await utcOf(tableOf(heading, times), { timeZone: "UTC+9" })).toEqual(WANTED);
  expect(await utcOf(tableOf("time (JST)", times), { timeZone: "-5" })).toEqual(WANTED);
  await expect(recordOf(tableOf("time", times), { timeZone: "IST" })).rejects.toThrow(/--time-zone "IST"/);
});

test("summer time, hour 24 and a heading's order of day and month are heeded", async () => {
  const spring = ["2027-03-28 01:00", "2027-03-28 03:00", "2027-03-28 24:00"];
  expect(await utcOf(tableOf("time (Europe/Berlin)", spring))).toEqual([
    "2027-03-28T00:00",
    "2027-03-28T01:00",
    "2027-03-28T22:00",
  ]);
  expect(await utcOf(tableOf("date (mm/dd/yyyy);hour", ["01/02/2027;12", "01/02/2027;24"]))).toEqual([
    "2027-01-02T12:00",
    "2027-01-03T00:00",
  ]);
});

test.each([
  ["time", "2027-12-21 09:00 CST", /"CST" is the name of more than one/],
  ["time (IST)", "2027-12-21 09:00", /"IST" is the name of more than one/],
  ["time (VLAT)", "2027-12-21 09:00", /"VLAT" is not a known/],
  ["local time", "2027-12-21 09:00", /does not say which time zone/],
  ["time", "2027-12-21 09:00 Tokyo", /"Tokyo" is not understood/],
  ["time", "2027-12-21 morning", /"morning" is not understood/],
  ["time", "2027-12-21 25:00", /25:00" is not understood/],
  ["time", "2027-02-30 09:00", /no day 30 in month 2/],
  ["date;time", "2027-12-21;21600", /"21600" is not understood/],
  ["date;time", "2027-12-21;0975", /"0975" is not understood/],
  ["date;time", "2027-12-21;noonish", /"noonish" is not understood/],
])("under %s, %s stops a replay, and is a warning for percentiles", async (heading, time, message) => {
  const source = tableOf(heading, [time, time.replace(/-\d\d\b(?!-)/, "-22")]);
  await expect(recordOf(source)).rejects.toThrow(message);
  expect((await readWindFiles([source], {})).warnings.join()).toMatch(message);
});

test("any instant reads back from any offset", async () => {
  const two = (value) => String(value).padStart(2, "0");
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 0, max: 3e7 }),
      fc.integer({ min: -48, max: 56 }),
      fc.nat(2),
      async (minute, quarters, form) => {
        const offset = `${quarters < 0 ? "-" : "+"}${two(Math.floor(Math.abs(quarters) / 4))}:${two(15 * (Math.abs(quarters) % 4))}`;
        const at = (minutes) => new Date(6e4 * minutes).toISOString().slice(0, 16);
        const local = [minute, minute + 60].map((one) => at(one + 15 * quarters));
        const source = [
          tableOf(
            "time",
            local.map((time) => time + offset),
          ),
          tableOf(`time (UTC${offset})`, local),
          tableOf(
            `date;time (${offset})`,
            local.map((time) => time.replace("T", ";").replace(":", "")),
          ),
        ][form];
        expect(await utcOf(source)).toEqual([at(minute), at(minute + 60)]);
      },
    ),
    { seed: 27, numRuns: 200 },
  );
});

test("a column of clock readings is found under any heading, and any column can be named", async () => {
  expect(await utcOf(tableOf("Date;Clock", ["2027-12-21;00:30", "2027-12-21;12:00"]))).toEqual(WANTED);
  const digits = tableOf("Date;Obs", ["2027-12-21;0030", "2027-12-21;1200", "2027-12-22;1200"]);
  expect((await recordOf(digits)).warnings.join()).toMatch(/Of 6 winds, 2 winds.*--time-column/);
  expect((await utcOf(digits, { columns: { time: "obs" } })).slice(0, 2)).toEqual(WANTED);
  await expect(recordOf(digits, { columns: { time: "Ob" } })).rejects.toThrow(/no column "Ob"/);
});

test("a column of directions can be named", async () => {
  const text = "date,altitude (m),speed (m/s),Bearing\n2027-12-21,18000,10,360\n2027-12-22,18000,10,360\n";
  const source = sourceOf("bearings.csv", new TextEncoder().encode(text));
  expect((await recordOf(source)).warnings.join()).toContain("--direction-column");
  expect([...(await recordOf(source, { columns: { direction: "Bearing" } })).north]).toEqual([-10, -10]);
});

test.each([
  ["Time (Tokyo)", ""],
  ["time", "All times are Japan time\n"],
  ["time", "Time zone: Tokyo\n"],
])("the place in %j %j settles no zone", async (heading, title) => {
  await expect(recordOf(tableOf(heading, ZONED, title))).rejects.toThrow(
    /not a known time zone.*--time-zone/,
  );
  expect(await utcOf(tableOf(heading, ZONED, title), { timeZone: "Asia/Tokyo" })).toEqual(WANTED);
});

test("a zone that is given is reported if the file states another", async () => {
  const warnings = async (timeZone) => (await recordOf(tableOf("time (JST)", ZONED), { timeZone })).warnings;
  expect(await warnings("UTC+3")).toEqual([expect.stringContaining("in place of --time-zone")]);
  expect(await warnings("Asia/Tokyo")).toEqual([]);
});
