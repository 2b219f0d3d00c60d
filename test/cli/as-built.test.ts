import Papa from "papaparse";
import { expect } from "vitest";
import { withSettings } from "../../src/study/paths.js";
import { DAY_FLYER } from "../support/aircraft.js";
import { example, expectRelative } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { run, json, write, read, refuses } = workspace();
write("relay.json", example("starter"));
const saved = json("size", "relay.json");
write("saved.json", saved);
const GRID = ["--latitudes", "0:60:3", "--days", "80,172,355"];

test(
  "a config and its saved result are the same aircraft as built, and so is a result as built",
  LONG,
  () => {
    const changes = ["--as-built", "--set", "payload.mass=7 kg", "--set", "mission.date=06-21"];
    const [first, second] = ["relay.json", "saved.json"].map((file) => json("size", file, ...changes));
    expect(first).toMatchObject({ asBuilt: true, design: second.design });
    expectRelative(first.design.mass, saved.design.mass + 2, 1e-12);
    expectRelative(json("size", write("loaded.json", first)).design.mass, first.design.mass, 1e-12);
    expect(run("report", "saved.json", ...changes, "-o", "loaded.md").status).toBe(0);
    expect(read("loaded.md")).toMatch(/aircraft as built[^]*Spar loads/);
    const { status, stdout } = run("size", "saved.json", "--as-built", "--set", "payload.mass=30 kg");
    expect([status, stdout]).toEqual([3, expect.stringMatching(/does not stay up[^]*Next step/)]);
  },
);

test(
  "the map of one aircraft agrees with its calendar, in shards too, and its payload map with both",
  LONG,
  () => {
    const { points } = json("map", "saved.json", "--as-built", ...GRID);
    const payloads = json(
      "map",
      "saved.json",
      "--as-built",
      "--set",
      "maximize=payload.mass",
      ...GRID,
    ).points;
    expect(new Set(points.map(({ status }) => status))).toEqual(new Set(["optimal", "infeasible"]));
    for (const { inputs, status, design, index } of points) {
      const site = Object.entries(inputs).flatMap(([path, value]) => ["--set", `${path}=${value}`]);
      expect(json("evaluate", "saved.json", "--as-built", ...site).closes).toBe(status === "optimal");
      if (design) expectRelative(design.span, saved.design.span, 1e-12);
      if (payloads[index].design?.payloadMass >= 5) expect(status).toBe("optimal");
    }
    expect(Math.max(...payloads.map(({ design }) => design?.payloadMass ?? 0))).toBeGreaterThan(7);
    for (const shard of [1, 2])
      run("map", "saved.json", "--as-built", ...GRID, "--shard", `${shard}/2`, "-o", `part${shard}.json`);
    expect(json("merge", "part1.json", "part2.json").points).toEqual(points);
  },
);

test("an aircraft that no sizing gives can still be held", LONG, () => {
  const hoursWith = (mass) =>
    json("evaluate", write("day.json", DAY_FLYER), "--as-built", "--set", `payload.mass=${mass}`).hoursAloft;
  expect(hoursWith("100 g")).toBeLessThan(hoursWith("0 g"));
});

test("what cannot be held as built is refused with its cause", LONG, () => {
  refuses(
    ["size", "saved.json", "--as-built", "--set", "fixed.wing.span=30 m"],
    /--set fixed.wing.span: .*keeps its airframe/,
  );
  refuses(["size", "saved.json", "--as-built", "--set", "structure.stations=20"], /has no structure\./);
  refuses(
    ["size", write("broken.json", { ...saved, variables: { "wing.span": "x" } }), "--as-built"],
    /broken.json.*wing.span/,
  );
  write("winter.json", example("impossible-winter"));
  refuses(
    ["evaluate", write("none.json", json("size", "winter.json")), "--as-built"],
    /none.json.*no aircraft to hold/,
  );
  expect(run("map", "winter.json", "--as-built").status).toBe(3);
  refuses(["diff", "saved.json"], /needs two files/);
});

test.each([
  [["report"], "-o"],
  [["evaluate"], "--report"],
  [["compare"], "--report"],
  [["diff", "relay.json"], "--report"],
  [["sweep", "--vary", "payload.mass=4,5kg"], "-o"],
])("every warning of %j reaches every output", LONG, ([command, ...words], flag) => {
  const config = withSettings(example("starter"), {
    name: "é",
    minimize: "span",
    "fixed.wing.span": "40 m",
    "mission.altitude.max": "40 km",
  });
  write("warned.json", Buffer.from(JSON.stringify(config), "latin1"));
  const all = [command, "warned.json", ...words];
  const outputs = ["html", "md"].map((kind) =>
    run(...all, flag, `warned.${kind}`).stderr.replace(/\s+/g, " "),
  );
  outputs.push(read("warned.html"), read("warned.md"), json(...all, flag, "warned.md").warnings.join());
  if (command === "sweep")
    outputs.push(run(...all, flag, "warned.csv") && Papa.parse(read("warned.csv")).data[1].join());
  for (const output of outputs)
    for (const warning of [
      /span is fixed/,
      /Windows-1252/,
      ...(command === "compare" ? [] : [/altitudes was searched/]),
    ])
      expect(output).toMatch(warning);
});
