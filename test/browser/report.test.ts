import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { htmlReport } from "solstice-uav";
import { afterAll, afterEach, expect, test } from "vitest";
import { config as heated, heater } from "../../examples/battery-heater.mjs";
import { formatNumber } from "../../src/format.js";
import { example, expectRelative } from "../support/check.js";
import { launchChromium } from "../support/chromium.js";
import { workspace } from "../support/command.js";

const { run, json, write, path } = workspace();
const browser = await launchChromium();
afterAll(() => browser.close());

const NAME = "</script><img src=x onerror=alert(1)>";
write("relay.json", { ...example("starter"), name: NAME });
run("report", "relay.json", "-o", "design.html");

const trouble = [];
afterEach(() => expect(trouble.splice(0)).toEqual([]));

async function open(name, options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  context.on("request", (request) => /^(file|blob|data):/.test(request.url()) || trouble.push(request.url()));
  const page = await context.newPage();
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error));
  page.on("dialog", (dialog) => trouble.push(dialog.message()));
  await page.goto(pathToFileURL(path(name)).href);
  return page;
}

const settled = (page) => page.locator('body[aria-busy="false"]').waitFor();
const mass = (page) => page.locator("#answer dd b").first().textContent();
const sizedMass = (...settings) =>
  `${formatNumber(json("size", "relay.json", ...settings.flatMap((setting) => ["--set", setting])).design.mass)} kg`;

async function type(page, label, text) {
  await page.getByLabel(`${label}, typed`).fill(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

test("the report is small, whole without JavaScript, and keeps its name as text", async () => {
  expect(statSync(path("design.html")).size).toBeLessThan(1.5e6);
  const page = await open("design.html", {
    javaScriptEnabled: false,
    viewport: { width: 1400, height: 800 },
  });
  expect([
    await page.title(),
    await page.locator("h1").textContent(),
    await page.locator("img").count(),
    await mass(page),
  ]).toEqual([NAME, NAME, 0, sizedMass()]);
  expect(await page.locator("h2").allTextContents()).toEqual([
    "Summary",
    "Energy balance",
    "Altitude cycling",
    "Launch",
    "Calendar",
    "Wind and altitude",
    "A second opinion on the wind",
    "Breakdowns",
    "Layout and balance",
    "Speeds and loads",
    "Spar loads",
    "Flutter and divergence",
    "Sensitivities",
    "Assumptions",
    "Inputs",
    "Credits",
    "Solver",
    "Method C beside the search",
    "Equations",
  ]);
  expect(await page.locator("#appendix:not([open]) h2").count()).toBe(3);
  const { y, height } = await page.locator("#answer svg").boundingBox();
  expect(y + height).toBeLessThan(page.viewportSize().height);
  expect(await page.locator("figure > svg").count()).toBe(21);
  expect(await page.locator("math").count()).toBeGreaterThan(80);
});

test("sliders and fields give what size --set gives, and can be saved and reset", async () => {
  const page = await open("design.html");
  const plan = await page.locator("#plan").innerHTML();
  await page.getByLabel("Payload (kg)", { exact: true }).fill("8");
  await settled(page);
  expect(await mass(page)).toBe(sizedMass("payload.mass=8 kg"));
  expect(await page.locator("#answer small").first().textContent()).toMatch(/^\+\d+\.\d\s% on the baseline$/);
  expect(await page.locator("#plan").innerHTML()).not.toBe(plan);

  await page.getByLabel("Wind percentile", { exact: true }).press("ArrowRight");
  await type(page, "Date", "3 March");
  await type(page, "Latitude (° north)", "20 S");
  await type(page, "Battery (Wh/kg)", "400");
  await type(page, "Cell efficiency (%)", "27");
  const settings = [
    "payload.mass=8 kg",
    "wind.percentile=91",
    "mission.date=03-03",
    "mission.latitude=-20",
    "battery.specificEnergy=400 Wh/kg",
    "solarCells.efficiency=0.27",
  ];
  expect(await mass(page)).toBe(sizedMass(...settings));

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download config" }).press("Enter"),
  ]);
  expect(`${formatNumber(json("size", await download.path()).design.mass)} kg`).toBe(await mass(page));
  await page.getByRole("button", { name: "Reset" }).press("Space");
  await settled(page);
  expect([await mass(page), await page.getByLabel("Date, typed").inputValue()]).toEqual([
    sizedMass(),
    "21 Dec",
  ]);
});

