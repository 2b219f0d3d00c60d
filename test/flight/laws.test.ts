import { expect } from "vitest";
import { savedAircraft } from "../../src/aircraft/aircraft.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { readSubject } from "../../src/design/subject.js";
import { Flight } from "../../src/design/flown.js";
import { seededRandom } from "../../src/random.js";
import { resultOf } from "../../src/results/result.js";
import { describedAircraft } from "../../src/sizing/loads.js";
import { sizeMission } from "../../src/sizing/mission.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { dataSheet, steadyWind } from "../support/aircraft.js";
import { example, expectRelative, range } from "../support/check.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

/** Half of them fly low. Each is as a file would hold it. */
function sizedAircraft(count, first) {
  return range(count).flatMap((at) => {
    const seed = first + at;
    const config = withSettings(
      randomMission(seed),
      seed % 2 ? { "mission.altitude": { min: "200 m", max: "4 km" } } : {},
    );
    const result = sizeStudy(readStudy(config), false);
    return result.design ? [{ seed, config, saved: JSON.parse(JSON.stringify(result)) }] : [];
  });
}

// These leave out the calendar, which would take most of the time.
function flyBuilt(saved, changes = {}) {
  const { study, aircraft } = readSubject(withSettings({}, changes), { asBuilt: saved });
  return new Flight(aircraft, study).flown;
}

function flyDescribed(config, changes = {}) {
  const study = readStudy(withSettings(config, changes));
  const { aircraft } = describedAircraft(study);
  return aircraft ? new Flight(aircraft, study).flown : { closes: false };
}

test(
  "a sized aircraft, saved and flown as built on its own mission, closes with the same masses and no overshoot",
  LONG,
  () => {
    const all = sizedAircraft(120, 1000);
    expect(all.length).toBeGreaterThan(50);
    for (const { seed, saved } of all) {
      const { closes, masses, design, warnings, hoursAloft } = flyBuilt(saved);
      expect([closes, hoursAloft, masses], `seed ${seed}`).toEqual([true, null, saved.breakdown.mass]);
      expectRelative(design.mass, saved.design.mass, 1e-12);
      expect(
        warnings.filter((warning) => !saved.warnings.includes(warning)),
        `seed ${seed}`,
      ).toEqual([]);
    }
  },
);

test.each([
  ["as built", (_, saved, changes) => flyBuilt(saved, changes)],
  [
    "from its data sheet",
    (config, saved, changes) => flyDescribed({ ...config, fixed: dataSheet(saved) }, changes),
  ],
  [
    "given only by its mass and span",
    (config, { design }, changes) =>
      flyDescribed(
        { ...config, fixed: { "aircraft.mass": `${design.mass} kg`, "wing.span": `${design.span} m` } },
        changes,
      ),
  ],
])("more payload, load or wind never makes an aircraft %s close", LONG, (_, fly) => {
  let turned = 0;
  for (const { seed, config, saved } of sizedAircraft(14, 2000)) {
    const random = seededRandom(seed);
    const { mass, payloadMass, power, payloadPower, airspeed } = saved.design;
    const ladder = range(5).map((step) => 0.004 * 4 ** (step + random()));
    for (const changeBy of [
      (share) => ({ "payload.mass": `${payloadMass + share * mass} kg` }),
      (share) => ({ "payload.power": `${payloadPower + share * power} W` }),
      (share) => ({ wind: steadyWind(airspeed * (0.9 + share / 2)) }),
    ]) {
      const closes = ladder.map((share) => fly(config, saved, changeBy(share)).closes);
      expect(closes, `seed ${seed}, ${Object.keys(changeBy(0))}`).toEqual(closes.toSorted().reverse());
      if (closes[0] && !closes[4]) turned++;
    }
  }
  expect(turned).toBeGreaterThan(12);
});

test("no part's mass depends on whether the energy closes", LONG, () => {
  let differing = 0;
  for (const { seed, config, saved } of sizedAircraft(30, 3000)) {
    const given = { ...config, fixed: dataSheet(saved) };
    const [easy, ...hard] = [
      { "payload.power": "0 W", "battery.specificEnergy": "900 Wh/kg" },
      { "payload.power": `${3 * saved.design.power} W` },
      { "battery.specificEnergy": "40 Wh/kg" },
      { "solarCells.camberEfficiency": 0.2 },
    ].map((changes) => flyDescribed(given, changes));
    for (const flown of hard) {
      if (easy.closes && !flown.closes) differing++;
      for (const [part, mass] of Object.entries(easy.masses))
        expect(Math.abs(flown.masses[part] - mass), `seed ${seed}, ${part}`).toBeLessThan(
          1e-5 * saved.design.mass,
        );
    }
  }
  expect(differing).toBeGreaterThan(25);
});

test(
  "the most that an aircraft can carry on its own mission is what it was sized for, and it flies with that",
  LONG,
  () => {
    for (const { seed, saved } of sizedAircraft(24, 4000)) {
      for (const [maximize, figure, whole] of [
        ["payload.mass", "payloadMass", saved.design.mass],
        ["payload.power", "payloadPower", saved.design.power],
      ]) {
        const most = size({ maximize }, { asBuilt: saved });
        expect(most.solver.optimality, `seed ${seed}`).toBe("global");
        expect(most.layout?.staticMargin, `seed ${seed}`).toBe(most.design.staticMargin);
        expect(most.layout?.neutralPoint ?? 0, `seed ${seed}`).toBeCloseTo(
          saved.layout?.neutralPoint ?? 0,
          1,
        );
        // It may now fly faster than its boom and climb allowed, which gains a little.
        expect(most.design[figure] * 1.001, `seed ${seed}`).toBeGreaterThan(saved.design[figure]);
        expect((most.design[figure] - saved.design[figure]) / whole, `seed ${seed}`).toBeLessThan(0.05);
        expect(
          flyBuilt(most, { [maximize]: `${most.design[figure]} ${figure === "payloadMass" ? "kg" : "W"}` })
            .closes,
          `seed ${seed}`,
        ).toBe(true);
      }
    }
  },
);

test("no solve changes what an earlier one says", LONG, () => {
  for (const name of ["starter", "impossible-winter"]) {
    const study = readStudy(example(name));
    const [early, late] = [sizeMission(study), sizeMission(study)];
    const atOnce = resultOf(late, 0, true);
    size(randomMission(3));
    expect(resultOf(early, 0, true)).toEqual(atOnce);
  }
});

test("an aircraft is frozen, and is the same when read from its result", () => {
  const outcome = sizeMission(readStudy(example("starter")));
  expect(savedAircraft(JSON.parse(JSON.stringify(resultOf(outcome, 0, false))))).toEqual(outcome.aircraft);
  expect(() => (outcome.aircraft.variables["wing.span"] = 1)).toThrow(TypeError);
  expect(() => (outcome.aircraft.config.payload.mass = "1 kg")).toThrow(TypeError);
});
