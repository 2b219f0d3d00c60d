import { describe, expect } from "vitest";
import { Flight } from "../../src/design/flown.js";
import { sizeStudy } from "../../src/design/size.js";
import { readSubject } from "../../src/design/subject.js";
import { evaluate, size } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { leastBattery } from "../support/best-sortie.js";
import { example, expectRelative, range } from "../support/check.js";
import { variedMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const HIGH = {
  mission: { latitude: 33, date: "06-25", altitude: "16 km", endurance: "2 h", launchAltitude: "0 m" },
  payload: { mass: "2.5 kg", power: "15 W" },
  wind: { source: "none" },
};
const sized = (config, settings = {}) => sizeStudy(readStudy(withSettings(config, settings)), false);
function fly(result, changes = {}) {
  const { aircraft, study } = readSubject(withSettings({}, changes), { asBuilt: result });
  return new Flight(aircraft, study);
}

describe("a flight from the ground", () => {
  test("takes off, keeps station for the whole endurance, and lands", () => {
    const result = sized(HIGH, { "mission.launchAltitude": "900 m" });
    const { closes, timeline, design, minimumCharge } = fly(result).flown;
    expect([result.solver.optimality, closes]).toEqual(["global", true]);
    expect([timeline[0].altitude, timeline.at(-1).altitude]).toEqual([900, expect.closeTo(900, 2)]);
    const onStation = timeline.filter(({ altitude }) => altitude > 15_999);
    expect(Math.abs(onStation.at(-1).time - onStation[0].time - 7200)).toBeLessThanOrEqual(1200);
    expectRelative(design.climbTime, result.design.climbTime, 0.01);
    expectRelative(
      timeline.at(-1).time - timeline[0].time,
      design.climbTime + 7200 + design.descentTime,
      0.01,
    );
    expect(Math.abs(minimumCharge - result.design.minimumCharge)).toBeLessThan(0.06);
  });

  test.each([
    [{}],
    [{ "mission.launchAltitude": "900 m" }],
    [{ payload: { mass: "40 kg", power: "600 W" } }],
    [{ "mission.endurance": "7 h" }],
    [{ "mission.latitude": 45, "mission.date": "09-01", "mission.altitude": "12 km" }],
    [{ "mission.endurance": "30 h", "mission.latitude": 15 }],
  ])("with %j has a battery within 5 per cent of a time-stepped optimum at its rates", LONG, (settings) => {
    const result = sized(HIGH, settings);
    expectRelative(result.design.batteryEnergy, leastBattery(result, 1), 0.05);
  });

  test("is proved, closes, and is never lighter than on station or with a full battery", LONG, () => {
    let [flown, proved] = [0, 0];
    for (const seed of range(14).map((at) => 26_001 + 6 * at + (at % 2) * 2)) {
      const random = seededRandom(seed);
      const config = variedMission(seed);
      const start = [
        { "mission.launchAltitude": `${200 * random()} m` },
        { "battery.initialCharge": 0.3 + 0.7 * random() },
      ];
      const settings = { ...(seed % 4 !== 3 && start[0]), ...(seed % 8 > 2 && start[1]) };
      const [plain, harder] = [sized(config), sized(config, settings)];
      expect(harder.design?.mass ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(
        0.999 * (plain.design?.mass ?? Infinity),
      );
      if (!harder.design) continue;
      expect(fly(harder).flown.reasons, `seed ${seed}`).toEqual([]);
      flown++;
      if (harder.solver.optimality === "global") proved++;
    }
    expect(flown).toBeGreaterThan(8);
    expect(proved).toBeGreaterThanOrEqual(flown - 1);
  });

  test("has a bound that no single altitude and no stated take-off beats", LONG, () => {
    const free = withSettings(HIGH, {
      "mission.altitude": { min: "14 km", max: "20 km" },
      wind: { percentile: 95 },
    });
    const { solver, design } = sized(free);
    expect(solver.optimality).toBe("global");
    for (const altitude of [14e3, design.altitude + 150, 16e3, 18e3])
      expect(sized(free, { "mission.altitude": `${altitude} m` }).design.mass).toBeGreaterThanOrEqual(
        solver.lowerBound,
      );
    expect(sized(free, { "mission.launch": "13:00" }).design.mass).toBeGreaterThan(1.1 * design.mass);
  });

  test("that cycles for some days pays for its climb, and still gains from cycling", LONG, () => {
    const days = withSettings(example("starter"), {
      "mission.endurance": "100 h",
      "mission.date": "06-21",
      "mission.cycling": true,
    });
    const [free, paid, level] = [
      {},
      { "mission.launchAltitude": "0 m" },
      { "mission.launchAltitude": "0 m", "mission.cycling": false },
    ].map((settings) => sized(days, settings));
    expect(paid.design.mass).toBeGreaterThan(1.002 * free.design.mass);
    expect(paid.design.mass).toBeLessThan(level.design.mass);
    const { reasons, timeline, design } = fly(paid).flown;
    expect([reasons, timeline[0].altitude, design.peakAltitude > design.altitude + 500]).toEqual([
      [],
      0,
      true,
    ]);
  });

  test("with no cells, carries the energy of its height", () => {
    const result = sized(HIGH, {
      "solarCells.type": "none",
      "mission.altitude": "4 km",
      "mission.launchAltitude": "1 km",
      "mission.endurance": "10 min",
    });
    const { batteryEnergy, weight } = result.design;
    expect(batteryEnergy).toBeGreaterThan((weight * 3000) / 0.75);
    const { closes, minimumCharge } = fly(result).flown;
    expect([result.solver.optimality, closes]).toEqual(["global", true]);
    expect(Math.abs(minimumCharge - result.design.minimumCharge)).toBeLessThan(0.06);
  });

  test(
    "has a longest flight that closes at every heading that it may need, and none that fails is as short",
    LONG,
    () => {
      const result = sized(example("stratospheric-day"));
      for (const date of ["04-10", "07-01", "09-05", "10-10"]) {
        const { closes, hoursAloft } = fly(result, { "mission.date": date }).flown;
        expect(hoursAloft >= 3, date).toBe(closes);
      }
    },
  );

  test("grounds an aircraft that was sized on station", () => {
    const onStation = sized(HIGH, { "mission.launchAltitude": undefined });
    expect(onStation.warnings.join()).toMatch(/give mission\.launchAltitude/);
    expect(fly(onStation, { "mission.launchAltitude": "0 m" }).flown.closes).toBe(false);
  });

  test("has sensitivities that agree with sizing again", LONG, () => {
    const config = withSettings(HIGH, { "mission.launch": "06:00", "battery.initialCharge": 0.6 });
    const { design, sensitivities } = sized(config);
    for (const [path, value] of [
      ["profile.descentRate", `${0.5 * 1.05} m/s`],
      ["mission.endurance", `${2 * 1.05} h`],
      ["battery.initialCharge", 0.6 * 1.05],
    ]) {
      const found = Math.log(sized(config, { [path]: value }).design.mass / design.mass) / Math.log(1.05);
      expect(Math.abs(sensitivities[path] - found), path).toBeLessThan(0.05);
    }
  });

  test.each([
    [{ "mission.launchAltitude": "17 km" }, /launchAltitude: The ground, at 17,000 m, is above/],
    [{ "battery.type": "none" }, /needs a battery/],
    [{ "battery.initialCharge": 0.05 }, /initialCharge: 5 % is not above the battery's floor/],
  ])("with %j is refused", (settings, reason) => {
    expect(() => sized(HIGH, settings)).toThrow(reason);
  });
});

test("a part charge costs battery where the flight begins in the dark, and the simulator agrees", () => {
  const night = withSettings(HIGH, {
    "mission.launchAltitude": undefined,
    "mission.launch": "01:00",
    "mission.altitude": "500 m",
  });
  const [full, half] = [1, 0.525].map((charge) => sized(night, { "battery.initialCharge": charge }));
  expectRelative(
    half.design.batteryEnergy / half.design.power,
    (2 * full.design.batteryEnergy) / full.design.power,
    1e-3,
  );
  expect(Math.abs(fly(half).flown.minimumCharge - half.design.minimumCharge)).toBeLessThan(0.01);
});

test("a steady wind is the same at every altitude, in any unit, and is saved as it was written", () => {
  const config = withSettings(HIGH, { "mission.launchAltitude": undefined, "wind.source": "60 kt" });
  const result = size(config);
  expectRelative(result.design.airspeed, 30.867, 1e-4);
  expect([result.config.wind.source, result.windLevels]).toEqual(["60 kt", undefined]);
  expectRelative(size(result).design.mass, result.design.mass, 1e-6);
  expectRelative(evaluate({ mission: { altitude: "19 km" } }, { asBuilt: result }).windSpeed, 30.867, 1e-4);
  expect(() => size(withSettings(config, { "wind.source": "2024.nc" }))).toThrow(/If it is a file/);
});

test.each([
  [{ "mission.range": "500 km" }, /mission\.range: A range is out of scope.*mission\.endurance/],
  [{ maximize: "range" }, /A range is out of scope/],
  [{ "mission.hoverTime": "2 min" }, /hover.*payload\.mass/],
  [{ vtol: true }, /vertical take-off/],
  [{ tail: "none" }, /flying wing/],
  [{ "tail.horizontalVolume": 0 }, /flying wing/],
  [{ "tail.booms": 2 }, /Several booms.*wingShare/],
  [{ "wing.sweep": 20 }, /Unknown key/],
])("%j is met with what is in scope", (settings, reason) => {
  expect(() => sized(HIGH, settings)).toThrow(reason);
});
