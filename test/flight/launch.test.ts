import { describe, expect } from "vitest";
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { Panel } from "../../models/physics/panel.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { Flight } from "../../src/design/flown.js";
import { checkLaunch } from "../../src/design/launch.js";
import { replayBuilt } from "../../src/design/replay.js";
import { sizeStudy } from "../../src/design/size.js";
import { readSubject } from "../../src/design/subject.js";
import { climatologyLevels } from "../../src/environment/wind-data.js";
import { ascentTo } from "../../src/flight/ascent.js";
import { drain } from "../../src/flight/planning/energy.js";
import { simulate } from "../../src/flight/simulator/simulate.js";
import { evaluate, risk } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { Display } from "../../src/report/display.js";
import { launchBlocks } from "../../src/report/sections/launch.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { steadyWind } from "../support/aircraft.js";
import { example, expectRelative, range, readJson, ROOT } from "../support/check.js";
import { variedMission } from "../support/missions.js";
import { windRecord } from "../support/records.js";
import { describeLong, LONG, test } from "../support/suite.js";

const [HOUR, DAY] = [3600, 86400];
const known = new Map();

function sized(config, changes = {}) {
  const key = JSON.stringify([config, changes]);
  if (!known.has(key))
    known.set(key, JSON.parse(JSON.stringify(sizeStudy(readStudy(withSettings(config, changes)), false))));
  return known.get(key);
}

const starter = (changes = {}) => sized(example("starter"), changes);
const built = (saved, changes = {}) => readSubject(withSettings({}, changes), { asBuilt: saved });

function fly(saved, changes = {}) {
  const { aircraft, study } = built(saved, changes);
  return new Flight(aircraft, study);
}

const launchOf = (saved, changes = {}) => checkLaunch(fly(saved, changes));
const isIn = (periods, time) => periods.some(({ from, to }) => time >= from && time <= to);
const width = (periods) => periods.reduce((sum, { from, to }) => sum + to - from, 0);
const windTable = (altitudes, speeds) => ({
  source: { kind: "wind-table", origin: "test", altitudes, percentiles: [], speeds: [speeds] },
  fit: "data",
});

/**
 * The climb on full power and the days after it, every five seconds, from momentum theory and the sun's own path. Only
 * the drag and the load of the systems are the product's. The wind is a function of altitude, towards the east and north.
 */
function integrate(
  { operation: { flight }, hardest: { state, site } },
  { ground, takeOff, charge, until },
  wind,
) {
  const value = (name) => state.reading.value(name);
  const sun = new SunPath(site.latitude, site.day, new Panel(value("solarCells.coverIndex")));
  const capacity = value("battery.energy") * value("battery.endOfLife");
  const [weight, drive] = [value("aircraft.weight"), value("propulsion.driveEfficiency")];
  const discForce = value("flight.dynamicPressure") * value("propulsion.discArea");
  const force = (thrust) =>
    (thrust * (1 + Math.sqrt(1 + thrust / discForce))) / 2 / value("propulsion.viscousEfficiency");
  const flown = { lowest: charge, drift: 0, arrival: undefined };
  let [altitude, position] = [ground, [0, 0]];
  for (let time = takeOff; time < until; time += 5) {
    const { density, pressure } = airAt(STANDARD_LAYERS, altitude);
    let load = state.power;
    if (altitude < state.altitude) {
      const speed = Math.sqrt((2 * value("flight.dynamicPressure")) / density);
      const { power, reading } = flight.at(altitude, speed, 0);
      const most = Math.min(value("motors.idealThrust"), value("propulsion.installedPower") / speed);
      let thrust = most;
      for (let pass = 0; pass < 30; pass++) thrust *= most / force(thrust);
      load = power - reading.value("propulsion.power") + (most * speed) / drive;
      const carried = wind(altitude).map((part, at) => position[at] + 5 * part);
      const away = Math.hypot(...carried);
      position = carried.map((part) => (away > 5 * speed ? part * (1 - (5 * speed) / away) : 0));
      flown.drift = Math.max(flown.drift, Math.hypot(...position));
      altitude += (5 * (thrust - reading.value("flight.drag")) * speed) / weight;
    } else flown.arrival ??= { time, charge };
    const surplus = value("solarCells.effectiveArea") * sun.irradiance(time % DAY, pressure) - load;
    const stored =
      surplus > 0
        ? surplus * value("battery.chargeEfficiency")
        : surplus / value("battery.dischargeEfficiency");
    charge = Math.min(1, charge + (5 * stored) / capacity);
    flown.lowest = Math.min(flown.lowest, charge);
  }
  return flown;
}

