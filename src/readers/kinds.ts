import { isNetcdf } from "./netcdf/dataset.js";
import { readBytes, type Source } from "./source.js";
import { peekText } from "./text/text.js";
import { isOpenMeteoJson } from "./wind/open-meteo/recognise.js";

const POINT = /^\s*[+-]?[\d.,]+(e[+-]?\d+)?[\s,;]+[+-]?[\d.,]+(e[+-]?\d+)?[\s,;0.]*$/i;

/** The config value that a file is data for, by its first lines. Nothing for a config or a result. */
export function settingFor(source: Source): "wind.source" | "wing.polar" | "wing.shape" | undefined {
  if (isNetcdf(readBytes(source, 8))) return "wind.source";
  const text = peekText(source);
  if (/\.jsonc?$/i.test(source.name) || /^\s*(\{|\/\/)/.test(text)) {
    // A config may hold a fit, so only the first key that tells counts.
    const kind = /"kind"\s*:\s*"(wind|polar)-fit"|"(status|mission|wing|wind)"\s*:/.exec(text)?.at(1);
    return kind === "polar"
      ? "wing.polar"
      : kind === "wind" || isOpenMeteoJson(text)
        ? "wind.source"
        : undefined;
  }
  if (
    /(?<![a-z])(c_?l|lift)(?![a-z]).*(?<![a-z])(c_?d|drag)(?![a-z])|(?<![a-z])c_?d(?![a-z]).*(?<![a-z])c_?l(?![a-z])/i.test(
      text,
    )
  )
    return "wing.polar";
  const lines = text.split(/[\r\n]+/).slice(0, 200);
  const namesWind =
    /wind|speed|altitude|pressure/i.test(lines.slice(0, 3).join()) &&
    !/airfoil|aerofoil|turbine/i.test(lines[0]);
  return !namesWind && lines.filter((line) => POINT.test(line.slice(0, 100))).length > lines.length / 2
    ? "wing.shape"
    : "wind.source";
}
