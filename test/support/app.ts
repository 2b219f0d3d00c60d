import { pathToFileURL } from "node:url";
import { afterAll, afterEach, expect } from "vitest";
import { formatNumber } from "../../src/format.js";
import { launchChromium } from "./chromium.js";
import { workspace } from "./command.js";

/** The application as the command writes it, in a browser that is offline. A request, an error or a dialog fails the test. */
export async function application() {
  const files = workspace();
  files.run("app", "-o", "app.html");
  const browser = await launchChromium();
  afterAll(() => browser.close());
  const trouble = [];
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(trouble.splice(0)).toEqual([]);
  });

  async function open({ file = "app.html", hash = "", before = "", ...options } = {}) {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 1400, height: 900 },
      ...options,
    });
    context.on(
      "request",
      (request) => /^(file|blob|data):/.test(request.url()) || trouble.push(request.url()),
    );
    await context.addInitScript(before);
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error));
    page.on("dialog", (dialog) => trouble.push(dialog.message()));
    await page.goto(pathToFileURL(files.path(file)).href + hash);
    const user = actionsOn(page, files);
    await user.sized();
    return user;
  }
  return { ...files, open };
}

function actionsOn(page, { path }) {
  const field = (name) => page.locator(`:is(input, select)[name="${name}"]`);
  const figure = (name) => page.locator(`output[name="${name}"]`);
  const sized = () => page.locator('.hero[aria-busy="false"]').waitFor();
  const press = async (name) => {
    await page.getByRole("button", { name, exact: true }).click();
    // The history moves a moment later.
    if (/Undo|Redo/.test(name)) await page.waitForTimeout(200);
    await sized();
  };
  const choose = async (menu, item) => {
    await page.locator("summary", { hasText: menu }).click();
    await page.locator(".menu[open] button", { has: page.getByText(item, { exact: true }) }).click();
  };
  const idle = () => page.locator('[aria-busy="true"], .running').first().waitFor({ state: "detached" });
  return {
    page,
    field,
    figure,
    sized,
    idle,
    press,
    mass: () => figure("mass").textContent(),
    async start(starter) {
      await choose("Starters", starter);
      await sized();
    },
    async type(name, text) {
      await field(name).fill(text);
      await page.keyboard.press("Enter");
      await sized();
    },
    /** Shows a tab, and gives its text. */
    async tab(name) {
      await page.getByRole("tab", { name }).click();
      await idle();
      return page.getByRole("tabpanel").innerText();
    },
    async drop(...paths) {
      await page.locator("header input[type=file]").setInputFiles(paths);
      await page.locator(".notice").waitFor();
      await sized();
      const notice = await page.locator(".notice").innerText();
      await press("Dismiss");
      return notice;
    },
    async download(item) {
      const [download] = await Promise.all([page.waitForEvent("download"), choose("Download", item)]);
      await download.saveAs(path(download.suggestedFilename()));
      return path(download.suggestedFilename());
    },
    /** Every figure of the headline is that of this design. */
    async expectFigures(design) {
      const shown = await page
        .locator("output[data-si]")
        .evaluateAll((all) => all.map(({ name, dataset }) => [name, Number(dataset.si)]));
      expect(shown.length).toBeGreaterThan(7);
      // The browser's and Node's mathematical functions can differ in the last bit.
      for (const [name, value] of shown) expect(value / design[name], name).toBeCloseTo(1, 5);
      expect(await figure("mass").textContent()).toBe(`${formatNumber(design.mass)} kg`);
    },
  };
}
