import { expect } from "vitest";
import { savedAircraft } from "../../src/aircraft/aircraft.js";
import { unitOf } from "../../src/algebra/component.js";
import { parseUnit } from "../../src/algebra/units.js";
import { sampleAt } from "../../src/design/risk/samples.js";
import { Trials } from "../../src/design/risk/trials.js";
import { evaluate, risk, size } from "../../src/index.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { shiftedStudy } from "../../src/study/uncertainty.js";
import { example, expectRelative, range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { LONG, test } from "../support/suite.js";

const { json, write, refuses } = workspace();
const starter = example("starter");
const withBattery = (energy) => withSettings(starter, { "battery.specificEnergy": `${energy} Wh/kg` });

test("with one unsure parameter, the percentiles are those of sizing at its percentiles", LONG, () => {
  const found = risk(
    { ...starter, uncertainty: { "*": 0, "battery.specificEnergy": "5 %" } },
    { samples: 300 },
  );
  for (const [key, shift] of [
    ["p10", 1.2816],
    ["p50", 0],
    ["p90", -1.2816],
  ]) {
    const { mass } = size(withBattery(400 * (1 + 0.05 * shift))).design;
    expect(mass).toBeGreaterThanOrEqual(found.error[key][0]);
    expect(mass).toBeLessThanOrEqual(found.error[key][1]);
  }
  expect(found.drivers).toMatchObject([{ path: "battery.specificEnergy", share: 1 }]);

  // It closes down to the battery that evaluate allows.
  const built = size(starter);
  let [low, high] = [350, 400];
  while (high - low > 0.5) {
    const energy = (low + high) / 2;
    if (evaluate({ battery: { specificEnergy: `${energy} Wh/kg` } }, { asBuilt: built }).closes)
      high = energy;
    else low = energy;
  }
  const expected = 1 / (1 + Math.exp((-1.702 * (400 - high)) / 20));
  expect(Math.abs(found.probability - expected)).toBeLessThan(2.5 * found.error.probability);
});

test("a sample closes when size says that the aircraft as built does", LONG, () => {
  const built = size(starter);
  const study = readStudy(built);
  const trials = new Trials(savedAircraft(built), study);
  const verdicts = range(40).map((index) => {
    const shifts = sampleAt(study.uncertainties, 7, index);
    const settings = study.uncertainties.map(({ path }) => [path, shiftedValue(study, shifts, path)]);
    const flown = size(withSettings({}, Object.fromEntries(settings)), { asBuilt: built });
    expect(trials.use(shifts) <= 1, `draw ${index}`).toBe(flown.status === "optimal");
    return flown.status;
  });
  expect(new Set(verdicts).size).toBe(2);
});

function shiftedValue(study, shifts, path) {
  const unit = unitOf(study.reader.declarations.get(path));
  const value = shiftedStudy(study, shifts).parameters.get(path) / parseUnit(unit).scale;
  return unit === "" ? value : `${value} ${unit}`;
}

test("the answer is the same on any number of workers, and in the library", LONG, () => {
  const file = write("relay.json", starter);
  const [one, three] = ["1", "3"].map((workers) =>
    json("risk", file, "--samples", "120", "--seed", "5", "--workers", workers),
  );
  expect(three).toEqual(one);
  expect(risk(starter, { samples: 120, seed: 5 })).toEqual(one);
  expect(one.drivers.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 9);

  const [low, high] = size(starter).likelyRange;
  const { mass } = json("risk", file, "--samples", "600", "--seed", "5");
  expectRelative(low, mass.p10, 0.08);
  expectRelative(high, mass.p90, 0.12);
});

test.each([[{}], [{ minimize: "span" }], [{ "payload.mass": "0 kg" }]])(
  "the growth factor is what more payload costs, with %j",
  (settings) => {
    const config = withSettings(starter, settings);
    const { design } = size(config);
    const more = size(withSettings(config, { "payload.mass": `${design.payloadMass + 0.2} kg` })).design;
    expectRelative(design.growthFactor, (more.mass - design.mass) / 0.2, 0.1);
  },
);

test("the second climatology reaches the poles, has its own levels, and is the windier", () => {
  const under = (source, more = {}) =>
    size(withSettings(starter, { wind: { source, percentile: 95 }, "mission.date": "03-21", ...more }));
  const [first, second] = [under("climatology"), under("era5-95")];
  expect(second.design.mass).toBeGreaterThan(1.2 * first.design.mass);
  expect(first.windLevels[1] - first.windLevels[0]).toBeGreaterThan(4000);
  expect(under("era5-95", { "mission.latitude": 88, "mission.date": "06-21" }).status).toBe("optimal");
});

test.each([
  [{ uncertainty: { "battery.specificEnergi": "5 %" } }, /Did you mean "battery.specificEnergy"/],
  [{ uncertainty: { "battery.specificEnergy": 5 } }, /not a standard deviation/],
  [{ uncertainty: { "*": 0 } }, /No parameter is uncertain/],
  [{ confidence: 90 }, /Give a probability/],
  [{ wind: { source: "era5-95", percentile: 90 } }, /95/],
])("%j is refused", (settings, reason) => {
  refuses(["risk", write("bad.json", { ...starter, ...settings })], reason);
});

test("a confidence never gives a lighter aircraft than the config's own constraints allow", LONG, () => {
  const config = { ...example("day-flyer"), uncertainty: { "*": "0.5 %" } };
  const [sure, plain] = [size({ ...config, confidence: 0.9 }), size(config)];
  expectRelative(sure.design.mass, plain.design.mass, 1e-4);
  expect([sure.confidence.probability > 0.9, sure.warnings]).toEqual([true, plain.warnings]);
});

test(
  "risk finds the confidence that a small aircraft was sized for, though that made it larger",
  LONG,
  () => {
    const sure = size({ ...example("layout/3m"), confidence: 0.8 });
    expect(Math.abs(risk(sure, { samples: 600 }).probability - 0.8)).toBeLessThan(0.04);
  },
);

test("heavier fittings make a heavier spar as built", LONG, () => {
  const built = size(starter);
  const { masses, warnings } = evaluate({ structure: { fittings: 1.5 } }, { asBuilt: built });
  expectRelative(masses.Spar, (built.breakdown.mass.Spar * 1.5) / 1.25, 1e-5);
  expect(warnings.join()).not.toContain("spar mass");
});
