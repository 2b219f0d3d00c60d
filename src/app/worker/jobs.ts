import { advice, answer, difference, reportAnswer, section, warmUp } from "./answers.js";
import { download, report } from "./downloads.js";
import { open, replay } from "./files.js";
import { pieces, riskPlan, riskSummary, sweepPlan, sweepSummary } from "./studies.js";

/** All that a page can ask of a worker. Inputs and outputs are plain data. */
export const JOBS = {
  answer,
  advice,
  warmUp,
  reportAnswer,
  section,
  difference,
  sweepPlan,
  riskPlan,
  pieces,
  sweepSummary,
  riskSummary,
  open,
  replay,
  download,
  report,
};