/** With ideal discs and level cells, which the integration can write out. */
const plain = () => starter({ effects: { propeller: false, heading: false } });

describeLong("against an independent integration", () => {
  const atlas = (altitude) => {
    const place = { latitude: 28, longitude: -16, day: 355 };
    const [{ percentiles, direction }] = climatologyLevels("atlas", place, [90], [Math.max(10, altitude)]);
    return [Math.sin, Math.cos].map((part) => -percentiles[90] * part((direction * Math.PI) / 180));
  };
  const winds = range(260).map((at) => atlas(100 * at));

  test("the climb's time, energy and drift", () => {
    const random = seededRandom(11);
    for (const trial of range(4)) {
      const [ground, charge] = [trial === 0 ? 0 : 4000 * random(), 1 - 0.3 * random()];
      const flight = fly(plain(), {
        "mission.launchAltitude": `${ground} m`,
        "battery.initialCharge": charge,
      });
      const { tried } = flight.launches();
      // Before dawn, so that it arrives neither full nor empty.
      const { takeOff, log } = tried[Math.floor(5 * random())];
      const start = { ground, takeOff, charge, until: log.last.time };
      const expected = integrate(flight, start, (altitude) => winds[Math.round(altitude / 100)]);
      expect(Math.abs(log.arrival.time - expected.arrival.time)).toBeLessThan(120);
      expect(expected.arrival.charge).toBeLessThan(0.9);
      expect(Math.abs(log.arrival.stateOfCharge - expected.arrival.charge)).toBeLessThan(0.005);
      expect(Math.abs(log.lowestCharge - expected.lowest)).toBeLessThan(0.003);
      expectRelative(checkLaunch(flight).launchDrift, expected.drift, 0.005);
    }
  });

  test("the ends of the window", () => {
    const flight = fly(plain());
    const { launchWindow } = checkLaunch(flight);
    expect(launchWindow.map(({ from, to }) => [from === 0, to === DAY])).toEqual([
      [true, false],
      [false, true],
    ]);
    const lasts = (takeOff) =>
      integrate(flight, { ground: 0, takeOff, charge: 1, until: 2.5 * DAY }, () => [0, 0]).lowest >=
      flight.flown.chargeFloor;
    const [closes, opens] = [launchWindow[0].to, launchWindow[1].from];
    expect([closes - 240, closes + 240, opens - 240, opens + 240].map(lasts)).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });
});

describeLong("over varied missions", () => {
  const fleet = () =>
    range(24)
      .map((at) => 7002 + at)
      // Those that cycle and those that fly level.
      .filter((seed) => [0, 5].includes(seed % 6))
      .map((seed) => ({ seed, saved: sized(variedMission(seed)) }))
      .filter(({ saved }) => saved.design);

  test("less initial charge, or lower ground, never widens the window", () => {
    const narrowed = [0, 0];
    for (const { seed, saved } of fleet()) {
      const random = seededRandom(seed);
      const ground = 0.6 * saved.design.altitude;
      const high = { "mission.launchAltitude": `${ground} m` };
      const wide = launchOf(saved, high).launchWindow;
      [
        { ...high, "battery.initialCharge": 0.3 + 0.6 * random() },
        { "mission.launchAltitude": `${0.5 * random() * ground} m` },
      ].forEach((changes, at) => {
        const { launchWindow } = launchOf(saved, changes);
        for (const { from, to } of launchWindow)
          expect(
            wide.some((period) => period.from <= from && to <= period.to),
            `seed ${seed}, ${at}`,
          ).toBe(true);
        narrowed[at] += Number(width(launchWindow) < width(wide));
      });
    }
    expect(Math.min(...narrowed)).toBeGreaterThan(2);
  });

  test("with no wind there is no drift, and the window holds the hours that keep their charge", () => {
    for (const { seed, saved } of fleet()) {
      const flight = fly(saved, { wind: { source: "none" } });
      const { launchDrift, launchReturn, launchWindow, launchClimb } = checkLaunch(flight);
      expect([launchDrift, launchReturn], `seed ${seed}`).toEqual([0, 0]);
      for (const { takeOff, charge } of launchClimb.lowestCharges)
        if (Math.abs(charge - flight.flown.chargeFloor) > 1e-3)
          expect(isIn(launchWindow, takeOff), `seed ${seed}`).toBe(charge > flight.flown.chargeFloor);
    }
  });

  test("after its launch, it spends the night as it does on station", () => {
    for (const { seed, saved } of fleet()) {
      const flight = fly(saved);
      const { launchClimb, launchWindow } = checkLaunch(flight);
      expect(isIn(launchWindow, launchClimb.takeOff), `seed ${seed}`).toBe(true);
      const most = Math.max(...launchClimb.lowestCharges.map(({ charge }) => charge));
      expect(most, `seed ${seed}`).toBeGreaterThan(flight.flown.minimumCharge - 1e-3);
    }
  });
});

