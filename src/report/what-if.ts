import { YEAR } from "../../models/physics/sunlight.js";
import type { DesignAnalysis } from "../design/analysis.js";
import { builtInClimatology, isClimatology } from "../study/built-in-climatology.js";
import { withSettings } from "../study/paths.js";
import { seasonName } from "../study/site.js";
import { keptSource } from "../study/wind-samples.js";
import { PARTS } from "./design-report.js";
import type { Display, UnitSystem } from "./display.js";
import type { Design } from "../aircraft/figures.js";
import type { Question } from "../design/question.js";

/** A slider and its field. */
export interface Control {
  readonly path: string;
  readonly label: string;
  /** Added to the number to make a setting. */
  readonly unit: string;
  readonly value: number;
  readonly least: number;
  readonly most: number;
  readonly step: number;
  /** The baseline, where that is a band or a season. A single value replaces it. */
  readonly range?: string;
}

/** What a report's sliders start from. */
export interface PageData extends Question {
  readonly units: UnitSystem;
  readonly baseline?: Design;
  readonly controls: readonly Control[];
  /** The ids of the sections to draw again, the quick ones first. */
  readonly parts: readonly string[];
}

/** Path, label, unit, and the slider's ends in SI, which widen to take in the baseline. */
const PARAMETERS = [
  ["payload.mass", "Payload", "kg", 0, 2],
  ["payload.power", "Payload power", "W", 0, 50],
  ["battery.specificEnergy", "Battery", "Wh/kg", 200 * 3600, 600 * 3600],
  ["solarCells.efficiency", "Cell efficiency", "%", 0.1, 0.4],
] as const;

export function pageData(analysis: DesignAnalysis, display: Display): PageData {
  const { study, result, environment } = analysis;
  const { region, wind } = study;
  const [mass, power, ...technology] = PARAMETERS.map(([path, name, unit, least, most]): Control[] => {
    const given = study.parameters.get(path);
    if (given === undefined || path === study.objective) return [];
    if (!study.choices.hasCells && path.startsWith("solarCells.")) return [];
    const [low, high, value] = [
      Math.min(least, given),
      Math.max(most, least === 0 ? 4 * given : given),
      given,
    ].map((end) => display.number(end, unit));
    const step = 10 ** Math.round(Math.log10((high - low) / 200));
    const ends = [Math.floor(low / step + 1e-9), Math.ceil(high / step - 1e-9)].map((steps) =>
      Number((steps * step).toPrecision(10)),
    );
    return [
      {
        path,
        label: display.label(name, unit),
        unit: display.unit(unit),
        value: Number(value.toPrecision(4)),
        least: ends[0],
        most: ends[1],
        step,
      },
    ];
  });
  const site: Control[] = [];
  if (region && environment.site) {
    const [south, north] =
      wind && isClimatology(wind.source) ? builtInClimatology(wind.source).latitudes : [-90, 90];
    const { latitude, day } = environment.site;
    site.push(
      {
        path: "mission.latitude",
        label: "Latitude (° north)",
        unit: "",
        value: latitude,
        least: south,
        most: north,
        step: 0.5,
        range: region.latitudes[0] < region.latitudes[1] ? region.latitudes.join(" to ") : undefined,
      },
      ...(wind?.source === "atlas"
        ? [
            {
              path: "mission.longitude",
              label: "Longitude (° east)",
              unit: "",
              value: wind.longitude ?? 0,
              least: -180,
              most: 180,
              step: 0.5,
            },
          ]
        : []),
      {
        path: "mission.date",
        label: "Date",
        unit: "",
        value: day,
        least: 1,
        most: YEAR,
        step: 1,
        range: region.days[0] < region.days[1] ? seasonName(region) : undefined,
      },
    );
  }
  if (
    wind?.percentile !== undefined &&
    wind.percentileRange &&
    wind.percentileRange[0] < wind.percentileRange[1]
  ) {
    const [least, most] = wind.percentileRange;
    site.push({
      path: "wind.percentile",
      label: "Wind percentile",
      unit: "",
      value: wind.percentile,
      least,
      most,
      step: 1,
    });
  }
  const controls = [...mass, ...power, ...site, ...technology.flat()];
  return {
    config:
      typeof wind?.source === "object"
        ? withSettings(study.config, { "wind.source": keptSource(study) })
        : study.config,
    components: study.options.components ?? [],
    aircraft: analysis.held,
    shifts: result.confidence?.shifts,
    units: display.system,
    baseline: result.design,
    controls,
    parts: ["quick", "slow"].flatMap((pace) =>
      PARTS.filter((part) => part.pace === pace).map(({ id }) => id),
    ),
  };
}
