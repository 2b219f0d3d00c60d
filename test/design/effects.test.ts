import { expect } from "vitest";
import { Panel } from "../../models/physics/panel.js";
import { SunPath } from "../../models/physics/sunlight.js";
import { evaluate } from "../../src/design/evaluate.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { EFFECTS } from "../../src/effects.js";
import { tropopauseAt } from "../../src/environment/tropopause.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { example, expectRelative, range } from "../support/check.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const starter = (settings = {}) => withSettings(example("starter"), settings);
const massOf = (config) => sizeStudy(readStudy(config), false).design?.mass ?? Infinity;

/** These put a law in place of a constant, which may be better or worse than it. */
const LAWS = ["propeller", "motorSize", "spanLoading"];

test.each(EFFECTS.filter((effect) => effect !== "wholeMass"))(
  "%s changes the mass, and can be turned off",
  (effect) => {
    // Each is made hard enough to hold the design back.
    const hard = {
      "mission.latitude": 15,
      "launch.maxTime": "6 h",
      "structure.capStress": "250 MPa",
      ...(effect === "flutter" && { "flutter.margin": 2 }),
      ...(effect === "cellRows" && { "mission.latitude": 28, "solarCells.cellSize": "125 mm" }),
      ...(effect === "trim" && { "tail.horizontalVolume": 0.1 }),
    };
    const off = size(starter({ ...hard, [`effects.${effect}`]: false }));
    const cost = massOf(starter(hard)) / off.design.mass - 1;
    expect(LAWS.includes(effect) ? Math.abs(cost) : cost).toBeGreaterThan(0.001);
    expect([off.solver.optimality, off.config.effects[effect]]).toEqual(["global", false]);
  },
);

test("a harder requirement never gives a lighter aircraft", LONG, () => {
  const harder = [
    { "dive.factor": 1.6 },
    { "climbGust.speed": "5 m/s" },
    { "launch.maxTime": "6 h" },
    { "battery.endOfLife": 0.9 },
    { "packs.temperatureRise": "80 K" },
    { "packs.count": 6 },
    { "torsion.aileronLoss": 0.2 },
    { "torsion.shearModulus": "10 GPa" },
    { "systems.gearShare": 0.03 },
    { "solarCells.coverIndex": 1.6 },
    { "edgewise.stiffnessRatio": 3 },
    { "buckling.safetyFactor": 2 },
    { "flutter.margin": 1.8 },
    { "trim.liftShare": 0.1 },
    { "propeller.maxTipMach": 0.25 },
  ];
  for (const seed of range(60)) {
    const config = randomMission(9000 + seed);
    const settings = harder[seed % harder.length];
    expect(massOf(withSettings(config, settings)), `seed ${seed}`).toBeGreaterThanOrEqual(
      0.999 * massOf(config),
    );
  }
});

test("all of a fixed mass loads the spar, whatever it is made of", () => {
  const spar = (mass, settings = {}) =>
    size(starter({ "fixed.aircraft.mass": mass, "mission.latitude": 10, ...settings }));
  const { breakdown, variables } = spar("220 kg");
  expect(breakdown.mass.Unallocated).toBeGreaterThan(20);
  expect(variables["structure.centralMass"]).toBeGreaterThan(
    breakdown.mass.Unallocated + breakdown.mass.Payload + 0.3 * breakdown.mass.Battery,
  );
  expect(breakdown.mass.Spar).toBeGreaterThan(
    spar("220 kg", { "effects.wholeMass": false }).breakdown.mass.Spar,
  );
});

test("a cover costs nothing under a sun overhead, and 33 % at 10° of elevation", () => {
  const share = (latitude) =>
    new SunPath(latitude, 80, new Panel(1.4)).irradiance(43200, 7000) /
    new SunPath(latitude, 80).irradiance(43200, 7000);
  expectRelative(share(0), 1, 1e-6);
  // At 80° from the normal, an index of 1.4 reflects 48.8 % of one polarisation and 24.2 % of the other.
  expectRelative(share(80), (1 - (0.488 + 0.242) / 2) / (1 - (0.4 / 2.4) ** 2), 0.01);
});

test("systems do not swamp a small aircraft", () => {
  const { breakdown, design } = size(example("low-altitude"));
  expect((breakdown.mass["Servos and harness"] + breakdown.mass["Landing gear"]) / design.mass).toBeLessThan(
    0.04,
  );
  expect(breakdown.power["Battery heaters"] / design.power).toBeLessThan(0.005);
});

test("flight in the weather warns, and the tropopause as a floor keeps every case above it", LONG, () => {
  const mission = { latitude: [0, 25], longitude: -30, date: "07-15" };
  const weather = expect.stringMatching(/below the tropopause/);
  const low = { mission: { ...mission, altitude: { min: "12 km", max: "14 km" } } };
  expect(size(low).warnings).toContainEqual(weather);
  expect(evaluate(low).warnings).toContainEqual(weather);
  expect(size(example("low-altitude")).warnings).not.toContainEqual(weather);

  const { warnings, cases, solver } = size({ mission: { ...mission, altitude: { min: "tropopause" } } });
  expect([warnings, solver.optimality]).toEqual([[], "global"]);
  expect(evaluate(example("starter")).warnings).toEqual([]);
  for (const { latitude, altitude } of cases)
    expect(altitude).toBeGreaterThan(tropopauseAt({ latitude, day: 196 }) - 1);
});

test("the tropopause is high in the tropics and low at the poles", () => {
  for (const day of [15, 196]) {
    expect(tropopauseAt({ latitude: 0, day })).toBeGreaterThan(16e3);
    for (const latitude of [-90, 90]) expect(tropopauseAt({ latitude, day })).toBeLessThan(13.5e3);
  }
});
