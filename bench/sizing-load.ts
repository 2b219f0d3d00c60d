// Sizes some seeded missions, and prints the work that they took. `devices.ts` builds it once for each device turned off.
import { Budget, DEFAULT_BUDGET } from "../src/budget.js";
import { gapOf } from "../src/results/result.js";
import { sizeMission } from "../src/sizing/mission.js";
import { readStudy } from "../src/study/study.js";
import { anyMission } from "../test/support/missions.js";

export interface Load {
  readonly milliseconds: number;
  /** By mission. */
  readonly operations: readonly number[];
  readonly unproved: number;
}

const COUNT = 140;

const runs = Array.from({ length: COUNT }, (_, at) => {
  const budget = new Budget(DEFAULT_BUDGET);
  const outcome = sizeMission(readStudy(anyMission(at)), {}, { budget });
  return {
    spent: budget.spent,
    isProved: outcome.proof.lowerBound === Infinity || (gapOf(outcome) ?? 1) <= 1e-3,
  };
});
const load: Load = {
  milliseconds: performance.now(),
  operations: runs.map(({ spent }) => spent),
  unproved: runs.filter(({ isProved }) => !isProved).length,
};
console.log(JSON.stringify(load));
