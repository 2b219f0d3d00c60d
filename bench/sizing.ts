import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { readStudy } from "../src/study/study.js";
import { Environment } from "../src/environment/environment.js";
import { Candidate } from "../src/sizing/candidate.js";
import { formatCount, formatNumber } from "../src/format.js";
import { text, type Block } from "../src/report/blocks.js";
import { InteriorPoint } from "../src/solver/gp/interior-point.js";
import { claims, COMMAND, medianTimes, type Claim } from "./measure.js";
import { fromSubproblem, timeCvxopt, type PlainGp } from "./peers.js";

export function benchStartUp(): Block[] {
  // Node reads that file of certificates as it starts, which slows `node -e 0` and so flatters the ratio.
  const bare = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const settings = process.env.NODE_EXTRA_CA_CERTS
    ? ([
        ["as set up", process.env],
        ["without NODE_EXTRA_CA_CERTS", bare],
      ] as const)
    : ([["as set up", bare]] as const);
  return settings.flatMap(([name, env]) => {
    const node =
      (...words: string[]) =>
      (): void => {
        if (spawnSync(process.execPath, words, { env }).status !== 0)
          throw new Error(`node ${words.join(" ")} failed.`);
      };
    const [empty, paper, detailed] = medianTimes(
      [
        node("-e", "0"),
        ...["paper", "starter"].map((example) => node(COMMAND, "size", join("examples", `${example}.json`))),
      ],
      12_000,
    );
    const rows: Claim[] = [
      ["size on the paper's case, over node -e 0", paper / empty, "<=", 2.5],
      ["size on the detailed example, over node -e 0", detailed / empty, "<=", 5],
    ];
    return [
      text(
        `Node ${name}: node -e 0 takes ${formatNumber(empty, 2)} ms, the paper's case ${formatNumber(paper, 2)} ms, the detailed example ${formatNumber(detailed, 3)} ms.`,
      ),
      claims(rows),
    ];
  });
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
