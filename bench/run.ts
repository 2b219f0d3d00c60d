// `npm run bench` runs every benchmark; `npm run bench -- solver map` only those named.
import { cpus } from "node:os";
import type { Block } from "../src/report/blocks.js";
import { renderTerminal } from "../src/report/render/terminal.js";
import { benchApp } from "./app.js";
import { benchDevices } from "./devices.js";
import { benchMap } from "./map.js";
import { benchMissions } from "./missions.js";
import { benchNetcdf } from "./netcdf.js";
import { benchCycling, benchRelease, benchWorld } from "./release.js";
import { benchReplay, benchRisk } from "./risk.js";
import { benchResolve, benchStartUp } from "./sizing.js";
import { benchSlider } from "./slider.js";
import { benchSolver } from "./solver.js";

const BENCHMARKS: Record<string, () => Block[] | Promise<Block[]>> = {
  solver: benchSolver,
  resolve: benchResolve,
  "start-up": benchStartUp,
  release: benchRelease,
  cycling: benchCycling,
  missions: benchMissions,
  devices: benchDevices,
  map: benchMap,
  world: benchWorld,
  risk: benchRisk,
  replay: benchReplay,
  netcdf: benchNetcdf,
  slider: benchSlider,
  app: benchApp,
};

const wanted = process.argv.slice(2);
if (!wanted.every((name) => name in BENCHMARKS))
  throw new Error(`The benchmarks are: ${Object.keys(BENCHMARKS).join(", ")}.`);
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
for (const [title, run] of Object.entries(BENCHMARKS)) {
  if (wanted.length === 0 || wanted.includes(title))
    console.log(renderTerminal([{ id: title, title, blocks: await run() }]));
}
