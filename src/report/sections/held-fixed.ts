import { firstStudy, type Sweep } from "../../design/trade/sweep.js";
import { isTree, valueAt } from "../../documents/tree.js";
import { formatList } from "../../format.js";
import { settingsOf } from "../../study/paths.js";
import { filledConfig, readStudy } from "../../study/study.js";

/** These are stated even where the config leaves them to their defaults. */
const MAIN = [
  "model",
  "mission.latitude",
  "mission.longitude",
  "mission.date",
  "mission.altitude.min",
  "mission.altitude.max",
  "payload.mass",
  "payload.power",
  "battery.specificEnergy",
  "solarCells.efficiency",
  "wind.source",
  "wind.percentile",
];
const MOST_FURTHER = 12;

/** What is the same at every point of a sweep: the main inputs, and whatever else the config moves from its default. */
export function heldFixedSentence(sweep: Sweep): string {
  const { config, axes, aircraft } = sweep;
  const study = firstStudy(sweep);
  const values = settingsOf(study ? filledConfig(study) : config);
  const written = settingsOf(config);
  const usual =
    study &&
    settingsOf(
      filledConfig(
        readStudy({ model: study.choices.model, mission: study.region && { latitude: 0, date: 1 } }),
      ),
    );
  const isVaried = (path: string): boolean =>
    axes.some(
      (axis) =>
        path === axis.path ||
        path.startsWith(`${axis.path}.`) ||
        (axis.path === `${path.split(".")[0]}.type` && !(path in written)),
    ) || path === config.maximize;
  const isOwn = (path: string): boolean =>
    !/^(version|name|\$schema|minimize|maximize)$/.test(path) &&
    JSON.stringify(written[path]) !== JSON.stringify(usual?.[path]) &&
    String(written[path]) !== "";
  const shown = (value: unknown): string =>
    Array.isArray(value)
      ? `[${value.join(", ")}]`
      : String(isTree(value) ? (valueAt(value, ["origin"]) ?? valueAt(value, ["name"])) : value);
  const entries = [...new Set([...MAIN, ...Object.keys(written).filter(isOwn)])]
    .filter((path) => !isVaried(path) && values[path] !== undefined)
    .map((path) => `${path} ${shown(values[path])}`);
  const goal = config.maximize
    ? `for the most ${config.maximize.replace("mission.", "")}`
    : aircraft
      ? undefined
      : `for the least ${config.minimize ?? "mass"}`;
  return `${goal ? `Each point is ${aircraft ? "loaded" : "sized anew"} ${goal}. ` : ""}Held fixed: ${formatList(entries, MAIN.length + MOST_FURTHER)}. Every other input is at its default.`;
}
