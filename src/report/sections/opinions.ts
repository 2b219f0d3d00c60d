import { WIND_ERRORS } from "../../../models/wind.js";
import type { Design } from "../../aircraft/figures.js";
import type { Opinion } from "../../design/opinions.js";
import { formatNumber, formatPercent } from "../../format.js";
import { longitudeName } from "../../study/site.js";
import { chart, table, text, type Block } from "../blocks.js";
import { INK, type Point } from "../charts/chart.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";
import { objectiveName } from "./objective.js";

const ERROR = formatPercent(WIND_ERRORS.atlas);

function nameOf({ role, factor, longitude = NaN }: Opinion): string {
  if (role === "pooled") return "Pooled over longitude";
  if (role === "envelope") return "Upper envelope, era5-95";
  if (role === "atlas") return `Atlas at ${longitudeName(longitude)}`;
  return factor === undefined
    ? `Atlas at ${longitudeName(longitude)}, the ${role === "calmer" ? "calmest" : "windiest"}`
    : `Atlas, ${ERROR} ${role}`;
}

export function opinionBlocks(
  opinions: readonly Opinion[],
  design: Design | undefined,
  display: Display,
): Block[] {
  if (opinions.length === 0) return [];
  const { name, unit } = objectiveName(opinions[0].result);
  const has = (role: Opinion["role"]): boolean => opinions.some((one) => one.role === role);
  const rows = opinions.map((opinion) => {
    const { design: own, status, variables, objective } = opinion.result;
    return [
      nameOf(opinion),
      formatNumber(opinion.percentile),
      own ? display.plain(variables[objective], unit) : status,
      own ? display.plain(own.altitude, "m") : "-",
      own ? display.plain(own.dataWindSpeed, "m/s", 3) : "-",
      opinion.closes === undefined ? "-" : opinion.closes ? "closes" : "does not close",
    ];
  });
  const sentences = [
    has("atlas")
      ? `The atlas gives the wind at this place. Against real sites in the lower stratosphere its error has a standard deviation of ${ERROR}, which is the band shown.`
      : "The mission has no longitude, so the atlas is shown for the calmest and the windiest longitude at this latitude.",
    has("pooled") && "The pooled wind is that of the whole circle of latitude.",
    has("envelope") &&
      "The source era5-95 behaves as an upper envelope over longitude, and is not a second estimate of this site.",
  ];
  return [
    text(sentences.filter(Boolean).join(" ")),
    table(
      [
        "Wind",
        "Percentile",
        display.label(`Sized anew: ${name}`, unit),
        display.label("Altitude", "m"),
        display.label("Wind", "m/s"),
        "This aircraft",
      ],
      "lrrrrl",
      rows,
    ),
    ...opinionChart(opinions, design, display),
  ];
}

function opinionChart(opinions: readonly Opinion[], design: Design | undefined, display: Display): Block[] {
  const { altitudes } = opinions[0].profile;
  const top = altitudes[altitudes.length - 1];
  if (top === altitudes[0]) return [];
  const unit = lengthUnit(top);
  const point = (speed: number, altitude: number): Point => [
    display.number(speed, "m/s"),
    display.number(altitude, unit),
  ];
  const curve = (wanted: Opinion["role"]): Point[] =>
    opinions.flatMap(({ role, profile }) =>
      role === wanted ? profile.speeds.map((speed, at) => point(speed, profile.altitudes[at])) : [],
    );
  const atlas = curve("atlas");
  return [
    chart({
      type: "lines",
      id: "opinions",
      title: "The built-in winds",
      x: { label: display.label("Wind speed", "m/s") },
      y: { label: display.label("Altitude", unit) },
      series: [
        {
          name: atlas.length > 0 ? "Error of the atlas" : "Atlas, calmest to windiest",
          points: [...curve("calmer"), ...curve("windier").toReversed()],
          style: "band",
          colour: 5,
        },
        { name: "Atlas", points: atlas, style: "line", colour: 0 },
        { name: "Pooled", points: curve("pooled"), style: "dashed", colour: 1 },
        { name: "Upper envelope", points: curve("envelope"), style: "dotted", colour: INK },
        {
          name: "Design's airspeed",
          points: design ? [point(design.airspeed, design.altitude)] : [],
          style: "point",
          colour: 2,
        },
      ],
    }),
  ];
}
