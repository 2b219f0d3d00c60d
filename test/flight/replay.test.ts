import { describe, expect } from "vitest";
import { evaluate, replay, size } from "../../src/index.js";
import { steadyWind } from "../support/aircraft.js";
import { example, expectRelative, range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { axis, windField, writeClassic } from "../support/netcdf.js";
import { LONG, test } from "../support/suite.js";

const { write, path, json, refuses, run, read } = workspace();
const LEVELS = [14e3, 16e3, 18e3, 20e3, 22e3, 25e3];
let files = 0;

/** An hourly table. `wind` gives u, or u and v, for an hour and an altitude, and nothing for a gap. */
function record(hours, wind, { from = "2027-12-20", levels = LEVELS } = {}) {
  const rows = range(hours).flatMap((hour) =>
    levels.flatMap((altitude) => {
      const [u, v = 0] = [wind(hour, altitude)].flat();
      return u === undefined
        ? []
        : `${new Date(Date.parse(from) + 3.6e6 * hour).toISOString()},${altitude},${u},${v}`;
    }),
  );
  return write(`record-${files++}.csv`, ["time,altitude (m),u (m/s),v (m/s)", ...rows].join("\n"));
}

const mission = { latitude: 28, longitude: 0, date: "12-21", altitude: { min: "16 km", max: "22 km" } };
/** Their sunlight is the same at any heading, whichever way a record's wind blows. */
const LEVEL_CELLS = { effects: { heading: false } };
const relay = size({ mission, wind: steadyWind(20) });

describe("in a steady wind it agrees with evaluate", () => {
  const sheared = (altitude) => 16 + ((altitude - 21e3) / 1500) ** 2;
  const source = {
    kind: "wind-table",
    origin: "test",
    altitudes: LEVELS,
    percentiles: [],
    speeds: [LEVELS.map(sheared)],
  };
  test.each([
    ["calm", { wind: steadyWind(3) }, () => 3],
    ["strong", { wind: steadyWind(26) }, () => 26],
    ["sheared", { wind: { source, fit: "data" } }, sheared],
    ["by night", { wind: steadyWind(20), payload: { power: "300 W", nightPower: "20 W" } }, () => 20],
    ["cycling", { wind: steadyWind(15), mission: { ...mission, cycling: true } }, () => 15],
  ])("%s", LONG, async (_, settings, wind) => {
    const result = size({ mission, ...settings, ...LEVEL_CELLS });
    const flown = evaluate(result, { asBuilt: true });
    const replayed = await replay(
      result,
      record(96, (__, altitude) => wind(altitude)),
    );
    expect(replayed).toMatchObject({ hours: 96, onStation: 1, largestDrift: 0, lost: 0, flights: 1 });
    expect(Math.abs(replayed.minimumCharge - flown.minimumCharge)).toBeLessThan(0.01);
    expect(Math.abs(replayed.altitudes[1] - flown.design.peakAltitude)).toBeLessThan(300);
  });

  test("a flight of finite endurance is flown on each day", LONG, async () => {
    const result = size({ ...example("day-flyer"), wind: steadyWind(5), ...LEVEL_CELLS });
    const flown = evaluate(result, { asBuilt: true });
    const from = `2027-${flown.date}`;
    const replayed = await replay(
      result,
      record(72, () => 5, { from, levels: [50, 3000] }),
    );
    expect(replayed).toMatchObject({ hours: 30, onStation: 1, lost: 0, flights: 3 });
    expect(Math.abs(replayed.minimumCharge - flown.minimumCharge)).toBeLessThan(0.02);
  });

  test("at the heading that the wind gives it, and from a worse side it drifts and is not lost", async () => {
    const result = size({ mission: { ...mission, heading: 250 }, wind: steadyWind(26) });
    const [sized, worse] = await Promise.all(
      [250, 190].map((from) => {
        const [u, v] = [Math.sin, Math.cos].map((part) => -26 * part((from * Math.PI) / 180));
        return replay(
          result,
          record(96, () => [u, v]),
        );
      }),
    );
    expect(sized).toMatchObject({ onStation: 1, lost: 0 });
    expect(Math.abs(sized.minimumCharge - evaluate(result, { asBuilt: true }).minimumCharge)).toBeLessThan(
      0.01,
    );
    expect([worse.lost, worse.onStation < 0.9]).toEqual([0, true]);
  });

  test("and a wind beyond its margin blows it away", async () => {
    const westward = size({ mission: { ...mission, heading: 270 }, wind: steadyWind(20) });
    const { windMargin } = evaluate(westward, { asBuilt: true });
    const [within, beyond] = await Promise.all(
      [-0.3, 2].map((more) =>
        replay(
          westward,
          record(96, () => 20 + windMargin + more),
        ),
      ),
    );
    expect(within.onStation).toBe(1);
    expect(beyond.onStation).toBeLessThan(0.9);
    expect([beyond.lost, beyond.minimumCharge >= beyond.chargeFloor - 2e-3]).toEqual([0, true]);
  });
});

test("a storm's drift is its excess over the airspeed, times its length, and it flies back", async () => {
  const held = size({
    mission: { ...mission, altitude: "18 km" },
    wind: steadyWind(20),
    fixed: { "flight.airspeed": "25 m/s" },
    ...LEVEL_CELLS,
  });
  const stormy = await replay(
    held,
    record(72, (hour) => (hour >= 30 && hour < 36 ? [27, 36] : [3, 4])),
  );
  // 20 m/s for 6 hours, and as long again to come back, less a kilometre at each end.
  expectRelative(stormy.largestDrift, 432e3, 1e-6);
  expect(72 * (1 - stormy.onStation)).toBeCloseTo(12, 0);
  expect(Math.max(...stormy.worstWeek.map(({ drift }) => drift))).toBe(stormy.largestDrift);

  // A second storm from the other side blows it home again, and past.
  const reversed = await replay(
    held,
    record(72, (hour) => (hour >= 30 && hour < 36 ? 45 : hour >= 36 && hour < 42 ? -45 : 0)),
  );
  expectRelative(reversed.largestDrift, 432e3, 1e-6);
  expect(reversed.onStation).toBeLessThan(1);
});

test("single hours of strong wind are ridden out, and the same hours together are not", async () => {
  const [scattered, together] = await Promise.all(
    [(hour) => hour % 24 === 12, (hour) => hour >= 40 && hour < 60].map((isStrong) =>
      replay(
        relay,
        record(480, (hour) => (isStrong(hour) ? 38 : 8), { from: "2027-12-12" }),
      ),
    ),
  );
  expect(scattered.largestDrift).toBeLessThanOrEqual(3600 * (38 - 20));
  expect(together.largestDrift).toBeGreaterThan(10 * scattered.largestDrift);
  expect(scattered.lost + together.lost).toBe(0);
});

test("it pays for the climb to a calmer layer", async () => {
  const wind = (hour, altitude) => (hour >= 20 && altitude < 17e3 ? 40 : 5);
  const [climbed, stayed] = await Promise.all([wind, () => 5].map((one) => replay(relay, record(24, one))));
  expect(climbed.altitudes[1]).toBeGreaterThan(stayed.altitudes[1] + 500);
  const [high, low] = [climbed, stayed].map(({ worstWeek }) => worstWeek.at(-1));
  const work = relay.design.weight * (high.altitude - low.altitude);
  expect(work).toBeGreaterThan(0);
  expect((low.charge - high.charge) * relay.design.batteryEnergy).toBeGreaterThan(work);
});

test("each date has its own sun, a gap starts a new flight, and time after a loss is off station", async () => {
  const summer = size({ mission: { ...mission, latitude: 50, date: "06-21" }, wind: steadyWind(10) });
  const file = record(24 * 186, (hour) => (hour < 72 || hour >= 24 * 183 ? 5 : undefined), {
    from: "2027-06-20",
  });
  const replayed = await replay(summer, file);
  expect(replayed).toMatchObject({ hours: 144, flights: 2, lost: 1 });
  expect(replayed.losses[0]).toMatch(/^2027-12-2[01]/);
  expect(replayed.onStation).toBeGreaterThan(0.5);
  expect(replayed.onStation).toBeLessThan(0.75);
});

test("a table reads the same shuffled, in a time zone, or as speeds and directions", async () => {
  const wind = (hour) => (hour % 24 < 6 ? [-24, -32] : [3, 4]);
  const clean = await replay(relay, record(48, wind));
  const rows = range(48).flatMap((hour) =>
    LEVELS.map((altitude) => {
      const [u, v] = wind(hour);
      const local = new Date(Date.UTC(2027, 11, 20, hour + 2)).toISOString().slice(0, 16);
      return `${altitude / 1000};${local}+02:00;${Math.hypot(u, v) * 3.6};${(Math.atan2(-u, -v) * 180) / Math.PI}`.replaceAll(
        ".",
        ",",
      );
    }),
  );
  const typed = await replay(
    relay,
    write(
      "typed.csv",
      ["Height (km);Timestamp;Wind speed (km/h);Wind direction (deg)", ...rows.reverse()].join("\r\n"),
    ),
  );
  expect(clean.largestDrift).toBeGreaterThan(1e5);
  expectRelative(typed.largestDrift, clean.largestDrift, 1e-5);
  expect([typed.onStation, typed.record.from]).toEqual([clean.onStation, "2027-12-20T00:00Z"]);
});

test("a grid is read at the point nearest the mission", LONG, () => {
  const dimensions = { time: 48, level: 3, latitude: 2, longitude: 2 };
  const field = (name, value) => windField(name, Object.keys(dimensions), value);
  writeClassic(path("grid.nc"), {
    dimensions,
    variables: [
      axis("time", "hours since 2027-12-20", range(48)),
      axis("level", "millibars", [30, 70, 125]),
      axis("latitude", "degrees_north", [29, 28]),
      axis("longitude", "degrees_east", [344, 345]),
      field("u", (at) => (at % 4 === 3 ? 5 : 60)),
      field("v", () => 0),
    ],
  });
  const saved = write("relay.json", relay);
  const at = (longitude) => json("replay", saved, "grid.nc", "--set", `mission.longitude=${longitude}`);
  expect(at(-15.1)).toMatchObject({ onStation: 1, hours: 48, record: { latitude: 28, longitude: -15 } });
  expect(at(-15.9).onStation).toBe(0);
  expect(run("replay", saved, "grid.nc", "--report", "week.html").status).toBe(0);
  expect(read("week.html")).toContain("The worst week");
});

test.each([
  ["altitude (m),speed (m/s)\n18000,5\n20000,6", /Line 2: no date can be read/],
  ["time,altitude (m),speed (m/s)\n2027-01-01,18000,5\n2027-02-01,18000,6", /31 days apart/],
  ["time,altitude (m),speed (m/s)\n2027-01-01,18000,5", /two or more times/],
  ["time,altitude (m),speed (m/s)\n01/02/2027,18000,5\n02/02/2027,18000,6", /day or the month first/],
  ["time,altitude (m),speed (m/s)\n2027-01-01,10,5\n2027-01-02,10,6", /Give winds at those altitudes/],
  ["altitude (m),p90 (m/s)\n18000,5\n20000,6", /has percentiles/],
])("%j is refused", (table, reason) => {
  refuses(["replay", write("relay.json", relay), write("bad.csv", table)], reason);
});

test("winds far below the tropopause are refused for an aircraft that flies above it", async () => {
  const low = record(30, () => 3, { levels: [100, 1600] });
  await expect(replay(size(example("starter")), [low])).rejects.toThrow(
    /flies from 17.* Give winds at those altitudes/,
  );
});

describe("the controller never throws an aircraft away", () => {
  const SMALL = {
    avionics: { mass: "0.4 kg", power: "5 W" },
    propulsion: { propellers: 1, maxDiameter: 0.15 },
  };
  const from = "2026-06-21";

  test("in a climb that its cells cannot pay for, and with no battery it has no floor", LONG, () => {
    const config = write("cells-only.json", {
      mission: {
        latitude: 40,
        longitude: 0,
        date: "06-21",
        altitude: { min: "150 m", max: "3 km" },
        endurance: "6 h",
      },
      payload: { mass: "2 kg", power: "5 W" },
      battery: { type: "none" },
      wind: { source: "none" },
      ...LEVEL_CELLS,
    });
    for (const speed of [16, 25]) {
      const file = record(24, (hour, altitude) => (hour >= 12 && altitude < 200 ? speed : 0), {
        from,
        levels: [100, 3000],
      });
      const replayed = json("replay", config, file);
      expect(replayed).toMatchObject({ lost: 0, chargeFloor: 0, hasBattery: false });
      expect(replayed.largestDrift > 1000).toBe(speed > 20);
      expect(run("replay", config, file).stdout).not.toMatch(/floor|charge/);
    }
  });

  test("in a cycle that it does not need", LONG, async () => {
    const saved = size({
      ...SMALL,
      mission: {
        latitude: 45.6,
        longitude: 0,
        date: 172,
        altitude: { min: "150 m", max: "6150 m" },
        cycling: true,
      },
      payload: { mass: "1.7 kg", power: "6.78 W" },
      battery: { specificEnergy: "375 Wh/kg" },
      solarCells: { efficiency: 0.29 },
    });
    const wind = (hour, altitude) => 10 + 9 * Math.sin(2.1 * Math.floor(hour / 6) + altitude);
    const replayed = await replay(saved, record(96, wind, { from, levels: [150, 3150, 6150] }));
    expect([replayed.lost, replayed.largestDrift > 1e4]).toEqual([0, true]);
    expect(replayed.minimumCharge).toBeGreaterThan(replayed.chargeFloor - 1e-3);
  });
});

test("a flight that is blown away is counted apart, and a long record is charted whole", LONG, () => {
  const words = [
    "replay",
    write("relay.json", relay),
    record(24 * 12, (hour) => (hour >= 48 && hour < 72 ? 45 : 5)),
  ];
  const { lost, driftedAway, days, largestDrift } = json(...words);
  expect([lost, driftedAway, days.length]).toEqual([0, 1, 12]);
  expect(Math.max(...days.map(({ drift }) => drift))).toBe(largestDrift);
  expect(run(...words, "--report", "storm.html").stdout).toMatch(/Blown away +1 /);
  expect(
    read("storm.html")
      .match(/The (whole record|worst week)(?=: wind)/g)
      .at(0),
  ).toBe("The whole record");
});
