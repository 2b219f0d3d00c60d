import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { median } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { text, type Block } from "../src/report/blocks.js";
import { launchChromium } from "../test/support/chromium.js";
import { claims, runCommand, SCRATCH } from "./measure.js";

const MOVES = [
  ["payload.mass", 7],
  ["mission.latitude", 20],
  ["mission.date", 300],
  ["wind.percentile", 95],
  ["battery.specificEnergy", 420],
  ["solarCells.efficiency", 28],
] as const;

/** Runs in the page: the times from the slider's event until the answer, the quick charts, and all else are new. */
const MOVE = `(path, value) => new Promise((resolve) => {
  const times = {};
  const slider = document.getElementById("slider-" + path);
  const began = performance.now();
  const observer = new MutationObserver((changes) => {
    for (const { target } of changes) if (target.id) times[target.id] ??= performance.now() - began;
    if (document.body.ariaBusy !== "false") return;
    observer.disconnect();
    resolve([times.answer, times.spar, performance.now() - began]);
  });
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
  observer.observe(document.body, { childList: true, subtree: true, attributeFilter: ["aria-busy"] });
})`;

export async function benchSlider(): Promise<Block[]> {
  const path = join(SCRATCH, "design.html");
  runCommand(["report", join("examples", "starter.json"), "-o", path]);
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(pathToFileURL(path).href);
  // A reader looks at the answer before touching a slider.
  await page.waitForTimeout(2000);
  const times: number[][] = [];
  for (const scale of [1, 0.97, 0.94]) {
    for (const [name, value] of MOVES)
      times.push(await page.evaluate<number[]>(`(${MOVE})("${name}", ${scale * value})`));
  }
  await browser.close();
  const [answer, charts, all] = [0, 1, 2].map((at) => times.map((one) => one[at]));
  return [
    text(
      `Medians of ${times.length} moves: the quick charts are redrawn after ${formatNumber(median(charts), 2)} ms, and the comparison and calendar after ${formatNumber(median(all), 2)} ms.`,
    ),
    claims([
      ["New headline figures, median, ms", median(answer), "<=", 100],
      ["New headline figures, slowest, ms", Math.max(...answer), "<=", 100],
      ["Size of the report, MB", statSync(path).size / 1e6, "<=", 1.5],
    ]),
  ];
}
