import { expect } from "vitest";
import { Budget } from "../../src/budget.js";
import { Environment } from "../../src/environment/environment.js";
import { coarseGrid } from "../../src/environment/region.js";
import { size } from "../../src/index.js";
import { seededRandom } from "../../src/random.js";
import { sizeMission } from "../../src/sizing/mission.js";
import { pinnedSolver, searchPinned } from "../../src/sizing/pinned.js";
import { sharedVariables } from "../../src/sizing/survey.js";
import { FeasiblePoints } from "../../src/sizing/feasible-points.js";
import { withSettings } from "../../src/study/paths.js";
import { readStudy } from "../../src/study/study.js";
import { sizeStudy } from "../../src/design/size.js";
import { range } from "../support/check.js";
import { randomMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

/** By solving, with no known flight. */
function leastViolation(candidate, environment) {
  const { study } = candidate.task;
  const environments = [environment];
  const budget = new Budget(Infinity);
  const solver = pinnedSolver(
    { study, environments, variant: { held: sharedVariables(candidate) } },
    budget,
    "violation",
  );
  return searchPinned(solver, environments, { budget });
}

test("the sun and wind of a site that is only checked are those that sizing uses", () => {
  const random = seededRandom(3);
  for (const seed of range(30)) {
    const config = withSettings(randomMission(seed), { "mission.altitude.min": "100 m" });
    const study = readStudy(config);
    const environment = new Environment(study, { latitude: 60 * random(), day: 1 + 364 * random() });
    const altitude = 100 + 20_000 * random();
    const wind = environment.wind.logSpeedAt("gp", altitude);
    const { curves } = environment.bands.find((band) => band.range[1] >= altitude);
    expect(wind).toBeCloseTo(curves["wind.speed"].log(altitude), 10);
    for (const path of ["sun.sustainableLoad", "sun.steepTwilight"])
      expect(environment.sun.logAt(path, environment.sun.inBand(altitude))).toBeCloseTo(
        curves[path].log(altitude),
        10,
      );
  }
});

test("a known flight never shows a site to be easier than it is", () => {
  const random = seededRandom(4);
  for (const extra of [
    {},
    { "payload.nightPower": "5 W" },
    { "wind.fit": "sp" },
    { model: "simple" },
    { "mission.cycling": true },
    { "mission.endurance": "30 h" },
    { "mission.endurance": "20 h", "payload.nightPower": "5 W" },
  ]) {
    let passed = 0;
    const study = readStudy(withSettings({ mission: { latitude: 25, date: "12-21" } }, extra));
    const { candidate } = sizeMission(study);
    const points = new FeasiblePoints(study, {}, candidate.task.environments[0]);
    const flight = points.of(candidate.logValues, 0, candidate.places[0], 0);
    for (let site = 0; site < 8; site++) {
      const environment = new Environment(study, { latitude: 15 + 20 * random(), day: 1 + 364 * random() });
      const atMost = points.violation(flight, environment);
      expect(atMost).toBeGreaterThanOrEqual(leastViolation(candidate, environment).lowerBound - 1e-7);
      if (atMost < Infinity) passed++;
    }
    expect(passed, JSON.stringify(extra)).toBeGreaterThan(0);
  }
});

test(
  "the aircraft for a band and a season meets every site of the grid, when each is solved for",
  LONG,
  () => {
    let sized = 0;
    for (const seed of range(12)) {
      const random = seededRandom(700 + seed);
      const [south, start] = [-25 + 30 * random(), Math.ceil(200 * random())];
      const mission = {
        latitude: [south, south + 20 * random()],
        date: [start, start + Math.ceil(160 * random())],
      };
      const study = readStudy({ ...randomMission(seed), mission });
      const { status, candidate, proof } = sizeMission(study);
      if (status !== "optimal") continue;
      sized++;
      expect(candidate.cost - proof.lowerBound, `seed ${seed}`).toBeLessThan(1e-3);
      expect(candidate.cost - proof.lowerBound, `seed ${seed}`).toBeGreaterThan(-1e-7);
      for (const site of coarseGrid(study.region))
        expect(
          leastViolation(candidate, new Environment(study, site)).lowerBound,
          `seed ${seed}`,
        ).toBeLessThan(2e-4);
    }
    expect(sized).toBeGreaterThan(7);
  },
);

test(
  "an impossible season is offered a shorter one, which is enough and nearly as long as can be",
  LONG,
  () => {
    const config = { mission: { latitude: 45, date: ["08-01", "12-31"] } };
    const { setting, bound, value } = size(config).remedies.find(({ path }) => path === "mission.date");
    const statusUntil = (end) =>
      sizeStudy(readStudy(withSettings(config, { "mission.date": ["08-01", end] })), false).status;
    expect([setting[0], bound, statusUntil(setting[1])]).toEqual(["08-01", "at most", "optimal"]);
    expect(statusUntil(value + 7)).toBe("infeasible");
  },
);
