import { fileAt } from "../../src/io/files.js";
import { readAirfoilFile as readAirfoil } from "../../src/readers/airfoil.js";
import { fitPolarFiles as fitPolars } from "../../src/readers/polars/files.js";
import { readWindFiles as readWinds } from "../../src/readers/wind/pool/read.js";
import { readClimatologyTable as readClimatology } from "../../src/readers/wind/table/climatology.js";

// The readers, by paths on the disk.
export const readAirfoilFile = (path) => readAirfoil(fileAt(path));
export const fitPolarFiles = (paths) => fitPolars(paths.map(fileAt));
export const readWindFiles = async (paths, options, pool?) => readWinds(paths.map(fileAt), options, pool);
export const readClimatologyTable = (path) => readClimatology(fileAt(path));
