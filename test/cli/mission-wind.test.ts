import { expect } from "vitest";
import { evaluate, loadConfig, size } from "../../src/index.js";
import { example, expectRelative, range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { axis, windField, writeClassic } from "../support/netcdf.js";
import { LONG, test } from "../support/suite.js";

const { run, json, write, path, refuses } = workspace();
const LEVELS = [150, 100, 70, 50, 30];
const LATITUDES = range(21).map((at) => 20 + at);
const LONGITUDES = [344, 350];
/** The same at every level and on every day of a month, so that a design's wind says which samples it took. */
const windAt = (month, latitude, longitude) => 8 + month + (latitude - 20) / 10 + (longitude === 350 ? 3 : 0);

const days = range(12).flatMap((month) => range(25).map((day) => new Date(Date.UTC(2021, month, day + 1))));
const rows = days.flatMap((date) =>
  [20, 28, 40].flatMap((latitude) =>
    LONGITUDES.flatMap((longitude) =>
      LEVELS.map((level) => [
        date.toISOString().slice(0, 10),
        latitude,
        longitude,
        level,
        windAt(date.getUTCMonth() + 1, latitude, longitude),
      ]),
    ),
  ),
);
const table = (some) => `date,latitude,longitude,pressure (hPa),speed (m/s)\n${some.join("\n")}\n`;
write("winds.csv", table(rows));
write("june.csv", table(rows.filter(([date]) => date.includes("-06-"))));

const dimensions = { time: days.length, level: 5, latitude: 21, longitude: 2 };
const field = (name, value) => windField(name, Object.keys(dimensions), value);
writeClassic(path("winds.nc"), {
  dimensions,
  variables: [
    axis(
      "time",
      "days since 2021-01-01",
      days.map((date) => (date - days[0]) / 864e5),
    ),
    axis("level", "millibars", LEVELS),
    axis("latitude", "degrees_north", LATITUDES),
    axis("longitude", "degrees_east", LONGITUDES),
    field("u", (at) =>
      windAt(days[Math.floor(at / 210)].getUTCMonth() + 1, LATITUDES[(at >> 1) % 21], LONGITUDES[at % 2]),
    ),
    field("v", () => 0),
  ],
});

const config = write("mission.json", {
  model: "simple",
  mission: { latitude: 28, longitude: "16 W", date: "12-21", altitude: { min: "15 km", max: "20 km" } },
  wind: { source: "winds.csv" },
});
const sized = async (settings) => size(await loadConfig(config, settings));

test.each(["winds.csv", "winds.nc"])(
  "a mission takes its own month and place from %s, and says so",
  LONG,
  async (source) => {
    for (const [settings, speed, samples] of [
      [
        {},
        windAt(12, 28, 344),
        { count: 25, days: 25, months: [12], area: { north: 28, south: 28, west: -16, east: -16 } },
      ],
      [{ "mission.date": "03-31", "mission.longitude": -9 }, windAt(3, 28, 350), { count: 25, months: [3] }],
      [{ "mission.longitude": undefined, "mission.latitude": 20.2 }, windAt(12, 20, 350), { count: 50 }],
      [{ "wind.months": "Jun" }, windAt(6, 28, 344), { months: [6] }],
      [{ "wind.months": "all" }, windAt(11, 28, 344), { count: 300 }],
      [{ "wind.area": [41, -11, 39.5, -9] }, windAt(12, 40, 350), { count: 25 }],
    ]) {
      const { design, wind, warnings, config: filled } = await sized({ "wind.source": source, ...settings });
      expectRelative(design.dataWindSpeed, speed, 1e-6);
      expect([wind, warnings]).toMatchObject([{ origin: source, samples: [samples] }, []]);
      expect(size(JSON.parse(JSON.stringify(filled))).design).toEqual(design);
    }
  },
);

test.each(["winds.csv", "winds.nc"])("each point of a map takes its own from %s", LONG, (source) => {
  const { points } = json(
    "map",
    config,
    "--set",
    `wind.source=${source}`,
    "--latitudes",
    "20,28,40",
    "--days",
    "100,200",
  );
  for (const { inputs, design } of points)
    expectRelative(
      design.dataWindSpeed,
      windAt(inputs["mission.date"] === 100 ? 4 : 7, inputs["mission.latitude"], 344),
      1e-6,
    );
});

test("each case of a season and each day of a calendar takes its own", LONG, async () => {
  const season = await sized({ "mission.date": ["09-20", "11-01"] });
  expect(season.wind.samples.map(({ months }) => months[0])).toEqual([9, 10, 11]);
  expectRelative(Math.max(...season.cases.map(({ windSpeed }) => windSpeed)), windAt(11, 28, 344), 1e-3);
  const saved = size({ ...example("starter"), mission: season.config.mission, wind: season.config.wind });
  const flown = evaluate({ mission: { date: "02-10" } }, { asBuilt: saved });
  expect([flown.windSpeed, flown.calendar.sameWind]).toEqual([windAt(2, 28, 344), false]);
});

test("a file without the mission's samples is used whole, with a warning", LONG, async () => {
  expect((await sized({ "wind.source": "june.csv" })).warnings).toEqual([
    expect.stringMatching(/no samples .* in December/),
  ]);
  const far = await sized({ "mission.latitude": 5 });
  expect([far.warnings, far.wind.samples[0].count]).toEqual([
    [expect.stringMatching(/5° N, 16° W, so it was used whole/)],
    150,
  ]);
  expect(run("size", config).stdout.replace(/\s+/g, " ")).toMatch(
    /winds.csv: 25 samples a level, from 25 days, in December, at 28° N, 16° W/,
  );
});

test("a saved fit records its months and area, and warns of a mission outside them", async () => {
  run("fit", "wind", "winds.nc", "--months", "Nov-Jan", "--area", "30,-20,26,-15", "-o", "winter.json");
  const warningsWith = async (settings) =>
    (await sized({ "wind.source": "winter.json", ...settings })).warnings.join();
  expect(await warningsWith({})).toBe("");
  expect(await warningsWith({ "mission.date": "06-21" })).toMatch(/saved wind fit has no samples .* in June/);
  expect(await warningsWith({ "mission.longitude": 100 })).toMatch(/saved wind fit has no samples .* 100° E/);
});

test("a choice that cannot be made is refused", LONG, () => {
  refuses(["size", config, "--set", "mission.longitude=16 N"], /not a longitude/);
  refuses(["size", config, "--set", "wind.months=13"], /--set wind.months: .*not a month/);
  refuses(
    ["size", write("saved.json", json("size", config)), "--set", "wind.months=Nov-Jan"],
    /Give its file as wind.source/,
  );
});
