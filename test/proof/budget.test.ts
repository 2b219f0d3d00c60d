import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { Budget, DEFAULT_BUDGET } from "../../src/budget.js";
import { sizeStudy } from "../../src/design/size.js";
import { size } from "../../src/index.js";
import { certify } from "../../src/sizing/certify.js";
import { sizeMission } from "../../src/sizing/mission.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { range } from "../support/check.js";
import { workspace } from "../support/command.js";
import { anyMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

const here = workspace();
const SMALL = {
  payload: { mass: "0.5 kg", power: "7 W", nightPower: "3 W" },
  avionics: { mass: "0.5 kg", power: "5 W" },
  propulsion: { propellers: 1, maxDiameter: 0.15 },
  wind: { percentile: 75 },
};
const altitude = { min: "400 m", max: "1600 m" };
const CYCLING_BAND = { ...SMALL, mission: { latitude: [-21, -9], date: 262, altitude, cycling: true } };
const SEASON_OF_DAYS = {
  ...SMALL,
  mission: { latitude: 41, date: ["04-20", "09-25"], altitude, endurance: "24 h" },
};

const spentOn = (config) => {
  const budget = new Budget(DEFAULT_BUDGET);
  const { proof } = sizeMission(readStudy(config), {}, { budget });
  return [budget.spent, proof.lowerBound];
};

test.each([
  ["a band that may cycle", CYCLING_BAND],
  ["a season of day-long flights", SEASON_OF_DAYS],
])("%s is proved within the budget, with the same work whatever ran before", LONG, (_, config) => {
  const first = spentOn(config);
  const { solver, cases } = size(config);
  expect([solver.optimality, cases.length > 1]).toEqual(["global", true]);
  expect(first[0]).toBeLessThan(DEFAULT_BUDGET);
  expect(spentOn(config)).toEqual(first);
});

test("with too little budget a design has its true gap, and says how to get more", LONG, () => {
  const best = sizeStudy(readStudy(SEASON_OF_DAYS), false).design.mass;
  const results = [0.01, 0.05, 0.1, 0.15, 0.2, 0.25].map((budget) =>
    size({ ...SEASON_OF_DAYS, solver: { budget } }),
  );
  for (const { design, solver, diagnosis, warnings, likelyRange } of results) {
    expect(solver.lowerBound ?? 0).toBeLessThanOrEqual(best * (1 + 1e-6));
    if (design) expect(design.mass / solver.lowerBound - 1).toBeCloseTo(solver.gap, 9);
    if (!likelyRange) expect([diagnosis?.nextStep, ...warnings].join()).toMatch(/Raise solver\.budget/);
  }
  expect(results.map(({ solver }) => solver.optimality)).toContain("local");
  expect(results[0].status).toBe("not-converged");
});

test("the bound from each case alone is never above a design for them all", LONG, () => {
  let tried = 0;
  for (const seed of range(40).filter((one) => one % 5 >= 2)) {
    const { status, candidate } = sizeMission(readStudy(anyMission(seed)));
    if (status !== "optimal" || candidate.places.length < 2) continue;
    tried++;
    // A cutoff above the design is false, so it must not be proved.
    const { lowerBound } = certify(candidate, candidate.cost + 1e-3, new Budget(5e7));
    expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(candidate.cost + 1e-6);
  }
  expect(tried).toBeGreaterThan(10);
});

test("no part of a band or a season needs a heavier aircraft than the whole", LONG, () => {
  for (const seed of range(30).filter((one) => one % 5 >= 2)) {
    const config = anyMission(300 + seed);
    const whole = sizeStudy(readStudy(config), false);
    for (const { latitude, day } of whole.cases) {
      const part = sizeStudy(
        readStudy(withSettings(config, { "mission.latitude": latitude, "mission.date": day })),
        false,
      );
      expect(part.solver.lowerBound, `seed ${seed}`).toBeLessThanOrEqual(
        whole.variables[whole.objective] * (1 + 1e-6),
      );
    }
  }
});

test("an infeasible mission's verdict is printed before its remedies are looked for, and once", LONG, () => {
  const { run, write } = here;
  const path = write("winter.json", { mission: { latitude: 45, date: "12-21" } });
  const { stdout, status } = run("size", path);
  expect([status, stdout.match(/Infeasible\./g).length, stdout.match(/In conflict/g).length]).toEqual([
    3, 1, 1,
  ]);
  expect(stdout).toMatch(/In conflict[^]*Remedies[^]*Next step/);
  expect(run("size", path, "--json").stderr).toMatch(/Infeasible\.[^]*In conflict/);

  const events = [];
  const observer = { onSpend: (share) => events.push(share), onVerdict: (verdict) => events.push(verdict) };
  const { diagnosis } = sizeStudy({ ...readStudy(JSON.parse(readFileSync(path, "utf8"))), observer }, true);
  const at = events.findIndex((event) => typeof event === "object");
  expect(events[at].conflict).toEqual(diagnosis.conflict);
  expect(events[at - 1]).toBeLessThan(events.at(-1) / 4);
});
