import { describe, expect } from "vitest";
import { columnsFor, roomFor } from "../../src/aircraft/layout/cell-room.js";
import { sizeStudy } from "../../src/design/size.js";
import { evaluate, replay, risk, size } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { relaxationOf } from "../../src/sizing/cell-relaxation.js";
import { describedAircraft } from "../../src/sizing/loads.js";
import { configToSave, savedConfig } from "../../src/study/effects.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { example, expectRelative, range, readJson, ROOT } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const SMALL = {
  mission: { latitude: 40, date: "06-01", altitude: "150 m", endurance: "9 h" },
  payload: { mass: "350 g", power: "5 W" },
  avionics: { mass: "250 g", power: "3 W" },
  wing: { polar: "sd7037", taper: 1 },
  battery: { type: "lipo" },
  propulsion: { propellers: 1, maxDiameter: 0.15 },
  solarCells: { type: "silicon" },
  wind: { source: "none" },
};
const small = (settings = {}) => withSettings(SMALL, settings);
const quickly = (config) => sizeStudy(readStudy(config), false);
const sized = (settings = {}) => quickly(small(settings));
const chordOf = ({ design }) => design.wingArea / design.span;
const { write, path, json, run, read } = workspace();

describe("fixed", () => {
  test("takes a definition, keeps the proof, and gives its sensitivity", () => {
    const [result, longer] = ["0.22 m", "0.2202 m"].map((chord) =>
      sized({ "solarCells.type": "cigs", "fixed.wing.chord": chord }),
    );
    expectRelative(chordOf(result), 0.22, 1e-7);
    expect(result.solver.optimality).toBe("global");
    const slope = Math.log(longer.design.mass / result.design.mass) / Math.log(0.2202 / 0.22);
    expectRelative(result.sensitivities["fixed.wing.chord"], slope, 0.02);
  });

  test("takes a count of cells, in size and in evaluate", () => {
    const config = small({ "fixed.solarCells.count": 23 });
    for (const { design } of [quickly(config), evaluate(config)]) {
      expect(design.cellCount).toBe(23);
      expectRelative(design.solarArea, 23 * 0.125 ** 2, 1e-7);
    }
  });

  test("takes a weight as the mass, so that the parts are what is made least", () => {
    const { objective, design } = sized({ "solarCells.type": "cigs", "fixed.aircraft.weight": "20 N" });
    expect(objective).toBe("aircraft.partsMass");
    expectRelative(design.weight, 20, 1e-7);
  });

  test("gives evaluate a whole aircraft by its chord, span and count, though that does not close", () => {
    const fixed = {
      "wing.chord": "0.2 m",
      "wing.span": "2 m",
      "solarCells.count": 2,
      "battery.energy": "9 Wh",
    };
    const { closes, design } = evaluate(small({ fixed }));
    expect([closes, design.cellCount]).toEqual([false, 2]);
    expectRelative(design.wingArea, 0.4, 1e-7);
    // Nothing is left open, so no sizing for the mission is tried.
    expect(describedAircraft(readStudy(small({ fixed }))).sized).toBeUndefined();
  });

  test("is kept by an aircraft as built, which cannot be given another", () => {
    const asBuilt = sized({ "fixed.wing.chord": "0.2 m" });
    const flown = (chord) => evaluate({ fixed: { "wing.chord": chord } }, { asBuilt });
    expect(flown("200 mm").closes).toBe(true);
    expect(() => flown("0.3 m")).toThrow(/fixed.wing.chord: An aircraft as built keeps its airframe/);
  });

  test.each([
    [{ "fixed.wing.cord": "1 m" }, /Did you mean "wing.chord"/],
    [{ "fixed.wing.chord": "1 kg" }, /a mass, but a length is needed/],
    [{ "fixed.solarCells.count": 2.5 }, /fixed.solarCells.count: "2.5" is not a whole number/],
    [{ "fixed.solarCells.count": 9, "solarCells.type": "cigs" }, /give solarCells.cellSize/],
    [{ "fixed.sun.night": "3 h" }, /does not depend on the design/],
  ])("refuses %o with the cure", (settings, message) => {
    expect(() => readStudy(small(settings))).toThrow(message);
  });

  test("is never better than free", LONG, () => {
    const free = sized();
    const values = {
      "wing.chord": [0.2, "m"],
      "solarCells.count": [14, ""],
      "flight.dynamicPressure": [50, "Pa"],
    };
    for (const seed of range(12)) {
      const [name, [usual, unit]] = Object.entries(values)[seed % 3];
      const value = Number(usual) * (0.75 + 0.8 * seededRandom(seed)());
      const { design, solver } = sized({ [`fixed.${name}`]: unit ? `${value} ${unit}` : Math.round(value) });
      expect(solver.optimality, `${name} ${value}`).toBe("global");
      expect(design.mass, `${name} ${value}`).toBeGreaterThanOrEqual(free.solver.lowerBound);
    }
  });

  test("that leaves too little room is told a whole count that fits", LONG, () => {
    const fixed = { "wing.chord": "0.2 m", "wing.span": "2 m", "solarCells.count": 50 };
    const { status, remedies } = size(small({ fixed }));
    expect(status).toBe("infeasible");
    // One row of eight on each half.
    expect(remedies.find((remedy) => remedy.path === "fixed.solarCells.count").setting).toBe(16);
  });
});

