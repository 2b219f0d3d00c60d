// Runs in a report. It adds the sliders, and redraws the sections as the workers answer.
import { render } from "preact";
import { warnings, type Section } from "../../report/blocks.js";
import { renderSection } from "../../report/render/html-blocks.js";
import type { PageData } from "../../report/what-if.js";
import { withSettings } from "../../study/paths.js";
import type { Value } from "../../study/types.js";
import { saveConfig } from "../shared/save.js";
import { messageOf, scriptAddress, WARMING_TURNS, Workers } from "../shared/workers.js";
import { Panel } from "./panel.js";

/** The sections wait this long, in ms, for a slider that is still moving. */
const SETTLING_TIME = 120;

const { units, baseline, controls, parts, ...start } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
) as PageData;
const script = scriptAddress("worker");
/** The sections have a worker of their own, so that a slider never waits for one of them. */
const [quick, slow] = [new Workers(script, 1), new Workers(script, 1)];
const form = Object.assign(document.createElement("div"), { id: "what-if" });
let settings: Record<string, Value> = {};
let current = new AbortController();

function showPanel(status: string): void {
  const onDownload = (): void => saveConfig(withSettings(start.config, settings), "what-if.json");
  render(<Panel {...{ controls, status, onDownload }} onChange={(changed) => void update(changed)} />, form);
}

async function update(changed: typeof settings): Promise<void> {
  current.abort();
  const { signal } = (current = new AbortController());
  settings = changed;
  pinAbove();
  document.body.ariaBusy = "true";
  for (const id of parts) document.getElementById(id)?.classList.add("stale");
  const asked = {
    question: { ...start, settings },
    units,
    baseline: Object.keys(settings).length > 0 ? baseline : undefined,
  };
  try {
    // The answer to a slider that has since moved is still news.
    const { section, subtitle, summary } = await quick.run(
      "reportAnswer",
      { ...asked, isThorough: false },
      { signal },
    );
    draw(section);
    document.querySelector("header p")?.replaceChildren(subtitle);
    showPanel(summary);
    await new Promise((resolve) => setTimeout(resolve, SETTLING_TIME));
    for (const id of [...parts, "answer"]) {
      const next =
        id === "answer"
          ? (await slow.run("reportAnswer", { ...asked, isThorough: true }, { signal })).section
          : await slow.run("section", { ...asked, id }, { signal });
      signal.throwIfAborted();
      draw(next);
    }
  } catch (error) {
    if (signal.aborted) return;
    draw({ id: "answer", title: "Summary", blocks: warnings([messageOf(error)]) });
    for (const id of parts) draw({ id, title: "", blocks: [] });
    showPanel(messageOf(error));
  }
  document.body.ariaBusy = "false";
}

function draw(section: Section): void {
  const target = document.getElementById(section.id);
  if (!target) return;
  target.innerHTML = renderSection(section, { document });
  target.classList.remove("stale");
  document
    .querySelector(`nav a[href="#${section.id}"]`)
    ?.toggleAttribute("hidden", section.blocks.length === 0);
}

/** What lies above the sliders keeps its height, so that they stay under the pointer whatever the answer. */
function pinAbove(): void {
  for (const element of document.querySelectorAll<HTMLElement>("header, nav, #answer")) {
    if (element.classList.contains("pinned")) continue;
    element.style.setProperty("--height", `${element.getBoundingClientRect().height}px`);
    element.classList.add("pinned");
  }
}

let width = innerWidth;
// A phone's toolbar changes the height as it scrolls, which is no reason to let go.
addEventListener("resize", () => {
  if (width !== innerWidth)
    for (const element of document.querySelectorAll(".pinned")) element.classList.remove("pinned");
  width = innerWidth;
});

showPanel("");
document.getElementById("answer")?.after(form);
document.body.classList.add("live");
const single = Object.fromEntries(
  controls.filter(({ range }) => range).map(({ path, value }) => [path, value]),
);
for (let turn = 0; turn < WARMING_TURNS; turn++)
  quick.run("warmUp", { ...start, settings: single }, current).catch(() => undefined);
