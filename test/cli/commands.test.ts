import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import Papa from "papaparse";
import { describe, expect } from "vitest";
import { example, expectRelative, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { run, json, write, read, refuses, path, folder } = workspace();
write("paper.json", example("paper"));

test("init writes a config that sizes, and keeps one that is there", LONG, () => {
  expect(run("init").status).toBe(0);
  expect(json("size", "solstice.json")).toMatchObject({
    version: 1,
    status: "optimal",
    config: { model: "detailed" },
  });
  refuses(["init"], /already there/);
});

test("size shows the design in either units, and --set overrides", LONG, () => {
  expect(run("size", "paper.json", "--units", "imperial").stdout).toMatch(
    /92\.84 lbf[^]*86\.57 ft[^]*65,617 ft/,
  );
  expect(
    json("size", "--set", "payload.mass=5kg", "paper.json", "--set", "mission.altitude.max=15,000 m").config,
  ).toMatchObject({ payload: { mass: "5kg" } });
  expect(
    json("size", "paper.json", "--set", "mission.latitude=[10 S,10 N]", "--set", "mission.date=21 Dec")
      .cases[0].latitude,
  ).toBe(10);
});

test("each outcome has its exit status, and still prints a result", LONG, () => {
  write("cycle.json", {
    minimize: "x2",
    constraints: ["x1^2*(1 + x1) + 100 = x2*(1 + x1)", "x1 >= 0.001", "x1 <= 100"],
  });
  write("runaway.json", { minimize: "x" });
  for (const [words, exit, status] of [
    [["size", "paper.json", "--set", "sun.dailyEnergy=0.1 kWh/m^2"], 3, "infeasible"],
    [["solve", "runaway.json"], 3, "unbounded"],
    [["solve", "cycle.json", "--method", "C"], 4, "not-converged"],
  ]) {
    const result = run(...words, "--json");
    expect([result.status, JSON.parse(result.stdout).status, JSON.parse(result.stdout).design]).toEqual([
      exit,
      status,
      undefined,
    ]);
    expect(run(...words).stdout).toMatch(/Next step/);
  }
  expect(run("solve", "cycle.json", "--trace").stdout).toMatch(/Method C[^]*Method B[^]*33\.99385/);
});

describe("bad input names its place and its cure", () => {
  test.each([
    [
      '"battery": { "specificEnergi": "350 Wh/kg" }',
      /bad.json:3:16: battery.specificEnergi: Unknown key. Did you mean "specificEnergy"/,
    ],
    ['"batery": {}', /Did you mean "battery"/],
    ['"wind": { "percentil": 90 }', /Did you mean "percentile"/],
    ['"payload": { "mass": 5 }', /payload.mass: 5 needs a unit. Write it like "5 kg"/],
    ['"payload": { "mass": "5 W" }', /is a power, but a mass is needed/],
    ['"solarCells": { "efficiency": 24 }', /out of range.*"24 %"/],
    ['"solarCells": { "efficiency": 1.2 }', /at most 1/],
    ['"wing": { "span": "20 m" }', /To pin it, write "fixed"/],
    ['"tail": { "maxBend": 0.1 }', /belongs to the detailed model/],
    ['"fixed": { "wing.spam": "20 m" }', /Did you mean "wing.span"/],
    ['"constraints": ["aircraft.mass <= 75"]', /bad.json:3:19: constraints\[0\]: The left side is a mass/],
    ['"mission": { "altitude": { "min": "21 km" } }', /min \(21 km\) is above max/],
    [
      '"mission": { "latitude": 80, "date": "06-21" }, "wind": { "source": "climatology" }',
      /covers 89° S to 70° N.*ERA5/,
    ],
    ['"wind": { "source": "winds.csv" }', /There is no file/],
    ['"version": 2', /version 2 of the format.*Upgrade/],
    ['"model": "simple"', /given twice/],
    ['"name": “Mine”', /straight double quotes/],
    ['"__proto__": { "polluted": 1 }', /__proto__: Unknown key/],
    [`"name": ${"[".repeat(1e5)}`, /nested more than 32 deep/],
  ])("config %#", (line, message) => {
    write("bad.json", `{\n  "model": "simple",\n  ${line}\n}`);
    refuses(["size", "bad.json", "--json"], message);
  });

  test.each([
    [["size", "nowhere.json"], /nowhere.json: There is no such file/],
    [["size", "."], /This is a folder/],
    [["size"], /solstice size --help/],
    [["sise", "paper.json"], /Did you mean size/],
    [["size", "paper.json", "--unit", "si"], /Unknown argument: unit/],
    [["size", "paper.json", "--set", "payload.mass"], /is not PATH=VALUE/],
    [["size", "paper.json", "--set", "payload.mas=5 kg"], /--set payload.mas: Unknown key/],
    [["size", "paper.json", "--set", "__proto__.x=1"], /Unknown key/],
    [["size", "paper.json", "--set", "constructor.prototype.x=1"], /Unknown key/],
    [["report", "paper.json", "-o", "design.pdf"], /End it in .html or .md/],
    [["solve", "paper.json"], /This is a config.*solstice size paper\.json/],
    [["solve", "none.json", "--method", "E"], /not a method/],
    [["wind", "--latitude", "10"], /--month/],
    [
      ["fit", "wind", "tr-2017-1", "--percentile", "95"],
      /--percentile: This wind source has only percentile 90/,
    ],
  ])("%j", (words, message) => refuses(words, message));
});

test("a saved fit gives the design that its data gives, from beside its config", LONG, () => {
  mkdirSync(path("site"));
  const { altitudes, speeds } = readJson(ROOT, "data", "tr-2017-1-wind.json");
  write(
    "site/wind.csv",
    `altitude (m),speed (m/s)\n${altitudes.map((altitude, at) => `${altitude},${speeds[at]}`).join("\n")}`,
  );
  expect(run("fit", "wind", "site/wind.csv", "-o", "site/fit.json").stdout).toMatch(
    /GP piece 2 +11 to 20 km/,
  );
  expect(JSON.parse(read("site/fit.json")).pieces).toEqual(
    readJson(ROOT, "fits", "tr-2017-1-wind.json").pieces,
  );
  const [fromFit, fromData] = ["fit.json", "wind.csv"].map((source) =>
    json("size", write("site/config.json", { model: "simple", wind: { source } })),
  );
  expectRelative(fromFit.design.mass, fromData.design.mass, 1e-6);
  refuses(["fit", "wind", "site/fit.json", "-o", "site/fit.json"], /This is an input/);
});

test("the shipped fits are what the commands give", LONG, () => {
  expect(json("fit", "wind", "tr-2017-1")).toEqual(readJson(ROOT, "fits", "tr-2017-1-wind.json"));
  expect(json("fit", "polar", join(ROOT, "data", "naca-4412.csv"))).toEqual(
    readJson(ROOT, "fits", "naca-4412.json"),
  );
});

test("a Markdown report has its charts and tables beside it, all in one system of units", LONG, () => {
  write("relay.json", example("starter"));
  expect(run("report", "relay.json", "-o", "out/my design.md", "--units", "imperial").status).toBe(0);
  const markdown = read("out/my design.md");
  const links = [...markdown.matchAll(/!\[.*\]\((.*)\)/g)].map(([, link]) => decodeURIComponent(link));
  expect(readdirSync(join(folder, "out")).sort()).toEqual(
    [
      ...links,
      ...["breakdowns", "stiffness", "variables"].map((name) => `my design-${name}.csv`),
      "my design.md",
    ].sort(),
  );
  for (const link of links) expect(read(join("out", link))).toMatch(/^<svg xmlns[^]*<\/svg>\n$/);
  expect(markdown.split("## Equations")[0]).not.toMatch(/\d (kg|km|m|m\/s)\b/);
  const span = Papa.parse(read("out/my design-variables.csv")).data.find(([name]) => name === "wing.span");
  expectRelative(span[1] * 0.3048, json("size", "relay.json").design.span, 1e-8);
});

test.each(["</script><img src=x onerror=alert(1)>", "=1+1", "[a](b) *c* \x1b[2J\n# d"])(
  "the name %j stays text in every output",
  LONG,
  (name) => {
    write("named.json", { ...example("paper"), name });
    expect(run("size", "named.json").stdout).not.toContain("\x1b");
    run("report", "named.json", "-o", "named.md");
    expect(read("named.md").split("\n")[0].slice(2)).not.toMatch(/<|(?<!\\)[[*]/);
    run("report", "named.json", "-o", "named.html");
    expect(read("named.html")).not.toContain("<img src=x");
    run("sweep", "named.json", "--vary", "wind.fit=gp,=1+1", "-o", "named.csv");
    expect(Papa.parse(read("named.csv")).data.map(([first]) => first)).toContain("'=1+1");
  },
);

test("the shipped schema takes every example and filled-in config, and no misspelt key", LONG, () => {
  const check = new Ajv({ allowUnionTypes: true }).compile(readJson(ROOT, "dist", "config.schema.json"));
  for (const name of readdirSync(join(ROOT, "examples"), { recursive: true }).filter((file) =>
    file.endsWith(".json"),
  )) {
    expect(check(readJson(ROOT, "examples", name)), name).toBe(true);
  }
  for (const name of ["paper", "starter"])
    expect(check(json("size", write("filled.json", example(name))).config)).toBe(true);
  expect([check({ battery: { specificEnergi: "1 Wh/kg" } }), check({ payload: { mass: 5 } })]).toEqual([
    false,
    false,
  ]);
});

describe("files of format version 1 still open", () => {
  const fixture = (name) => join(ROOT, "test", "fixtures", name);
  const saved = () => readJson(fixture("result-v1.json"));

  test(
    "a config, with its saved wind fit and polar fit, gives every field that its saved result has",
    LONG,
    () => {
      // Its span of 23 m is too short for today's aircraft with its battery.
      expect(json("size", fixture("config-v1.json")).diagnosis.conflict).toContain("fixed.wing.span");
      const result = json("size", fixture("config-v1.json"), "--set", "battery.specificEnergy=450 Wh/kg");
      const keysOf = (value, prefix = "") =>
        value?.constructor === Object
          ? Object.entries(value).flatMap(([key, inner]) => keysOf(inner, `${prefix}/${key}`))
          : [prefix];
      expect(keysOf(result)).toEqual(expect.arrayContaining(keysOf(saved())));
      expect(result.breakdown.mass).toHaveProperty("Torsion tube");
    },
  );

  test("a result saved with no effects opens as the aircraft that it was, with a note", LONG, () => {
    for (const words of [["size"], ["evaluate"], ["evaluate", "--as-built"]]) {
      const { design, warnings } = json(...words, fixture("result-v1.json"));
      for (const figure of ["mass", "span", "wingArea", "batteryMass"])
        expectRelative(design[figure], saved().design[figure], 1e-3);
      expect(warnings).toContainEqual(expect.stringMatching(/"effects" is off/));
    }
  });

  test("so does a sweep, whose config repeats its points", () => {
    const { config, points, warnings } = json("merge", fixture("sweep-v1.json"));
    expect(points).toMatchObject(readJson(fixture("sweep-v1.json")).points);
    expect(warnings).toContainEqual(expect.stringMatching(/"effects" is off/));
    expectRelative(json("size", write("swept.json", config)).design.mass, points[1].design.mass, 2e-3);
  });

  test("a fit of a file's winds is used as it was saved", () => {
    const fit = readJson(fixture("file-fit-v1.json"));
    const config = {
      mission: { latitude: 20, date: "12-21", altitude: "18 km" },
      wind: { source: fixture("file-fit-v1.json") },
    };
    const result = json("size", write("fitted.json", config));
    expect(result.config.wind.source).toEqual(fit);
    expectRelative(result.design.windSpeed, fit.speeds[fit.altitudes.indexOf(18_000)], 0.04);
  });

  test(
    "a result that holds a file's winds opens as the aircraft that it was, and a map as the map",
    LONG,
    () => {
      const { design } = readJson(fixture("table-result-v1.json"));
      expectRelative(json("size", fixture("table-result-v1.json")).design.mass, design.mass, 1e-3);
      const { points } = readJson(fixture("map-v1.json"));
      expect(points.map(({ status }) => status)).toContain("infeasible");
      expect(json("merge", fixture("map-v1.json")).points).toMatchObject(points);
    },
  );

  test("a saved result is reported, and a changed one is not taken on trust", LONG, () => {
    expect(run("report", fixture("result-v1.json"), "-o", "saved.md").stderr).not.toMatch(/saved result has/);
    const changed = write("changed.json", { ...saved(), design: { ...saved().design, mass: 1 } });
    expect(run("report", changed, "-o", "saved.md").stderr).toMatch(/saved result has a mass of 1 kg/);
  });

  test("a newer result or fit is refused by name", () => {
    refuses(
      ["report", write("newer.json", { ...saved(), version: 2 }), "-o", "newer.md"],
      /newer.json:\d+:\d+: version: This is version 2/,
    );
    refuses(
      [
        "size",
        "paper.json",
        "--set",
        `wind.source=${write("newer-fit.json", { version: 3, kind: "wind-fit" })}`,
      ],
      /newer-fit.json.*version 3/,
    );
  });
});

test("a saved aircraft is flown on another day as it is, and sized again only with a warning", LONG, () => {
  const saved = json("size", write("winter.json", example("starter")));
  write("saved-winter.json", saved);
  const summer = json("evaluate", "saved-winter.json", "--set", "mission.date=06-21");
  for (const figure of ["mass", "span", "wingArea", "batteryMass", "solarArea"])
    expectRelative(summer.design[figure], saved.design[figure], 1e-9);
  expect(summer.minimumCharge).toBeGreaterThan(0.3);
  expect(run("evaluate", "saved-winter.json", "--set", "payload.mass=6 kg").stderr).toMatch(/sized again/);
});

test("a fit of the climatology is for its own place and season, and for its own key", LONG, () => {
  const config = write("canaries.json", example("starter"));
  run("fit", "wind", "climatology", "--latitude", "28", "--month", "7", "-o", "july.json");
  const warningsOn = (date) =>
    json("size", config, "--set", "wind.source=july.json", "--set", `mission.date=${date}`).warnings.join();
  expect(warningsOn("12-21")).toMatch(/is for 28° N on 15 Jul/);
  expect(warningsOn("07-20")).not.toMatch(/is for/);
  expect(run("evaluate", config, "--set", "wind.source=july.json").stdout).toMatch(/same in every\s+season/);
  refuses(["size", config, "--set", "wing.polar=july.json"], /Give it as wind\.source/);
});

test("slips on the command line get their cure", LONG, () => {
  const config = write("slips.json", example("starter"));
  refuses(["size", config, "--set", "mission.date=12.21"], /without doubt/);
  refuses(["size", config, "--set", "payload.mass=8", "kg"], /in quotes/);
  refuses(["size", config, "-o", "result.json"], /--json > FILE/);
  refuses(["size", config, "--set", "constraints=[flight.altitude >= 62,000 ft]"], /no separators/);
  refuses(["map", config, "--days", "1:5:10"], /only 5 days/);
  refuses(["map", config, "--days", "1:365:10000"], /400,000 points/);
});
