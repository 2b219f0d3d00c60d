import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { expect, test } from "vitest";
import { formatNumber } from "../../src/format.js";
import { readStudy } from "../../src/study/study.js";
import { application } from "../support/app.js";
import { example, range, ROOT } from "../support/check.js";
import { programOnPath } from "../support/chromium.js";

const { open, json, run, write, path } = await application();
const starter = write("starter.json", example("starter"));
const designOf = (...words) => json("size", starter, ...words).design;
const linkTo = (held) => `#design=${gzipSync(JSON.stringify(held)).toString("base64url")}`;

test("every parameter has one field, and a search finds it", async () => {
  const user = await open();
  const names = await user.page
    .locator("aside :is(input, select)[name]")
    .evaluateAll((all) => all.map(({ name }) => name));
  expect(new Set(names).size).toBe(names.length);
  expect(names).toEqual(
    expect.arrayContaining([
      ...readStudy(example("starter")).parameters.keys(),
      "payload.nightPower",
      "effects.flutter",
      "wing.polar",
    ]),
  );
  await user.page.getByRole("searchbox").fill("taper");
  await user.type("wing.taper", "0.7");
  await user.page.getByLabel("Fix: name").fill("wing.span");
  await user.page.getByLabel("Fix: value").fill("34 m");
  await user.press("Fix");
  await user.expectFigures(designOf("--set", "wing.taper=0.7", "--set", "fixed.wing.span=34 m"));
});

test("a drag is one step, and undo, redo, a reload and a link lose nothing", async () => {
  const user = await open();
  const first = await user.mass();
  const { x, y, width, height } = await user.page.getByLabel("Payload mass", { exact: true }).boundingBox();
  await user.page.mouse.move(x + 0.55 * width, y + height / 2);
  await user.page.mouse.down();
  await user.page.mouse.move(x + 0.7 * width, y + height / 2, { steps: 8 });
  await user.sized();
  const dragged = await user.mass();
  expect(parseFloat(dragged)).toBeGreaterThan(parseFloat(first));
  await user.page.mouse.up();
  await user.press("Pin");
  await user.type("payload.power", "80 W");
  const last = await user.mass();

  await user.page.reload();
  await user.sized();
  expect(await user.mass()).toBe(last);
  await user.press("Share");
  const other = await open({ hash: new URL(user.page.url()).hash });
  await other.idle();
  expect([await other.mass(), await other.page.locator(".pinned").innerText()]).toEqual([
    last,
    expect.stringContaining(dragged),
  ]);

  const masses = [];
  for (const step of ["Undo", "Undo", "Undo", "Redo"]) {
    await user.press(step);
    masses.push(await user.mass());
  }
  expect(masses).toEqual([dragged, dragged, first, dragged]);
});

test.each([
  ["payload.mass", "5 m", /is a length, but a mass is needed/],
  ["mission.latitude", "north", /does not start with a number/],
  ["mission.altitude.max", "2 kg", /length is needed/],
  ["constraints.0", "wing.spann <= 30 m", /Did you mean "wing.span"/],
])(
  "a fault in %s is explained beside it, and the last good design stays, even after a reload",
  async (name, text, message) => {
    const user = await open();
    const good = await user.mass();
    await user.type(name, text);
    for (const isReloaded of [false, true]) {
      if (isReloaded) await user.page.reload();
      const fault = user.page.locator(`[id="fault-${name}"]`);
      expect(await fault.textContent()).toMatch(message);
      expect([
        await user.field(name).inputValue(),
        await user.mass(),
        await user.page.locator(".answer.stale").count(),
      ]).toEqual([text, good, 1]);
    }
    await user.press("Undo");
    expect(await user.page.locator(".fault, .answer.stale").count()).toBe(0);
  },
);

test("imperial units are shown and typed, and change no design", async () => {
  const user = await open();
  await user.page.getByLabel("Units").selectOption("imperial");
  await user.sized();
  expect([await user.field("payload.mass").inputValue(), await user.mass()]).toEqual([
    "11.02 lb",
    `${formatNumber(designOf().mass / 0.45359237)} lb`,
  ]);
  await user.type("payload.mass", "20");
  expect(JSON.parse(readFileSync(await user.download("Config"), "utf8")).payload.mass).toBe("20 lb");
});

