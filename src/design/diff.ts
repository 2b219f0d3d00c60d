import { savedAircraft } from "../aircraft/aircraft.js";
import { studyAsSized } from "../aircraft/as-built.js";
import type { Breakdown } from "../aircraft/figures.js";
import { isTree, valueAt } from "../documents/tree.js";
import { windProfile } from "../environment/wind.js";
import { faultAt, labelled } from "../errors.js";
import { Flight } from "./flown.js";
import { formatList } from "../format.js";
import type { SizeResult } from "../results/types.js";
import { checkOptions, type Options } from "../study/components.js";
import { settingsOf } from "../study/paths.js";
import { filledConfig, isResult, readStudy, type Study } from "../study/study.js";
import type { Config, Value } from "../study/types.js";
import { sizeStudy } from "./size.js";
import type { BuildOptions } from "./subject.js";

/** One value in each of two designs. Null where a design lacks it. */
export interface Change<Kind = number> {
  readonly a: Kind | null;
  readonly b: Kind | null;
}

export interface InputChange extends Change<Value> {
  readonly path: string;
  /** The share by which this change alone moves the objective, estimated from both designs' sensitivities. */
  readonly effect: number | null;
}

export interface Difference {
  readonly version: 1;
  readonly a: SizeResult;
  readonly b: SizeResult;
  /** Those that differ in value, however they are written, as a config would hold them. */
  readonly inputs: readonly InputChange[];
  /** The figures of `design`, and the masses by part, in SI. Empty if neither has a design. */
  readonly design: Readonly<Record<string, Change>>;
  readonly masses: Readonly<Record<string, Change>>;
  readonly warnings: readonly string[];
}

/** One side of a difference. */
export interface Side {
  readonly study: Study;
  readonly result: SizeResult;
}

/** Sets two configs or results side by side. A config is sized, and a result is taken as the aircraft that it is. */
export function diff(a: Config | SizeResult, b: Config | SizeResult, options: BuildOptions = {}): Difference {
  if (checkOptions(options).asBuilt)
    throw faultAt(["options", "asBuilt"], "Give diff the results of size as built, in place of this option.");
  return differenceOf(
    labelled("a", () => sideOf(a, options)),
    labelled("b", () => sideOf(b, options)),
  );
}

export function sideOf(document: unknown, options: Options = {}): Side {
  const study = readStudy(document, options);
  if (!isResult(document) || valueAt(document, ["status"]) !== "optimal")
    return { study, result: sizeStudy(study, false) };
  // A file can say anything, so its aircraft is weighed and flown.
  const result = document as SizeResult;
  const aircraft = savedAircraft(result);
  const { flown } = new Flight(aircraft, studyAsSized(aircraft, study));
  const figures = (["mass", "span", "wingArea", "batteryMass", "solarArea"] as const).filter(
    (name) => !(Math.abs((result.design?.[name] ?? NaN) - flown.design[name]) <= 1e-3 * flown.design[name]),
  );
  const doubts = [
    ...(figures.length > 0
      ? [
          `The ${formatList(figures)} in this saved result's design is not what its variables and config give.`,
        ]
      : []),
    ...(flown.closes ? [] : [`Flown as it was saved, it does not stay up. ${flown.reasons.join(" ")}`]),
  ];
  const design = { ...flown.design, ...result.design };
  return {
    study,
    result: { ...result, design, warnings: [...new Set([...doubts, ...result.warnings, ...flown.warnings])] },
  };
}

/** A perpetual flight has no figure for its endurance. */
function figuresOf({ design }: SizeResult): Record<string, number> {
  const { endurance, ...figures } = design ?? {};
  return { ...figures, ...(endurance && { endurance }) };
}

