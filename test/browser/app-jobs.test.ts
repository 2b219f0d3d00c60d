import { readFileSync, statSync } from "node:fs";
import hdf5 from "h5wasm/node";
import { expect, test } from "vitest";
import { formatNumber, formatPercent } from "../../src/format.js";
import { withUnpacked } from "../../src/readers/archive.js";
import { fileAt } from "../../src/io/files.js";
import { readText } from "../../src/readers/text/text.js";
import { application } from "../support/app.js";
import { range } from "../support/check.js";

const { open, json, run, path, read } = await application();

test("a relay for a place that is picked on the map, down to its AVL files", async () => {
  expect(statSync(path("app.html")).size).toBeLessThan(9e6);
  const user = await open();
  const map = user.page.getByRole("application");
  const { width, height } = await map.boundingBox();
  await map.click({ position: { x: (width * (180 + 37)) / 360, y: height / 2 } });
  await user.type("payload.mass", "12");
  await user.type("mission.date", "20 March");
  await user.type("name", "Nairobi relay");

  const config = await user.download("Config");
  const { mission, payload } = JSON.parse(readFileSync(config, "utf8"));
  expect([Math.abs(mission.latitude) <= 1, Math.abs(mission.longitude - 37) <= 2, payload.mass]).toEqual([
    true,
    true,
    "12 kg",
  ]);
  const result = json("size", config);
  await user.expectFigures(result.design);
  expect(await user.figure("status").textContent()).toBe("proved optimal");
  await user.expectFigures(json("size", await user.download("Result")).design);

  const zip = fileAt(await user.download("AVL"));
  const members = await withUnpacked([zip], (files) =>
    files.map((file) => [/\((.*)\)$/.exec(file.name)[1], readText(file, 1e6)]),
  );
  const { files } = json("export", config, "-o", "nairobi-relay.avl");
  expect(members).toEqual(files.map((name) => [name, read(name)]));

  await user.page.getByRole("tab", { name: "Risk" }).click();
  await user.page.getByLabel("Samples").selectOption("200");
  const risk = json("risk", config, "--samples", "200");
  expect(await user.tab("Risk")).toContain(`closes in ${formatPercent(risk.probability)} of 200`);
  expect(await user.tab("Wind")).toMatch(/GP 1[^]*SP[^]*wins with/);

  await user.page.goto(`file://${await user.download("Report")}`);
  expect(await user.page.locator("#answer").innerText()).toContain(`${formatNumber(result.design.mass)} kg`);
  await user.page.getByLabel("Payload (kg)", { exact: true }).fill("8");
  await user.page.locator('body[aria-busy="false"]').waitFor();
  expect(await user.page.locator("#answer").innerText()).toContain(
    `${formatNumber(json("size", config, "--set", "payload.mass=8 kg").design.mass)} kg`,
  );
});

test("a student's day flyer, from infeasible through a remedy to its longest flight", async () => {
  const user = await open();
  await user.start("Day flyer");
  await user.type("constraints.0", "wing.span <= 1.2 m");
  expect(await user.figure("status").textContent()).toBe("infeasible");
  await user.idle();
  const { diagnosis, remedies } = json("size", await user.download("Config"));
  expect(await user.page.locator(".failure li").allTextContents()).toEqual(diagnosis.conflict);
  const offered = await user.page
    .locator("[data-remedy]")
    .evaluateAll((all) => all.map(({ dataset }) => dataset.remedy));
  expect([...new Set(offered)]).toEqual(remedies.map((remedy) => remedy.path));

  await user.page.locator('[data-remedy="constraints.0"]').first().click();
  await user.sized();
  await user.expectFigures(json("size", await user.download("Config")).design);

  await user.field("maximize").selectOption({ label: "Longest endurance" });
  await user.sized();
  const { design } = json("size", await user.download("Config"));
  await user.expectFigures(design);
  expect(await user.figure("endurance").count()).toBe(1);
  expect(design.endurance).toBeGreaterThan(9.9 * 3600);
});

/** NetCDF-4, laid out as the Copernicus store does: three weeks of December. */
async function era5() {
  await hdf5.ready;
  const file = new hdf5.File(path("era5.nc"), "w");
  const axes = {
    valid_time: [
      range(84).map((at) => Date.UTC(2026, 11, 5) / 1000 + 21_600 * at),
      "seconds since 1970-01-01",
    ],
    pressure_level: [[150, 100, 70, 50, 30, 20], "hPa"],
    latitude: [[28], "degrees_north"],
    longitude: [[-16], "degrees_east"],
  };
  const add = (name, data, units, shape?) => {
    const dataset = file.create_dataset({ name, data: Float64Array.from(data), shape });
    dataset.create_attribute("units", units);
    return dataset;
  };
  for (const [name, [values, units]] of Object.entries(axes)) add(name, values, units).make_scale(name);
  for (const [at, name] of ["u", "v"].entries()) {
    const winds = range(84 * 6).map(
      (place) => (at === 0 ? 18 - 2 * (place % 6) : 0) + 5 * Math.sin(Math.floor(place / 6) / (3 + at)),
    );
    const dataset = add(name, winds, "m s**-1", [84, 6, 1, 1]);
    Object.keys(axes).forEach((axis, index) => dataset.attach_scale(index, `/${axis}`));
  }
  file.close();
  return path("era5.nc");
}

test("a design on a dropped ERA5 file, replayed", async () => {
  // The reader of NetCDF-4 is over a megabyte of base 64, so its unpacking shows.
  const before =
    "const decode = atob; window.longest = 0; window.atob = (text) => ((longest = Math.max(longest, text.length)), decode(text));";
  const user = await open({ before });
  const longest = () => user.page.evaluate(() => window.longest);
  const atlas = await user.mass();
  await user.idle();
  expect(await longest()).toBeLessThan(1e6);
  expect(await user.drop(await era5())).toContain("Took the wind from era5.nc");
  expect(await longest()).toBeGreaterThan(1e6);
  expect(await user.mass()).not.toBe(atlas);

  const config = await user.download("Config");
  await user.expectFigures(json("size", config).design);
  const printed = run("replay", config, "era5.nc").stdout.replace(/\s+/g, " ");
  await user.tab("Wind");
  const replay = user.page.locator(".part", { hasText: "Replay" }).first();
  const figures = await replay
    .locator("dl > div")
    .evaluateAll((all) =>
      all.map((one) => `${one.firstChild.textContent} ${one.querySelector("b").textContent}`),
    );
  expect(figures.length).toBeGreaterThan(2);
  for (const figure of figures) expect(printed).toContain(figure);

  await user.page.reload();
  await user.sized();
  expect(await user.tab("Wind")).toContain(figures[0].split(" ").at(-2));
});
