import { join } from "node:path";
import { describe, expect } from "vitest";
import { compare, evaluate, risk, size } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative, range, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const { json, run, write, read, refuses } = workspace();
const starter = example("starter");
const sized = (settings, config = starter) => size(withSettings(config, settings));
const POOLED = expect.stringMatching(/pooled over every longitude/);

test("a longitude chooses the atlas, and without one a line says what it would gain", LONG, () => {
  const pooled = sized({ wind: undefined, "mission.longitude": undefined });
  expect([pooled.config.wind.source, pooled.warnings]).toEqual(["climatology", [POOLED]]);
  const own = sized({ wind: undefined });
  expect([own.config.wind.source, own.warnings, own.solver.optimality]).toEqual(["atlas", [], "global"]);
  expect(sized({ "wind.source": "climatology" }).design.mass).toBe(pooled.design.mass);
  // In winter the jet is far stronger over Japan than over the Atlantic.
  expect(sized({ "mission.longitude": 135 }).design?.mass ?? Infinity).toBeGreaterThan(1.3 * own.design.mass);
  expect(() => sized({ "mission.longitude": undefined })).toThrow(/needs a longitude/);
});

test("the wind command gives the wind that sizing uses, with its direction", () => {
  const { altitude, dataWindSpeed } = sized({ "mission.date": "12-16" }).design;
  const place = ["wind", "--latitude", "28", "--longitude", "-16", "--month", "12"];
  const [level] = json(...place, "--altitudes", `${altitude}m`).levels;
  expectRelative(level.percentiles[90], dataWindSpeed, 0.005);
  expect(Math.abs(level.direction - 270)).toBeLessThan(25);
  refuses([...place, "--altitudes", "40km"], /--altitudes.*covers/s);
});

test.each(["gp", "sp", "data"])("wind.factor multiplies the wind under the fit %s", LONG, (fit) => {
  const held = { "wind.fit": fit, "mission.altitude": "17.5 km", "wind.fitRange": ["15 km", "24 km"] };
  const [plain, more, nudged] = [1, 1.1, 1.101].map((factor) => sized({ ...held, "wind.factor": factor }));
  for (const figure of ["windSpeed", "dataWindSpeed"])
    expectRelative(more.design[figure], 1.1 * plain.design[figure], 1e-4);
  const slope = Math.log(nudged.design.mass / more.design.mass) / Math.log(1.101 / 1.1);
  expectRelative(more.sensitivities["wind.factor"], slope, 0.03);
  expectRelative(evaluate(more).windSpeed, more.design.dataWindSpeed, 1e-6);
});

test("on the atlas every fit gives nearly one aircraft, anywhere", LONG, () => {
  const random = seededRandom(5);
  let found = 0;
  for (const seed of range(24)) {
    const config = withSettings(randomMission(seed), { "mission.longitude": 360 * random() - 180 });
    const [pieces, data] = ["gp", "data"].map((fit) => sized({ "wind.fit": fit }, config));
    expect(pieces.design ? pieces.solver.optimality : pieces.diagnosis.proved).toBeOneOf(["global", true]);
    if (!pieces.design || !data.design) continue;
    found++;
    expectRelative(pieces.design.mass, data.design.mass, 0.02);
    expect(evaluate(pieces).closes).toBe(true);
  }
  expect(found).toBeGreaterThan(8);
  const { regimes, winner } = compare(starter);
  expectRelative(regimes[winner].result.design.mass, size(starter).design.mass, 0.01);
  expectRelative(regimes.find(({ fit }) => fit === "sp").result.design.mass, size(starter).design.mass, 0.06);
});

test("each built-in source carries its own error into the odds, and a user's data carries none", LONG, () => {
  const error = (source) =>
    risk(withSettings(starter, { wind: { source } }), { samples: 20 }).drivers.find(
      ({ path }) => path === "wind.factor",
    )?.deviation;
  expect([error("atlas"), error("climatology"), error("none")]).toEqual([0.15, 0.21, undefined]);
});

