import { describe, expect } from "vitest";
import { airAt, STANDARD_LAYERS } from "../../models/physics/standard-atmosphere.js";
import { evaluate, size } from "../../src/index.js";
import { withSettings } from "../../src/study/paths.js";
import { example, expectRelative, range } from "../support/check.js";
import { LONG, test } from "../support/suite.js";

const sized = (name, settings = {}) => size(withSettings(example(name), settings));
const starter = sized("starter");

describe("the propeller", () => {
  const tipMach = ({ design }) => {
    const tipSpeed = (design.propellerRpm * Math.PI * design.propellerDiameter) / 60;
    const { temperature } = airAt(STANDARD_LAYERS, design.altitude);
    return Math.hypot(tipSpeed, design.airspeed) / Math.sqrt(1.4 * 287.05 * temperature);
  };

  test("has the efficiency of its thrust, tip-speed ratio and Reynolds number", () => {
    const { design, config } = starter;
    const { airspeed, airDensity, propellerDiameter: diameter } = design;
    const area = (config.propulsion.propellers * Math.PI * diameter ** 2) / 4;
    const loading = design.weight / design.liftToDrag / (0.5 * airDensity * airspeed ** 2 * area);
    const ratio = (design.propellerRpm * Math.PI * diameter) / 60 / airspeed;
    const reynolds = (airDensity * airspeed * diameter) / airAt(STANDARD_LAYERS, design.altitude).viscosity;
    const losses =
      loading * (0.234 + 2.86 / ratio ** 2) + 0.0137 * ratio ** 1.33 * ((loading * reynolds) / 1e5) ** -0.526;
    expectRelative(design.propellerEfficiency, 1 / (1 + losses), 0.005);
  });

  test("keeps its tips within their Mach number", () => {
    expect(tipMach(starter)).toBeGreaterThan(0.25);
    expectRelative(tipMach(sized("starter", { "propeller.maxTipMach": 0.25 })), 0.25, 1e-3);
  });

  test("of given motors is one that they can turn", LONG, () => {
    const fixed = {
      "wing.span": `${starter.design.span} m`,
      "wing.area": `${starter.design.wingArea} m^2`,
      "battery.mass": `${starter.design.batteryMass} kg`,
      "solarCells.area": `${starter.design.solarArea} m^2`,
      "propulsion.installedPower": `${starter.variables["propulsion.installedPower"]} W`,
    };
    expect(evaluate({ ...example("starter"), fixed }).design.climbTime).toBeLessThan(9 * 3600);
  });
});

test("a small motor is less efficient, unless its efficiency is stated", () => {
  const efficiency = ({ design, breakdown, config: { propulsion } }) =>
    (design.weight * design.airspeed) /
    design.liftToDrag /
    breakdown.power.Propulsion /
    (design.propellerEfficiency * propulsion.controllerEfficiency * propulsion.gearboxEfficiency);
  expect(efficiency(sized("layout/3m"))).toBeLessThan(0.83);
  expect(efficiency(starter)).toBeGreaterThan(0.89);
  for (const name of ["layout/3m", "starter"])
    expectRelative(efficiency(sized(name, { "propulsion.motorEfficiency": 0.88 })), 0.88, 1e-4);
});

test("span efficiency follows the taper as AVL finds it, unless it is stated", LONG, () => {
  const efficiency = ({ design, breakdown }) =>
    (design.weight * design.liftCoefficient) / (Math.PI * design.aspectRatio * breakdown.drag.Induced);
  expect(Math.abs(efficiency(starter) - 0.927)).toBeLessThan(0.015);
  expect(Math.abs(efficiency(sized("multi-day")) - 0.855)).toBeLessThan(0.03);
  expectRelative(efficiency(sized("multi-day", { "wing.spanEfficiency": 0.95 })), 0.95, 1e-4);
});

describe("a tail that is too small to trim", () => {
  const small = { "tail.horizontalVolume": 0.03 };

  test("is enlarged, with a warning", LONG, () => {
    const { design, layout, warnings, config } = sized("day-flyer", small);
    expect(Math.abs(design.tailLiftCoefficient)).toBeLessThan(config.tail.maxLift);
    expect(Math.abs(layout.horizontalTail.incidence)).toBeLessThan(0.25);
    expect(warnings.join()).toMatch(/too small to trim/);
  });

  test("gets a warning where nothing sizes it", LONG, () => {
    const { design, warnings, config } = sized("day-flyer", { ...small, "effects.trim": false });
    expect(-design.tailLiftCoefficient).toBeGreaterThan(config.tail.maxLift);
    expect(warnings.join()).toMatch(/tail/);
  });
});

test("below the smallest aircraft checked, there is a warning and a wider range", () => {
  const { design, likelyRange, warnings } = sized("layout/3m");
  expect(warnings.join()).toMatch(/below the smallest aircraft/);
  expect(likelyRange[1] / design.mass).toBeGreaterThan(1.3);
  expect(starter.warnings).toEqual([]);
});

describe("the heading", () => {
  const massAt = (heading) => sized("starter", { "mission.heading": heading }).design?.mass ?? Infinity;

  test("costs more as the tail turns from the winter sun", LONG, () => {
    const masses = [0, 315, 270, 250, 225, 180].map(massAt);
    expect(masses).toEqual(masses.toSorted((first, second) => first - second));
    expect(masses[4]).toBeGreaterThan(1.2 * masses[2]);
    expectRelative(massAt("east"), masses[2], 1e-3);
  });

  test("left out, is never kinder than circling or pointing into the wind, and is named", LONG, () => {
    for (const at of range(12)) {
      const place = {
        "mission.latitude": 4 * at - 22,
        "mission.longitude": 57 * at - 360 * Math.round((57 * at) / 360),
        "mission.date": 1 + 30 * at,
      };
      const [either, circling, pointing] = [undefined, "circling", "into-wind"].map((heading) =>
        sized("starter", { ...place, "mission.heading": heading }),
      );
      for (const other of [circling, pointing])
        expect(either.design?.mass ?? Infinity).toBeGreaterThanOrEqual(
          0.998 * (other.design?.mass ?? Infinity),
        );
      if (!either.design) continue;
      expect(either.solver.optimality).toBe("global");
      expect(circling.cases[0].heading).toEqual({ choice: "circling" });
      const { degrees } = pointing.cases[0].heading;
      expect(pointing.cases[0].heading).toEqual({
        choice: "into-wind",
        degrees: expect.any(Number),
        isUnsteady: degrees === 90 || degrees === 270 || undefined,
      });
    }
  });

  test("grounds an aircraft that was sized for another", LONG, () => {
    const flown = (heading) => evaluate({ mission: { heading } }, { asBuilt: starter }).closes;
    expect([flown("north"), flown("south")]).toEqual([true, false]);
  });

  test("that is no heading is refused", () => {
    for (const heading of ["up", 400, "90 m"]) expect(() => massAt(heading)).toThrow(/mission\.heading/);
  });
});
