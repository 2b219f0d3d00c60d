import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { renderTerminal, wrap } from "../../report/render/terminal.js";
import { command, JSON_FLAG, numeric, REPORT_FLAG } from "../command.js";
import { print, printText } from "../print.js";
import { checkFormat, REPORT_FORMATS, saveReport } from "../save.js";

export const methods = command({
  usage: "methods",
  about: "Run the paper's comparison of methods",
  flags: {
    starts: { ...numeric("Random starts for each example"), default: 100 },
    seed: { ...numeric("Seed of those starts"), default: 2017 },
    ...JSON_FLAG,
    ...REPORT_FLAG,
  },
  examples: [["solstice methods --report methods.html", "Our figures beside the paper's, with plots"]],
  async run({ starts, seed, json, report }) {
    if (!Number.isInteger(starts) || starts < 2 || starts > LIMITS.starts)
      throw new InputError(`--starts must be a whole number from 2 to ${LIMITS.starts}.`);
    if (report !== undefined) checkFormat(report, REPORT_FORMATS);
    const [{ runExperiments }, { methodsReport }] = await Promise.all([
      import("../../design/experiments/run.js"),
      import("../../report/sections/methods.js"),
    ]);
    const result = runExperiments(starts, seed);
    const content = methodsReport(result);
    if (json) print(json, result, "", () => []);
    else
      printText(`${content.title}\n${wrap(content.subtitle, "  ")}\n\n${renderTerminal(content.sections)}`);
    if (report !== undefined) await saveReport(report, content);
    return 0;
  },
});
