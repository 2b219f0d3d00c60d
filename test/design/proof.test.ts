import { expect } from "vitest";
import { compareStudy } from "../../src/design/compare.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { Environment } from "../../src/environment/environment.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { evenlySpaced } from "../../src/fitting/interpolation.js";
import { seededRandom } from "../../src/random.js";
import { example, expectRelative, range } from "../support/check.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const quickly = (config, settings = {}) => sizeStudy(readStudy(withSettings(config, settings)), false);

/** A jagged wind, which gives the mass many local minima. */
function jaggedMission(seed) {
  const random = seededRandom(seed);
  const altitudes = evenlySpaced(12e3, 24e3, 25);
  const source = {
    kind: "wind-table",
    origin: "test",
    altitudes,
    percentiles: [],
    speeds: [altitudes.map(() => 20 + 30 * random())],
  };
  const wind = { source, fit: ["gp", "sp", "data"][seed % 3] };
  return {
    model: "simple",
    atmosphere: { model: seed % 2 ? "isa" : "single-lapse" },
    mission: { altitude: { min: "12 km", max: "24 km" } },
    wind,
  };
}

test("the slopes that the proof relies on hold for every curve", () => {
  for (const seed of range(12)) {
    const random = seededRandom(seed);
    const study = readStudy(
      seed < 6
        ? jaggedMission(seed)
        : withSettings(randomMission(seed), { "mission.altitude": { min: "1 km", max: "30 km" } }),
    );
    const site = study.region && { latitude: study.region.latitudes[0], day: study.region.days[0] };
    for (const {
      range: [foot, top],
      curves,
    } of new Environment(study, site).bands) {
      const [low, from, to, high] = range(4)
        .map(() => foot + (top - foot) * random())
        .sort((first, second) => first - second);
      for (const curve of Object.values(curves)) {
        const chord = (curve.log(to) - curve.log(from)) / (to - from);
        const [least, most] = curve.slope(low, high);
        expect(Math.min(chord - least, most - chord)).toBeGreaterThan(-1e-11);
      }
    }
  }
});

test("no design at any altitude is below the lower bound, and none exists where that is proved", LONG, () => {
  for (const seed of range(30)) {
    const config = seed < 18 ? jaggedMission(seed) : randomMission(seed);
    const { status, solver, design } = quickly(config);
    const [low, high] = seed < 18 ? [12e3, 24e3] : [15e3, 24e3];
    const masses = evenlySpaced(low, high, 60).map(
      (altitude) => quickly(config, { "fixed.flight.altitude": `${altitude} m` }).design?.mass ?? Infinity,
    );
    if (status === "infeasible") {
      expect(Math.min(...masses), `seed ${seed}`).toBe(Infinity);
      continue;
    }
    expect(solver.optimality, `seed ${seed}`).toBe("global");
    expect(design.mass).toBeLessThanOrEqual(solver.lowerBound * 1.001);
    expect(Math.min(...masses), `seed ${seed}`).toBeGreaterThanOrEqual(solver.lowerBound * (1 - 1e-6));
  }
});

test.each(["flight.altitude <= 18 km", "flight.altitude = 18 km", "atmosphere.temperature >= 171.15 K"])(
  "the proof covers the constraint %s",
  (constraint) => {
    const { design, solver } = quickly(example("paper"), { constraints: [constraint] });
    expect(design.altitude).toBeCloseTo(18000, 2);
    expect(solver.optimality).toBe("global");
  },
);

test("a constraint that is not convex leaves the optimum local, unless it is slack", () => {
  const tight = quickly(example("paper"), { constraints: ["wing.span + 10 * wing.chord >= 45 m"] });
  expect([tight.solver.optimality, tight.warnings.length]).toEqual(["local", 1]);
  expectRelative(tight.design.span * (1 + 10 / 27), 45, 1e-7);
  expect(
    quickly(example("paper"), { constraints: ["wing.span + 10 * wing.chord >= 5 m"] }).solver.optimality,
  ).toBe("global");
});

test.each(["simple", "detailed"])(
  "over latitudes and months, every regime of the %s model is solved or has a reason",
  LONG,
  (model) => {
    for (const latitude of model === "simple" ? evenlySpaced(-85, 70, 9) : [-60, 5, 35]) {
      for (const month of range(12)) {
        const mission = { latitude, date: `${month + 1}-15`, altitude: { min: "14 km", max: "24 km" } };
        for (const { result } of compareStudy(
          readStudy({ model, mission, wind: { source: "climatology" } }),
          false,
        ).regimes) {
          if (result.status === "optimal") expect(result.solver.optimality).toBe("global");
          else
            expect([result.status, result.diagnosis.proved, result.diagnosis.conflict.length > 0]).toEqual([
              "infeasible",
              true,
              true,
            ]);
        }
      }
    }
  },
);