describe("with no cells", () => {
  const NONE = { "solarCells.type": "none", "mission.endurance": "2 h" };
  /** What the battery delivers between its charge at launch and its floor. */
  const usable = ({ design }, atLaunch = 1) => design.batteryEnergy * 0.95 * (atLaunch - 0.05) * 0.95;

  test.each([1, 0.7])("a battery at %s holds the flight and the reserve, and no more", (atLaunch) => {
    const result = sized({ ...NONE, "battery.initialCharge": atLaunch });
    const { solver, design, breakdown } = result;
    expect([solver.optimality, design.solarArea, breakdown.mass["Solar cells"]]).toEqual([
      "global",
      0,
      undefined,
    ]);
    expectRelative(usable(result, atLaunch), design.power * 2.5 * 3600, 1e-5);
  });

  test("it closes, and lasts as long on every day, even in the polar night", () => {
    const flown = evaluate(small({ ...NONE, "mission.latitude": 80, "mission.date": "12-21" }));
    expect(flown.closes).toBe(true);
    expect(Math.abs(flown.minimumCharge - flown.plannedCharge)).toBeLessThan(0.005);
    for (const { hoursAloft } of [flown, ...flown.calendar.days]) expectRelative(hoursAloft, 2.5, 0.01);
    expect(flown.timeline.every(({ solarPower }) => solarPower === 0)).toBe(true);
  });

  // At the equator the sun is up from 06:00 to 18:00.
  test.each([
    ["1 W", undefined, 2],
    ["20 W", undefined, 0],
    ["20 W", "17:30", 1.5],
    ["1 W", "05:00", 1],
  ])("%s by night, launched at %s, is drawn for %s h", (nightPower, launch, dark) => {
    const settings = { "mission.latitude": 0, "payload.nightPower": nightPower, "mission.launch": launch };
    const result = sized({ ...NONE, ...settings });
    const { design, solver } = result;
    expect(solver.optimality).toBe("global");
    expectRelative(usable(result), 3600 * (design.power * (2.5 - dark) + design.nightPower * dark), 1e-4);
    const flown = evaluate(result);
    expect([flown.closes, flown.design.launchTime]).toEqual([true, design.launchTime]);
    expect(Math.abs(flown.minimumCharge - design.minimumCharge)).toBeLessThan(0.005);
  });

  test("a result that had cells can be sized without them", () => {
    expect(quickly(withSettings(sized().config, NONE)).design.mass).toBeCloseTo(sized(NONE).design.mass, 6);
  });

  test("evaluate flies a given battery that is too small", () => {
    const fixed = { "wing.chord": "0.15 m", "wing.span": "2 m", "battery.energy": "20 Wh" };
    const { closes, hoursAloft, power } = evaluate(small({ ...NONE, fixed }));
    expect(closes).toBe(false);
    expectRelative(hoursAloft, (20 * 0.95 ** 3) / power, 0.01);
  });

  test.each([
    [{ "mission.endurance": undefined }, /solarCells.type: .* Set mission.endurance/],
    [{ "battery.type": "none" }, /solarCells.type: .* Give it cells or a battery/],
    [{ model: "simple" }, /solarCells.type: .* Set "model" to "detailed"/],
  ])("%o is refused with the cure", (settings, message) => {
    expect(() => readStudy(small({ ...NONE, ...settings }))).toThrow(message);
  });

  test("a season in the wind is proved, and every command takes it", LONG, async () => {
    const windy = { "mission.altitude": { min: "100 m", max: "900 m" }, wind: { percentile: 80 } };
    const config = small({ ...NONE, ...windy, "payload.nightPower": "9 W" });
    const season = quickly(withSettings(config, { "mission.date": ["03-01", "10-01"] }));
    expect([season.solver.optimality, evaluate(season).closes]).toEqual(["global", true]);

    const { mass, drivers } = risk(config, { samples: 40 });
    expect(mass.p90).toBeGreaterThan(mass.p10);
    expect(drivers.filter((driver) => driver.path.startsWith("solarCells."))).toEqual([]);
    const rows = range(48).flatMap((hour) =>
      [50, 2000].map((altitude) => `${new Date(Date.UTC(2027, 5, 1, hour)).toISOString()},${altitude},3,0`),
    );
    const record = write("calm.csv", ["time,altitude (m),u (m/s),v (m/s)", ...rows].join("\n"));
    const replayed = await replay(quickly(config), record);
    expect(replayed).toMatchObject({ flights: 2, lost: 0, onStation: 1 });
    expect(replayed.minimumCharge).toBeLessThan(0.5);

    const file = write("none.json", config);
    for (const [command, name] of [
      ["report", "none.md"],
      ["export", "none.csv"],
      ["export", "none.avl"],
    ]) {
      expect(run(command, file, "-o", path(name)).status).toBe(0);
      expect(read(name)).not.toMatch(/NaN|undefined/);
    }
    const { points } = json("sweep", file, "--vary", "solarCells.type=none,silicon,cigs");
    expect(points.map(({ design }) => design.solarArea > 0)).toEqual([false, true, true]);
  });
});

