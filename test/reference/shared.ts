import { join } from "node:path";

/** A path in the folder of outside problems and data, which is not part of this repository. */
export function reference(...path) {
  if (!process.env.SOLSTICE_REFERENCE)
    throw new Error("Set SOLSTICE_REFERENCE to the folder of reference problems and data.");
  return join(process.env.SOLSTICE_REFERENCE, ...path);
}
