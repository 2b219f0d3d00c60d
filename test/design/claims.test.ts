import { expect } from "vitest";
import { compare } from "../../src/design/compare.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { evenlySpaced } from "../../src/fitting/interpolation.js";
import { component } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { example, expectRelative, range } from "../support/check.js";
import { narrowingOf } from "../support/narrowing.js";
import { LONG, test } from "../support/suite.js";

const quickly = (config, settings = {}) => sizeStudy(readStudy(withSettings(config, settings)), false);
const LOW_WINTER = {
  mission: { latitude: 42, date: "12-21", altitude: { min: "500 m", max: "24 km" } },
  battery: { specificEnergy: "400 Wh/kg" },
  wind: { percentile: 70 },
};

test(
  "over 400 missions, no narrower range of altitudes beats a bound or rescues a proved infeasible one",
  LONG,
  () => {
    const all = range(420).map((seed) => ({ seed, ...narrowingOf(seed, quickly) }));
    expect(all.filter(({ isProved, beaten }) => !isProved || beaten.length > 0)).toEqual([]);
    expect(all.filter(({ status }) => status === "infeasible").length).toBeGreaterThanOrEqual(100);
    const nearEdge = all.filter(({ isNearEdge }) => isNearEdge);
    expect(nearEdge.length).toBeGreaterThanOrEqual(150);
    expect(nearEdge.filter(({ status }) => status === "infeasible").length).toBeGreaterThan(30);
  },
);

test("nor does any narrower choice in a flight that cycles, or is of finite endurance", LONG, () => {
  const all = range(200).map((seed) => {
    const finite = {
      "mission.endurance": `${[6, 20, 30, 100][(seed >> 3) % 4]} h`,
      ...(seed % 3 === 0 && { "payload.nightPower": "1 W" }),
    };
    const flown = seed & 4 ? finite : { "mission.cycling": true };
    return { seed, isFinite: seed & 4, ...narrowingOf(500 + seed, quickly, flown) };
  });
  expect(all.filter(({ beaten }) => beaten.length > 0)).toEqual([]);
  expect(all.filter(({ isProved }) => !isProved).length).toBeLessThanOrEqual(2);
  const infeasible = all.filter(({ status, isProved }) => status === "infeasible" && isProved);
  expect(infeasible.filter(({ isFinite }) => isFinite).length).toBeGreaterThanOrEqual(15);
  expect(infeasible.filter(({ isFinite }) => !isFinite).length).toBeGreaterThanOrEqual(30);
});

test("the least span and the least mass are answers about one model", () => {
  const config = withSettings(LOW_WINTER, { "mission.latitude": 50, "wind.source": "none" });
  const { design } = quickly(config, { minimize: "span" });
  const within = (factor) =>
    quickly(config, { constraints: [`wing.span <= ${factor * design.span} m`] }).status;
  expect([within(0.998), within(1.001)]).toEqual(["infeasible", "optimal"]);
});

test.each([
  ["mission.latitude", 26, 30, ""],
  ["wind.percentile", 70, 80, ""],
  ["payload.power", 0, 200, " W"],
  ["battery.specificEnergy", 400, 480, " Wh/kg"],
])("the mass changes smoothly with %s", LONG, (path, from, to, unit) => {
  for (const config of [LOW_WINTER, example("starter")]) {
    const logs = evenlySpaced(from, to, 41).map((value) =>
      Math.log(quickly(config, { "mission.latitude": 30, [path]: `${value}${unit}` }).design.mass),
    );
    for (const at of range(39))
      expect(Math.abs(logs[at] - 2 * logs[at + 1] + logs[at + 2])).toBeLessThan(0.002);
  }
});

test("the default fit never leaves a design 1 % short of the data's wind", LONG, () => {
  for (const seed of range(60)) {
    const random = seededRandom(seed);
    const count = [5, 14, 40, 300][seed % 4];
    const altitudes = evenlySpaced(12e3, 24e3, count);
    const speeds = [altitudes.map((altitude) => 24 + 6 * Math.sin(altitude / 1500 + seed) + 5 * random())];
    const source = { kind: "wind-table", origin: "test", altitudes, percentiles: [], speeds };
    const { design } = quickly({
      model: "simple",
      mission: { altitude: { min: "13 km", max: "23 km" } },
      wind: { source },
    });
    expect(design.windSpeed / design.dataWindSpeed, `seed ${seed}`).toBeGreaterThan(0.99);
  }
});