test("an aircraft that is held flies as built, and a click on a map moves its mission", async () => {
  const user = await open();
  await user.page.getByLabel("Hold as built").check();
  await user.type("payload.mass", "4 kg");
  const design = designOf("--as-built", "--set", "payload.mass=4 kg");
  await user.expectFigures(design);
  const result = await user.download("Result");
  await user.start("Day flyer");
  await user.drop(result);
  await user.expectFigures(design);

  await user.page.getByLabel("Hold as built").uncheck();
  await user.tab("Year");
  const cells = user.page.locator(".cells").first();
  const { width, height } = await cells.boundingBox();
  await cells.click({ position: { x: 0.51 * width, y: 0.26 * height } });
  await user.sized();
  expect([
    await user.field("mission.latitude").inputValue(),
    await user.field("mission.date").inputValue(),
  ]).toEqual(["30", "12 Jul"]);
});

test("long work shows progress, and can be stopped", async () => {
  const user = await open();
  await user.page.getByRole("tab", { name: "World" }).click();
  await user.page.getByLabel("Grid").selectOption("fine");
  await user.page.locator("[role=tabpanel] progress[value]").waitFor();
  await user.page.getByRole("tabpanel").getByRole("button", { name: "Stop" }).click();
  await user.type("mission.latitude", "20");
  expect(await user.page.getByRole("tabpanel").innerText()).toContain("Stopped");
  await user.expectFigures(designOf("--set", "mission.latitude=20"));
});

test("polars, an airfoil and a table of winds are each known when dropped, and a wrong file changes nothing", async () => {
  const user = await open();
  const side = (sign) =>
    range(21)
      .map((at) => (at / 20) ** 2)
      .map(
        (x) => `${x.toFixed(4)} ${(0.12 * x * (1 - x) + sign * 0.156 * Math.sqrt(x) * (1 - x)).toFixed(4)}`,
      );
  const airfoil = write("mine.dat", ["Mine", ...side(1).reverse(), ...side(-1).slice(1)].join("\n"));
  const winds = write("winds.csv.gz", gzipSync("altitude (km),p90 (m/s)\n14,25\n18,15\n25,12\n"));
  const polars = join(ROOT, "data", "dae-31.csv");
  expect(await user.drop(airfoil, winds, polars)).toMatch(
    /wind from winds\.csv\.gz[^]*polars from dae-31\.csv[^]*shape from mine\.dat/,
  );
  const design = designOf("--set", `wind.source=${winds}`, "--set", `wing.polar=${polars}`);
  await user.expectFigures(design);
  expect(await user.drop(write("other.json", { files: [] }))).toMatch(
    /other\.json: .*latitude and date are missing/,
  );
  expect(await user.drop(write("notes.txt", "Buy balsa"))).toMatch(/notes\.txt: No column/);
  expect(await user.drop(write("bad.json", '{"mission": {"latitude": 28,,}'))).toMatch(/bad\.json:1:\d+:/);
  await user.expectFigures(design);
  for (const name of ["winds.csv.gz", "dae-31.csv"]) await user.press(`Remove ${name}`);
  await user.expectFigures(designOf());
});

test("a report opens as its design, and values are read as builders type them", async () => {
  run("report", starter, "--set", "payload.mass=7 kg", "-o", "report.html");
  const user = await open();
  await user.drop(path("report.html"));
  await user.expectFigures(designOf("--set", "payload.mass=7 kg"));
  await user.start("Day flyer");
  await user.type("mission.endurance", "8h30");
  await user.type("mission.altitude.min", "400'");
  await user.type("constraints.0", "wing.span < 2.5 m");
  await user.type("mission.date", "1 Jun - 3 Jun");
  const { mission, constraints } = JSON.parse(readFileSync(await user.download("Config"), "utf8"));
  expect([mission.endurance, mission.altitude.min, mission.date, constraints]).toEqual([
    "8.5 h",
    "400 ft",
    ["1 Jun", "3 Jun"],
    ["wing.span <= 2.5 m"],
  ]);
});

test("text in a name, a file or a link stays text", async () => {
  const markup = '</script><img src=x onerror="alert(1)">$&';
  run("app", write("named.json", { ...example("starter"), name: markup }), "-o", "named.html");
  const user = await open({ file: "named.html" });
  expect(await user.field("name").inputValue()).toBe(markup);
  await user.press("Pin");
  await user.drop(
    write("<img src=x onerror=alert(1)>.csv", "altitude (km),p90 (m/s)\n14,25\n18,15\n25,12\n"),
  );
  for (const tab of ["Design", "Wind", "Trade"]) expect(await user.tab(tab)).toContain("<img src=x");
  const linked = await open({
    hash: linkTo({ question: { config: { ...example("starter"), constraints: [markup] } } }),
  });
  await linked.page.locator(".fault").waitFor();
  for (const { page } of [user, linked]) expect(await page.locator("img").count()).toBe(0);
});

