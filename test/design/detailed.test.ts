import { expect } from "vitest";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { DesignAnalysis } from "../../src/design/analysis.js";
import { evaluate } from "../../src/design/evaluate.js";
import { size, sizeStudy } from "../../src/design/size.js";
import { seededRandom } from "../../src/random.js";
import { example, expectRelative, range } from "../support/check.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const sum = (parts) => Object.values(parts).reduce((total, part) => total + part);

test(
  "500 random missions are each optimal and close as planned, or are infeasible with a reason",
  LONG,
  () => {
    let optimal = 0;
    for (const seed of range(500)) {
      const analysis = new DesignAnalysis({ study: readStudy(randomMission(seed)) });
      const { status, diagnosis, design, breakdown, solver } = analysis.quickResult;
      if (status !== "optimal") {
        expect([status, diagnosis.proved, diagnosis.conflict.length > 0], `seed ${seed}`).toEqual([
          "infeasible",
          true,
          true,
        ]);
        continue;
      }
      optimal++;
      const { closes, minimumCharge, power } = analysis.flight.flown;
      expect([closes, solver.optimality, "Unallocated" in breakdown.mass], `seed ${seed}`).toEqual([
        true,
        "global",
        false,
      ]);
      expect(Math.abs(minimumCharge - design.minimumCharge), `seed ${seed}`).toBeLessThan(0.02);
      // The fits may cost an aircraft up to 7 % of its power, and save it no more than its reserves cover.
      expect(Math.abs(power / design.power - 0.975), `seed ${seed}`).toBeLessThan(0.05);
      expectRelative(sum(breakdown.mass), design.mass, 1e-6);
      expectRelative(sum(breakdown.power), design.power, 1e-6);
      expectRelative(sum(breakdown.drag), design.weight / design.liftToDrag, 1e-6);
    }
    expect(optimal).toBeGreaterThan(300);
  },
);

test.each([
  ["detailed", { wind: { fit: "data" }, fixed: { "wing.span": "26 m" } }],
  [
    "simple",
    {
      model: "simple",
      mission: { altitude: { max: "19.4 km" } },
      wind: { source: "climatology", fit: "data" },
      battery: { specificEnergy: "300 Wh/kg" },
    },
  ],
])(
  "every sensitivity of the %s model, through the sun and the wind too, matches a finite difference",
  LONG,
  (_, base) => {
    const { sensitivities, config } = size(
      withSettings(base, { "mission.latitude": 28, "mission.date": 320 }),
    );
    for (const [path, sensitivity] of Object.entries(sensitivities)) {
      const written = path.startsWith("fixed.")
        ? config.fixed[path.slice(6)]
        : path.split(".").reduce((node, key) => node[key], config);
      const at = (factor) => {
        const setting =
          typeof written === "number"
            ? Number((written * factor).toPrecision(12))
            : written.replace(/^[\d.e-]+/, (number) => number * factor);
        return sizeStudy(readStudy(withSettings(config, { [path]: setting })), false).design.mass;
      };
      // A date is a whole day.
      const step = path === "mission.date" ? 1 / written : 0.001;
      const [down, up] = [1 - step, written === 1 ? 1 : 1 + step];
      expect(Math.abs(sensitivity - Math.log(at(up) / at(down)) / Math.log(up / down)), path).toBeLessThan(
        0.005 + 0.02 * Math.abs(sensitivity),
      );
    }
  },
);

test("the least span is shorter and heavier than the least mass", () => {
  const [light, short] = ["mass", "span"].map((minimize) =>
    size(withSettings(example("starter"), { minimize, "mission.latitude": 15 })),
  );
  expect(short.design.span).toBeLessThan(0.95 * light.design.span);
  expect(short.design.mass).toBeGreaterThan(light.design.mass);
  expect([short.objective, short.solver.optimality]).toEqual(["wing.span", "global"]);
});

test("one airframe flies a whole band and season, whose hardest site is not at a corner", LONG, () => {
  const config = { mission: { latitude: [0, 20], date: ["06-01", "09-15"] } };
  const { design, cases, solver, variables } = size(config);
  expect([solver.optimality, cases[0].latitude > 0 && cases[0].latitude < 20]).toEqual(["global", true]);
  const fixed = {
    "aircraft.mass": `${design.mass} kg`,
    "wing.span": `${design.span} m`,
    "wing.area": `${design.wingArea} m^2`,
    "battery.mass": `${design.batteryMass} kg`,
  };
  Object.assign(fixed, {
    "solarCells.area": `${design.solarArea} m^2`,
    "propulsion.diameter": `${variables["propulsion.diameter"]} m`,
  });
  const random = seededRandom(5);
  for (const mission of range(12).map(() => ({
    latitude: 20 * random(),
    date: Math.round(152 + 106 * random()),
  }))) {
    expect(size({ mission }).design.mass).toBeLessThan(1.002 * design.mass);
    expect(evaluate({ mission, fixed }).closes).toBe(true);
  }
});

test("a result's config repeats it, whatever was solved in between", () => {
  const first = size(example("starter"));
  size(randomMission(1));
  expect(size(JSON.parse(JSON.stringify(first.config))).design).toEqual(first.design);
});

test("a given aircraft that cannot fly its mission is still flown, and has its season", () => {
  const winter = evaluate(withSettings(example("validation/atlantik-solar"), { "mission.date": "12-21" }));
  expect(winter).toMatchObject({ status: "optimal", closes: false, minimumCharge: 0, windMargin: null });
  expect(winter.reasons.join()).toMatch(/does not fill the battery/);
  expect(winter.calendar.seasons).toEqual([
    [expect.stringMatching(/^03-/), expect.stringMatching(/^(09|10)-/)],
  ]);
  const south = evaluate(
    withSettings(example("validation/atlantik-solar"), { "mission.latitude": "47.6 S" }),
  );
  expect(south.calendar.seasons).toEqual([[expect.stringMatching(/^09-/), expect.stringMatching(/^0[34]-/)]]);
});

test("a sized aircraft with no mission to fly is not flown", () => {
  expect(evaluate(example("impossible-winter"))).toMatchObject({ status: "infeasible", closes: false });
});

test("an aircraft whose mass is not given is flown at the sum of its parts", LONG, () => {
  const flown = evaluate(withSettings(example("starter"), { "fixed.battery.mass": "20 kg" }));
  expectRelative(sum(flown.masses), flown.design.mass, 1e-6);
  expect(flown.closes).toBe(false);
});

test("a fixed span cannot be minimised, and a warning says so", LONG, () => {
  const { objective, warnings } = size({
    ...example("starter"),
    minimize: "span",
    fixed: { "wing.span": "30 m" },
  });
  expect([objective, ...warnings]).toEqual(["aircraft.mass", expect.stringMatching(/span is fixed/)]);
});