test.each([
  {
    mission: { latitude: [0, 10], date: [225, 345] },
    wind: { percentile: 99, fit: "data" },
    battery: { specificEnergy: "400 Wh/kg" },
    solarCells: { efficiency: 0.28 },
  },
  {
    mission: { latitude: [20, 28], date: [60, 120], altitude: { min: "1 km", max: "24 km" } },
    wind: { percentile: 96 },
  },
  { mission: { latitude: [5, 20], date: [170, 260] }, wind: { fit: "sp" }, minimize: "span" },
])("band and season %# is proved", LONG, (config) => {
  expect(quickly(config).solver.optimality).toBe("global");
});

test.each(["gp", "sp", "data"])(
  "a constraint gets the real wind under the fit %s, and cannot invent more",
  (fit) => {
    const config = {
      mission: { latitude: 28, date: "06-21" },
      wind: { fit },
      constraints: ["flight.airspeed <= 1.05 * wind.speed"],
    };
    expect(quickly(config, { "mission.altitude.min": "20 km" }).status).toBe("infeasible");
    const { design, solver } = quickly(config, {
      "mission.date": "12-21",
      constraints: ["wind.speed >= 26 m/s"],
    });
    expectRelative(design.dataWindSpeed, 26, 0.01);
    expect(solver.optimality).toBe("global");
  },
);

test.each([
  "flight.airspeed >= wind.speed + 5 m/s",
  "wind.speed <= 15.5 m/s",
  "wind.speed >= 24 m/s",
  "atmosphere.density <= 0.1 kg/m^3",
  "atmosphere.density >= 0.15 kg/m^3",
  "flight.altitude >= 19.1 km",
  "flight.altitude * wing.span <= 340000 m^2",
])("sensitivities agree with finite differences under %s", LONG, (constraint) => {
  for (const fit of ["gp", "data"]) {
    const config = {
      mission: { latitude: 25, date: 100 },
      wind: { fit, percentile: 90 },
      constraints: [constraint],
    };
    const { sensitivities, limits } = quickly(config);
    expect(limits.map(({ name }) => name)).toContain(constraint);
    for (const [path, value, step, unit] of [
      ["wind.percentile", 90, 0.05, ""],
      ["mission.latitude", 25, 0.02, ""],
      ["mission.date", 100, 1, ""],
      ["battery.chargeEfficiency", 0.95, 0.002, ""],
      ["payload.mass", 5, 0.02, " kg"],
    ]) {
      const [down, up] = [-step, step].map(
        (change) => quickly(config, { [path]: `${value + change}${unit}` }).design.mass,
      );
      const difference = Math.log(up / down) / Math.log((value + step) / (value - step));
      expect(Math.abs(sensitivities[path] - difference), `${path}, ${fit}`).toBeLessThan(
        0.01 + 0.04 * Math.abs(difference),
      );
    }
  }
});

test.each(["3 km", "15 km", "20.5 km"])(
  "Method B at %s errs by about 1 - alpha in each quantity of the air",
  (altitude) => {
    const config = {
      mission: { latitude: 10, date: "12-21", altitude: { min: altitude, max: altitude } },
      wind: { source: "none" },
      battery: { specificEnergy: "500 Wh/kg" },
    };
    const [exact, relaxed] = ["auto", "B"].map(
      (method) => quickly(config, { "solver.method": method }).variables,
    );
    for (const name of ["temperature", "pressure", "density", "viscosity"])
      expectRelative(relaxed[`atmosphere.${name}`], exact[`atmosphere.${name}`], 0.012);
    expectRelative(relaxed["aircraft.mass"], exact["aircraft.mass"], 0.03);
  },
);

test("the parts of a fit cannot be named, nor declared by a component", () => {
  const { mission } = example("starter");
  for (const constraint of [
    "wind.offset <= 500 m",
    "wind.origin <= flight.altitude",
    "sun.bandPressure >= atmosphere.pressure",
  ])
    expect(() => size({ mission, constraints: [constraint] })).toThrow(
      /constraints\[0\]: .* is part of a fit/,
    );
  expect(() => size({ mission, fixed: { "wind.offset": "1 m" } })).toThrow(/part of a fit/);
  const ozone = component("ozone", {
    about: "Ozone",
    variables: { level: { unit: "", about: "Level", eachCase: true, byAltitude: "=" } },
  });
  expect(() => size({ mission }, { components: [ozone] })).toThrow(/"byAltitude"/);
});

test("compare runs Method C from no guess, which can end at a local optimum", () => {
  const runs = compare(example("paper")).regimes.map(({ methodC }) => methodC);
  expect(runs[1]).toMatchObject({ status: "optimal", method: "C", reachedOptimum: true });
  expect(runs[1].gpSolves).toBeGreaterThan(1);
  expect(runs[1].gpSolves).toBeLessThanOrEqual(5);
  const { result, methodC } = compare(example("paper")).regimes.at(-1);
  expect([methodC.reachedOptimum, methodC.objective > 1.001 * result.design.mass]).toEqual([false, true]);
});
