// Runs in the browser, in each of two workers. It sizes with the very code that the command line uses.
import { studyAsBuilt } from "../../aircraft/as-built.js";
import type { Design } from "../../aircraft/figures.js";
import { Dossier } from "../../design/dossier.js";
import { InputError } from "../../errors.js";
import { formatSigned } from "../../format.js";
import type { Options } from "../../study/components.js";
import { withSettings } from "../../study/paths.js";
import { readStudy } from "../../study/study.js";
import { warnings } from "../blocks.js";
import { answerSection, PARTS, sectionOf } from "../design-report.js";
import { Display } from "../display.js";
import { missionLine } from "../sections/answer.js";
import type { Reply, Request } from "./protocol.js";

/** The slow parts wait this long, in ms, for a slider that is still moving. */
const SETTLING_TIME = 120;
const WARMING_TURNS = 6;

let latest: Request | undefined;
/** Kept, since what is compiled is kept by the identity of its components. */
let options: Options | undefined;

self.addEventListener("message", (event: MessageEvent<Request>) => void answer((latest = event.data)));

function reply(message: Reply): void {
  self.postMessage(message);
}

/** Lets waiting requests in, and says whether this one is still the latest. */
async function isCurrent(request: Request, delay = 0): Promise<boolean> {
  await new Promise((resolve) => setTimeout(resolve, delay));
  return latest === request;
}

async function sendSlowParts(
  request: Request,
  dossier: Dossier,
  display: Display,
  baseline?: Design,
): Promise<void> {
  const { serial } = request;
  reply({ serial, sections: [answerSection(dossier.result, display, baseline)] });
  for (const part of PARTS.filter(({ pace }) => pace === "slow")) {
    if (!(await isCurrent(request))) return;
    reply({ serial, sections: [sectionOf(part, dossier, display)] });
  }
  reply({ serial, sections: [], isLast: true });
}

async function answer(request: Request): Promise<void> {
  const { serial, data, settings, pace } = request;
  const display = new Display(data.units);
  const baseline = Object.keys(settings).length > 0 ? data.baseline : undefined;
  options ??= { components: data.components };
  try {
    if (!(await isCurrent(request, pace === "slow" ? SETTLING_TIME : 0))) return;
    const { config, aircraft } = data;
    const study = aircraft
      ? studyAsBuilt(aircraft, settings, options, config)
      : readStudy(withSettings(config, settings), options);
    const dossier = new Dossier({ study, aircraft, shifts: data.shifts });
    const { design, status } = dossier.quickResult;
    if (pace === "slow") return await sendSlowParts(request, dossier, display, baseline);
    const change =
      design && baseline ? ` (${formatSigned(100 * (design.mass / baseline.mass - 1), 1)} %)` : "";
    const summary = design
      ? `${display.quantity(design.mass, "kg")}${change}, span ${display.quantity(design.span, "m")}`
      : `${status[0].toUpperCase()}${status.slice(1)}: the answer says why.`;
    reply({
      serial,
      sections: [answerSection(dossier.quickResult, display, baseline)],
      subtitle: missionLine(study, aircraft, display),
      summary,
    });
    // The first request comes before any move, and is there to get the solver optimised.
    for (let turn = 0; serial === 0 && turn < WARMING_TURNS && (await isCurrent(request)); turn++)
      answerSection(new Dossier({ study, aircraft, shifts: data.shifts }).quickResult, display);
    if (!(await isCurrent(request))) return;
    reply({
      serial,
      sections: PARTS.filter((part) => part.pace === "quick").map((part) =>
        sectionOf(part, dossier, display),
      ),
      handsOver: true,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const emptied = PARTS.filter((part) => part.pace !== "fixed").map(({ id, title }) => ({
      id,
      title,
      blocks: [],
    }));
    reply({
      serial,
      sections: [{ id: "answer", title: "The answer", blocks: warnings([error.message]) }, ...emptied],
      summary: error.message,
      isLast: true,
    });
  }
}