describe("the likely range", () => {
  test("is within 12 % of the percentiles of risk on 20 seeded missions", { ...LONG, timeout: 600e3 }, () => {
    const random = seededRandom(6);
    for (let seed = 0, tried = 0; tried < 20; seed++) {
      const config = withSettings(randomMission(seed), { "mission.longitude": 360 * random() - 180 });
      const { likelyRange, likelyInfeasible = 0 } = size(config);
      if (!likelyRange) continue;
      tried++;
      const { mass, infeasible } = risk(config, { samples: 400 });
      expectRelative(likelyRange[0], mass.p10, 0.12);
      // Where about a tenth have no aircraft, the 90th percentile is on the edge of the infinite.
      if (infeasible < 0.04) expectRelative(likelyRange[1], mass.p90, 0.12);
      else if (infeasible > 0.14) expect(Math.abs(likelyInfeasible - infeasible)).toBeLessThan(0.08);
    }
  });

  test("heeds a constraint, and says when there may be no aircraft", LONG, () => {
    const config = withSettings(starter, { constraints: ["wing.span <= 32 m"] });
    const { likelyRange, likelyInfeasible } = size(config);
    const { mass, infeasible } = risk(config, { samples: 300 });
    expect([likelyRange[1], mass.p90]).toEqual([null, null]);
    expectRelative(likelyRange[0], mass.p10, 0.06);
    expect(Math.abs(likelyInfeasible - infeasible)).toBeLessThan(0.08);
    expect(run("size", write("span.json", config)).stdout.replace(/\s+/g, " ")).toMatch(
      /no aircraft at all about \d times in 10/,
    );
  });

  test("stays inside a parameter's range", () => {
    const settings = { "propulsion.motorEfficiency": 0.99, uncertainty: { "*": 0 } };
    const { likelyRange } = sized({ ...settings, "uncertainty.propulsion.motorEfficiency": "5 %" });
    expect(likelyRange[0]).toBeGreaterThan(sized({ "propulsion.motorEfficiency": 1 }).design.mass);
  });
});

describe("a map of the world", () => {
  write("relay.json", starter);
  const GRID = ["--latitudes=-20:40:3", "--longitudes=150:-150:3"];

  test("runs eastwards over the date line, and each point is what size gives there", LONG, () => {
    const whole = json("map", "relay.json", ...GRID);
    expect(whole.points.slice(0, 3).map(({ inputs }) => Math.abs(inputs["mission.longitude"]))).toEqual([
      150, 180, 150,
    ]);
    for (const { inputs, design } of whole.points) expect(design?.mass).toBe(sized(inputs).design?.mass);
    for (const shard of [1, 2])
      run("map", "relay.json", ...GRID, "--shard", `${shard}/2`, "-o", `${shard}.json`);
    expect(json("merge", "1.json", "2.json")).toEqual(whole);
    run("merge", "1.json", "2.json", "-o", "world.html");
    const islands = / d="(M[-\d.,LZ]+){10}/;
    expect(islands.test(read("world.html"))).toBe(true);
  });

  test("as built, counts the months that the calendar has", LONG, () => {
    const built = write("built.json", size(starter));
    const { points } = json("map", "--as-built", built, "--latitudes=10,40", "--longitudes=-16,135");
    for (const { inputs, months } of points) {
      const { days } = evaluate(withSettings({}, inputs), { asBuilt: readJson(built) }).calendar;
      const failed = new Set(days.filter(({ closes }) => !closes).map(({ date }) => date.slice(0, 2)));
      expect(months).toBe(12 - failed.size);
    }
    expect(new Set(points.map(({ months }) => months)).size).toBeGreaterThan(1);
  });
});

describe("files saved by Solstice 0.2, whose mission has a longitude", () => {
  const fixture = (name) => join(ROOT, "test", "fixtures", "0.2", `${name}.json`);

  test.each(["result", "cycling-result", "day-result", "confident-result"])(
    "%s keeps its own wind and its aircraft",
    LONG,
    (name) => {
      const saved = readJson(fixture(name));
      const { design, config } = json("size", fixture(name));
      expect(config.wind.source).toBe("climatology");
      for (const figure of ["mass", "span", "dataWindSpeed"])
        expectRelative(design[figure], saved.design[figure], 2e-3);
      expect(json("evaluate", "--as-built", fixture(name)).closes).toBe(true);
    },
  );

  test.each(["sweep", "map"])("a %s opens, and its config repeats its points", (name) => {
    const { config, points } = json("merge", fixture(name));
    expect(points).toMatchObject(readJson(fixture(name)).points);
    expect(config.wind.source).toBe("climatology");
  });

  test("a config gets the atlas, and a saved fit is used as it was", LONG, () => {
    expect(json("size", fixture("config")).config.wind.source).toBe("atlas");
    expect(json("size", fixture("config"), "--set", `wind.source=${fixture("wind-fit")}`).status).toBe(
      "optimal",
    );
  });
});