describeLong("the launch", () => {
  test("is in evaluate, for a perpetual flight alone", () => {
    const { launchWindow, launchDrift, launchReturn, launchClimb, windMargin, altitude } = evaluate(
      starter({ "wind.source": "climatology" }),
    );
    expect([0, 4, 9, 12, 19, 22].map((hour) => isIn(launchWindow, hour * HOUR))).toEqual(
      [1, 1, 0, 0, 0, 1].map(Boolean),
    );
    // In a wind from one side, it gains on the station at its wind margin.
    const top = launchClimb.profile.find(({ time }) => time === launchClimb.takeOff + launchClimb.duration);
    expectRelative(top.altitude, altitude, 1e-6);
    expectRelative(top.drift, launchDrift, 0.01);
    expectRelative(launchReturn, top.drift / windMargin, 1e-6);
    expect(evaluate(example("day-flyer"))).not.toHaveProperty("launchWindow");
  });

  test("climbs at a rate that is asked for, if the motors allow it", () => {
    const { hardest } = fly(starter());
    const { envelope, conditions } = ascentTo(hardest.search, hardest);
    const climb = (climbRate) =>
      simulate(envelope, hardest.search.planner, () => conditions, {
        from: 0,
        until: DAY,
        stateOfCharge: 1,
        takeOff: { altitude: 0, climbRate: () => climbRate, endAfter: (arrival) => arrival + HOUR },
        entries: [0, 600],
        plan: hardest.plan,
      });
    const slow = climb(hardest.state.altitude / (16 * HOUR));
    expect([slow.arrival.time, slow.last.time]).toEqual([16 * HOUR, 17 * HOUR]);
    expect(climb(50).arrival.time).toBe(launchOf(starter()).launchClimb.duration);
  });

  test.each([
    ["a charge at the floor", { "battery.initialCharge": 0.05 }, /not above its floor/, true],
    ["a small battery", { "battery.specificEnergy": "300 Wh/kg" }, /every hour of take-off/, false],
    ["the polar night", { "mission.latitude": 80, wind: { source: "none" } }, /every hour of take-off/, true],
    ["a gale", { wind: steadyWind(90) }, /cannot fly on station/, false],
  ])("has no window with %s, and warns", (_, changes, reason, getsBack) => {
    const check = launchOf(starter(), changes);
    expect(check.launchWindow).toEqual([]);
    expect(check.warnings.join()).toMatch(/^There is no launch window/);
    expect(check.warnings.join()).toMatch(reason);
    expect(check.launchReturn !== null).toBe(getsBack);
  });

  test("gives up a climb that its motors cannot finish", () => {
    const weak = starter({ "propulsion.climbRate": "0.001 m/s", effects: { launchClimb: false } });
    const { launchWindow, launchReturn, launchClimb, warnings } = launchOf(weak);
    expect([launchWindow, launchReturn, launchClimb.duration]).toEqual([[], null, null]);
    expect(warnings.join()).toMatch(/reached only/);
  });

  test("takes the lowest level's wind below a table, and warns", () => {
    const [short, whole] = [14e3, 1].map((foot) =>
      launchOf(starter(), { wind: windTable([foot, 30e3], [20, 20]) }),
    );
    expect(short.launchDrift).toBeGreaterThan(1e5);
    expectRelative(short.launchDrift, whole.launchDrift, 1e-6);
    expect([short.warnings.join(), whole.warnings]).toEqual([expect.stringMatching(/starts at 14 km/), []]);
  });

  test("has finite figures and charts for every kind of aircraft", () => {
    const old = ["result-v1", "table-result-v1", "0.2/result", "0.2/cycling-result"];
    for (const saved of [
      ...old.map((name) => readJson(ROOT, "test", "fixtures", `${name}.json`)),
      sized(example("paper")),
      sized(example("low-altitude")),
      starter({ "mission.latitude": -85, battery: { type: "none" } }),
    ]) {
      const flight = fly(saved);
      const check = checkLaunch(flight);
      const blocks = launchBlocks(check, flight.flown, new Display());
      JSON.stringify([check, blocks], (key, value) => {
        if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
        return value;
      });
      expect(check.launchClimb.duration).toBeGreaterThan(600);
      expect(check.launchWindow.length > 0).toBe(flight.flown.closes);
    }
  });
});

