import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Environment } from "../src/environment/environment.js";
import { formatCount, formatNumber } from "../src/format.js";
import { table, text, type Block } from "../src/report/blocks.js";
import { Candidate } from "../src/sizing/candidate.js";
import { InteriorPoint } from "../src/solver/gp/interior-point.js";
import { readStudy } from "../src/study/study.js";
import { baselineCommand, baselineFolder } from "./baseline.js";
import { BARE, claims, COMMAND, medianTimes, type Claim } from "./measure.js";
import { fromSubproblem, timeCvxopt, type PlainGp } from "./peers.js";

export function benchStartUp(): Block[] {
  const node =
    (...words: string[]) =>
    (): void => {
      if (spawnSync(process.execPath, words, { env: BARE }).status !== 0)
        throw new Error(`node ${words.join(" ")} failed.`);
    };
  const examples = ["paper", "starter"];
  const [empty, ...times] = medianTimes(
    [
      node("-e", "0"),
      ...examples.flatMap((example) =>
        [baselineCommand(), COMMAND].map((program) =>
          node(program, "size", join(baselineFolder(), "examples", `${example}.json`)),
        ),
      ),
    ],
    15_000,
  );
  return [
    text(`node -e 0 takes ${formatNumber(empty, 2)} ms.`),
    table(
      ["size on", "0.2, ms", "Now, ms"],
      "lr",
      examples.map((example, at) => [
        example,
        ...times.slice(2 * at, 2 * at + 2).map((time) => formatNumber(time, 3)),
      ]),
    ),
    claims(
      examples.map((example, at): Claim => [
        `${example}, over 0.2`,
        times[2 * at + 1] / times[2 * at],
        "<=",
        1.25,
      ]),
    ),
  ];
}

/** The paper's SP is solved again from its last answer, with the battery changed by 5 % each time. */
export function benchResolve(): Block[] {
  const tasks = ["350 Wh/kg", "367.5 Wh/kg"].map((specificEnergy) => {
    const study = readStudy({ model: "simple", wind: { fit: "published" }, battery: { specificEnergy } });
    return { study, environments: [new Environment(study, undefined)], variant: {} };
  });
  const bands = tasks[0].environments[0].bands.slice(-1);
  let last = new Candidate(tasks[0], bands, undefined);
  const resolve = (): void => {
    last = new Candidate(tasks[last.task === tasks[0] ? 1 : 0], bands, last.logValues, { warm: true });
    if (last.solution.status !== "optimal") throw new Error("The re-solve failed.");
  };
  const [ours] = medianTimes([() => Array.from({ length: 20 }, resolve)]).map((time) => time / 20);

  const sequence: PlainGp[] = [];
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { solve } = InteriorPoint.prototype;
  InteriorPoint.prototype.solve = function (warm) {
    sequence.push(fromSubproblem(this.program));
    return solve.call(this, warm);
  };
  resolve();
  InteriorPoint.prototype.solve = solve;
  const theirs = timeCvxopt(sequence).reduce((sum, result) => sum + (result?.milliseconds ?? NaN), 0);
  return [
    text(
      `A re-solve takes ${formatNumber(ours, 2)} ms. CVXOPT takes ${formatNumber(theirs, 2)} ms for its ${formatCount(sequence.length, "GP")}, given to it already presolved.`,
    ),
    claims([["Times as fast as CVXOPT", theirs / ours, ">=", 20]]),
  ];
}
