import { inFile, readStart } from "../../io/files.js";
import { startsWith } from "../text/text.js";
import { openClassic } from "./classic.js";
import type { Dataset } from "./dataset.js";
import { openHdf5 } from "./hdf5.js";

export interface NetcdfFile {
  readonly path: string;
  readonly size: number;
  /** What messages call it: a file from an archive has a path that its user never sees. */
  readonly label: string;
}

export function isNetcdf(start: Uint8Array): boolean {
  return (startsWith(start, "CDF") && start[3] < 10) || startsWith(start, "\x89HDF");
}

/** Opens files of either kind for as long as `action` runs. */
export async function withDatasets<Result>(
  files: readonly NetcdfFile[],
  action: (datasets: readonly Dataset[]) => Result,
): Promise<Result> {
  const datasets: Dataset[] = [];
  try {
    for (const { path, size, label } of files) {
      datasets.push(
        startsWith(readStart(path, 8), "CDF")
          ? inFile(label, () => openClassic(path, size))
          : await openHdf5(path).catch((error: unknown) =>
              inFile(label, () => {
                throw error;
              }),
            ),
      );
    }
    return action(datasets);
  } finally {
    for (const dataset of datasets) dataset.close();
  }
}