describe("a flight of finite endurance", () => {
  test("drains from its initial charge", () => {
    const battery = { capacity: 1000 * HOUR, chargeEfficiency: 1, dischargeEfficiency: 1, floor: 0.1 };
    const lasts = (initialCharge, surplus) =>
      drain(new Float64Array(24).fill(surplus), { ...battery, initialCharge }, 0).endurance / HOUR;
    expect(lasts(0.6, -100)).toBeCloseTo(5, 9);
    expect([lasts(0.11, 100), lasts(0.1, 100), lasts(0.05, -100)]).toEqual([Infinity, 0, 0]);
  });

  const NIGHT = { "mission.endurance": "3 h", "mission.launch": "22:00" };
  const calmDays = (saved) =>
    windRecord({ day: saved.cases[0].day, hours: 48, levels: [0, 30e3] }, () => [0, 0]);

  test("starts at that charge in evaluate, the calendar, risk and replay", LONG, () => {
    const saved = sized(example("day-flyer"), NIGHT);
    const [full, less] = [1, 0.7].map((charge) => {
      const changes = { "battery.initialCharge": charge };
      const options = [withSettings({}, changes), { asBuilt: saved }];
      return {
        flown: evaluate(...options),
        replayed: replayBuilt(built(saved, changes), calmDays(saved)),
        risk: risk(options[0], { ...options[1], samples: 40 }),
      };
    });
    const { chargeFloor, timeline, hoursAloft, power, calendar } = less.flown;
    expect(timeline[0].charge).toBe(0.7);
    // In the dark, the energy that it uses is in proportion to the charge above the floor.
    const share = (0.7 - chargeFloor) / (1 - chargeFloor);
    expectRelative(hoursAloft * power, share * full.flown.hoursAloft * full.flown.power, 1e-5);
    expectRelative(calendar.days[saved.cases[0].day - 1].hoursAloft, hoursAloft, 1e-5);
    expect([full.flown.closes, less.flown.closes]).toEqual([true, false]);
    expect([full.replayed.lost, less.replayed.lost]).toEqual([0, less.replayed.flights]);
    expect(full.risk.probability).toBeGreaterThan(0.3);
    expect(less.risk.probability).toBeLessThan(0.1);
  });

  test("fails from the floor, even where the sun would carry it", LONG, () => {
    const saved = starter();
    const { chargeFloor } = fly(saved).flown;
    const outcome = (charge) => {
      const changes = {
        "mission.endurance": "3 h",
        "mission.launch": "10:30",
        "battery.initialCharge": charge,
      };
      const { flown, hardest } = fly(saved, changes);
      const { lost } = replayBuilt(built(saved, changes), calmDays(saved));
      return [
        flown.closes,
        hardest.plan.use <= 1,
        flown.hoursAloft > 0,
        lost === 0,
        !/initialCharge/.test(flown.reasons.join()),
      ];
    };
    expect(outcome(chargeFloor + 0.01)).toEqual(Array(5).fill(true));
    for (const charge of [Number(chargeFloor.toFixed(6)), chargeFloor / 2])
      expect(outcome(charge)).toEqual(Array(5).fill(false));
  });

  test("takes a launch that suits a low charge", LONG, () => {
    const changes = { "mission.endurance": "16 h", "battery.initialCharge": 0.1 };
    // Centred on noon, it would start in the dark.
    expect(fly(starter(), { ...changes, "mission.launch": "04:00" }).flown.closes).toBe(false);
    expect(fly(starter(), changes).flown.closes).toBe(true);
  });

  test("that cycles is not excused its launch by the days after it", LONG, () => {
    const saved = starter({ "mission.cycling": true });
    const closes = (launch) =>
      fly(saved, { "mission.endurance": "60 h", "mission.launch": launch, "battery.initialCharge": 0.5 })
        .flown.closes;
    expect(["07:00", "19:00"].map(closes)).toEqual([true, false]);
  });
});
