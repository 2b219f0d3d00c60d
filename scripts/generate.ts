// Rebuilds all that is committed but derived: the solver's WebAssembly, the fits, the reference pages, the example reports and the README's picture.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { AIRFOIL_NAMES } from "../src/part-names.js";
import { launchChromium } from "../test/support/chromium.js";
import { compileKernel, KERNEL_FILE } from "./compile-kernel.js";
import { commandReference, modelReference } from "./reference-pages.js";

const CLIMATOLOGIES = [
  [
    "era-interim-wind-percentiles.csv",
    "ECMWF ERA-Interim reanalysis, 2005 to 2015 (Dee et al., 2011); percentiles by Michael Burton and Warren Hoburg (convexengineering/gassolar, MIT licence)",
    "fits/wind-climatology.json",
  ],
  [
    "era5-wind-95.csv",
    "ECMWF ERA5 reanalysis, 2009 to 2019 (contains modified Copernicus Climate Change Service information); 95th percentiles by Peter Sharpe, Annick Dewald and John Hansman (peterdsharpe/AeroSandbox, MIT licence)",
    "fits/era5-95.json",
  ],
];

const ATLAS_CREDIT = `Mean winds of the NCEP/NCAR Reanalysis 1, 1958 to 1997 (NOAA; Kalnay et al., 1996), with their spread fitted to the ${CLIMATOLOGIES[0][1]}`;

function solstice(...words: string[]): void {
  try {
    execFileSync(process.execPath, [join("dist", "solstice.cjs"), ...words], {
      stdio: ["ignore", "ignore", "inherit"],
    });
  } catch (error) {
    // The impossible mission is meant to be.
    if ((error as { status?: number }).status !== 3) throw error;
  }
}

writeFileSync(KERNEL_FILE, await compileKernel());
execFileSync(process.execPath, ["--import", "tsx", join("scripts", "build.ts")]);

solstice("fit", "wind", "tr-2017-1", "-o", "fits/tr-2017-1-wind.json");
for (const name of AIRFOIL_NAMES) solstice("fit", "polar", `data/${name}.csv`, "-o", `fits/${name}.json`);
if (process.env.SOLSTICE_REFERENCE) {
  for (const [script, data] of [
    ["fit-tropopause.ts", "tropopause.csv"],
    ["fit-shapes.ts", "airfoils"],
  ])
    execFileSync(process.execPath, [
      "--import",
      "tsx",
      join("scripts", script),
      join(process.env.SOLSTICE_REFERENCE, "data", data),
    ]);
  for (const [table, credit, fit] of CLIMATOLOGIES)
    solstice(
      "fit",
      "climatology",
      join(process.env.SOLSTICE_REFERENCE, "data", table),
      "--credit",
      credit,
      "-o",
      fit,
    );
  const tables = ["ncep-monthly-mean-wind.csv", CLIMATOLOGIES[0][0]].map((name) =>
    join(process.env.SOLSTICE_REFERENCE ?? "", "data", name),
  );
  solstice("fit", "atlas", ...tables, "--credit", ATLAS_CREDIT, "-o", "fits/wind-atlas.json");
}

writeFileSync("docs/model-reference.md", modelReference());
writeFileSync("docs/commands.md", commandReference());

rmSync("reports", { recursive: true, force: true });
solstice("report", "examples/starter.json", "-o", "reports/relay.html");
solstice("report", "examples/paper.json", "--units", "imperial", "-o", "reports/paper/design.md");
solstice("report", "examples/impossible-winter.json", "-o", "reports/impossible-winter/design.md");
solstice("map", "examples/starter.json", "-o", "reports/map/map.md");
solstice("methods", "--report", "reports/methods/methods.md");

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
await page.goto(pathToFileURL(resolve("dist", "app.html")).href);
await page.getByText("is likely").waitFor();
await page.locator(".running").first().waitFor({ state: "detached" });
await page.screenshot({ path: "docs/app.png" });
await browser.close();