/** Checks each cell against the outline of the wing and its ailerons, as `layout` gives them. */
function expectLaid({ layout: { wing, cells }, design }, label = "") {
  const { length, width, rows } = cells;
  const centres = rows.flatMap(({ count, first, step }) =>
    range(count).map((at) => [first[0] + at * step[0], first[1] + at * step[1]]),
  );
  expect([centres.length, cells.count], label).toEqual([design.cellCount, design.cellCount]);
  const hair = 3e-6 * wing.span;
  const faults = centres.flatMap(([x, y], at) => {
    const [inner, outer] = [Math.abs(y) - width / 2, Math.abs(y) + width / 2];
    const isOff = [inner, outer].some((out) => {
      const chord = wing.rootChord + ((wing.tipChord - wing.rootChord) * out) / (wing.span / 2);
      const edge = (wing.rootChord - chord) / 4;
      const back = outer > (wing.control.from * wing.span) / 2 + hair ? wing.control.hinge : 1;
      return x - length / 2 < edge - hair || x + length / 2 > edge + back * chord + hair;
    });
    const overlaps = centres
      .slice(0, at)
      .some((other) => Math.abs(other[0] - x) < length - 1e-9 && Math.abs(other[1] - y) < width - 1e-9);
    return isOff || overlaps || inner < -1e-9 || outer > wing.span / 2 + hair ? [[x, y]] : [];
  });
  expect(faults, label).toEqual([]);
}

