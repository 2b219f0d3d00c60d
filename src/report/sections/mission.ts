import { clockTime } from "../../../models/physics/calendar.js";
import type { Aircraft } from "../../aircraft/aircraft.js";
import { formatDuration, formatList, formatNumber, formatPercent } from "../../format.js";
import { latitudeName, longitudeName, seasonName } from "../../study/site.js";
import { parameter, type Study } from "../../study/study.js";
import { samplesName, windUsed, type WindUsed } from "../../study/wind-samples.js";
import { isSpeed, windFactor } from "../../study/wind-settings.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";

export function designName({ config }: Study): string {
  return config.name ?? "Unnamed design";
}

/** The model, payload, place and season in a line. */
export function missionLine(study: Study, held: Aircraft | undefined, display: Display): string {
  const { choices, region, wind, parameters, launch } = study;
  const parts = [`${choices.model === "simple" ? "Simple" : "Detailed"} model${held ? " as built" : ""}`];
  parts.push(...payloadName(study, display));
  if (region) {
    const { latitudes } = region;
    parts.push(
      [...new Set(latitudes)].map(latitudeName).join(" to "),
      ...(wind?.longitude === undefined ? [] : [longitudeName(wind.longitude)]),
      seasonName(region),
    );
  }
  const [low, high] = ["min", "max"].map((end) => parameter(study, `mission.altitude.${end}`));
  const unit = lengthUnit(high);
  parts.push(
    study.aboveTropopause
      ? `tropopause to ${display.quantity(high, unit)}`
      : low < high
        ? display.range([low, high], unit)
        : display.quantity(high, unit),
  );
  const [endurance, clearness = 1] = ["mission.endurance", "sun.clearness"].map((path) =>
    parameters.get(path),
  );
  if (endurance !== undefined)
    parts.push(
      `for ${study.seeksLongest ? "as long as it can" : formatDuration(endurance)}${launch === undefined ? "" : ` from ${clockTime(launch)}`}`,
    );
  const ground = parameters.get("mission.launchAltitude");
  if (ground !== undefined) parts.push(`from the ground at ${display.quantity(ground, "m")}`);
  if (study.mayCycle) parts.push("cycling in altitude");
  if (clearness < 1) parts.push(`${formatPercent(clearness)} of the clear sky's light`);
  return (
    [
      ...parts,
      !wind
        ? "no wind"
        : wind.percentile === undefined
          ? isSpeed(study.config.wind?.source)
            ? `a steady wind of ${study.config.wind.source}`
            : "given wind"
          : `wind at percentile ${formatNumber(wind.percentile)}`,
      ...(windFactor(study) === 1 ? [] : [`times ${formatNumber(windFactor(study))}`]),
    ].join(", ") + windSentence(windUsed({ wind, region }).wind)
  );
}

function payloadName({ parameters, objective }: Study, display: Display): string[] {
  const [mass, power, night] = [
    ["payload.mass", "kg"],
    ["payload.power", "W"],
    ["payload.nightPower", "W"],
  ].map(([path, unit]) => {
    const value = path === objective ? undefined : parameters.get(path);
    return value === undefined ? undefined : display.quantity(value, unit);
  });
  const given = [mass, power].filter((one) => one !== undefined);
  return given.length > 0
    ? [`payload ${formatList(given)}${night === undefined ? "" : ` (${night} by night)`}`]
    : [];
}

/** It follows another sentence that has no full stop. */
export function windSentence(wind: WindUsed | undefined): string {
  return wind ? `. The wind is from ${wind.origin}: ${samplesName(wind.samples)}` : "";
}
