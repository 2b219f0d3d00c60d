import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { median } from "simple-statistics";
import { formatNumber } from "../src/format.js";
import { text, type Block } from "../src/report/blocks.js";
import { launchChromium } from "../test/support/chromium.js";
import { claims, runCommand, SCRATCH } from "./measure.js";

const OPENINGS = 5;
const SLIDERS = ["payload.mass", "payload.power", "battery.specificEnergy", "solarCells.efficiency"];
const STEPS = 8;

/** Runs in the page from its start: `nextMass()` gives the time of the frame that shows another mass. */
const WATCH = `window.nextMass = () => new Promise((resolve) => {
  const mass = () => document.querySelector("output[name=mass]")?.dataset.si;
  const before = mass();
  const observer = new MutationObserver(() => {
    if (mass() === before) return;
    observer.disconnect();
    requestAnimationFrame(() => resolve(performance.now()));
  });
  observer.observe(document, { childList: true, subtree: true, attributeFilter: ["data-si"] });
});
window.firstMass = nextMass();`;

/** Runs in the page: one drag, whose every step waits for its answer. */
const DRAG = `async (path, steps) => {
  const slider = document.getElementById("slider-" + path);
  const times = [];
  for (let step = 0; step < steps; step++) {
    const [began, shown] = [performance.now(), nextMass()];
    slider.stepUp();
    slider.dispatchEvent(new Event("input"));
    times.push((await shown) - began);
  }
  slider.dispatchEvent(new Event("change"));
  return times;
}`;

export async function benchApp(): Promise<Block[]> {
  const path = join(SCRATCH, "app.html");
  runCommand(["app", "-o", path]);
  const browser = await launchChromium();
  const [openings, moves]: number[][] = [[], []];
  for (let opening = 0; opening < OPENINGS; opening++) {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
    await page.addInitScript(WATCH);
    await page.goto(pathToFileURL(path).href);
    openings.push(await page.evaluate<number>("firstMass"));
    for (const slider of opening === 0 ? SLIDERS : []) {
      // A user looks at the design before touching a slider.
      await page.waitForTimeout(3000);
      moves.push(...(await page.evaluate<number[]>(`(${DRAG})("${slider}", ${STEPS})`)));
    }
    await page.close();
  }
  await browser.close();
  return [
    text(
      `The slowest of ${OPENINGS} openings took ${formatNumber(Math.max(...openings), 3)} ms, and the slowest of ${moves.length} steps of a drag ${formatNumber(Math.max(...moves), 3)} ms.`,
    ),
    claims([
      ["The first design, median, ms", median(openings), "<=", 1500],
      ["The headline after a step of a drag, median, ms", median(moves), "<=", 100],
      ["Size of the file, MB", statSync(path).size / 1e6, "<=", 9],
    ]),
  ];
}