describe("cells in rows", () => {
  test("are whole, clear of the ailerons, and proved", () => {
    const result = sized();
    expectLaid(result);
    expectRelative(result.design.solarArea, result.design.cellCount * 0.125 ** 2, 1e-5);
    expect(result.solver.optimality).toBe("global");
    const { warnings, layout } = sized({ "effects.cellRows": false });
    expect(warnings).toContainEqual(expect.stringMatching(/clear of the ailerons only \d+ fit/));
    expect(layout.cells).toBeUndefined();
  });

  test("have the room that a ruler gives", () => {
    // Rows need 1 and 2 of the chord inboard of 0.6, and 4/3 and 8/3 beside the aileron.
    const plain = { taper: 1, aileronStart: 0.6 };
    expect([0.99, 1, 1.33, 1.34, 2, 2.67].map((rows) => roomFor(plain, rows, 10.5))).toEqual([
      0, 12, 12, 20, 32, 40,
    ]);
    // The second row ends where the chord is 0.8 of the root's, and the first where it is 0.533.
    expect(roomFor({ taper: 0.5, aileronStart: 0.6 }, 2.5, 10)).toBe(2 * (9 + 4));
  });

  test("meet every bound of a node that holds them", () => {
    for (const seed of range(300)) {
      const random = seededRandom(seed);
      const planform = { taper: seed % 3 ? 0.2 + 0.8 * random() : 1, aileronStart: random() };
      const [low, fewest] = [1 + 5 * random() ** 2, 1 + Math.floor(80 * random())];
      const [high, spread] = [seed % 7 ? low + 2 * random() ** 2 : Infinity, [0, 3, 40][(seed >> 2) % 3]];
      const inputs = relaxationOf(planform, {
        rows: [low, high],
        count: [fewest, fewest + spread],
        near: low,
      });
      const [factors, countPowers, rowsPowers] = ["leastColumns", "countPower", "rowsPower"].map((name) =>
        [inputs[`solarCells.${name}`]].flat(),
      );
      const shortfalls = range(20).flatMap(() => {
        const rows = low + Math.min(9, high - low) * random();
        const count = fewest + Math.round(spread * random());
        const columns = columnsFor(planform, rows, count);
        const isLeast =
          roomFor(planform, rows, columns) >= count && roomFor(planform, rows, 0.999 * columns) < count;
        const bounds = factors.map(
          (factor, at) => (factor * count ** countPowers[at]) / rows ** rowsPowers[at],
        );
        return isLeast && Math.max(...bounds) <= columns * (1 + 1e-9) ? [] : { rows, count, columns, bounds };
      });
      expect(shortfalls, `seed ${seed}`).toEqual([]);
    }
  });

  test.each([1, 0.6])("are the best of all layouts, tried one by one, at a taper of %s", LONG, (taper) => {
    const settings = { "wing.taper": taper, "sun.clearness": 0.7 };
    const { design, solver } = sized(settings);
    /** A row's last cell is within the local chord, and either inboard of the aileron or ahead of it. */
    const fits = (row, cells, isBeside) => [
      `${row * 0.125} m * ${(1 + taper) / 2} / (${isBeside ? 0.675 : 0.9} * wing.chord) + ${(1 - taper) * cells * 0.25} m / wing.span <= 1`,
      `${cells * 0.25} m <= ${isBeside ? 1 : 0.6} * wing.span`,
    ];
    const masses = range(9).flatMap((at) => {
      const [count, half] = [8 + at, Math.ceil((8 + at) / 2)];
      const layouts = [false, true].flatMap((isBeside) => [
        fits(1, half, isBeside),
        ...[1, 2, 3].map((second) => [...fits(1, half - second, isBeside), ...fits(2, second, false)]),
      ]);
      return layouts.map((constraints) => {
        // Cells of no size are not laid, so only these constraints hold them.
        const solarCells = { efficiency: 0.223, arealMass: "0.6 kg/m^2" };
        const fixed = { "solarCells.area": `${count * 0.125 ** 2} m^2` };
        return sized({ ...settings, solarCells, fixed, constraints }).design?.mass ?? Infinity;
      });
    });
    expect(solver.optimality).toBe("global");
    expect(solver.lowerBound).toBeLessThanOrEqual(Math.min(...masses) * (1 + 1e-6));
    expectRelative(design.mass, Math.min(...masses), 1e-3);
  });

  test("never overlap, leave the wing or lie on an aileron", LONG, () => {
    for (const seed of range(24)) {
      const random = seededRandom(7000 + seed);
      const between = (low, high) => low + (high - low) * random();
      const settings = {
        "wing.taper": seed % 3 ? between(0.35, 1) : 1,
        "torsion.aileronSpan": between(0.2, 0.7),
        "solarCells.cellSize": `${between(40, 170)} mm`,
        "solarCells.cellAspect": between(0.5, 2),
        "solarCells.chordShare": [1, 0.9, 0.45, between(0.6, 1)][seed % 4],
        "payload.mass": `${between(0.1, 3)} kg`,
        "sun.clearness": between(0.6, 1),
        ...(seed % 5 === 0 && { minimize: "span" }),
      };
      const result = sized(settings);
      expectLaid(result, `seed ${seed}`);
      expect(evaluate(result).closes, `seed ${seed}`).toBe(true);
      const { objective, variables, solver } = result;
      expect(solver.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(variables[objective] * (1 + 1e-6));
      expect(solver.gap, `seed ${seed}`).toBeLessThan(0.01);
    }
  });

  test.each(["day-flyer", "multi-day"])("leave the %s proved, and it closes", LONG, (name) => {
    const result = size(example(name));
    expectLaid(result);
    expect([result.solver.optimality, evaluate(result).closes]).toEqual(["global", true]);
    const [least, most] = result.likelyRange;
    expect(least < result.design.mass && result.design.mass < most).toBe(true);
  });

  test("fit on a large wing too, with the gap that is left", LONG, () => {
    const result = quickly(withSettings(example("starter"), { "solarCells.cellSize": "156 mm" }));
    expectLaid(result);
    expect(result.solver.gap).toBeLessThan(0.01);
    expect(result.solver.optimality).toBe(result.solver.gap > 1e-3 ? "local" : "global");
  });

  test("take an area that is given, which may end in part of a cell", () => {
    const result = sized({ "fixed.solarCells.area": "0.3 m^2" });
    expectLaid(result);
    expectRelative(result.design.solarArea, 0.3, 1e-7);
    expect([result.design.cellCount, result.solver.optimality]).toEqual([20, "global"]);
  });

  test("that do not fit a given wing are refused by size, and flown with a warning by evaluate", () => {
    const fixed = {
      "wing.chord": "0.16 m",
      "wing.span": "2 m",
      "solarCells.count": 12,
      "battery.energy": "60 Wh",
    };
    const { status, diagnosis } = sized({ fixed });
    expect([status, diagnosis.proved]).toEqual(["infeasible", true]);
    expect(evaluate(small({ fixed })).warnings).toContainEqual(
      expect.stringMatching(/12 cells, .* only 8 fit/),
    );
  });

  test("fill the room of a given aircraft whose cells are left open", () => {
    const fixed = {
      "wing.chord": "0.16 m",
      "wing.span": "2 m",
      "battery.energy": "5 Wh",
      "aircraft.mass": "3 kg",
    };
    const { closes, design } = evaluate(small({ fixed }));
    expect([closes, design.cellCount]).toEqual([false, 8]);
  });

  test("are off in what an earlier release saved, and on in what this one saves", () => {
    const saved = readJson(ROOT, "test", "fixtures", "0.2", "day-result.json");
    expectRelative(quickly(saved).design.mass, saved.design.mass, 1e-4);
    expect(savedConfig(configToSave(SMALL)).effects.cellRows).toBe(true);
    expectLaid(quickly(sized()));
  });

  test("are drawn one by one", LONG, () => {
    const file = write("small.json", small({ "fixed.solarCells.count": 17 }));
    expect(run("report", file, "-o", path("small.md")).status).toBe(0);
    expect(read("small-plan.svg").match(/<polygon [^>]*stroke-width="0"/g)).toHaveLength(17);
  });
});