test.each([
  ["cut short", linkTo({ question: { config: example("day-flyer") } }).slice(0, -30), /link is damaged/],
  ["of something else", "#%%%", /link is damaged/],
  ["with no config", linkTo({ question: [] }), /link is damaged/],
  ["of a later version", linkTo({ version: 2 }), /later Solstice/],
  [
    "with a false aircraft",
    linkTo({ question: { config: example("starter"), aircraft: { masses: 1 } } }),
    /aircraft/,
  ],
  [
    "with values of the wrong kinds",
    linkTo({ question: { config: { mission: 3, fixed: [], constraints: {}, name: {} } } }),
    /must be/,
  ],
])("a link %s gets a message, and the page still works", async (_, hash, message) => {
  const user = await open({ hash });
  expect(await user.page.locator(".notice, .headline .warning").first().innerText()).toMatch(message);
  await user.start("Stratospheric relay");
  await user.expectFigures(designOf());
});

test("the aircraft is drawn in 3D, and without WebGL its three-view stands in", async () => {
  const user = await open();
  const canvas = user.page.locator(".viewer canvas");
  const before = await canvas.screenshot();
  await canvas.press("ArrowLeft");
  await canvas.blur();
  expect((await canvas.screenshot()).equals(before)).toBe(false);
  const plain = await open({ before: "HTMLCanvasElement.prototype.getContext = () => null" });
  expect(await plain.page.locator(".viewer svg").textContent()).toContain("From above");
});

test("it works by keyboard alone", async () => {
  const { page, sized, field } = await open();
  const tabTo = async (selector) => {
    for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      expect(presses, selector).toBeLessThan(100);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("summary");
  for (const key of ["Enter", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await tabTo(".world");
  await page.keyboard.press("ArrowDown");
  await sized();
  expect([await field("name").inputValue(), await field("mission.latitude").inputValue()]).toEqual([
    "Small day flyer",
    "39",
  ]);
  await tabTo("[role=tab]");
  await page.keyboard.press("ArrowRight");
  expect(await page.getByRole("tab", { selected: true }).textContent()).toBe("Day");
});

test.each([
  ["light", 1400],
  ["dark", 375],
])(
  "in %s at a width of %i, axe finds nothing serious and nothing is wider than the window",
  async (colorScheme, width) => {
    const user = await open({ colorScheme, viewport: { width, height: 800 } });
    await user.page.evaluate(axe.source);
    const faults = () =>
      user.page.evaluate(async () => [
        ...(await window.axe.run()).violations
          .filter(({ impact }) => /serious|critical/.test(impact))
          .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`),
        ...(document.documentElement.scrollWidth > innerWidth ? ["too wide"] : []),
      ]);
    await user.page.getByRole("searchbox").fill("wing");
    for (const tab of ["Design", "Day", "Year", "World", "Wind", "Trade", "Risk"]) {
      await user.tab(tab);
      expect(await faults(), tab).toEqual([]);
    }
    await user.tab("Design");
    await user.press("Pin");
    await user.type("mission.latitude", "50");
    await user.idle();
    await user.page.locator("summary", { hasText: "Download" }).click();
    expect(await faults()).toEqual([]);
  },
);

test("it runs in Firefox", async () => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: programOnPath("FIREFOX", ["firefox-esr", "firefox"]),
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const shown = (selector) =>
      page.evaluate((wanted) => document.querySelector(wanted)?.textContent, selector);
    const expectMass = (design) =>
      expect
        .poll(() => shown("output[name=mass]"), { timeout: 60_000 })
        .toBe(`${formatNumber(design.mass)} kg`);
    await page.goto(pathToFileURL(path("app.html")).href);
    await expectMass(designOf());
    const winds = write("fox.csv.gz", gzipSync("altitude (km),p90 (m/s)\n14,25\n18,15\n25,12\n"));
    await (await page.$("header input[type=file]")).uploadFile(winds);
    const design = designOf("--set", `wind.source=${winds}`);
    await expectMass(design);
    await page.reload();
    await expectMass(design);
    await expect.poll(() => shown("[role=tabpanel] figure"), { timeout: 60_000 }).toContain("Battery");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
