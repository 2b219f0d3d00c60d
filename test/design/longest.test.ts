import { expect } from "vitest";
import { sizeStudy } from "../../src/design/size.js";
import { compare, evaluate, risk, size } from "../../src/index.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { example, expectRelative } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { run, write, read, json } = workspace();
const SMALL = {
  maximize: "mission.endurance",
  mission: { latitude: 44, date: "05-20", altitude: "300 m" },
  payload: { mass: "350 g", power: "3 W" },
  avionics: { mass: "250 g", power: "4 W" },
  battery: { type: "lipo" },
  propulsion: { propellers: 1 },
  wind: { source: "5 m/s" },
  constraints: ["wing.span <= 2 m", "aircraft.mass <= 2 kg"],
};
const lasting = (config, seconds) =>
  withSettings(config, { maximize: undefined, "mission.endurance": `${seconds} s` });
const statusOf = (config) => sizeStudy(readStudy(config), false).status;

test.each([
  [{}],
  [{ "mission.launch": "15:00" }],
  [{ "solarCells.type": "silicon" }],
  [{ "solarCells.type": "none" }],
  [{ "battery.type": "none" }],
  [{ "mission.launchAltitude": "0 m", "battery.initialCharge": 0.8 }],
  [{ "mission.date": ["04-01", "06-01"] }],
  [{ constraints: [], fixed: { "wing.span": "2 m", "battery.mass": "300 g" } }],
])(
  "with %j, 3 per cent less than the longest flight is feasible, and 3 per cent more is not",
  LONG,
  (settings) => {
    const config = withSettings(SMALL, settings);
    const result = size(config);
    const { endurance } = result.design;
    expect([0.97, 1.03].map((share) => statusOf(lasting(config, share * endurance)))).toEqual([
      "optimal",
      "infeasible",
    ]);
    expect(result.solver.upperBound).toBeLessThan(1.01 * endurance);
    expect(evaluate(result, { asBuilt: true }).closes).toBe(true);
  },
);

test(
  "its result names its limits, has the sensitivities of the endurance, and stands in for its config",
  LONG,
  () => {
    const result = size(SMALL);
    const { design, sensitivities, limits, solver, objective } = result;
    expect([objective, solver.optimality]).toEqual(["mission.endurance", "global"]);
    expect(limits.map(({ name }) => name)).toContain("aircraft.mass <= 2 kg");
    const more = size(withSettings(SMALL, { "battery.specificEnergy": `${1.04 * 190} Wh/kg` })).design
      .endurance;
    expect(
      Math.abs(sensitivities["battery.specificEnergy"] - Math.log(more / design.endurance) / Math.log(1.04)),
    ).toBeLessThan(0.08);
    expectRelative(size(JSON.parse(JSON.stringify(result))).design.endurance, design.endurance, 2e-3);
    expectRelative(evaluate(SMALL).endurance, design.endurance, 1e-6);
    expect(risk(result, { samples: 40 }).probability).toBeGreaterThan(0.2);
    expect(compare(SMALL).regimes.length).toBeGreaterThan(1);
  },
);

test("as built, it is the edge of closing", () => {
  const built = size(lasting(SMALL, 6 * 3600));
  const { endurance } = size({ maximize: "mission.endurance" }, { asBuilt: built }).design;
  const closes = (share) =>
    size({ mission: { endurance: `${share * endurance} s` } }, { asBuilt: built }).status;
  expect(endurance).toBeGreaterThan(6 * 3600);
  expect([closes(0.97), closes(1.03)]).toEqual(["optimal", "infeasible"]);
});

test("it is null for an aircraft that can stay up, sized or as built", () => {
  const config = { ...example("starter"), minimize: undefined, maximize: "mission.endurance" };
  const result = JSON.parse(JSON.stringify(size(config)));
  expect(result.design.endurance).toBeNull();
  expect(size(result, { asBuilt: true }).design.endurance).toBeNull();
});

test("a mission that cannot be flown at all is infeasible", () => {
  const { status, diagnosis } = size({ ...SMALL, constraints: ["aircraft.mass <= 500 g"] });
  expect([status, diagnosis.conflict]).toEqual([
    "infeasible",
    expect.arrayContaining(["aircraft.mass <= 500 g"]),
  ]);
});

test("a sweep and a report show it", LONG, () => {
  write("longest.json", { ...SMALL, constraints: ["wing.span <= 4 m", "aircraft.mass <= 6 kg"] });
  const vary = ["--vary", "battery.specificEnergy=120,400Wh/kg"];
  expect(json("sweep", "longest.json", ...vary).points.map(({ design }) => design.endurance)).toEqual([
    expect.any(Number),
    null,
  ]);
  expect(run("sweep", "longest.json", ...vary).stdout).toMatch(/Endurance \(h\)[^]*perpetual/);
  expect(
    run("report", "longest.json", "--set", "battery.specificEnergy=120 Wh/kg", "-o", "longest.md").status,
  ).toBe(0);
  expect(read("longest.md")).toMatch(/\| Endurance \| [\d.]+ h/);
  expect(read("longest.md")).not.toMatch(/NaN|undefined/);
});
