import { studyAsBuilt } from "../aircraft/as-built.js";
import { aircraftIn, isHeldResult, type Subject } from "../design/subject.js";
import type { Axis } from "../design/trade/axis.js";
import { ConfigFile } from "../io/config-file.js";
import { inFile } from "../io/files.js";
import { readStudy } from "../study/study.js";
import { readSettings } from "./command.js";

export interface Opened extends Subject {
  readonly file: ConfigFile;
  readonly notes: readonly string[];
}

const NOTHING_TO_HOLD =
  "As it is written, this config has no aircraft to hold as built, so --set was not applied.";

/**
 * Reads a config with its overrides, and checks it. As built, the overrides are applied to the aircraft of the file
 * as it is written. If it has none, the study is the written one, whose sizing says why.
 */
export async function openSubject(
  path: string,
  flags: { set?: readonly string[]; "as-built"?: boolean },
  axes: readonly Axis[] = [],
): Promise<Opened> {
  const settings = readSettings(flags.set);
  const file = await ConfigFile.read(path, settings, axes);
  if (!(flags["as-built"] ?? isHeldResult(file.saved)))
    return { file, study: file.within(() => readStudy(file.config)), notes: [] };

  const written = flags.set && !file.isResult ? await ConfigFile.read(path) : file;
  const aircraft = file.isResult
    ? inFile(path, () => aircraftIn(file.saved))
    : written.within(() => aircraftIn(written.config));
  if (!aircraft)
    return { file: written, study: readStudy(written.config), notes: flags.set ? [NOTHING_TO_HOLD] : [] };
  return { file, aircraft, study: file.within(() => studyAsBuilt(aircraft, file.changes)), notes: [] };
}
