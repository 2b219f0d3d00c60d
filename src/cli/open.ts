import { savedAircraft } from "../aircraft/aircraft.js";
import { studyAsBuilt } from "../aircraft/as-built.js";
import { builtOf, type Built } from "../design/built.js";
import type { Grounded } from "../design/evaluate.js";
import { aircraftIn, isHeldResult, shiftsIn, type Subject } from "../design/subject.js";
import { settingOf, type Axis } from "../design/trade/axis.js";
import { valueAt } from "../documents/tree.js";
import { readConfigFile } from "../io/config.js";
import type { ConfigFile } from "../readers/config-file.js";
import { inFile } from "../readers/source.js";
import { Display, type UnitSystem } from "../report/display.js";
import { designName } from "../report/sections/mission.js";
import { failureBlocks } from "../report/sections/failure.js";
import { readStudy } from "../study/study.js";
import { readSettings } from "./command.js";
import { deliver } from "./deliver.js";
import { observerOf } from "./observer.js";
import { exitStatus } from "./print.js";

export interface Opened extends Subject {
  readonly file: ConfigFile;
  readonly notes: readonly string[];
}

type OpenFlags = { set?: readonly string[]; "as-built"?: boolean; json?: boolean; units?: UnitSystem };

const NOTHING_TO_HOLD =
  "As it is written, this config has no aircraft to hold as built, so --set was not applied.";

/**
 * Reads a config with its overrides, and checks it. As built, the overrides are applied to the aircraft of the file
 * as it is written. If it has none, the study is the written one, whose sizing says why.
 */
export async function openSubject(
  path: string,
  flags: OpenFlags,
  axes: readonly Axis[] = [],
): Promise<Opened> {
  const opened = await readSubject(path, flags, axes);
  // A sweep has progress of its own.
  if (axes.length > 0) return opened;
  return { ...opened, study: { ...opened.study, observer: observerOf(opened, flags) } };
}

async function readSubject(path: string, flags: OpenFlags, axes: readonly Axis[]): Promise<Opened> {
  const settings = readSettings(flags.set);
  const file = await readConfigFile(path, settings, axes);
  if (!(flags["as-built"] ?? isHeldResult(file.saved)))
    return {
      file,
      study: file.within(() => readStudy(file.config)),
      savedShifts: flags.set ? undefined : shiftsIn(file.saved),
      notes: [],
    };

  const written = flags.set && !file.isResult ? await readConfigFile(path) : file;
  const aircraft = file.isResult
    ? inFile(path, () => aircraftIn(file.saved))
    : written.within(() => aircraftIn(written.config));
  if (!aircraft)
    return { file: written, study: readStudy(written.config), notes: flags.set ? [NOTHING_TO_HOLD] : [] };
  return {
    file,
    aircraft,
    study: file.within(() => studyAsBuilt(aircraft, { ...firstLongitude(axes), ...file.changes })),
    notes: [],
  };
}

/** A sweep over longitude can ask for the atlas, though its config has no longitude of its own. */
function firstLongitude(axes: readonly Axis[]): Record<string, unknown> {
  return Object.fromEntries(
    axes.flatMap((axis) =>
      axis.path === "mission.longitude" ? [[axis.path, settingOf(axis, axis.values[0])]] : [],
    ),
  );
}

/**
 * The aircraft that a command is about, or why there is none. A saved one is kept as it was, with --set applied to it
 * as built; a config is sized with them.
 */
export async function openBuilt(
  path: string,
  flags: OpenFlags,
): Promise<Opened & { readonly built: Built | Grounded }> {
  const opened = await openSubject(path, flags);
  const { file, study } = opened;
  if (opened.aircraft || valueAt(file.saved, ["status"]) !== "optimal")
    return { ...opened, built: file.within(() => builtOf(opened)) };
  const aircraft = inFile(path, () => savedAircraft(file.saved));
  file.within(() => studyAsBuilt(aircraft, file.changes));
  return { ...opened, aircraft, built: { study, aircraft } };
}

/** Says why a command had no aircraft, and gives its exit status. */
export async function deliverGrounded(
  flags: { json?: boolean; units?: UnitSystem },
  { study, notes }: Opened,
  result: Grounded,
): Promise<number> {
  await deliver(flags, {
    title: designName(study),
    document: result,
    notes,
    blocks: () => failureBlocks(result.status, result.diagnosis, result.remedies, new Display(flags.units)),
  });
  return exitStatus(result.status);
}
