import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { COMMAND_NAMES } from "../../scripts/reference-pages.js";
import { formatNumber, formatPercent } from "../../src/format.js";
import { example, expectRelative, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { run, json, write, read, path, refuses } = workspace();
const fixture = (name) => join(ROOT, "test", "fixtures", "0.2", `${name}.json`);
write("relay.json", example("starter"));
write("paper.json", example("paper"));
write("problem.json", { minimize: "x + 4/x" });
write("record.csv", "time,altitude (m),speed (m/s)\n2027-12-20,18000,20\n2027-12-21,18000,5");

test("the help lists every command once, under its job", () => {
  const { stdout } = run("--help");
  for (const name of new Set(COMMAND_NAMES.map((words) => words.split(" ")[0])))
    expect(stdout.match(new RegExp(`^ *${name} `, "gm")), name).toHaveLength(1);
  expect(stdout).toMatch(/Trade studies:\n *sweep .*\n *map .*\n *merge /);
});

test.each([
  ["compare paper.json", "wins with"],
  ["evaluate paper.json", "Wind margin"],
  ["risk relay.json --samples 20", "Histogram of the take-off mass"],
  ["replay relay.json record.csv", "On station"],
  ["diff paper.json relay.json", "Take-off mass"],
  ["fit wind tr-2017-1", "SP polynomial"],
  ["methods --starts 2", "Method"],
  ["sweep paper.json --vary payload.mass=4,5kg", "2 optimal"],
])("%s writes its page with -o, and report draws what it saves", LONG, (line, words) => {
  run(...line.split(" "), "-o", "direct.html");
  expect(read("direct.html")).toContain(words);
  write("saved.json", json(...line.split(" ")));
  expect(run("report", "saved.json", "-o", "drawn.html").status).toBe(0);
  expect(read("drawn.html")).toContain(words);
});

test("a saved result that is not whole, or is given --set, is refused", LONG, () => {
  write("cut.json", { ...readJson(fixture("risk")), drivers: undefined });
  refuses(["report", "cut.json", "-o", "cut.html"], /cut\.json: This result is not whole/);
  refuses(["report", fixture("risk"), "--set", "payload.mass=1kg", "-o", "cut.html"], /drawn as it stands/);
  expect(existsSync(path("cut.html"))).toBe(false);
});

test.each([
  [["compare", "relay.json", "paper.json"], /solstice diff relay\.json paper\.json/],
  [["size", "problem.json"], /solstice solve problem\.json/],
  [["solve", "relay.json"], /solstice size relay\.json/],
  [["size", "record.csv"], /solstice wind record\.csv/],
  [["replay", "record.csv", "relay.json"], /Give the config first/],
  [["evaluate", fixture("sweep")], /saved sweep.*solstice report/],
  [["size", fixture("wind-fit")], /--set wind\.source=/],
  [["size", join(ROOT, "docs", "wind.md")], /not a JSON file/],
  [["relay.json", "size"], /The command comes first/],
  [["report", "relay.json", "-o", "result.json"], /--json > FILE/],
  [["merge", fixture("result")], /solstice report/],
  [["fit", "wind", join(ROOT, "data", "dae-31.csv")], /solstice fit polar/],
])("wrong file %# gets the command that was meant", LONG, (words, message) => refuses(words, message));

test("app leaves alone a file of its usual name that it did not write", LONG, () => {
  write("solstice-app.html", "mine");
  refuses(["app"], /Solstice did not write it/);
  expect(read("solstice-app.html")).toBe("mine");
});

describe("files saved by Solstice 0.2", () => {
  test.each([
    ["risk", ({ probability }) => formatPercent(probability)],
    ["replay", ({ minimumCharge }) => `${(100 * minimumCharge).toFixed(1)} %`],
    ["evaluation", ({ power }) => `${formatNumber(power)} W`],
    ["comparison", ({ regimes }) => formatNumber(regimes[1].result.design.span)],
    ["difference", ({ b }) => formatNumber(b.design.mass)],
    ["polar-fit", ({ rmsError }) => formatNumber(rmsError, 3)],
    ["as-built-map", ({ aircraft }) => `${formatNumber(aircraft.variables["aircraft.mass"])} kg`],
  ])("a %s is drawn with its own figures", LONG, (name, figure) => {
    run("report", fixture(name), "-o", `${name}.html`);
    expect(read(`${name}.html`)).toContain(figure(readJson(fixture(name))));
    expect(read(`${name}.html`)).not.toMatch(/NaN|undefined/);
  });

  test.each(["table-result", "as-built-result"])("%s is the aircraft that it was", LONG, (name) => {
    for (const figure of ["mass", "span"])
      expectRelative(
        json("size", fixture(name)).design[figure],
        readJson(fixture(name)).design[figure],
        2e-3,
      );
  });

  test("an infeasible result stays so, and a fit of polars sizes as its polars do", LONG, () => {
    expect(json("size", fixture("infeasible-result")).status).toBe("infeasible");
    const massWith = (polar) => json("size", "relay.json", "--set", `wing.polar=${polar}`).design.mass;
    expectRelative(massWith(fixture("polar-fit")), massWith(join(ROOT, "data", "sd7037.csv")), 2e-3);
  });
});
