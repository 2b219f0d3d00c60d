import type { Subject } from "../design/subject.js";
import { text } from "../report/blocks.js";
import { Display, type UnitSystem } from "../report/display.js";
import { designName, missionLine } from "../report/sections/mission.js";
import { verdictBlocks } from "../report/sections/failure.js";
import type { Observer } from "../study/study.js";
import { printAhead } from "./print.js";
import { Progress } from "./progress.js";

/** Shows how much of its budget a long sizing has spent, and an infeasible mission's verdict before its remedies. */
export function observerOf(
  { study, aircraft }: Subject,
  flags: { json?: boolean; units?: UnitSystem },
): Observer {
  let progress = new Progress("Sizing");
  return {
    onSpend: (share) => progress.spend(share),
    onVerdict(verdict) {
      const display = new Display(flags.units);
      const blocks = [
        text(missionLine(study, aircraft, display)),
        ...verdictBlocks("infeasible", verdict, display),
      ];
      printAhead(flags.json, designName(study), blocks);
      progress = new Progress("Looking for remedies");
    },
  };
}
