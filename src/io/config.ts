import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Axis } from "../design/trade/axis.js";
import { ConfigFile, type FindFile } from "../readers/config-file.js";
import type { Config } from "../study/types.js";
import { fileAt } from "./files.js";

/** Reads a config from the disk. The files that it names lie beside it, and those of an override may also lie here. */
export async function readConfigFile(
  path: string,
  settings: Readonly<Record<string, unknown>> = {},
  axes: readonly Axis[] = [],
): Promise<ConfigFile> {
  const find: FindFile = (name, isSetting) => {
    // A config written on Windows should open anywhere.
    const beside = [name, name.replaceAll("\\", "/")].map((form) =>
      isAbsolute(form) ? form : join(dirname(path), form),
    );
    const found = [...beside, ...(isSetting ? [name] : [])].find((candidate) => existsSync(candidate));
    return found === undefined ? beside[0] : fileAt(found);
  };
  return ConfigFile.read(fileAt(path), find, settings, axes);
}

/** Reads a config or a saved result, with the wind and polar files that it names. `settings` override it by path. */
export async function loadConfig(
  path: string,
  settings: Readonly<Record<string, unknown>> = {},
): Promise<Config> {
  return (await readConfigFile(path, settings)).config;
}
