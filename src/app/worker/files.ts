import { savedAircraft } from "../../aircraft/aircraft.js";
import type { Question } from "../../design/question.js";
import { replayBuilt, stationOf } from "../../design/replay.js";
import { isHeldResult, shiftsIn } from "../../design/subject.js";
import { InputError } from "../../errors.js";
import { formatList } from "../../format.js";
import { withUnpacked } from "../../readers/archive.js";
import { ConfigFile } from "../../readers/config-file.js";
import { kindOf, type FileKind } from "../../readers/kinds.js";
import { sourceOf, type Source } from "../../readers/source.js";
import { JsonFile } from "../../readers/text/json-file.js";
import { LIMITS } from "../../limits.js";
import { valueAt } from "../../documents/tree.js";
import { readStudy } from "../../study/study.js";
import { encodingDoubts, readText } from "../../readers/text/text.js";
import { warnings, type Block } from "../../report/blocks.js";
import { Display } from "../../report/display.js";
import { replayBlocks } from "../../report/sections/replay.js";
import type { Asked } from "./analyses.js";
import { builtFor } from "./studies.js";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** A larger file is read piece by piece, which is slower. */
const HELD_WHOLE = 256e6;

function sourceOfFile(file: File): Source {
  const bytesOf = (blob: Blob): Uint8Array => {
    try {
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
    } catch {
      throw new InputError(
        `${file.name}: It can no longer be read, and may have been moved or changed. Open it again.`,
      );
    }
  };
  if (file.size <= HELD_WHOLE) return sourceOf(file.name, bytesOf(file));
  const read = (into: Uint8Array, position: number): number => {
    const bytes = bytesOf(file.slice(position, position + into.length));
    into.set(bytes);
    return bytes.length;
  };
  return { ...sourceOf(file.name, new Uint8Array()), size: file.size, read };
}

/** A report holds the config that its sliders start from. */
function configOfReport(source: Source): Source {
  if (!/\.html?$/i.test(source.name)) return source;
  const data = /<script type="application\/json" id="data">(.*?)<\/script>/s.exec(
    readText(source, LIMITS.jsonBytes),
  )?.[1];
  const encoded = (text: string): Source => sourceOf(source.name, new TextEncoder().encode(text));
  return data === undefined
    ? source
    : encoded(JSON.stringify(valueAt(new JsonFile(encoded(data)).value, ["config"]) ?? null));
}

export interface Opened {
  readonly question: Question;
  readonly notes: readonly string[];
  /** The files that the wind was read from, if it was. */
  readonly record?: readonly File[];
}

/** The config value that each kind of file is data for. A design is the config itself. */
const SETTINGS: Partial<Record<FileKind, string | undefined>> = {
  config: undefined,
  result: undefined,
  winds: "wind.source",
  "wind-fit": "wind.source",
  polars: "wing.polar",
  "polar-fit": "wing.polar",
  airfoil: "wing.shape",
};
const ROLES = {
  "wind.source": "the wind",
  "wing.polar": "the airfoil's polars",
  "wing.shape": "the airfoil's shape",
};

/** The question with some files taken in. A config or a result replaces it, and any other file sets what it is data for. */
export async function open({
  question,
  files,
}: {
  question: Question;
  files: readonly File[];
}): Promise<Opened> {
  encodingDoubts.clear();
  const sources = files.map(sourceOfFile).map(configOfReport);
  const paths: (string | undefined)[] = [];
  for (const source of sources) {
    // The reader of winds has the best message for a file that is none of these.
    const kind = await withUnpacked([source], (members) => members.map(kindOf).find(Boolean) ?? "winds");
    if (!Object.hasOwn(SETTINGS, kind))
      throw new InputError(
        `${source.name}: This is not a config, a result of sizing, or data for one. The command "solstice report" draws other results.`,
      );
    paths.push(SETTINGS[kind]);
  }
  const configs = sources.filter((_, at) => paths[at] === undefined);
  if (configs.length > 1)
    throw new InputError(
      `${formatList(configs.map(({ name }) => name))} are each a design. Open one, pin it, and then open the next.`,
    );
  const namesFor = (path: string): string[] =>
    sources.flatMap(({ name }, at) => (paths[at] === path ? name : []));
  const given = Object.entries(ROLES).filter(([path]) => namesFor(path).length > 0);
  const find = (name: string): Source | string => {
    const short = name.replace(/^.*[\\/]/, "");
    const found = sources.find((source) => source.name === name || source.name === short);
    if (!found) throw new InputError(`This design needs the file ${short}. Open the two together.`);
    return found;
  };
  const base =
    configs.at(0) ?? sourceOf("This design", new TextEncoder().encode(JSON.stringify(question.config)));
  const file = await ConfigFile.read(
    base,
    find,
    Object.fromEntries(given.map(([path]) => [path, namesFor(path)])),
  );
  const { config, saved } = file;
  if (configs.length > 0) file.within(() => readStudy(config));
  const record = files.filter((_, at) => paths[at] === "wind.source");
  return {
    question:
      configs.length === 0
        ? { config, aircraft: question.aircraft }
        : {
            config,
            aircraft: isHeldResult(saved) ? savedAircraft(saved) : undefined,
            savedShifts: shiftsIn(saved),
          },
    notes: [
      ...configs.map(({ name }) => `Opened ${name}.`),
      ...given.map(([path, role]) => `Took ${role} from ${formatList(namesFor(path), 4)}.`),
      ...(namesFor("wing.shape").length > 0 && namesFor("wing.polar").length === 0
        ? ["The shape is for drawings and exports. To change the drag, drop the airfoil's polars too."]
        : []),
      ...encodingDoubts,
    ],
    record: record.length > 0 ? record : undefined,
  };
}

export async function replay({
  question,
  units,
  files,
}: Asked & { files: readonly File[] }): Promise<Block[]> {
  const { readWindRecord } = await import("../../readers/wind/record/read.js");
  const built = builtFor(question);
  const flown = replayBuilt(built, await readWindRecord(files.map(sourceOfFile), stationOf(built.study)));
  const display = new Display(units);
  return [
    ...replayBlocks(flown, display),
    ...warnings(flown.warnings.map((warning) => display.message(warning))),
  ];
}
