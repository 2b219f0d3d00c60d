import type { Axis } from "../design/trade/axis.js";
import { isTree, valueAt } from "../documents/tree.js";
import { checkVersion, validate } from "../documents/validate.js";
import { faultAt, InputError, quote, suggestion, within } from "../errors.js";
import { AIRFOIL_NAMES } from "../part-names.js";
import { keysOf, withSettings } from "../study/paths.js";
import { latitudesAcross, missionLongitude, readSampleChoice } from "../study/sample-choice.js";
import { readLatitudes } from "../study/site.js";
import { configIn, isResult } from "../study/study.js";
import type { Config, WindConfig } from "../study/types.js";
import { BUILT_IN_WINDS, isSpeed, readPercentile } from "../study/wind-settings.js";
import { readAirfoilFile } from "./airfoil.js";
import { withOneUnpacked, withUnpacked } from "./archive.js";
import type { Source } from "./source.js";
import { JsonFile } from "./text/json-file.js";
import { peekText } from "./text/text.js";
import { isOpenMeteoJson } from "./wind/open-meteo/recognise.js";

/** The file that a config names, or else the name that was looked for. `isSetting` says that an override names it. */
export type FindFile = (name: string, isSetting: boolean) => Source | string;

/** A config with its overrides applied and its files read, which knows where each of its values came from. */
export class ConfigFile {
  config: Config;
  /** Whether the file is a saved result of `size`, whose config this is. */
  readonly isResult: boolean;
  private readonly file: JsonFile;

  private constructor(
    source: Source,
    private readonly find: FindFile,
    private readonly settings: Readonly<Record<string, unknown>>,
  ) {
    const file = (this.file = new JsonFile(source));
    const { value } = file;
    if (!isTree(value))
      throw new InputError(
        `${source.name}: A config is keys and values in curly brackets. Run "solstice init" for an example.`,
      );
    file.within(() => checkVersion(value));
    this.isResult = isResult(value);
    this.config = withSettings(file.within(() => configIn(value)) as Config, settings);
  }

  /** A wind file is read for every place that the `axes` of a sweep reach. */
  static async read(
    file: Source,
    find: FindFile,
    settings: Readonly<Record<string, unknown>> = {},
    axes: readonly Axis[] = [],
  ): Promise<ConfigFile> {
    const source = new ConfigFile(file, find, settings);
    const wind =
      !isSpeed(valueAt(source.config, ["wind", "source"])) && source.filesAt("wind.source", BUILT_IN_WINDS);
    if (wind)
      source.config = withSettings(source.config, { "wind.source": await source.readWind(wind, axes) });
    const polars = source.filesAt("wing.polar", AIRFOIL_NAMES);
    if (polars) {
      const polar = isSavedFit(polars)
        ? readSaved(polars[0], "polarFit")
        : await withUnpacked(polars, (await import("./polars/files.js")).fitPolarFiles);
      source.config = withSettings(source.config, { "wing.polar": polar });
    }
    const shape = source.filesAt("wing.shape", []);
    if (shape)
      source.config = withSettings(source.config, {
        "wing.shape": await withOneUnpacked(shape[0], readAirfoilFile),
      });
    return source;
  }

  /** The saved result, as it was written. */
  get saved(): unknown {
    return this.isResult ? this.file.value : undefined;
  }

  /**
   * The overrides, with the data of any file that they name or bear on. An aircraft's own config names its wind, so
   * one that was left to the default is made so again where a longitude may change that.
   */
  get changes(): Record<string, unknown> {
    const { config, settings } = this;
    const bearsOnWind = config.wind?.source !== undefined || Object.hasOwn(settings, "mission.longitude");
    const paths = [...Object.keys(settings), ...(bearsOnWind ? ["wind.source"] : [])];
    return Object.fromEntries(paths.map((path) => [path, valueAt(config, keysOf(path))]));
  }

  /** Runs `action`, adding to any fault in the config the place where that value was given. */
  within<Result>(action: () => Result, varied: readonly string[] = []): Result {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { path: fault, message } = error;
      const causes = (path: string): boolean => {
        const keys = keysOf(path);
        const inFile = fault.length < keys.length && valueAt(this.file.value, fault) !== undefined;
        return (
          fault.length > 0 && !inFile && keys.slice(0, fault.length).every((key, at) => key === fault[at])
        );
      };
      if (varied.some(causes)) throw new InputError(`--vary ${message}`);
      if (Object.keys(this.settings).some(causes)) throw new InputError(`--set ${message}`);
      throw this.file.locate(error, this.isResult ? ["config"] : []);
    }
  }

  /** The files that a value names, if it is not built in. */
  private filesAt(path: string, builtIn: readonly string[]): Source[] | undefined {
    const value = valueAt(this.config, keysOf(path));
    const names = (Array.isArray(value) ? (value as unknown[]) : [value]).filter(
      (name) => typeof name === "string",
    );
    if (names.length === 0 || builtIn.includes(names[0].trim().toLowerCase())) return undefined;
    return names.map((name) => {
      const found = this.find(name, Object.hasOwn(this.settings, path));
      if (typeof found !== "string") return found;
      const cure =
        suggestion(name, builtIn) ||
        ` Paths are relative to the config.${builtIn.length > 0 ? ` Built in: ${builtIn.map(quote).join(", ")}.` : ""}`;
      return this.within(() => {
        throw faultAt(keysOf(path), `There is no file ${found}.${cure}`);
      });
    });
  }

  private async readWind(files: readonly Source[], axes: readonly Axis[]): Promise<WindConfig["source"]> {
    if (isSavedFit(files)) return readSaved(files[0], "windFit") as WindConfig["source"];
    const written = valueAt(this.config, ["wind", "percentile"]);
    const wanted =
      typeof written === "string" || typeof written === "number"
        ? [this.within(() => within(["wind", "percentile"], () => readPercentile(written)))]
        : [];
    const { mission = {}, wind = {} } = this.within(() =>
      validate("config", { mission: this.config.mission, wind: { ...this.config.wind, source: "none" } }),
    ) as Config;
    const varied = (path: string): number[] =>
      axes.flatMap((axis) => (axis.path === path ? axis.values.map(Number) : []));
    const choice = this.within(() => readSampleChoice(wind));
    const { latitude } = mission;
    const band =
      latitude === undefined
        ? undefined
        : this.within(() => within(["mission", "latitude"], () => readLatitudes(latitude)));
    const places = {
      latitudes: [...(band ? latitudesAcross(band) : []), ...varied("mission.latitude")],
      longitudes: [
        this.within(() => missionLongitude({ mission })) ?? [],
        varied("mission.longitude"),
      ].flat(),
    };
    return (await import("./wind/pool/mission-wind.js")).readMissionWind(files, choice, places, wanted);
  }
}

/** JSON that is not a download from Open-Meteo. */
export function isSavedFit(files: readonly Source[]): boolean {
  return files.length === 1 && /\.jsonc?$/i.test(files[0].name) && !isOpenMeteoJson(peekText(files[0]));
}

export function readSaved(source: Source, kind: "windFit" | "polarFit"): unknown {
  const file = new JsonFile(source);
  return file.within(() => validate(kind, file.value));
}
