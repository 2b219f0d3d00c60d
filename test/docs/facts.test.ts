import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { COMMAND_NAMES, commandReference, modelReference } from "../../scripts/reference-pages.js";
import * as library from "../../src/index.js";
import { LIMITS } from "../../src/limits.js";
import { example, ROOT } from "../support/check.js";
import { PAGES, readPage } from "./pages.js";
import { LONG, test } from "../support/suite.js";

test("the generated pages are up to date, and each command's help has an example", LONG, () => {
  const commands = commandReference();
  expect(readPage("docs/commands.md"), 'Run "npm run generate".').toBe(commands);
  expect(readPage("docs/model-reference.md"), 'Run "npm run generate".').toBe(modelReference());
  for (const name of COMMAND_NAMES) expect(commands).toMatch(new RegExp(`^ {2}solstice ${name} `, "m"));
});

test.each(PAGES)("the links of %s lead somewhere, and the README lists it", (page) => {
  for (const [, file, anchor] of readPage(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = file === "" ? page : join(dirname(page), file);
    expect(existsSync(join(ROOT, target)), target).toBe(true);
    if (anchor)
      expect(readPage(target).toLowerCase().replaceAll("`", "").replaceAll("-", " ")).toContain(
        `## ${anchor.replaceAll("-", " ")}\n`,
      );
  }
  if (page !== "README.md") expect(readPage("README.md")).toContain(`](${page})`);
});

test("every export and every field of a result is documented", () => {
  const types = Array.from(readPage("src/index.ts").matchAll(/export (type )?\{([^}]*)\}/g), ([, , names]) =>
    names.split(",").map((name) => name.trim().split(" ").at(-1)),
  ).flat();
  for (const name of [...Object.keys(library), ...types])
    expect(readPage("docs/library.md")).toMatch(new RegExp(`\`${name}[\`(]`));
  const result = library.size(example("starter"));
  for (const field of [result, result.design, result.solver].flatMap(Object.keys))
    expect(readPage("docs/results.md")).toMatch(new RegExp(`\`"?${field}["\`]`));
});

test("the limits are those stated", () => {
  const stated = Array.from(
    readPage("docs/limits.md").matchAll(/\| ([\d,]+)(?: (MB|GB))? +\|$/gm),
    ([, digits, unit]) => Number(digits.replaceAll(",", "")) * ({ MB: 1e6, GB: 1e9 }[unit] ?? 1),
  );
  expect(stated).toEqual(Object.values(LIMITS));
});

test("the validation page has today's predictions", LONG, () => {
  const [atlantik, fbhale, hapAlpha] = ["atlantik-solar", "fbhale", "hap-alpha"].map((name) =>
    library.evaluate(example(`validation/${name}`)),
  );
  const [dawn, zephyr] = ["dawn", "zephyr-s"].map((name) => library.size(example(`validation/${name}`)));
  for (const figure of [
    `${atlantik.propulsionPower.toFixed(1)} W`,
    `${(100 * atlantik.minimumCharge).toFixed(1)} %`,
    `${fbhale.masses.Propulsion.toFixed(1)} kg`,
    `${(dawn.design.batteryEnergy / 3.6e6).toFixed(1)} kWh`,
    dawn.design.liftToDrag.toFixed(1),
    ...[dawn, fbhale, hapAlpha].map(({ design }) => `${design.structureMass.toFixed(1)} kg`),
    ...[dawn, zephyr].flatMap(({ design }) => [
      `${design.mass.toFixed(0)} kg`,
      `${design.span.toFixed(1)} m`,
    ]),
  ])
    expect(readPage("docs/validation.md")).toContain(`| ${figure} `);
});
