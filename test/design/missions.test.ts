import { expect } from "vitest";
import { deepestDrains, sortiesOf } from "../../models/physics/deficit.js";
import { Panel } from "../../models/physics/panel.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { DesignAnalysis } from "../../src/design/analysis.js";
import { evaluate } from "../../src/design/evaluate.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { valueAt } from "../../src/documents/tree.js";
import { seededRandom } from "../../src/random.js";
import { builtInClimatology } from "../../src/study/built-in-climatology.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { steadyWind } from "../support/aircraft.js";
import { leastDrawn } from "../support/best-day.js";
import { example, expectRelative, range } from "../support/check.js";
import { variedMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const STARTER = example("starter");
const STUDENT = {
  mission: { latitude: 37.5, date: "06-21", altitude: { min: "100 m", max: "300 m" } },
  payload: { mass: "300 g", power: "2 W" },
  avionics: { mass: "300 g", power: "4 W" },
  battery: { specificEnergy: "200 Wh/kg" },
  solarCells: { efficiency: 0.22, arealMass: "0.6 kg/m^2" },
  propulsion: { propellers: 1, motorEfficiency: 0.8 },
  constraints: ["wing.span <= 3.5 m"],
};
const sized = (config, settings = {}) => sizeStudy(readStudy(withSettings(config, settings)), false);
const massOf = (config, settings = {}) => sized(config, settings).design?.mass ?? Infinity;
const flown = (result, settings = {}) => evaluate(withSettings({}, settings), { asBuilt: result });

test(
  "180 random missions of every kind are proved and close when flown, or are proved infeasible",
  LONG,
  () => {
    const kinds = new Set();
    for (const seed of range(180)) {
      const analysis = new DesignAnalysis({ study: readStudy(variedMission(seed)) });
      const { status, diagnosis, design, solver, config } = analysis.quickResult;
      if (!design) {
        expect([status, diagnosis.proved], `seed ${seed}`).toEqual(["infeasible", true]);
        continue;
      }
      const { closes, minimumCharge } = analysis.flight.flown;
      // A wing that is full of thousands of whole cells keeps a small gap, which they alone must explain.
      const keepsGap = design.cellCount > 1000 && solver.gap > 1e-3 && solver.gap < 5e-3;
      const { optimality } = keepsGap ? sized(config, { "effects.cellRows": false }).solver : solver;
      expect([closes, optimality], `seed ${seed}`).toEqual([true, "global"]);
      expect(design.mass, `seed ${seed}`).toBeGreaterThan(solver.lowerBound * (1 - 1e-6));
      if (!config.mission.endurance)
        expect(minimumCharge, `seed ${seed}`).toBeGreaterThan(design.minimumCharge - 0.02);
      kinds.add(`${design.glideTime > 0} ${design.launchTime >= 0} ${design.batteryMass > 0}`);
    }
    expect([...kinds].sort()).toEqual([
      "false false true",
      "false true false",
      "false true true",
      "true false true",
    ]);
  },
);

test.each([
  ["level", STARTER],
  ["cycling", withSettings(STARTER, { "mission.cycling": true })],
  ["ending", withSettings(STARTER, { "mission.endurance": "30 h" })],
  ["simple", { ...example("paper"), payload: { power: "50 W" } }],
])(
  "equal loads by day and night change nothing in %s flight, and less by night is lighter",
  LONG,
  (_, config) => {
    const [left, equal, less, more] = [undefined, "50 W", "10 W", "90 W"].map((power) =>
      massOf(config, { "payload.nightPower": power }),
    );
    expectRelative(equal, left, 1e-5);
    expect(less).toBeLessThan(left * 0.99);
    expect(more).toBeGreaterThan(left * 1.01);
  },
);

test("a load by day alone is flown as it was sized, and lies between the two constant loads", LONG, () => {
  const result = sized(STARTER, {
    "payload.power": "900 W",
    "payload.nightPower": "0 W",
    "mission.latitude": 10,
  });
  const { closes, minimumCharge, timeline } = flown(result);
  expect(closes).toBe(true);
  expect(Math.abs(minimumCharge - result.design.minimumCharge)).toBeLessThan(0.02);
  expect(timeline[72].load - timeline[0].load).toBeCloseTo(900, 6);
  expect(result.design.power - result.design.nightPower).toBeCloseTo(900, 2);
  expect(result.design.mass).toBeGreaterThan(
    massOf(STARTER, { "payload.power": "0 W", "mission.latitude": 10 }),
  );
  expect(flown(result, { "payload.nightPower": "200 W" }).closes).toBe(false);
});

test("eight hours make the student's aircraft a small day flyer", () => {
  const result = sized(STUDENT, { "mission.endurance": "8 h" });
  const { mass, span, batteryMass, launchTime } = result.design;
  expect(mass).toBeLessThan(massOf(STUDENT) / 2);
  expect([mass > 0.8, span > 1 && span < 3.5, batteryMass < 0.2 * mass, launchTime]).toEqual([
    true,
    true,
    true,
    8 * 3600,
  ]);
  const { closes, hoursAloft, calendar } = flown(result);
  expect([closes, hoursAloft > 8 && hoursAloft < 15]).toEqual([true, true]);
  const [winter, summer] = [355, 172].map((day) => calendar.days[day - 1]);
  expect([winter.closes, summer.closes]).toEqual([false, true]);
  expect(winter.hoursAloft).toBeLessThan(8);
  expect(Math.abs(summer.hoursAloft - hoursAloft)).toBeLessThan(0.2);
  expect(flown(result, { "mission.endurance": `${hoursAloft + 0.2} h` }).reasons).toEqual([
    "The state of charge falls below its floor of 5 % before the flight ends.",
  ]);
});

test.each([
  ["a low", withSettings(STUDENT, { "battery.specificEnergy": "350 Wh/kg", constraints: [] })],
  ["the starter's", STARTER],
  ["a cycling", withSettings(STARTER, { "mission.cycling": true })],
  ["a late-launched", withSettings(STARTER, { "mission.launch": "17:00", "payload.nightPower": "20 W" })],
])("%s flight is never lighter for being longer, and tends to a perpetual one", LONG, (_, config) => {
  const hours = [0.5, 3, 8, 13, 20, 24, 27, 36, 48, 61, 100, 500, 20_000];
  const masses = hours.map((time) => massOf(config, { "mission.endurance": `${time} h` }));
  masses.forEach((mass, at) =>
    expect(mass, `${hours[at]} h`).toBeGreaterThan((masses[at - 1] ?? 0) * (1 - 1e-4)),
  );
  const forEver = massOf(config);
  expect(masses.at(-1)).toBeLessThanOrEqual(forEver * (1 + 1e-6));
  expect(masses.at(-1)).toBeGreaterThan(forEver * 0.995);
});

test("the deepest drain is that of a battery stepped through the flight, and no launch beats the best", () => {
  const random = seededRandom(3);
  for (const trial of range(150)) {
    const path = new SunPath(140 * random() - 70, 365 * random(), new Panel(1.4));
    const [pressure, load, ratio] = [1e5 * random(), 50 + 600 * random(), trial % 2 ? 1 : 2 * random()];
    const [sun, duration] = [path.under(pressure), 3600 * 120 ** random()];
    const drain = (stated, nightRatio = ratio) => {
      const drains = deepestDrains(sortiesOf(duration, stated, nightRatio === 1), sun, 0.9, load, nightRatio);
      return Math.max(0, Math.min(...drains.map(({ time }) => time)));
    };
    const launch = 86400 * random();
    let [spent, deepest] = [0, 0];
    for (const step of range(4000)) {
      const light = path.irradiance(launch + ((step + 0.5) * duration) / 4000, pressure);
      const need = light > 0 ? 1 - light / load : ratio;
      spent = Math.max(0, spent + ((need > 0 ? need : 0.9 * need) * duration) / 4000);
      deepest = Math.max(deepest, spent);
    }
    expect(Math.abs(drain(launch) - deepest), `trial ${trial}`).toBeLessThan(2e-3 * duration + 30);
    // Beyond a day, the middle of the flight is chosen to the hour.
    const best = drain(undefined, 1) * (duration > 86400 ? 0.985 : 1 - 1e-9) - 1e-6;
    for (const hour of range(24)) expect(drain(3600 * hour, 1), `trial ${trial}`).toBeGreaterThan(best);
  }
});

test("with no battery the cells carry the darkest moment, and a flight into the night is refused with the reason", () => {
  const none = withSettings(STUDENT, { "battery.type": "none", "mission.endurance": "6 h" });
  const result = sized(none);
  expect([result.design.batteryMass, result.breakdown.mass.Battery]).toEqual([0, undefined]);
  const { closes, timeline, hoursAloft } = flown(result);
  expect(closes).toBe(true);
  const least = Math.min(...timeline.map(({ solarPower, load }) => solarPower / load));
  expect([least > 1, least < 1.12, hoursAloft < 7.5]).toEqual([true, true, true]);
  expect(flown(result, { "mission.launch": "07:00" }).reasons[0]).toMatch(/With no battery/);
  for (const settings of [{ "mission.launch": "16:00" }, { "mission.endurance": undefined }])
    expect(sized(none, settings).diagnosis.message).toMatch(/sun must be up for all of the flight/);
});

test("cycling never makes a design heavier, nor does a higher ceiling", LONG, () => {
  let gains = 0;
  for (const seed of range(20)) {
    const config = variedMission(6 * seed + 600);
    const { design, solver } = sized(config);
    const level = massOf(config, { "mission.cycling": false });
    expect(design?.mass ?? Infinity, `seed ${seed}`).toBeLessThanOrEqual(level * (1 + 1e-6));
    if (!design?.glideTime) continue;
    gains++;
    const lower = { "mission.altitude.max": `${(design.altitude + design.peakAltitude) / 2} m` };
    expect(massOf(config, lower), `seed ${seed}`).toBeGreaterThan(solver.lowerBound * (1 - 1e-6));
  }
  expect(gains).toBeGreaterThan(8);
});

test("it holds station at every height of its climb, and stays under a jet that it cannot face", LONG, () => {
  const wind = steadyWind(0);
  const source = { ...wind.source, altitudes: [15e3, 19e3, 20e3, 21e3, 25e3], speeds: [[8, 8, 60, 8, 8]] };
  const mission = { latitude: 20, date: "03-21", cycling: true, altitude: { min: "17 km", max: "24 km" } };
  const [calm, jet] = [steadyWind(8), { ...wind, source }].map((one) => size({ mission, wind: one }));
  expect([calm.design.peakAltitude > 21e3, jet.design.peakAltitude < 19.8e3]).toEqual([true, true]);
  expect(jet.solver.optimality).toBe("global");
  const { closes, timeline } = flown(jet);
  expect([closes, Math.max(...timeline.map(({ altitude }) => altitude)) < 19.8e3]).toEqual([true, true]);
  expect(flown(calm, { "mission.cycling": false }).closes).toBe(false);
});

test.each([
  [28, 355, 24e3],
  [28, 355, 21e3],
  [33, 196, 24e3],
])(
  "at %i° on day %i under %i m, cycling saves what a time-stepped optimum does",
  LONG,
  (latitude, date, ceiling) => {
    const config = {
      mission: { latitude, date, altitude: { min: "17.5 km", max: `${ceiling} m` } },
      battery: { specificEnergy: "400 Wh/kg", reserve: "0 h" },
      // The optimum has constant efficiencies and a level panel.
      effects: { propeller: false, motorSize: false, spanLoading: false, heading: false },
    };
    const { variables } = sized(config, {
      "solarCells.energyMargin": 0.06,
      "propulsion.climbRate": "0.6 m/s",
    });
    const units = {
      "aircraft.mass": "kg",
      "wing.span": "m",
      "wing.area": "m^2",
      "solarCells.area": "m^2",
      "propulsion.installedPower": "W",
      "propulsion.diameter": "m",
    };
    const fixed = Object.fromEntries(
      Object.entries(units).map(([name, unit]) => [name, `${variables[name]} ${unit}`]),
    );
    const [level, cycling] = [false, true].map((choice) =>
      sized({ ...config, fixed }, { "mission.cycling": choice, "solarCells.energyMargin": 0 }),
    );
    const wind = builtInClimatology().profile({ latitude, day: date }, 90);
    const { altitude, batteryEnergy } = level.design;
    const best =
      1 - leastDrawn(level, [17.5e3, ceiling], wind) / leastDrawn(level, [altitude, altitude], wind);
    expect(best).toBeGreaterThan(0.05);
    expect(Math.abs(1 - cycling.design.batteryEnergy / batteryEnergy - best)).toBeLessThan(0.03);
  },
);

test.each([
  ["cycling", { "mission.cycling": true, "mission.altitude.max": "21 km" }, "mission.altitude.max"],
  ["ending", { "mission.endurance": "20 h" }, "mission.endurance"],
  ["long", { "mission.endurance": "120 h" }, "solarCells.energyMargin"],
])("the sensitivities of a %s flight match finite differences", LONG, (_, settings, own) => {
  const { sensitivities, config } = sized(STARTER, {
    ...settings,
    "payload.nightPower": "30 W",
    "sun.clearness": 0.95,
  });
  for (const path of [
    own,
    "sun.clearness",
    "payload.power",
    "payload.nightPower",
    "battery.chargeEfficiency",
    "mission.latitude",
  ]) {
    const written = valueAt(config, path.split("."));
    const at = (factor) =>
      massOf(config, {
        [path]:
          typeof written === "number"
            ? written * factor
            : written.replace(/^[\d.]+/, (number) => number * factor),
      });
    const slope = Math.log(at(1.004) / at(0.996)) / Math.log(1.004 / 0.996);
    expect(Math.abs(sensitivities[path] - slope), path).toBeLessThan(0.01 + 0.04 * Math.abs(slope));
  }
});

test.each([{ "mission.cycling": true }, { "mission.endurance": "30 h" }])(
  "one aircraft flies a season with %o",
  LONG,
  (settings) => {
    const result = sized(STARTER, {
      ...settings,
      "mission.latitude": 20,
      "mission.date": ["11-01", "01-31"],
    });
    expect([result.solver.optimality, flown(result).sitesFailed]).toEqual(["global", 0]);
  },
);

test("cloud dims the sun by its share, and leaves the MPPTs rated for a clear noon", () => {
  const [clear, cloudy] = [1, 0.8].map((clearness) =>
    sized(STUDENT, { "sun.clearness": clearness, "mission.endurance": "12 h" }),
  );
  expect(cloudy.design.mass).toBeGreaterThan(clear.design.mass);
  const [bright, dim] = [1, 0.8].map(
    (clearness) => flown(cloudy, { "sun.clearness": clearness }).timeline[36].solarPower,
  );
  expectRelative(dim, 0.8 * bright, 1e-9);
});

test("a named part sets its figures, a key beside it wins, and cells are counted", LONG, () => {
  const named = {
    mission: { ...STUDENT.mission, endurance: "10 h" },
    payload: STUDENT.payload,
    avionics: STUDENT.avionics,
    wing: { polar: "SD7037" },
    solarCells: { type: "silicon" },
    battery: { type: "lipo" },
  };
  const { config, design, layout } = size(named);
  expect([config.wing.thickness, config.solarCells.efficiency, config.battery.specificEnergy]).toEqual([
    0.092,
    0.223,
    "190 Wh/kg",
  ]);
  expect(design.cellCount).toBe(Math.ceil(design.solarArea / 0.125 ** 2 - 1e-3));
  expect(layout.cells.room).toBeGreaterThanOrEqual(design.cellCount);
  const { variables } = sized(named, { "effects.cellRows": false });
  expect((0.9 * (variables["wing.area"] / variables["wing.span"]) * 2) / 3).toBeGreaterThan(
    0.125 * (1 - 1e-6),
  );
  const own = sized(named, { "battery.specificEnergy": "250 Wh/kg" });
  expectRelative(own.design.batteryEnergy / own.design.batteryMass, 250 * 3600, 1e-9);
  expect(own.warnings).toContainEqual(
    expect.stringMatching(/battery.specificEnergy is given as "250 Wh\/kg", which wins/),
  );
  expect(size(config).warnings).toEqual(size(named).warnings);
});

test.each([
  [{ "mission.launch": "25:00" }, /mission.launch: "25:00" is not a time of day/],
  [{ "mission.launch": 8 }, /not a time of day/],
  [{ "mission.endurance": 8 }, /needs a unit/],
  [{ "mission.endurence": "8 h" }, /Did you mean "endurance"/],
  [{ "mission.endurance": "1e5 day" }, /The limit is 3,650 days/],
  [{ "battery.type": "lipoo" }, /Did you mean "lipo"/],
  [{ "solarCells.cellAspect": 2 }, /needs "cellSize"/],
  [{ model: "simple", "mission.cycling": true }, /Set "model" to "detailed"/],
  [{ model: "simple", "mission.endurance": "8 h" }, /belongs to the detailed model/],
])("%o is refused with its cure", (settings, message) => {
  expect(() => sized(STARTER, settings)).toThrow(message);
});

test("an aircraft that cycles for ever has no less to spare on a flight of some days", LONG, () => {
  const result = sized(STARTER, { "mission.cycling": true });
  const [forEver, forDays] = [{}, { "mission.endurance": "72 h" }].map((settings) =>
    flown(result, { "mission.date": "02-16", ...settings }),
  );
  expect([forEver.hoursAloft, forDays.hoursAloft]).toEqual([null, null]);
  expect(forDays.minimumCharge).toBeGreaterThanOrEqual(forEver.minimumCharge - 1e-6);
});

test("a cycling flight that starts late in the day says what it takes for granted", LONG, () => {
  const warningsAt = (launch) =>
    sized(STARTER, {
      "mission.cycling": true,
      "mission.endurance": "72 h",
      "mission.launch": launch,
    }).warnings.join();
  expect(warningsAt("17:00")).toMatch(/height that the daily cycle has at launch/);
  expect(warningsAt("08:00")).not.toMatch(/daily cycle/);
});

test("a wing too stubby for the model gets a warning", () => {
  const { design, warnings } = sized(example("day-flyer"), { constraints: ["wing.span^2 <= 3 * wing.area"] });
  expect(design.aspectRatio).toBeLessThan(3.001);
  expect(warnings).toContainEqual(expect.stringMatching(/no lifting line/));
});
