// Rebuilds fits/tropopause.json from a table of month, latitude and altitude in km, given as the argument.
import { readFileSync, writeFileSync } from "node:fs";
import { middleOfMonth } from "../models/physics/climatology.js";
import { YEAR } from "../models/physics/sunlight.js";
import { compactJson } from "../src/cli/save.js";
import { fitTropopause } from "../src/fitting/tropopause-fit.js";

const CREDIT =
  "Radiosondes of NOAA's Integrated Global Radiosonde Archive, as reduced by Peter Sharpe, Annick Dewald and John Hansman (peterdsharpe/AeroSandbox, MIT licence)";

const rows = readFileSync(process.argv[2], "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => {
    const [month, latitude, kilometres] = line.split(",").map(Number);
    return { latitude, season: middleOfMonth(month) / YEAR, altitude: 1000 * kilometres };
  });
writeFileSync("fits/tropopause.json", compactJson(fitTropopause(rows, CREDIT)));