export function differenceOf(first: Side, second: Side): Difference {
  const [a, b] = [first.result, second.result];
  return {
    version: 1,
    a,
    b,
    inputs: inputChanges(first, second),
    design: paired(figuresOf(a), figuresOf(b)),
    masses: paired(a.breakdown?.mass ?? {}, b.breakdown?.mass ?? {}),
    warnings: [
      ...a.warnings.map((warning) => `A: ${warning}`),
      ...b.warnings.map((warning) => `B: ${warning}`),
    ],
  };
}

function paired(first: Breakdown, second: Breakdown): Record<string, Change> {
  const at = (values: Breakdown, name: string): number | null =>
    Object.hasOwn(values, name) ? values[name] : null;
  return Object.fromEntries(
    Object.keys({ ...first, ...second }).map((name) => [name, { a: at(first, name), b: at(second, name) }]),
  );
}

interface Input {
  readonly written: Value;
  /** What it is compared by: in SI where it is a number. */
  readonly value: number | string;
}

function inputsOf(study: Study): Map<string, Input> {
  const { parameters, fixed, region, wind, objective } = study;
  const ends = (pair: readonly number[] = []): number | string =>
    pair[0] === pair[1] ? pair[0] : pair.join();
  const read = new Map<string, number | string | undefined>([
    ...parameters,
    ...Array.from(fixed, ([name, value]) => [`fixed.${name}`, value] as const),
    ["mission.latitude", ends(region?.latitudes)],
    ["mission.date", ends(region?.days)],
    ...(study.aboveTropopause ? [["mission.altitude.min", "tropopause"] as const] : []),
    ["mission.launch", study.launch],
    ["mission.longitude", wind?.longitude],
    [
      "wind.source",
      JSON.stringify(
        typeof wind?.source === "object" ? [wind.source.origin, windProfile(wind, undefined)] : wind?.source,
      ),
    ],
    ["wind.percentile", wind?.percentile],
    ["wind.fitRange", ends(wind?.fitRange)],
    [
      "constraints",
      study.constraints
        .map((text) => text.replace(/\s/g, ""))
        .sort()
        .join(),
    ],
  ]);
  const settings = Object.entries(settingsOf(filledConfig(study))).filter(
    ([path]) => !["name", "version", objective].includes(path),
  );
  return new Map(
    settings.map(([path, setting]) => [
      path,
      { written: textOf(setting), value: read.get(path) ?? JSON.stringify(setting) },
    ]),
  );
}

function textOf(setting: unknown): Value {
  if (Array.isArray(setting)) return `[${setting.join(", ")}]`;
  return isTree(setting) ? String(setting.origin) : typeof setting === "number" ? setting : String(setting);
}

/** Whether a parameter is of a part that the aircraft does not have. */
function lacks({ study: { choices } }: Side, path: string): boolean {
  return (
    (!choices.hasCells && path.startsWith("solarCells.")) ||
    (!choices.hasBattery && path.startsWith("battery."))
  );
}

function inputChanges(first: Side, second: Side): InputChange[] {
  const [before, after] = [inputsOf(first.study), inputsOf(second.study)];
  const isSameGoal = first.result.objective === second.result.objective;
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((path) => {
    const [a, b] = [before.get(path), after.get(path)];
    const ratio = typeof a?.value === "number" && typeof b?.value === "number" ? b.value / a.value : NaN;
    if (a?.value === b?.value || Math.abs(ratio - 1) < 1e-9) return [];
    // The trapezoid rule, in logarithms. A place or a date is no magnitude, so it gets no estimate.
    const slope = (first.result.sensitivities[path] + second.result.sensitivities[path]) / 2;
    const effect =
      isSameGoal &&
      !lacks(first, path) &&
      !lacks(second, path) &&
      !/^mission\.(latitude|longitude|date|launch)/.test(path)
        ? Math.expm1(slope * Math.log(ratio))
        : NaN;
    return {
      path,
      a: a?.written ?? null,
      b: b?.written ?? null,
      effect: Number.isFinite(effect) && ratio > 0 && ratio < Infinity ? effect : null,
    };
  });
}
