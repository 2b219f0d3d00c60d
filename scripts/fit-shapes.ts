// Fits the shapes of the built-in airfoils. Two of them are read from the folder that is named.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compactJson } from "../src/cli/save.js";
import { fitShape, nacaShape, type AirfoilShape } from "../src/fitting/airfoil-shape.js";
import { fileAt } from "../src/io/files.js";
import { readAirfoilFile } from "../src/readers/airfoil.js";
import type { AirfoilName } from "../src/part-names.js";

const read = (file: string): AirfoilShape => readAirfoilFile(fileAt(join(process.argv[2], file)));
const shapes: Record<AirfoilName, AirfoilShape> = {
  "naca-4412": nacaShape(0.04, 0.12),
  "dae-31": { ...read("dae31.dat"), name: "DAE-31" },
  sd7037: { ...read("sd7037.dat"), name: "SD7037" },
};
writeFileSync(
  join("fits", "airfoil-shapes.json"),
  compactJson({
    version: 1,
    credit:
      "Mark Drela's DAE-31 and Selig and Donovan's SD7037, fitted to their coordinates in the UIUC airfoil database",
    shapes: Object.fromEntries(Object.entries(shapes).map(([name, shape]) => [name, fitShape(shape)])),
  }),
);
