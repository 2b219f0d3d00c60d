import { availableParallelism } from "node:os";
import { DEFAULT_SAMPLES, DEFAULT_SEED, Sampler, type SampleOutcome } from "../../design/risk/risk.js";
import { LIMITS } from "../../limits.js";
import { text } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { designName, missionLine } from "../../report/sections/mission.js";
import { riskBlocks } from "../../report/sections/risk.js";
import {
  AS_BUILT_FLAG,
  checkWhole,
  command,
  CONFIG,
  CONFIG_FLAGS,
  numeric,
  REPORT_FLAG,
} from "../command.js";
import { deliver } from "../deliver.js";
import { deliverGrounded, openBuilt } from "../open.js";
import { Progress } from "../progress.js";
import { checkFormat, REPORT_FORMATS } from "../save.js";

export const risk = command({
  usage: "risk <config>",
  about: "How likely it is to close, and how heavy it may turn out",
  positional: CONFIG,
  flags: {
    samples: { ...numeric("Samples of the uncertain parameters"), default: DEFAULT_SAMPLES },
    seed: { ...numeric("The same seed gives the same samples"), default: DEFAULT_SEED },
    workers: numeric("Threads to use (all cores)"),
    ...CONFIG_FLAGS,
    ...AS_BUILT_FLAG,
    ...REPORT_FLAG,
  },
  examples: [
    ['solstice risk relay.json --set "uncertainty.payload.power=20 %"', "With an uncertain payload too"],
  ],
  async run(flags, [path]) {
    const { samples, seed, workers = availableParallelism() } = flags;
    checkWhole("samples", samples, 10, LIMITS.samples);
    checkWhole("seed", seed, 0, 2 ** 31);
    checkWhole("workers", workers, 1, 256);
    if (flags.report !== undefined) checkFormat(flags.report, REPORT_FORMATS);
    const opened = await openBuilt(path, flags);
    const { file, built, notes } = opened;
    if ("status" in built) return deliverGrounded(flags, opened, built);

    const { shareOut } = await import("../pool.js");
    const plan = { config: built.study.config, aircraft: built.aircraft, samples, seed };
    const sampler = file.within(() => new Sampler(plan));
    const outcomes: SampleOutcome[] = [];
    const progress = new Progress("Sampling");
    await shareOut({ kind: "risk", plan }, (index) => sampler.outcomeOf(index), [...Array(samples).keys()], {
      workers,
      onFinished: (finished) => progress.update(outcomes.push(...finished) / samples),
    }).finally(() => progress.stop());

    const document = sampler.summarise(outcomes);
    const line = missionLine(built.study, opened.aircraft, new Display(flags.units));
    await deliver(flags, {
      title: designName(built.study),
      document,
      notes,
      blocks: () => [text(line), ...riskBlocks(document, new Display(flags.units))],
      section: { id: "risk", title: "Risk" },
    });
    return 0;
  },
});
