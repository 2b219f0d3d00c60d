import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { expect, vi } from "vitest";
import { readAxes } from "../../src/design/trade/axis.js";
import { solvePoint } from "../../src/design/trade/sweep.js";
import { size } from "../../src/index.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative } from "../support/check.js";
import { COMMAND, workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { run, json, write, read, refuses, path, folder } = workspace();
write("relay.json", example("starter"));
const MAP = ["map", "relay.json", "--latitudes", "-50:50:8", "--days", "01-01:12-01:10"];

test.each([
  ["payload.mass=1kg:3000 g:3", [1, 2, 3], "kg"],
  ["battery.specificEnergy=300,400,500 Wh/kg", [300, 400, 500], "Wh/kg"],
  ["mission.altitude.min=15,000 ft,20,000 ft", [15000, 20000], "ft"],
  ["solarCells.efficiency=0.2:30 %:2", [20, 30], "%"],
  ["mission.latitude=30 S:30 N:3", [-30, 0, 30], ""],
  ["mission.date=21 Dec:01-10:3", [355, 365, 375], ""],
  ["wind.fit=gp,sp", ["gp", "sp"], ""],
])("--vary %s", (text, values, unit) => {
  expect(readAxes([text])[0]).toMatchObject({ values, unit });
});

test("a one-way sweep has a status for each point, and locates the edge", LONG, () => {
  const { points, edges } = json("sweep", "relay.json", "--vary", "solarCells.efficiency=0.05:1.25:5");
  expect(points.map(({ status }) => status)).toEqual([
    "infeasible",
    "optimal",
    "optimal",
    "optimal",
    "invalid",
  ]);
  const sizeAt = (value) => json("size", "relay.json", "--set", `solarCells.efficiency=${value}`);
  expect(points[1].design).toEqual(sizeAt(0.35).design);
  expect([edges[0].feasible, sizeAt(edges[0].value).status, sizeAt(0.99 * edges[0].value).status]).toEqual([
    "above",
    "optimal",
    "infeasible",
  ]);
});

test("inputs are in SI, and the last --vary runs fastest", () => {
  const { points } = json(
    "sweep",
    "relay.json",
    "--vary",
    "payload.mass=10,20 lbf",
    "--vary",
    "battery.specificEnergy=350:400 Wh/kg:2",
  );
  expect(points.map(({ inputs }) => inputs["battery.specificEnergy"])).toEqual([
    1.26e6, 1.44e6, 1.26e6, 1.44e6,
  ]);
  expectRelative(points[0].inputs["payload.mass"], 4.5344, 1e-4);
});

test("a point of a map is what size gives there, whichever was solved before it", () => {
  const config = example("starter");
  const axes = [
    { path: "mission.latitude", unit: "", values: [-20, 5, 95, 30] },
    { path: "mission.date", unit: "", values: [10, 200] },
  ];
  const plan = { config, axes };
  for (const index of [7, 0, 4, 3]) {
    const { status, inputs, design } = solvePoint(plan, index);
    if (inputs["mission.latitude"] > 90) expect(status).toBe("invalid");
    else expect(design).toEqual(size(withSettings(config, inputs)).design);
  }
});

test("workers and shards change nothing", LONG, () => {
  const whole = json(...MAP, "--workers", "1");
  expect(new Set(whole.points.map(({ status }) => status))).toEqual(new Set(["optimal", "infeasible"]));
  expect(json(...MAP, "--workers", "3")).toEqual(whole);
  for (const shard of [1, 2, 3]) run(...MAP, "--shard", `${shard}/3`, "-o", `part${shard}.json`);
  expect(json("merge", "part3.json", "part1.json", "part2.json")).toEqual(whole);
  refuses(["merge", "part1.json", "part2.json"], /54 of the study's 80 points/);
  run(...MAP, "--shard", "3/3", "--set", "payload.mass=6 kg", "-o", "other.json");
  refuses(["merge", "part1.json", "part2.json", "other.json"], /other.json: This is part of another study/);
});

test.runIf(process.platform !== "win32")(
  "Ctrl-C keeps the finished points, and --resume goes on from them",
  LONG,
  async () => {
    const words = ["map", "relay.json", "--latitudes=-40:40:20", "--days=1:360:20", "-o", "stopped.json"];
    const child = spawn(process.execPath, [COMMAND, ...words], { cwd: folder });
    const journal = () => read("stopped.json.partial").trim().split("\n");
    await vi.waitFor(() => expect(journal().length).toBeGreaterThan(5), { timeout: 60_000, interval: 10 });
    child.kill("SIGINT");
    expect((await once(child, "exit"))[0]).toBe(130);
    expect(existsSync(path("stopped.json"))).toBe(false);
    refuses(words, /Add --resume/);

    // A marked point shows that it is not solved again; a torn last line is what a power cut leaves.
    const [header, first, ...rest] = journal();
    write(
      "stopped.json.partial",
      [header, first.replace("{", '{"mark":1,'), ...rest, '{"index":39'].join("\n"),
    );
    expect(run(...words, "--resume").status).toBe(0);
    const { points } = JSON.parse(read("stopped.json"));
    expect([
      points.filter(({ mark }) => mark).length,
      points.every(({ index }, at) => index === at),
      points.length,
    ]).toEqual([1, true, 400]);
    expect(existsSync(path("stopped.json.partial"))).toBe(false);
  },
);

test.each([
  [
    ["--vary", "payload.mass=1:9 kg:1000000", "--vary", "payload.power=1:9 W:1000000"],
    /1e12 points, and the limit is 250,000/,
  ],
  [["--vary", "payload.mass=1:9:3"], /--vary payload.mass: 1 needs a unit/],
  [["--vary", "payload.mas=1:9 kg:3"], /Did you mean "mass"/],
  [["--vary", "payload.mass=1kg:9kg"], /FROM:TO:COUNT/],
  [["--vary", "payload.mass=1kg,2kg", "--shard", "0/2", "-o", "x.json"], /I from 1 to N/],
])("sweep %j is refused", LONG, (words, message) => refuses(["sweep", "relay.json", ...words], message));

test("a map's range with no count is refused in the map's own terms", () => {
  refuses(["map", "relay.json", "--latitudes", "0:60"], /--latitudes "0:60" has no count/);
});

test("a warning that differs only by place and day is given once", LONG, () => {
  const config = write("weather.json", {
    mission: { latitude: 0, date: 1, altitude: { min: "12 km", max: "14 km" } },
  });
  const { warnings } = json(
    "map",
    config,
    "--latitudes=-10:10:3",
    "--days",
    "1:200:3",
    "--set",
    "wind.source=none",
  );
  expect(warnings.filter((warning) => /tropopause/.test(warning))).toEqual([
    expect.stringMatching(/^At 9 points/),
  ]);
});

test("a sweep says what it holds fixed, and names the limit that size names", LONG, () => {
  const config = write("held.json", { ...example("starter"), wing: { taper: 0.6 } });
  const words = ["sweep", config, "--vary", "payload.mass=5,8kg"];
  const held = /Held fixed: [^]*default/.exec(run(...words).stdout)[0].replace(/\s+/g, " ");
  expect(held).toMatch(/mission.latitude 28, .*payload.power 50 W, .*wing.taper 0.6/);
  expect(held).not.toContain("payload.mass");
  const { limits, sensitivities } = json("size", config);
  expect(json(...words).points[0]).toMatchObject({ limit: limits[0].name, nextLimit: limits[1].name });
  const shown = run("size", config).stdout;
  expect(sensitivities["payload.mass"]).toBeGreaterThan(0);
  expect([shown.match(/^ +propulsion\.\w+Efficiency/gm).length, /^ +payload\.mass /m.test(shown)]).toEqual([
    1,
    true,
  ]);
});
