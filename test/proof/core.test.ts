import { describe, expect } from "vitest";
import { Budget } from "../../src/budget.js";
import { Environment } from "../../src/environment/environment.js";
import { darkestSite } from "../../src/environment/region.js";
import { branchAndBound } from "../../src/proof/branch-and-bound.js";
import { withinGap } from "../../src/proof/search.js";
import { DeepestPoint } from "../../src/proof/strategy/deepest-point.js";
import { seededRandom } from "../../src/random.js";
import { prove } from "../../src/sizing/optimise.js";
import { pinnedSolver } from "../../src/sizing/pinned.js";
import { readStudy } from "../../src/study/study.js";
import { range } from "../support/check.js";
import { variedMission } from "../support/missions.js";
import { LONG, test } from "../support/suite.js";

/** Level, cycling and finite flights. Every fourth has a second case, nearer to the equator. */
function taskOf(seed) {
  const study = readStudy(variedMission(seed));
  const site = darkestSite(study.region);
  const sites = seed % 4 === 3 ? [site, { ...site, latitude: 0.8 * site.latitude }] : [site];
  return { study, variant: {}, environments: sites.map((one) => new Environment(study, one)) };
}

function problemOf(task) {
  const { domain, solve } = pinnedSolver(task, new Budget(Infinity));
  const levels = pinnedSolver(task, new Budget(Infinity), "level");
  return { domain, solve, solveAtLevel: (points, level) => ({ ...levels.solve(points, level), level }) };
}

const anywhere = ({ domain }, random) =>
  domain.variables.map(({ range: [low, high] }) => ({ position: low + (high - low) * random() }));

/** Each makes a move from a node, what is known, the problem and a source of random numbers. */
const STRATEGIES = {
  random(node, { cuts }, problem, random) {
    const kind = random();
    if (kind < 0.03) return { kind: "solve", choices: anywhere(problem, random) };
    if (kind < 0.05)
      return { kind: "cut", points: problem.domain.pointsAt(anywhere(problem, random)), level: 8 * random() };
    if (kind < 0.6) return { kind: "branch", variable: Math.floor(random() * node.intervals.length) };
    return { kind: "combine", multipliers: new Map(cuts.map((_, index) => [index, random() ** 4])) };
  },
  perverse({ intervals }, { cuts }, problem, random) {
    const pick = (options) => options[Math.floor(random() * options.length)];
    // Points that no flight has, with logarithms that would make any design light.
    const forged = intervals
      .map((interval) => pick(interval.ends()))
      .map((point) => ({ ...point, logs: point.logs.map((log) => log + pick([-3, -0.3, 0, 0.3, 3])) }));
    const kind = random();
    if (kind < 0.02) return { kind: "solve", choices: forged };
    if (kind < 0.04) {
      const positions = [NaN, -Infinity, Infinity, -1e9, 1e9];
      return { kind: "solve", choices: forged.map(({ band }) => ({ band, position: pick(positions) })) };
    }
    if (kind < 0.08) return { kind: "cut", points: forged, level: pick([undefined, -5, 0, 3, 30]) };
    if (kind < 0.5) return { kind: "branch", variable: pick([0, intervals.length - 1]) };
    // The second cut is taken away from the first, or has a multiplier that is no number or no cut.
    const [first, second] = [pick(range(cuts.length)), pick(range(cuts.length + 1))];
    const multiplier = pick([-0.9, -0.5, -0.1, NaN, Infinity, 1e-12, 1e12]);
    return {
      kind: "combine",
      multipliers: new Map([
        [first, 1],
        [second, multiplier],
      ]),
    };
  },
};

describe.each(Object.keys(STRATEGIES))("under %s moves", (name) => {
  test("the bound is never above a design, and the incumbent is never below a bound", LONG, () => {
    let tight = 0;
    for (const seed of range(24)) {
      const task = taskOf(seed);
      const problem = problemOf(task);
      const best = prove(task, { budget: new Budget(3e7) });
      const design = best.trial.status === "optimal" ? best.trial.logObjective : Infinity;
      const [random, budget] = [seededRandom(seed), new Budget(1.2e7)];
      // With every other seed, good moves among the bad ones bring the bound near enough to be wrong.
      const start = best.trial.points.map(({ position }) => position);
      const good = new DeepestPoint(problem.domain, { start, reach: 1, usesLevels: true }, budget);
      const next = (node, known) =>
        seed % 2 && random() < 0.75
          ? good.next(node, { ...known, latest: undefined })
          : STRATEGIES[name](node, known, problem, random);
      const { lowerBound, incumbent } = branchAndBound(problem, { next }, withinGap(1e-4), budget);
      expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(design + 1e-6);
      expect(incumbent?.logObjective ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(
        best.lowerBound - 1e-6,
      );
      if (lowerBound > design - 0.01) tight++;
    }
    expect(tight).toBeGreaterThanOrEqual(6);
  });
});

test("a search that spends its budget has a true bound, which more budget only raises", () => {
  for (const seed of [1, 6, 9]) {
    const task = taskOf(seed);
    const proofs = [1, 5e6, 1e7, 1e9].map((limit) => prove(task, { budget: new Budget(limit) }));
    const whole = proofs.at(-1);
    const bounds = proofs.map(({ lowerBound }) => lowerBound);
    expect(bounds).toEqual(bounds.toSorted((first, second) => first - second));
    expect(proofs[0].solves).toBe(1);
    expect(whole.trial.logObjective - bounds[0]).toBeGreaterThan(1e-3);
    expect(whole.trial.logObjective - whole.lowerBound).toBeLessThan(1e-3);
  }
});
