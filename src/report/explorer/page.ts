// Runs in the browser. It adds the controls to a finished report, and redraws what the worker sends back.
import { withSettings } from "../../study/paths.js";
import type { Section } from "../blocks.js";
import { renderSection } from "../render/html-blocks.js";
import { Panel } from "./panel.js";
import type { PageData, Reply, Request } from "./protocol.js";

const textOf = (id: string): string => document.getElementById(id)?.textContent ?? "";
const data = JSON.parse(textOf("data")) as PageData;
const script = unpackScript(textOf("worker"));
/** The slow parts have a worker of their own, so that a slider never waits for one of them. */
const workers = { quick: script.then(startWorker), slow: script.then(startWorker) };
const single = data.controls.filter(({ range }) => range).map(({ path, value }) => [path, value] as const);
let settings: Request["settings"] = Object.fromEntries(single);
const live = [...document.querySelectorAll("section")].filter(
  ({ id }) => id !== "equations" && id !== "credits",
);
/** Sections that have come back and are still to be drawn. */
const waiting = new Map<string, Section>();
let serial = 0;
let isComplete = true;
let isDrawing = false;

const panel = new Panel(data.controls, {
  change() {
    pinAbove();
    isComplete = false;
    waiting.clear();
    for (const section of live) section.classList.toggle("stale", section.id !== "answer");
    document.body.ariaBusy = "true";
    serial++;
    settings = { ...panel.settings };
    ask("quick");
  },
  download() {
    const text = `${JSON.stringify(withSettings({ version: 1, ...data.config }, panel.settings), null, 2)}\n`;
    const link = Object.assign(document.createElement("a"), {
      href: URL.createObjectURL(new Blob([text], { type: "application/json" })),
      download: "what-if.json",
    });
    link.click();
  },
});

/** The address of a script that the page holds gzipped, in base 64. */
async function unpackScript(packed: string): Promise<string> {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const source = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return URL.createObjectURL(new Blob([await new Response(source).blob()], { type: "text/javascript" }));
}

function ask(pace: Request["pace"]): void {
  const request: Request = { serial, data, settings, pace };
  void workers[pace].then((worker) => worker.postMessage(request));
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

function draw(section: Section): void {
  const target = document.getElementById(section.id);
  if (!target) return;
  target.innerHTML = renderSection(section, { document });
  target.classList.remove("stale");
  document
    .querySelector(`nav a[href="#${section.id}"]`)
    ?.toggleAttribute("hidden", section.blocks.length === 0);
}

/** One section a task, so that the slider stays responsive while charts are drawn. */
function drawWaiting(): void {
  const section = waiting.values().next().value;
  isDrawing = section !== undefined;
  if (!section) return void (document.body.ariaBusy = String(!isComplete));
  waiting.delete(section.id);
  draw(section);
  setTimeout(drawWaiting);
}

function receive({ data: reply }: MessageEvent<Reply>): void {
  if (reply.handsOver && reply.serial === serial) ask("slow");
  // The first request only warms the workers up; the answer to a slider that has since moved is still news.
  if (reply.serial === 0 || (reply.serial < serial && reply.summary === undefined)) return;
  const subtitle = document.querySelector("header p");
  if (subtitle && reply.subtitle) subtitle.textContent = reply.subtitle;
  if (reply.summary) panel.status.textContent = reply.summary;
  if (reply.serial === serial && reply.isLast) isComplete = true;
  for (const section of reply.sections) {
    if (section.id === "answer") draw(section);
    else waiting.set(section.id, section);
  }
  if (isDrawing) return;
  isDrawing = true;
  setTimeout(drawWaiting);
}

function startWorker(address: string): Worker {
  const worker = new Worker(address);
  worker.addEventListener("message", receive);
  worker.addEventListener("error", () => {
    panel.status.textContent =
      "Solstice failed on these values, so the figures are not up to date. Reset to go back.";
  });
  return worker;
}

document.getElementById("answer")?.after(panel.form);
document.body.classList.add("live");
ask("quick");