test("an infeasible or impossible setting says why, and shows no design", async () => {
  const page = await open("design.html");
  await type(page, "Latitude (° north)", "50");
  expect(await page.locator("#answer").innerText()).toMatch(
    /Infeasible[^]*In conflict[^]*mission.latitude of at most/,
  );
  expect(await page.locator("#answer svg, #breakdowns svg, #energy svg").count()).toBe(0);
  await type(page, "Latitude (° north)", "20");
  await type(page, "Cell efficiency (%)", "120");
  expect(await page.locator("#answer").innerText()).toMatch(/out of range/);
});

test.each([1400, 1000, 375])(
  "at a width of %i the sliders stay put when the mission turns infeasible",
  async (width) => {
    const page = await open("design.html", { viewport: { width, height: 800 } });
    const slider = page.getByLabel("Latitude (° north)", { exact: true });
    await slider.scrollIntoViewIfNeeded();
    const before = await slider.boundingBox();
    await slider.fill("55");
    await settled(page);
    expect(await page.locator("#answer").innerText()).toContain("Infeasible");
    expect(await slider.boundingBox()).toEqual(before);
  },
);

test("a season is shown in the date's box", async () => {
  run("report", "relay.json", "--set", "mission.date=[06-01,06-05]", "-o", "season.html");
  expect(await (await open("season.html")).getByLabel("Date, typed").inputValue()).toBe("1 Jun to 5 Jun");
});

test("a report from the library re-solves with its added component", async () => {
  write("heated.html", await htmlReport(heated, { components: [heater], units: "imperial" }));
  const page = await open("heated.html");
  const before = await mass(page);
  await type(page, "Payload power (W)", "50.001");
  expectRelative(parseFloat(await mass(page)), parseFloat(before), 1e-3);
  expect([before.endsWith(" lb"), await page.locator("#breakdowns").innerText()]).toEqual([
    true,
    expect.stringContaining("Heater"),
  ]);
});

/** Runs in the page. */
function layoutFaults() {
  const faults =
    document.documentElement.scrollWidth > innerWidth ? ["the page is wider than the window"] : [];
  for (const svg of document.querySelectorAll("figure > svg")) {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map((text) => ({
      text: text.textContent,
      box: text.getBoundingClientRect(),
    }));
    labels.forEach(({ text, box }, at) => {
      if (
        box.left < frame.left - 1 ||
        box.right > frame.right + 1 ||
        box.top < frame.top - 1 ||
        box.bottom > frame.bottom + 1
      )
        faults.push(`"${text}" is cut off`);
      for (const other of labels.slice(at + 1)) {
        const across = Math.min(box.right, other.box.right) - Math.max(box.left, other.box.left);
        const down = Math.min(box.bottom, other.box.bottom) - Math.max(box.top, other.box.top);
        if (across > 1 && down > 2) faults.push(`"${text}" overlaps "${other.text}"`);
      }
    });
  }
  return faults;
}

write("paper.json", example("paper"));
write("small.json", example("low-altitude"));
write("record.csv", "time,altitude (m),speed (m/s)\n2027-12-20,18000,40\n2027-12-21,18000,5");
write("winter.json", example("impossible-winter"));

test.each([
  ["report", "relay.json", "-o"],
  ["report", "paper.json", "--units", "imperial", "-o"],
  ["report", "small.json", "--units", "imperial", "-o"],
  ["report", "winter.json", "-o"],
  ["compare", "paper.json", "--report"],
  ["evaluate", "small.json", "--report"],
  ["risk", "relay.json", "--samples", "40", "--report"],
  ["replay", "relay.json", "record.csv", "--report"],
  ["fit", "wind", "tr-2017-1", "--report"],
  ["methods", "--starts", "3", "--report"],
  ["sweep", "relay.json", "--vary", "battery.specificEnergy=200:500 Wh/kg:7", "-o"],
  [
    "sweep",
    "relay.json",
    "--vary",
    "payload.mass=1:50 kg:7",
    "--vary",
    "mission.altitude.min=50000:70000 ft:6",
    "-o",
  ],
  ["map", "relay.json", "--latitudes=-60:60:9", "--days=1:360:12", "-o"],
])("in the page of %s %s %s no label overlaps or is cut off", async (...words) => {
  const name = `page-${words.join().replace(/\W/g, "").slice(0, 60)}.html`;
  run(...words, name);
  for (const width of [1400, 375]) {
    const page = await open(name, { viewport: { width, height: 800 } });
    expect(await page.locator("figure > svg").count()).toBeGreaterThan(0);
    expect(await page.evaluate(layoutFaults)).toEqual([]);
  }
});