test.each([
  [
    "the paper's case with a mass limit",
    withSettings(example("paper"), {
      constraints: ["aircraft.mass <= 60 lbf"],
      "battery.specificEnergy": "0.35 kWh/kg",
    }),
    "aircraft.mass <= 60 lbf",
    /^0\.\d+ kWh\/kg$/,
  ],
  ["the winter mission", example("impossible-winter"), "solarCells: room on the wing", /^[45]\d\d Wh\/kg$/],
  [
    "a band with a fixed span",
    withSettings(example("equatorial-relay"), { "fixed.wing.span": "25 m" }),
    "fixed.wing.span",
    /Wh\/kg$/,
  ],
])(
  "%s has remedies that are each enough, and none larger than needed",
  LONG,
  (_, config, culprit, setting) => {
    const { status, diagnosis, remedies, design } = size(config);
    expect([status, diagnosis.proved, design]).toEqual(["infeasible", true, undefined]);
    expect(diagnosis.conflict).toContain(culprit);
    expect(remedies.find(({ path }) => path === "battery.specificEnergy").setting).toMatch(setting);
    for (const remedy of remedies) {
      expectRelative(quickly(config, { [remedy.path]: remedy.setting }).design.mass, remedy.mass, 1e-9);
      const isLater = remedy.bound === "at least";
      const short =
        remedy.path === "mission.date"
          ? remedy.value + (isLater ? -2 : 2)
          : String(remedy.setting).replace(/\d[\d.]*/, (number) => number * (isLater ? 0.97 : 1.03));
      expect(quickly(config, { [remedy.path]: short }).status, short).toBe("infeasible");
    }
  },
);

test("the remedies of a season hold on all its days, and come near the edge", LONG, () => {
  const config = {
    mission: { latitude: 15, date: ["07-01", "08-31"] },
    wind: { percentile: 95 },
    constraints: ["aircraft.mass <= 50 kg"],
  };
  const { remedies } = size(config);
  expect(remedies.map(({ path }) => path)).toContain("battery.specificEnergy");
  for (const { path, setting } of remedies) {
    const { mass } = quickly(config, { [path]: setting }).design;
    const limit = path === "constraints.0" ? Number(/[\d.]+(?= kg)/.exec(setting)) : 50;
    expect(mass, path).toBeLessThanOrEqual(limit * (1 + 1e-7));
    if (!path.startsWith("mission.")) expect(mass, path).toBeGreaterThan(0.97 * limit);
  }
});

test("a band that reaches too far is told how far it may reach", LONG, () => {
  const config = { mission: { latitude: [-10, 45], date: "12-21" } };
  const { value, setting } = size(config).remedies.find(({ path }) => path === "mission.latitude");
  expect(setting).toEqual([-10, value]);
  expect(quickly(config, { "mission.latitude": setting }).status).toBe("optimal");
  expect(quickly(config, { "mission.latitude": [-10, value + 2] }).status).toBe("infeasible");
});

test.each([
  ["starter", "14 m", "at least"],
  ["day-flyer", "1 m", "at least"],
  ["starter", "300 m", "at most"],
])("the %s with a span of %s is told the nearest span that will do", LONG, (name, span, bound) => {
  const config = withSettings(example(name), { "fixed.wing.span": span });
  const remedy = size(config).remedies.find(({ path }) => path === "fixed.wing.span");
  expect(remedy.bound).toBe(bound);
  const statusAt = (value) => quickly(config, { "fixed.wing.span": `${value} m` }).status;
  expect(statusAt(remedy.value)).toBe("optimal");
  expect(statusAt(remedy.value * (bound === "at least" ? 0.98 : 1.02))).toBe("infeasible");
});

test("a constraint in conflict comes with the aircraft that there is without it", LONG, () => {
  const { diagnosis } = size({
    ...example("starter"),
    constraints: ["aircraft.mass <= 60 kg", "wing.span <= 80 m"],
  });
  const { mass } = size(example("starter")).design;
  expect(diagnosis.nextStep.match(/Without the constraint/g)).toHaveLength(1);
  expect(diagnosis.nextStep).toContain(
    `"aircraft.mass <= 60 kg" there is an aircraft of ${mass.toPrecision(3)} kg`,
  );
});

test.each([
  ["wing.span <= 22 m", /^wing.span <= \d\d\.\d m$/],
  ["70 ft >= wing.span", /^\d\d(\.\d)? ft >= wing.span$/],
  ["flight.airspeed >= 60 m/s", /^flight.airspeed >= \d\d(\.\d)? m\/s$/],
  ["wing.span = 20 m", /^wing.span = \d\d\.\d m$/],
  ["battery.mass <= payload.mass", /^battery.mass <= \d\.\d+ \* \(payload.mass\)$/],
])("the constraint %s is told the least change that will do", LONG, (constraint, pattern) => {
  const config = { ...example("starter"), constraints: ["aircraft.mass <= 5000 kg", constraint] };
  const { setting, bound } = size(config).remedies.find(({ path }) => path === "constraints.1");
  expect(setting).toMatch(pattern);
  const short = setting.replace(/\d[\d.]*/, (number) => number * (bound === "at least" ? 0.985 : 1.015));
  const statusWith = (text) => quickly(config, { "constraints.1": text }).status;
  expect([statusWith(setting), statusWith(short)]).toEqual(["optimal", "infeasible"]);
});

test.each([
  ["11-25", "at most"],
  ["01-20", "at least"],
])("a flight on %s is told the nearest date, and the longest endurance", LONG, (date, bound) => {
  const config = { mission: { latitude: 44, date, endurance: "90 h" } };
  const { remedies } = size(config);
  const [day, endurance] = ["date", "endurance"].map((key) =>
    remedies.find(({ path }) => path === `mission.${key}`),
  );
  const statusWith = (settings) => quickly(config, settings).status;
  expect(day.bound).toBe(bound);
  expect(statusWith({ "mission.date": day.setting })).toBe("optimal");
  expect(statusWith({ "mission.date": day.value + (bound === "at most" ? 2 : -2) })).toBe("infeasible");
  expect(statusWith({ "mission.endurance": endurance.setting })).toBe("optimal");
  expect(statusWith({ "mission.endurance": `${1.05 * endurance.value} s` })).toBe("infeasible");
});
