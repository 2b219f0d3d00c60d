import { inFile, readBytes, startsWith, type Source } from "../source.js";
import { openClassic } from "./classic.js";
import type { Dataset } from "./dataset.js";
import { loadHdf5 } from "./hdf5.js";

/** Opens files of either kind for as long as `action` runs. */
export async function withDatasets<Result>(
  files: readonly Source[],
  action: (datasets: readonly Dataset[]) => Result,
): Promise<Result> {
  const datasets: Dataset[] = [];
  try {
    for (const file of files) {
      const open = startsWith(readBytes(file, 3), "CDF") ? openClassic : await loadHdf5();
      datasets.push(inFile(file.name, () => open(file)));
    }
    return action(datasets);
  } finally {
    for (const dataset of datasets) dataset.close();
    for (const file of files) file.release();
  }
}
