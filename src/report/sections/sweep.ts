import { dayName } from "../../../models/physics/calendar.js";
import type { CommonFigure } from "../../aircraft/figures.js";
import { gridSize, placesOf, type Axis } from "../../design/trade/axis.js";
import type { Sweep } from "../../design/trade/sweep.js";
import { violatedIn } from "../../flight/verdict.js";
import { formatCount, formatList, formatNumber } from "../../format.js";
import { signedLongitude } from "../../study/sample-choice.js";
import { latitudeName, longitudeName } from "../../study/site.js";
import type { Value } from "../../study/types.js";
import { table, text, type Block } from "../blocks.js";
import { lengthUnit } from "../design-units.js";
import type { Display } from "../display.js";
import { windSentence } from "./mission.js";
import { heldFixedSentence } from "./held-fixed.js";

export type Quantity = readonly [key: CommonFigure | "endurance", name: string, unit: string];

const MAXIMISED: Readonly<Record<NonNullable<Sweep["config"]["maximize"]>, Quantity>> = {
  "payload.mass": ["payloadMass", "Most payload", "kg"],
  "payload.power": ["payloadPower", "Most payload power", "W"],
  "mission.endurance": ["endurance", "Endurance", "h"],
};

/** What is worth drawing. One airframe has one span, and a payload that is maximised is the point of the study. */
export function quantitiesOf({ config: { maximize }, aircraft, axes, points }: Sweep): Quantity[] {
  const mass: Quantity = ["mass", "Take-off mass", "kg"];
  const altitude: Quantity = [
    "altitude",
    "Altitude",
    lengthUnit(points.reduce((most, { design }) => Math.max(most, design?.altitude ?? 0), 0)),
  ];
  const payload =
    !maximize || (aircraft && axes.some(({ path }) => path === maximize)) ? [] : [MAXIMISED[maximize]];
  if (!aircraft) return [...payload, mass, ["span", "Span", "m"], altitude];
  return [
    payload.at(0) ?? ["minimumCharge", "Minimum state of charge", "%"],
    ["power", "Power", "W"],
    altitude,
  ];
}

const MOST_ROWS = 100;

export function valueName({ path }: Axis, value: Value): string {
  if (typeof value === "string") return value;
  if (path === "mission.date") return dayName(value);
  if (path === "mission.latitude") return latitudeName(Number(value.toFixed(1)));
  return path === "mission.longitude"
    ? longitudeName(signedLongitude(Number(value.toFixed(1))))
    : formatNumber(value);
}

const AXIS_NAMES = new Map([
  ["mission.date", "Date"],
  ["mission.latitude", "Latitude (°)"],
  ["mission.longitude", "Longitude (°)"],
]);

export function axisName({ path, unit }: Axis): string {
  return AXIS_NAMES.get(path) ?? (unit === "" ? path : `${path} (${unit})`);
}

export function sweepSummary(sweep: Sweep, display: Display): Block[] {
  const { points, edges, axes, aircraft } = sweep;
  const counts = new Map<string, number>();
  for (const { status } of points) counts.set(status, (counts.get(status) ?? 0) + 1);
  const origin = points.find(({ wind }) => wind)?.wind?.origin;
  const violating = points.filter(
    ({ design, warnings = [] }) => design && violatedIn(warnings).length > 0,
  ).length;
  const held =
    aircraft &&
    `Every point is one aircraft as built, of ${display.quantity(aircraft.variables["aircraft.mass"], "kg")} and ${display.quantity(aircraft.variables["wing.span"], "m")} of span. Its mass follows its payload, and "optimal" is where it stays up.`;
  return [
    ...(held ? [text(held)] : []),
    text(heldFixedSentence(sweep)),
    text(
      `${formatCount(points.length, "point")}${points.length < gridSize(axes) ? ` of ${formatNumber(gridSize(axes))}` : ""}: ${formatList([...counts].map(([status, count]) => `${formatNumber(count)} ${status}`))}.`,
    ),
    ...(violating > 0
      ? [
          text(
            `At ${formatCount(violating, "optimal point")} it closes, but violates a constraint of its sizing. The warnings name them.`,
          ),
        ]
      : []),
    ...(origin === undefined
      ? []
      : [
          text(
            `Each point takes its own samples${windSentence({ origin, samples: points.flatMap(({ wind }) => wind?.samples ?? []) })}.`,
          ),
        ]),
    ...edges.map(({ path, setting, feasible }) =>
      text(
        `The edge of feasibility: ${path} is feasible ${feasible === "below" ? "up to" : "from"} ${path === "mission.date" ? valueName(axes[0], setting) : setting}.`,
      ),
    ),
  ];
}

export function pointTable(sweep: Sweep, display: Display): Block[] {
  const { points, axes } = sweep;
  const quantities = quantitiesOf(sweep);
  if (points.length > MOST_ROWS) return [];
  const hasMonths = points.some(({ months }) => months !== undefined);
  const hasNext = points.some(({ nextLimit }) => nextLimit);
  const header = [
    ...axes.map(axisName),
    ...quantities.map(([, name, unit]) => display.label(name, unit)),
    ...(hasMonths ? ["Months a year"] : []),
    "Limited by",
    ...(hasNext ? ["and then by"] : []),
  ];
  const rows = points.map(({ index, design, status, limit = "", nextLimit = "", months }) => [
    ...placesOf(axes, index).map((place, at) => valueName(axes[at], axes[at].values[place])),
    ...quantities.map(([key, , unit], at) =>
      design
        ? design[key] === null
          ? "perpetual"
          : display.plain(design[key] ?? NaN, unit)
        : at === 0
          ? status
          : "-",
    ),
    ...(hasMonths ? [String(months ?? "-")] : []),
    limit,
    ...(hasNext ? [nextLimit] : []),
  ]);
  return [table(header, `${"r".repeat(axes.length + quantities.length + Number(hasMonths))}l`, rows)];
}
