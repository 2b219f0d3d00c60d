import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect } from "vitest";
import { readQuantity } from "../../src/algebra/quantity.js";
import { suggestion } from "../../src/errors.js";
import { loadConfig } from "../../src/io/config.js";
import { editorSchema } from "../../src/study/editor-schema.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { example, range, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const { write, run, json, read } = workspace();
const starter = (settings) => readStudy(withSettings(example("starter"), settings));

test.each([
  [{ "battery.specificEnergy": "370 kWh/kg" }, /read as 370,000 Wh\/kg/],
  [{ "propulsion.propellers": 2.5 }, /read as 2.5. Give a whole/],
  [{ "payload.mass": "1,250 kg", "fixed.wing.span": "3 m" }, /1,250 kg, far more .* 3 m .* comma/],
  [{ "payload.mass": "400 kg", constraints: ["wing.span <= 3 m"] }, /400 kg, far more/],
  [{ "mission.latitude": "-30,30" }, /one latitude -30.30. For a band, write \[-30, 30\]/],
  [{ "solarCells.efficiency": 0.95 }, /read as 95 %/],
  [{ "mission.altitude.min": "18 m" }, /18 m, under a ceiling of 24 km/],
  [{ "mission.altitude": "18 m" }, /max was read as 18 m/],
  [{ "structure.modulus": "130 MPa" }, /read as 0.13 GPa/],
  [{ "fixed.wing.span": "25 km" }, /read as 25,000 m/],
])("%j is questioned", (settings, message) => {
  expect(starter(settings).warnings.join("\n")).toMatch(message);
});

test("no example or ordinary mission is questioned", async () => {
  const folder = join(ROOT, "examples");
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".json"),
  );
  const examples = await Promise.all(names.map((name) => loadConfig(join(folder, name))));
  expect(
    [...examples, ...range(300).map(randomMission)].flatMap((config) => readStudy(config).warnings),
  ).toEqual([]);
});

test.each([
  ["longitude", "latitude"],
  ["min", "max"],
  ["minLift", "maxLift"],
  ["maximize", "minimize"],
  ["chargeEfficiency", "dischargeEfficiency"],
  ["u10", "v10"],
])("%s and %s are not offered for each other", (first, second) => {
  expect([suggestion(first, [second]), suggestion(second, [first])]).toEqual(["", ""]);
});

test("a unit is offered only if it is of the right kind", () => {
  expect(() => readQuantity("5000 mAh", "Wh/kg")).toThrow(/multiply by the voltage/);
  expect(() => readQuantity("5 kgg", "kg")).toThrow(/Did you mean "kg"/);
  expect(() => readQuantity("5 kgg", "W")).toThrow(/unit. Here a power is needed/);
  expect(() => readQuantity("350 Wh/kgg", "Wh/kg")).toThrow(/Did you mean "kg"/);
});

test("one altitude is both limits, and either can be set over it", () => {
  const limits = ({ parameters }) => ["min", "max"].map((end) => parameters.get(`mission.altitude.${end}`));
  expect(limits(readStudy({ model: "simple", mission: { altitude: "FL600" } }))).toEqual([18_288, 18_288]);
  expect(limits(starter({ "mission.altitude": "20km", "mission.altitude.max": "22km" }))).toEqual([
    20e3, 22e3,
  ]);
});

test("fixed keys may be nested", () => {
  const config = { ...example("starter"), fixed: { wing: { span: "25 m" } } };
  const fixedWith = (settings) => [...readStudy(withSettings(config, settings)).fixed];
  expect([...readStudy(config).fixed]).toEqual([["wing.span", 25]]);
  expect(fixedWith({ "fixed.wing.span": "30 m" })).toEqual([["wing.span", 30]]);
  expect(fixedWith({ "fixed.wing": undefined })).toEqual([]);
  expect(() => readStudy({ ...config, fixed: { ...config.fixed, "wing.span": "9 m" } })).toThrow(/twice/);
  const accepts = new Ajv({ allowUnionTypes: true }).compile(editorSchema());
  expect(accepts({ ...config, mission: { altitude: "20 km" } })).toBe(true);
  expect(accepts({ fixed: { wing: { span: true } } })).toBe(false);
});

test("a second --set of one path warns everywhere", LONG, () => {
  const words = [
    write("paper.json", example("paper")),
    "--set",
    "payload.mass=2kg",
    "--set",
    "payload.mass=3kg",
  ];
  expect(json("size", ...words).warnings).toContainEqual(expect.stringContaining('"3kg" replaces "2kg"'));
  expect(run("report", ...words, "-o", "twice.md").stderr.match(/more than once/g)).toHaveLength(1);
  expect(read("twice.md")).toContain("more than once");
});

test("an infeasible result shows the payload as it was read", () => {
  const config = { ...example("paper"), payload: { mass: "1,250 kg" }, fixed: { wing: { span: "3 m" } } };
  expect(json("size", write("heavy.json", config)).diagnosis.message).toContain("read as 1,250 kg and 0 W");
});

test.each([[[]], [["size"]], [["fit", "polar"]]])("help %j is --help", LONG, (words) => {
  const { status, stdout } = run("help", ...words);
  expect([status, stdout]).toEqual([0, run(...words, "--help").stdout]);
});
